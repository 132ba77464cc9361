// Immutable polynomials in one variable, with natural coefficients of any size.
#ifndef STAB_BASE_POLYNOMIAL_H
#define STAB_BASE_POLYNOMIAL_H

#include "base/natural.h"

#include <stddef.h>

typedef struct {
    size_t degree;          // 0 for a constant
    Natural coefficients[]; // the constant first
} Polynomial;

const Polynomial *polynomial_constant(Natural value);

// factor · x^power
const Polynomial *polynomial_term(uint64_t factor, size_t power);

const Polynomial *polynomial_add(const Polynomial *a, const Polynomial *b);
const Polynomial *polynomial_multiply(const Polynomial *a, const Polynomial *b);

// Coefficient by coefficient, so it is at least both everywhere.
const Polynomial *polynomial_max(const Polynomial *a, const Polynomial *b);

Natural polynomial_at(const Polynomial *polynomial, uint64_t x);

#endif
