// A computation of the big-step machine as a tree to show, with its contexts named as in the paper.
#ifndef STAB_PRINT_COMPUTATION_TREE_H
#define STAB_PRINT_COMPUTATION_TREE_H

#include "machine/computation.h"
#include "print/tree.h"

Tree *computation_tree(Computation *root);

// NULL if the tree is of another kind.
Computation *tree_computation(const Tree *tree);
Computation *node_computation(const Node *node);

// C, A ⊨ M ⇓ b, with this text for M.
const char *computation_conclusion(const Computation *computation, const View *view,
                                   const char *subject);

const char *big_rule_name(const View *view, BigRule rule);

// Names that know the hole of the frames.
Names *computation_names(View view);

const char *context_name(const View *view, const char *letter, uint64_t number);

#endif
