// Trees on a terminal: stacked as in the paper, or as an indented outline.
#ifndef STAB_PRINT_TREE_TEXT_H
#define STAB_PRINT_TREE_TEXT_H

#include "print/tree.h"

// NULL if it is wider than the view.
const char *render_stacked(const Tree *tree, const Selection *selection, Names *names);

// The root first. Each node has the number by which :focus knows it.
// Unless judgements are wrapped, all but the first are clipped to one line.
const char *render_outline(const Tree *tree, const Selection *selection, Names *names, bool wraps);

// The lines that join a node of an outline to its parent and to later siblings, at most `width` of
// them.
const char *outline_guides(const Node *node, const Node *top, bool is_first_line, size_t width,
                           const View *view);

#endif
