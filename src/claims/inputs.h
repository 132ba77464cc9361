// Goes through the inputs of a claim's ranges.
#ifndef STAB_CLAIMS_INPUTS_H
#define STAB_CLAIMS_INPUTS_H

#include "infer/scope.h"
#include "syntax/range.h"

typedef struct {
    Scope scope;      // with a value for each name
    const char *text; // "m = 2, w = \"01\""; empty if there are no ranges
} Input;

// The smallest come first: by the sum of the numerals, lengths and booleans, and then from the
// left. It stops when `visit` is false.
void inputs_visit(Scope scope, Ranges ranges, bool (*visit)(const Input *input, void *argument),
                  void *argument);

// Fails if there are too many to go through.
void inputs_require_few(Ranges ranges);

#endif
