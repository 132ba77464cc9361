// Polynomials, and weights as polynomials.
#ifndef STAB_PRINT_POLYNOMIAL_H
#define STAB_PRINT_POLYNOMIAL_H

#include "machine/weights.h"
#include "print/view.h"

// 5n² + 69n + 108, which :poly can read back.
const char *render_polynomial(const View *view, const Polynomial *polynomial, const char *variable);

// With a name for each variable, as in m·n + 3. If `is_doubled`, it shows half of the polynomial.
const char *render_in_lengths(const View *view, const Polynomial *polynomial, Lines names,
                              bool is_doubled);

// δ(Π, r) = 3r + 5
const char *render_weight(const View *view, WeightKind kind, Weight weight);

// A line for each of the two weights, with its value at r.
const char *render_weights(const View *view, const Derivation *derivation, uint64_t r);

#endif
