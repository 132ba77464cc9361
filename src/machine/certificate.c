#include "machine/certificate.h"

#include "base/limit.h"
#include "base/memory.h"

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

// Adds the input's size and degree to the figures, and gives its weight with that of its
// application. That is both δ and τ, since data have no if.
static const Polynomial *weigh_input(Modal input, uint32_t boxes, const Polynomial **size,
                                     uint32_t *degree) {
    enum { PAIR_WEIGHT = 2, PAIR_SIZE = 2 }; // of the λp and the p in λp. p M N
    limit_poll();
    DataKind kind = type_data_kind(input.linear);
    *degree = MAX(*degree, boxes + input.bangs);
    *size = polynomial_add(*size, kind ? in_n(INPUTS[kind].size) : polynomial_term(PAIR_SIZE, 0));
    const Polynomial *weight = kind ? in_n(INPUTS[kind].weight) : polynomial_term(PAIR_WEIGHT, 0);
    Modal parts[2];
    for (int i = 0; i < 2 && !kind && type_as_tensor(input.linear, parts); i++)
        weight = polynomial_add(weight, weigh_input(parts[i], boxes + input.bangs, size, degree));
    return polynomial_add(polynomial_multiply(polynomial_term(1, input.bangs), weight),
                          polynomial_term(1, 0));
}

static void add_uniform_bounds(Certificate *result) {
    const Derivation *function = result->derivation;
    const Step *step = derivation_step(function);
    result->degree = step->degree;
    result->rank = step->rank;
    const Polynomial *of_inputs = polynomial_term(0, 0);
    const Polynomial *size = polynomial_term(step->size, 0);
    for (const Type *type = step->type.linear; type->kind == TYPE_ARROW; type = type->arrow.result)
        of_inputs =
            polynomial_add(of_inputs, weigh_input(type->arrow.domain, 0, &size, &result->degree));
    result->weight = polynomial_add(weight_in_r(function, WEIGHT_SPACE).polynomial, of_inputs);
    result->space =
        polynomial_multiply(result->weight, polynomial_add(size, polynomial_term(1, 0)));
    if (result->sharp.time)
        result->time = polynomial_add(weight_in_r(function, WEIGHT_TIME).polynomial, of_inputs);
}

// Sharing costs no space, and avoiding it can. Both derivations are of one term, so either bound
// holds.
static void take_lower_space(SharpBounds *sharp, const Derivation *sharing) {
    enum { TYPICAL_LENGTH = 20 };
    SharpBounds other = sharp_bounds_of_function(sharing);
    uint64_t *lengths = NEW_ARRAY(uint64_t, sharp->inputs.count);
    for (size_t i = 0; i < sharp->inputs.count; i++)
        lengths[i] = TYPICAL_LENGTH;
    if (other.inputs.count == sharp->inputs.count &&
        other.twice_space->degree <= sharp->twice_space->degree &&
        natural_compare(sharp_space_at(&other, lengths), sharp_space_at(sharp, lengths)) < 0)
        sharp->twice_space = other.twice_space;
}

const Certificate *certify(const FunctionTyping *typing) {
    Certificate *result =
        MAKE(Certificate, memory_copy(typing, sizeof *typing), .derivation = typing->derivation);
    if (derivation_shares(typing->derivation)) {
        Unshared unshared = infer_unshared(typing->judgement);
        result->culprit = unshared.culprit;
        result->derivation = unshared.derivation ? unshared.derivation : result->derivation;
    }
    result->sharp = sharp_bounds_of_function(result->derivation);
    if (result->derivation != typing->derivation)
        take_lower_space(&result->sharp, typing->derivation);
    add_uniform_bounds(result);
    return result;
}
