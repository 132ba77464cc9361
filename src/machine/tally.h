// Counts of transitions, which mostly fit 64 bits and sometimes do not. Private to machine/.
#ifndef STAB_MACHINE_TALLY_H
#define STAB_MACHINE_TALLY_H

#include "base/natural.h"

// large + small, where `large` is NULL until it is needed.
typedef struct {
    Natural large;
    uint64_t small;
} Tally;

// A small part stays below this, so that two can be added.
static const uint64_t TALLY_SMALL_LIMIT = UINT64_C(1) << 62;

Natural tally_value(Tally tally);
Tally tally_difference(Tally later, Tally earlier);

// a + b, where a may be NULL.
Natural tally_add_large(Natural a, Natural b);

#endif
