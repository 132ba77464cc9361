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

// A tree that passes neither of the greatest measures stays as it is, to be scaled. Otherwise any
// long parts get names, and if need be it is divided into pieces of about the usual width.
typedef struct {
    const Metric *metric;
    size_t usual_width;
    size_t greatest_width;
    size_t greatest_height; // in inferences
} Room;

// A judgement's parts may take a quarter of view.width each.
Figure figure_of(const Tree *tree, const Selection *selection, View view, Room room);

#endif
