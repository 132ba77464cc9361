// A tree divided into named pieces that each fit a page, for LaTeX and SVG.
#ifndef STAB_EXPORT_FIGURE_H
#define STAB_EXPORT_FIGURE_H

#include "print/stack.h"

typedef struct {
    const char *name; // Π₁, or NULL for the first, which has the root
    const Stack *stack;
    Lines definitions; // of the names that first appear in it, or of all that it uses
} Piece;

typedef struct {
    VECTOR(Piece) pieces;
    Lines legend;
} Figure;

// A tree that passes neither of the greatest measures stays as it is, to be scaled. Otherwise it
// gets names for long parts, or is divided into pieces of the usual measures, or both.
typedef struct {
    const Metric *metric;
    size_t usual_width;
    size_t usual_height; // in inferences
    size_t greatest_width;
    size_t greatest_height;
    // If there is this measure, in inferences, each piece defines all the names that it uses.
    double (*definitions_height)(Lines definitions, size_t width);
    bool closes_goals; // no room is left above them to be filled in
} Room;

// `view.width` is about how many characters fit the usual width.
Figure figure_of(const Tree *tree, const Selection *selection, View view, Room room);

#endif
