// Showing the current tree or run.
#ifndef STAB_REPL_DISPLAY_H
#define STAB_REPL_DISPLAY_H

#include "repl/session.h"

// Makes the tree the current one, and shows it.
void display_new_tree(Session *session, Tree *tree);

// Fails if there is none. It follows the setting for runs.
Tree *current_tree(Session *session);

// The current tree from its focus up.
void display_tree(Session *session);

void display_configuration(Session *session, const Machine *machine);

#endif
