// A derivation as a tree to show.
#ifndef STAB_PRINT_DERIVATION_TREE_H
#define STAB_PRINT_DERIVATION_TREE_H

#include "machine/sharp.h"
#include "print/tree.h"

// With `join_runs`, a run of (w) and (m), or of one ∀ rule, is one node. Otherwise each node is
// exactly one instance of a rule.
Tree *derivation_tree(const Derivation *derivation, bool join_runs);

// Of a function. Each (sp) has its grade in its label. Where several (sp) make one argument, the
// last has the grade of the whole box, and the others have 1.
Tree *graded_tree(const Derivation *derivation, bool join_runs, const SharpBounds *sharp);
const SharpBounds *tree_grades(const Tree *tree); // NULL if it has none

// NULL if the tree is of another kind.
const Derivation *tree_derivation(const Tree *tree);

// The tree with its runs joined or not, and its focus on the same subterm.
Tree *derivation_tree_with_runs(Tree *tree, bool join_runs);

const Derivation *node_derivation(const Node *node);

// The premise of the whole run that a node stands for.
const Derivation *node_run_premise(const Node *node);

// Where the node's subject stands in that of the root.
TermPath node_term_path(const Node *node);

#endif
