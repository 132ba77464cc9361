// Finds a rule, a name or some text in a tree, also where it is folded.
#ifndef STAB_PRINT_TREE_SEARCH_H
#define STAB_PRINT_TREE_SEARCH_H

#include "print/tree.h"

// The first such node after the focus, going on from the root; NULL if there is none. Text is
// sought in each conclusion as far as the view shows it.
Node *tree_search(const Tree *tree, Names *names, const char *query);

#endif
