// A proof in progress as a tree to show.
#ifndef STAB_PRINT_GOAL_TREE_H
#define STAB_PRINT_GOAL_TREE_H

#include "print/tree.h"
#include "prove/goal.h"

// Open goals are numbered from 1.
Tree *goal_tree(const Goal *root);
const Goal *node_goal(const Node *node);

const char *render_sequent(View view, Sequent sequent);
Judgement sequent_as_written(const Scope *scope, Sequent sequent);

#endif
