// A proof in progress as a tree to show, and the words for a step that fails.
#ifndef STAB_RENDER_GOAL_TREE_H
#define STAB_RENDER_GOAL_TREE_H

#include "base/problem.h"
#include "infer/goal.h"
#include "render/tree.h"

// Open goals are numbered from 1.
Tree *goal_tree(const Goal *root);

const char *render_sequent(View view, Sequent sequent);

// The side condition that fails, and what to do about it.
Problem *word_fault(View view, Sequent sequent, const Tactic *tactic, Refinement refinement,
                    size_t step, Span place);

#endif
