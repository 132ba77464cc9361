// A tree divided into named pieces that each fit a page, for LaTeX and SVG.
#ifndef STAB_EXPORT_FIGURE_H
#define STAB_EXPORT_FIGURE_H

#include "print/stack.h"

typedef struct {
    const char *name; // Π₁, or NULL for the first, which has the root
    const Stack *stack;
    Lines definitions; // of the names that first appear in it
} Piece;

typedef struct {
    VECTOR(Piece) pieces;
    Lines legend;
} Figure;

// Pieces are at most about view.width columns wide.
Figure figure_of(const Tree *tree, const Selection *selection, View view);

#endif
