#include "base/polynomial.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/vector.h"

static Polynomial *with_room_for(size_t terms) {
    return memory_allocate(sizeof(Polynomial) + terms * sizeof(Monomial));
}

static void append(Polynomial *polynomial, Monomial term) {
    if (natural_is(term.coefficient, 0))
        return;
    polynomial->degree = MAX(polynomial->degree, term.degree);
    polynomial->terms[polynomial->count++] = term;
}

static const Polynomial *power_of(size_t variable, uint64_t exponent, Natural factor) {
    Polynomial *polynomial = with_room_for(1);
    uint64_t *exponents = exponent ? NEW_ARRAY(uint64_t, variable + 1) : NULL;
    if (exponent)
        exponents[variable] = exponent;
    append(polynomial, (Monomial){factor, exponent, exponent ? variable + 1 : 0, exponents});
    return polynomial;
}

const Polynomial *polynomial_constant(Natural value) {
    return power_of(0, 0, value);
}

const Polynomial *polynomial_term(uint64_t factor, uint64_t power) {
    return power_of(0, power, natural_new(factor));
}

const Polynomial *polynomial_variable(size_t variable) {
    return power_of(variable, 1, natural_new(1));
}

// Negative if `a` comes first. Multiplying both by one monomial keeps their order.
static int order_of(const Monomial *a, const Monomial *b) {
    if (a->degree != b->degree)
        return a->degree > b->degree ? -1 : 1;
    for (size_t i = 0; i < MAX(a->variables, b->variables); i++)
        if (monomial_exponent(a, i) != monomial_exponent(b, i))
            return monomial_exponent(a, i) > monomial_exponent(b, i) ? -1 : 1;
    return 0;
}

static const Polynomial *merged(const Polynomial *a, const Polynomial *b,
                                Natural (*combine)(Natural, Natural)) {
    if (!a->count || !b->count)
        return a->count ? a : b;
    Polynomial *result = with_room_for(a->count + b->count);
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        int order = i == a->count ? 1 : j == b->count ? -1 : order_of(&a->terms[i], &b->terms[j]);
        Monomial term = order <= 0 ? a->terms[i++] : b->terms[j++];
        if (!order)
            term.coefficient = combine(term.coefficient, b->terms[j++].coefficient);
        append(result, term);
    }
    return result;
}

const Polynomial *polynomial_add(const Polynomial *a, const Polynomial *b) {
    return merged(a, b, natural_add);
}

static Natural greater(Natural a, Natural b) {
    return natural_compare(a, b) < 0 ? b : a;
}

const Polynomial *polynomial_max(const Polynomial *a, const Polynomial *b) {
    return merged(a, b, greater);
}

bool polynomial_at_most(const Polynomial *a, const Polynomial *b) {
    for (size_t i = 0, j = 0; i < a->count; i++) {
        while (j < b->count && order_of(&b->terms[j], &a->terms[i]) < 0)
            j++;
        if (j == b->count || order_of(&b->terms[j], &a->terms[i]) ||
            natural_compare(a->terms[i].coefficient, b->terms[j].coefficient) > 0)
            return false;
    }
    return true;
}

static Monomial product_of(const Monomial *a, const Monomial *b) {
    Monomial result = a->degree ? *a : *b;
    result.coefficient = natural_multiply(a->coefficient, b->coefficient);
    if (!a->degree || !b->degree)
        return result;
    size_t variables = MAX(a->variables, b->variables);
    uint64_t *exponents = NEW_ARRAY(uint64_t, variables);
    for (size_t i = 0; i < variables; i++)
        exponents[i] = monomial_exponent(a, i) + monomial_exponent(b, i);
    return (Monomial){result.coefficient, a->degree + b->degree, variables, exponents};
}

const Polynomial *polynomial_multiply(const Polynomial *a, const Polynomial *b) {
    if (polynomial_is(a, 1))
        return b;
    if (a->count > b->count)
        return polynomial_multiply(b, a);
    const Polynomial *result = with_room_for(0);
    for (size_t i = 0; i < a->count; i++) {
        limit_poll();
        Polynomial *row = with_room_for(b->count);
        for (size_t j = 0; j < b->count; j++)
            append(row, product_of(&a->terms[i], &b->terms[j]));
        result = polynomial_add(result, row);
    }
    return result;
}

bool polynomial_is(const Polynomial *polynomial, uint64_t constant) {
    return !polynomial->degree &&
           (polynomial->count ? natural_is(polynomial->terms[0].coefficient, constant) : !constant);
}

Natural polynomial_value(const Polynomial *polynomial, const uint64_t values[]) {
    Natural sum = natural_new(0);
    FOR_EACH (Monomial, term, polynomial->terms, polynomial->count) {
        Natural product = term->coefficient;
        for (size_t i = 0; i < term->variables; i++)
            product =
                natural_multiply(product, natural_scaled_power(1, values[i], term->exponents[i]));
        sum = natural_add(sum, product);
    }
    return sum;
}

Natural polynomial_at(const Polynomial *polynomial, uint64_t x) {
    return polynomial_value(polynomial, &x);
}

Natural *polynomial_coefficients(const Polynomial *polynomial) {
    Natural *coefficients = NEW_ARRAY(Natural, (size_t)polynomial->degree + 1);
    Natural zero = natural_new(0);
    for (size_t i = 0; i <= polynomial->degree; i++)
        coefficients[i] = zero;
    FOR_EACH (Monomial, term, polynomial->terms, polynomial->count)
        coefficients[term->degree] = term->coefficient;
    return coefficients;
}
