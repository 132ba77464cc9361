// A whole computation of the big-step machine as JSON.
#ifndef STAB_EXPORT_COMPUTATION_JSON_H
#define STAB_EXPORT_COMPUTATION_JSON_H

#include "export/results.h"
#include "machine/computation.h"

Json *json_computation(Computation *root);

#endif
