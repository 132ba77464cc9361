// Immutable natural numbers of any size, for weights, bounds and counts of transitions.
#ifndef STAB_BASE_NATURAL_H
#define STAB_BASE_NATURAL_H

#include <gmp.h>
#include <stdint.h>

typedef mpz_srcptr Natural;

// A fresh number, which its maker may still change with GMP's functions.
mpz_ptr natural_new(uint64_t value);

// factor · base^exponent
Natural natural_scaled_power(uint64_t factor, uint64_t base, uint64_t exponent);

const char *natural_digits(Natural number);

#endif
