// Where two long types differ.
#ifndef STAB_EXPLAIN_DIFFERENCE_H
#define STAB_EXPLAIN_DIFFERENCE_H

#include "print/names.h"

typedef struct {
    const char *found;
    const char *expected;
    const char *place; // "the result of argument 2"; empty if these are the whole types
} Difference;

// The first pair of parts that differ, taken as far in as is needed for them to be short.
Difference difference_of(Names *names, const Type *found, const Type *expected);

#endif
