// Counts of transitions and copies, which mostly fit 64 bits and sometimes do not.
#ifndef STAB_MACHINE_TALLY_H
#define STAB_MACHINE_TALLY_H

#include "base/limit.h"
#include "base/natural.h"

// large + small, where `large` is NULL until it is needed.
typedef struct {
    Natural large;
    uint64_t small;
} Tally;

// A small part stays below this, or near it, so that two can be added.
static const uint64_t TALLY_SMALL_LIMIT = UINT64_C(1) << 62;

Tally tally_of(Natural number);
Natural tally_value(Tally tally);

Tally tally_sum(Tally a, Tally b);
Tally tally_difference(Tally later, Tally earlier);

// a + b, where a may be NULL.
Natural tally_add_large(Natural a, Natural b);

static inline uint64_t tally_saturated(Tally tally) {
    return tally.large ? saturating_add(natural_saturated(tally.large), tally.small) : tally.small;
}

static inline bool tally_less(Tally a, Tally b) {
    if (!a.large && b.large && a.small < TALLY_SMALL_LIMIT) // a large part is at least that
        return true;
    return a.large == b.large ? a.small < b.small
                              : natural_compare(tally_value(a), tally_value(b)) < 0;
}

#endif
