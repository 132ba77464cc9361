#include "machine/weights.h"

#include "base/limit.h"
#include "base/table.h"

typedef struct {
    WeightKind kind;
    const Polynomial *one;
    uint64_t r;           // 0 to keep it a variable
    Table of_definitions; // whose derivations are shared between uses
    bool is_inexact;
} Weighing;

static const Polynomial *greater(Weighing *weighing, const Polynomial *a, const Polynomial *b) {
    weighing->is_inexact |= !polynomial_at_most(a, b) && !polynomial_at_most(b, a);
    return polynomial_max(a, b);
}

static const Polynomial *weigh(Weighing *weighing, const Derivation *derivation);

static const Polynomial *weigh_step(Weighing *weighing, const Step *step) {
    if (!step->premise_count)
        return weighing->one;
    const Polynomial *first =
        weigh(weighing, step->repetition ? step->repetition->premise : step->premises[0]);
    switch (step->rule) {
    case RULE_ARROW_INTRO:
        return polynomial_add(first, weighing->one);
    case RULE_ARROW_ELIM:
        return polynomial_add(polynomial_add(first, weigh(weighing, step->premises[1])),
                              weighing->one);
    case RULE_B_ELIM: {
        const Polynomial *branch = greater(weighing, weigh(weighing, step->premises[1]),
                                           weigh(weighing, step->premises[2]));
        return polynomial_add(weighing->kind == WEIGHT_TIME ? polynomial_add(first, branch)
                                                            : greater(weighing, first, branch),
                              weighing->one);
    }
    case RULE_PROMOTE: {
        uint32_t boxes = step->repetition ? step->repetition->times : 1;
        return polynomial_multiply(
            weighing->r ? polynomial_constant(natural_scaled_power(1, weighing->r, boxes))
                        : polynomial_term(1, boxes),
            first);
    }
    default:
        return first;
    }
}

static const Polynomial *weigh(Weighing *weighing, const Derivation *derivation) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    const Polynomial *known =
        step->definition ? table_get(&weighing->of_definitions, derivation) : NULL;
    const Polynomial *weight = known ? known : weigh_step(weighing, step);
    if (step->definition && !known)
        table_put(&weighing->of_definitions, derivation, weight);
    return weight;
}

Weight weight_in_r(const Derivation *derivation, WeightKind kind) {
    Weighing weighing = {kind, polynomial_term(1, 0), .r = 0};
    const Polynomial *polynomial = weigh(&weighing, derivation);
    return (Weight){polynomial, !weighing.is_inexact};
}

Natural time_weight(const Derivation *derivation, uint64_t r) {
    return polynomial_at(weigh(&(Weighing){WEIGHT_TIME, polynomial_term(1, 0), .r = r}, derivation),
                         0);
}

static bool overlap(Context a, Context b) {
    if (context_count(a) > context_count(b))
        return overlap(b, a);
    for (size_t i = 0; i < context_count(a); i++)
        if (context_find(b, context_at(a, i)->variable))
            return true;
    return false;
}

static bool shares(const Derivation *derivation, Table *seen) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    if (step->definition) {
        if (table_get(seen, derivation))
            return false;
        table_put(seen, derivation, derivation);
    }
    if (step->repetition)
        return shares(step->repetition->premise, seen);
    for (unsigned i = 0; i < step->premise_count; i++)
        if ((step->rule == RULE_B_ELIM && i &&
             overlap(derivation_step(step->premises[0])->occurring,
                     derivation_step(step->premises[i])->occurring)) ||
            shares(step->premises[i], seen))
            return true;
    return false;
}

bool derivation_shares(const Derivation *derivation) {
    return shares(derivation, &(Table){0});
}
