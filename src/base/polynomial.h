// Immutable polynomials with natural coefficients of any size. The variables are numbered from 0.
#ifndef STAB_BASE_POLYNOMIAL_H
#define STAB_BASE_POLYNOMIAL_H

#include "base/natural.h"

#include <stddef.h>

typedef struct {
    Natural coefficient; // never 0
    uint64_t degree;     // the sum of the exponents
    size_t variables;    // those after them have exponent 0
    const uint64_t *exponents;
} Monomial;

typedef struct {
    uint64_t degree; // 0 for a constant
    size_t count;
    Monomial terms[]; // the highest degree first
} Polynomial;

static inline uint64_t monomial_exponent(const Monomial *monomial, size_t variable) {
    return variable < monomial->variables ? monomial->exponents[variable] : 0;
}

const Polynomial *polynomial_constant(Natural value);

// factor · x^power, where x is variable 0
const Polynomial *polynomial_term(uint64_t factor, uint64_t power);
const Polynomial *polynomial_variable(size_t variable);

const Polynomial *polynomial_add(const Polynomial *a, const Polynomial *b);
const Polynomial *polynomial_multiply(const Polynomial *a, const Polynomial *b);

// These two go coefficient by coefficient, so what they say holds for all values of the variables.
const Polynomial *polynomial_max(const Polynomial *a, const Polynomial *b);
bool polynomial_at_most(const Polynomial *a, const Polynomial *b);

bool polynomial_is(const Polynomial *polynomial, uint64_t constant);

Natural polynomial_value(const Polynomial *polynomial, const uint64_t values[]);

// Of a polynomial in variable 0 alone.
Natural polynomial_at(const Polynomial *polynomial, uint64_t x);
Natural *polynomial_coefficients(const Polynomial *polynomial); // the constant first

#endif
