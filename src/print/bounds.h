// The inequalities of the space theorem as a table.
#ifndef STAB_PRINT_BOUNDS_H
#define STAB_PRINT_BOUNDS_H

#include "machine/bounds.h"
#include "print/table.h"

Tabulation bounds_tabulation(View view, const Derivation *derivation, const Bounds *bounds);

#endif
