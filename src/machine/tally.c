#include "machine/tally.h"

#include <stddef.h>

Natural tally_value(Tally tally) {
    return tally_add_large(tally.large, natural_new(tally.small));
}

Tally tally_difference(Tally later, Tally earlier) {
    mpz_ptr difference = natural_new(0);
    mpz_sub(difference, tally_value(later), tally_value(earlier));
    return mpz_cmp_ui(difference, TALLY_SMALL_LIMIT) < 0 ? (Tally){NULL, mpz_get_ui(difference)}
                                                         : (Tally){difference, 0};
}

Natural tally_add_large(Natural a, Natural b) {
    if (!a)
        return b;
    mpz_ptr sum = natural_new(0);
    mpz_add(sum, a, b);
    return sum;
}
