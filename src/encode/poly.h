// Polynomials as users write them, and the terms that compute them.
#ifndef STAB_ENCODE_POLY_H
#define STAB_ENCODE_POLY_H

#include "base/polynomial.h"
#include "base/source.h"
#include "encode/vocabulary.h"

// Sums, products and powers in one variable, as in 3n^2 + n + 4 or (n + 1)^2.
const Polynomial *polynomial_parse(Span span);

// Defines `name` : !^deg N -o N[2·deg+1].
void polynomial_generate(Generator *generator, const char *name, const Polynomial *polynomial);

#endif
