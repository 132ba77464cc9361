// A whole computation of the big-step machine as JSON.
#ifndef STAB_RENDER_COMPUTATION_JSON_H
#define STAB_RENDER_COMPUTATION_JSON_H

#include "machine/computation.h"
#include "render/json.h"

json_t *json_computation(Computation *root);

#endif
