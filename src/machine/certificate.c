#include "machine/certificate.h"

#include "base/limit.h"

typedef struct {
    uint64_t each; // for one unit of length
    uint64_t fixed;
} Linear;

static const struct {
    Linear weight;
    Linear size;
} INPUTS[] = {
    [DATA_NUMERAL] = {{2, 3}, {1, 3}},
    [DATA_STRING] = {{4, 3}, {2, 3}},
    [DATA_BOOLEAN] = {{0, 1}, {0, 1}},
};

static const Polynomial *in_n(Linear linear) {
    return polynomial_add(polynomial_term(linear.each, 1), polynomial_term(linear.fixed, 0));
}

static Certificate applied_to_inputs(const Derivation *function) {
    const Step *step = derivation_step(function);
    const Polynomial *one = polynomial_term(1, 0);
    const Polynomial *of_inputs = polynomial_term(0, 0); // both δ and τ, since data have no if
    Certificate result = {function, .degree = step->degree, .rank = step->rank,
                          .size = polynomial_term(step->size, 0)};
    const Type *type = step->type.linear;
    for (; type->kind == TYPE_ARROW; type = type->arrow.result) {
        Modal input = type->arrow.domain;
        DataKind kind = type_data_kind(input.linear);
        const Polynomial *promoted =
            polynomial_multiply(polynomial_term(1, input.bangs), in_n(INPUTS[kind].weight));
        of_inputs = polynomial_add(of_inputs, polynomial_add(promoted, one));
        result.size = polynomial_add(result.size, in_n(INPUTS[kind].size));
        result.degree = MAX(result.degree, input.bangs);
        result.has_length |= kind != DATA_BOOLEAN;
    }
    result.result = type;
    result.weight = polynomial_add(weight_in_r(function, WEIGHT_SPACE).polynomial, of_inputs);
    result.space = polynomial_multiply(result.weight, polynomial_add(result.size, one));
    if (!derivation_shares(function))
        result.time = polynomial_add(weight_in_r(function, WEIGHT_TIME).polynomial, of_inputs);
    return result;
}

Certificate certify(const CoreJudgement *judgement, const Derivation *derivation) {
    Certificate certificate = applied_to_inputs(derivation);
    if (certificate.time)
        return certificate;
    Unshared unshared = infer_unshared(judgement);
    certificate.culprit = unshared.culprit;
    return unshared.derivation ? applied_to_inputs(unshared.derivation) : certificate;
}
