// Explanations of one rule as it is used: its schema, this instance, and what it changes.
#ifndef STAB_EXPLAIN_WHY_H
#define STAB_EXPLAIN_WHY_H

#include "machine/machine.h"
#include "print/tree.h"

const char *explain_node(const Tree *tree, Node *node, Names *names);
const char *explain_next_transition(View view, const Machine *machine);

#endif
