// The inequalities of the space theorem as a table and as JSON.
#ifndef STAB_RENDER_BOUNDS_H
#define STAB_RENDER_BOUNDS_H

#include "machine/bounds.h"
#include "render/json.h"

const char *render_bounds(View view, const Derivation *derivation, const Bounds *bounds);
json_t *json_bounds(const Derivation *derivation, const Bounds *bounds);

#endif
