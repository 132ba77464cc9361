// Showing the current tree, run or proof.
#ifndef STAB_COMMANDS_DISPLAY_H
#define STAB_COMMANDS_DISPLAY_H

#include "session/session.h"

void turn_to(Session *session, Current current);

void make_current(Session *session, Tree *tree);
void display_new_tree(Session *session, Tree *tree); // and shows it

// Fails if there is none. It follows the setting for runs.
Tree *current_tree(Session *session);

void move_focus(Tree *tree, Node *node);

// Whether the run is what was last shown, or there is no tree.
bool is_about_run(const Session *session);

// The current tree from its focus up.
void display_tree(Session *session);

void display_configuration(Session *session, const Machine *machine);

// Says how many goals of the session's proof are open, and which is next.
const Problem *unfinished_proof(const Session *session, Span place);

void display_plot(Session *session, const Plot *plot);

// Makes it the session's proof, and shows its goals or its derivation.
void display_proof(Session *session, const Proof *proof);

#endif
