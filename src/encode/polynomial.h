// Polynomials with natural coefficients, and the terms that compute them.
#ifndef STAB_ENCODE_POLYNOMIAL_H
#define STAB_ENCODE_POLYNOMIAL_H

#include "base/source.h"
#include "encode/vocabulary.h"

// The derivation of a polynomial's term grows with the square of its degree.
enum { POLYNOMIAL_MOST_DEGREE = 256 };

typedef struct {
    size_t degree;
    uint64_t coefficients[POLYNOMIAL_MOST_DEGREE + 1];
} Polynomial;

// Sums, products and powers in one variable, as in 3n^2 + n + 4 or (n + 1)^2.
const Polynomial *polynomial_parse(Span span);

// Defines `name` : !^deg N -o N[2·deg+1].
void polynomial_generate(Generator *generator, const char *name, const Polynomial *polynomial);

#endif
