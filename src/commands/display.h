// Showing the current tree, run or proof.
#ifndef STAB_COMMANDS_DISPLAY_H
#define STAB_COMMANDS_DISPLAY_H

#include "session/session.h"

// Makes the tree the current one, and shows it.
void display_new_tree(Session *session, Tree *tree);

// Fails if there is none. It follows the setting for runs.
Tree *current_tree(Session *session);

// The current tree from its focus up.
void display_tree(Session *session);

void display_configuration(Session *session, const Machine *machine);

// Makes it the session's proof, and shows its goals or its derivation.
void display_proof(Session *session, const Proof *proof);

#endif
