#include "machine/tally.h"

#include <stddef.h>

Tally tally_of(Natural number) {
    uint64_t small = natural_saturated(number);
    return small < TALLY_SMALL_LIMIT ? (Tally){NULL, small} : (Tally){number, 0};
}

Natural tally_value(Tally tally) {
    return tally.large && !tally.small ? tally.large
                                       : tally_add_large(tally.large, natural_new(tally.small));
}

Tally tally_sum(Tally a, Tally b) {
    Tally sum = {b.large ? tally_add_large(a.large, b.large) : a.large, a.small + b.small};
    return sum.small < TALLY_SMALL_LIMIT ? sum : (Tally){tally_value(sum), 0};
}

Tally tally_difference(Tally later, Tally earlier) {
    if (later.large == earlier.large)
        return (Tally){NULL, later.small - earlier.small};
    return tally_of(natural_subtract(tally_value(later), tally_value(earlier)));
}

Natural tally_add_large(Natural a, Natural b) {
    return a ? natural_add(a, b) : b;
}
