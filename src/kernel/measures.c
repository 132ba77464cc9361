// What is read off a finished derivation: its subject, and its space weight.
#include "kernel/kernel.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "base/table.h"

// What a variable of a premise stands for in the subject of the conclusion.
typedef struct {
    const Variable *free; // NULL if it is bound
    uint32_t level;       // the number of binders outside its own
} Meaning;

typedef struct {
    Table meanings;
    uint32_t depth;
    uint64_t leaves_left;
    const Term *filler;
} Reader;

static const Term *subject(Reader *reader, const Derivation *derivation);

static const Term *subject_with(Reader *reader, const Derivation *premise,
                                const Variable *const variables[], size_t count,
                                const Meaning *meaning) {
    const Meaning **outer = NEW_ARRAY(const Meaning *, count);
    for (size_t i = 0; i < count; i++) {
        outer[i] = table_get(&reader->meanings, variables[i]);
        table_put(&reader->meanings, variables[i], meaning);
    }
    const Term *term = subject(reader, premise);
    for (size_t i = 0; i < count; i++)
        table_put(&reader->meanings, variables[i], outer[i]);
    return term;
}

static const Meaning *meaning_of(const Reader *reader, const Variable *variable) {
    const Meaning *meaning = table_get(&reader->meanings, variable);
    return meaning ? meaning : MAKE(Meaning, .free = variable);
}

static const Term *abstraction(Reader *reader, const Step *step) {
    // A numeral or a string prints as one word, but only if it is whole.
    bool is_word = step->variable->sugar == SUGAR_NUMERAL || step->variable->sugar == SUGAR_STRING;
    uint64_t leaves_left = reader->leaves_left;
    reader->leaves_left =
        is_word ? UINT64_MAX : leaves_left - (step->variable->sugar == SUGAR_NONE);
    const Meaning *meaning = MAKE(Meaning, .level = reader->depth++);
    const Term *body = subject_with(reader, step->premises[0], &step->variable, 1, meaning);
    reader->depth--;
    reader->leaves_left = is_word ? leaves_left - 1 : reader->leaves_left;
    return term_lambda(step->variable, body);
}

static const Term *subject(Reader *reader, const Derivation *derivation) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    if (!reader->leaves_left)
        return reader->filler;
    reader->leaves_left -= step->definition || !step->premise_count;
    if (step->definition)
        return step->definition;
    const Repetition *repetition = step->repetition;
    if (repetition && step->rule == RULE_MULTIPLEXOR)
        return subject_with(reader, repetition->premise, &repetition->copy, 1,
                            meaning_of(reader, step->variable));
    if (repetition)
        return subject(reader, repetition->premise);
    switch (step->rule) {
    case RULE_AXIOM: {
        const Meaning *meaning = meaning_of(reader, step->variable);
        return meaning->free ? term_free(meaning->free)
                             : term_bound(reader->depth - 1 - meaning->level);
    }
    case RULE_B0_INTRO:
        return term_boolean(BOOLEAN_0);
    case RULE_B1_INTRO:
        return term_boolean(BOOLEAN_1);
    case RULE_ARROW_INTRO:
        return abstraction(reader, step);
    case RULE_MULTIPLEXOR:
        return subject_with(reader, step->premises[0], step->copies, step->count,
                            meaning_of(reader, step->variable));
    case RULE_ARROW_ELIM:
    case RULE_B_ELIM: {
        reader->leaves_left -= step->rule == RULE_B_ELIM && !step->is_connective;
        const Term *first = subject(reader, step->premises[0]);
        const Term *second = subject(reader, step->premises[1]);
        return step->rule == RULE_B_ELIM ? (step->is_connective ? term_connective : term_if)(
                                               first, second, subject(reader, step->premises[2]))
                                         : term_apply(first, second);
    }
    case RULE_WEAKEN:
    case RULE_PROMOTE:
    case RULE_FORALL_ELIM:
    case RULE_FORALL_INTRO:
        return subject(reader, step->premises[0]);
    }
    UNREACHABLE();
}

const Term *derivation_subject_start(const Derivation *derivation, uint64_t most,
                                     const Term *filler) {
    return subject(&(Reader){.leaves_left = most, .filler = filler}, derivation);
}

const Term *derivation_subject(const Derivation *derivation) {
    return derivation_subject_start(derivation, UINT64_MAX, NULL);
}

uint32_t derivation_multiplexor_rank(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    uint32_t rank = 0;
    for (size_t i = 0; i < step->count; i++)
        rank +=
            context_find(derivation_step(step->premises[0])->occurring, step->copies[i]) != NULL;
    return rank;
}

typedef struct {
    Natural one;
    uint64_t r;
    Table of_definitions; // whose derivations are shared between uses
} Weighing;

static Natural weigh(Weighing *weighing, const Derivation *derivation);

static Natural weigh_step(Weighing *weighing, const Step *step) {
    if (!step->premise_count)
        return weighing->one;
    Natural weight =
        weigh(weighing, step->repetition ? step->repetition->premise : step->premises[0]);
    for (unsigned i = 1; i < step->premise_count; i++) {
        Natural other = weigh(weighing, step->premises[i]);
        if (step->rule == RULE_ARROW_ELIM)
            weight = natural_add(weight, other);
        else if (natural_compare(other, weight) > 0)
            weight = other;
    }
    switch (step->rule) {
    case RULE_ARROW_INTRO: // δ + 1
    case RULE_ARROW_ELIM:  // δ1 + δ2 + 1
    case RULE_B_ELIM:      // max(δ1, δ2, δ3) + 1
        return natural_add(weight, weighing->one);
    case RULE_PROMOTE: // r δ
        return natural_multiply(
            weight,
            natural_scaled_power(1, weighing->r, step->repetition ? step->repetition->times : 1));
    default:
        return weight;
    }
}

static Natural weigh(Weighing *weighing, const Derivation *derivation) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    Natural known = step->definition ? table_get(&weighing->of_definitions, derivation) : NULL;
    Natural weight = known ? known : weigh_step(weighing, step);
    if (step->definition && !known)
        table_put(&weighing->of_definitions, derivation, weight);
    return weight;
}

Natural derivation_weight(const Derivation *derivation, uint64_t r) {
    return weigh(&(Weighing){.one = natural_new(1), .r = r}, derivation);
}
