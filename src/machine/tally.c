#include "machine/tally.h"

#include <stddef.h>

Natural tally_value(Tally tally) {
    return tally_add_large(tally.large, natural_new(tally.small));
}

Tally tally_difference(Tally later, Tally earlier) {
    Natural difference = natural_subtract(tally_value(later), tally_value(earlier));
    uint64_t small = natural_saturated(difference);
    return small < TALLY_SMALL_LIMIT ? (Tally){NULL, small} : (Tally){difference, 0};
}

Natural tally_add_large(Natural a, Natural b) {
    return a ? natural_add(a, b) : b;
}
