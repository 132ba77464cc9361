#include "base/polynomial.h"

#include "base/limit.h"
#include "base/memory.h"

static Polynomial *zeros(size_t degree) {
    Polynomial *polynomial = memory_allocate(sizeof(Polynomial) + (degree + 1) * sizeof(Natural));
    Natural zero = natural_new(0);
    polynomial->degree = degree;
    for (size_t i = 0; i <= degree; i++)
        polynomial->coefficients[i] = zero;
    return polynomial;
}

static const Polynomial *trimmed(Polynomial *polynomial) {
    while (polynomial->degree && natural_is(polynomial->coefficients[polynomial->degree], 0))
        polynomial->degree--;
    return polynomial;
}

const Polynomial *polynomial_constant(Natural value) {
    Polynomial *polynomial = zeros(0);
    polynomial->coefficients[0] = value;
    return polynomial;
}

const Polynomial *polynomial_term(uint64_t factor, size_t power) {
    Polynomial *polynomial = zeros(power);
    polynomial->coefficients[power] = natural_new(factor);
    return trimmed(polynomial);
}

static const Polynomial *combined(const Polynomial *a, const Polynomial *b,
                                  Natural (*combine)(Natural, Natural)) {
    if (a->degree < b->degree)
        return combined(b, a, combine);
    Polynomial *result = zeros(a->degree);
    for (size_t i = 0; i <= a->degree; i++)
        result->coefficients[i] =
            i <= b->degree ? combine(a->coefficients[i], b->coefficients[i]) : a->coefficients[i];
    return result;
}

const Polynomial *polynomial_add(const Polynomial *a, const Polynomial *b) {
    return combined(a, b, natural_add);
}

static Natural greater(Natural a, Natural b) {
    return natural_compare(a, b) < 0 ? b : a;
}

const Polynomial *polynomial_max(const Polynomial *a, const Polynomial *b) {
    return combined(a, b, greater);
}

const Polynomial *polynomial_multiply(const Polynomial *a, const Polynomial *b) {
    Polynomial *result = zeros(a->degree + b->degree);
    for (size_t i = 0; i <= a->degree; i++) {
        limit_poll();
        for (size_t j = 0; j <= b->degree && !natural_is(a->coefficients[i], 0); j++)
            if (!natural_is(b->coefficients[j], 0))
                result->coefficients[i + j] =
                    natural_add(result->coefficients[i + j],
                                natural_multiply(a->coefficients[i], b->coefficients[j]));
    }
    return trimmed(result);
}

Natural polynomial_at(const Polynomial *polynomial, uint64_t x) {
    Natural value = natural_new(0);
    for (size_t i = polynomial->degree + 1; i-- > 0;)
        value = natural_add(natural_multiply(value, natural_new(x)), polynomial->coefficients[i]);
    return value;
}
