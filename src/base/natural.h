// Immutable natural numbers of any size, for weights, bounds and counts of transitions. This is
// the one door to GMP.
#ifndef STAB_BASE_NATURAL_H
#define STAB_BASE_NATURAL_H

#include <stdbool.h>
#include <stdint.h>

typedef const struct Limbs *Natural;

Natural natural_new(uint64_t value);
Natural natural_parse(const char *digits); // one decimal digit or more, and nothing else

Natural natural_add(Natural a, Natural b);
Natural natural_subtract(Natural a, Natural b); // 0 if b is the greater
Natural natural_multiply(Natural a, Natural b);
Natural natural_halve(Natural number, bool *was_odd); // rounding down

// factor · base^exponent
Natural natural_scaled_power(uint64_t factor, uint64_t base, uint64_t exponent);

int natural_compare(Natural a, Natural b); // like strcmp
bool natural_is(Natural number, uint64_t value);

uint64_t natural_saturated(Natural number); // UINT64_MAX for any that is greater
double natural_ratio(Natural a, Natural b); // b must not be 0
const char *natural_digits(Natural number);

#endif
