// Where the bounds of :complexity come from: each box, its grade and the cause of that grade.
#ifndef STAB_EXPLAIN_WHY_BOUNDS_H
#define STAB_EXPLAIN_WHY_BOUNDS_H

#include "machine/sharp.h"
#include "print/view.h"

const char *explain_bounds(View view, const Derivation *function, const SharpBounds *sharp);

// The box that is copied most often. All three are NULL if there is no box.
typedef struct {
    const char *term; // the function, or a definition that it uses, with the box in focus
    const char *copies;
    const char *cause;
} CostliestBox;

CostliestBox costliest_box(View view, const Derivation *function, const SharpBounds *sharp);

#endif
