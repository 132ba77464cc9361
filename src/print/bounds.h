// The inequalities of the space theorem as a table.
#ifndef STAB_PRINT_BOUNDS_H
#define STAB_PRINT_BOUNDS_H

#include "machine/bounds.h"
#include "print/view.h"

const char *render_bounds(View view, const Derivation *derivation, const Bounds *bounds);

#endif
