#include "machine/occurrences.h"

#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"

uint64_t sliced_occurrences(const Term *term, const Variable *variable) {
    limit_poll();
    if (!term->has_free || term->kind == TERM_FREE)
        return term->kind == TERM_FREE && term->variable == variable;
    uint64_t count = 0;
    for (unsigned i = 0; i < term_part_count(term); i++) {
        uint64_t part = sliced_occurrences(term_part(term, i), variable);
        count = term->kind == TERM_IF ? MAX(count, part) : count + part;
    }
    return count;
}

// Leaves in each part the variables that its side of the application assumes. Only the smaller
// context is read.
static void divide(const Step *step, Context parts[2]) {
    Context left = derivation_step(step->premises[0])->context;
    Context right = derivation_step(step->premises[1])->context;
    bool small = context_count(right) < context_count(left);
    Context side = small ? right : left;
    parts[small] = (Context){0};
    for (size_t i = 0; i < context_count(side); i++) {
        const Assumption *assumption = context_find(parts[!small], context_at(side, i)->variable);
        if (!assumption)
            continue;
        parts[small] = context_add(parts[small], assumption->variable, assumption->type);
        parts[!small] = context_remove(parts[!small], assumption->variable);
    }
}

// The greatest height among these of the context's variables. Taking them together keeps the copies
// of a numeral's s from costing a walk each.
static uint64_t greatest_height(const Derivation *derivation, Context wanted) {
    limit_poll();
    const Step *step = derivation_step(derivation_spell_out(derivation));
    bool is_own = step->variable && context_find(wanted, step->variable);
    if (step->rule == RULE_AXIOM)
        return 0;
    if (is_own && step->rule != RULE_ARROW_INTRO)
        wanted = context_remove(wanted, step->variable);
    for (size_t i = 0; is_own && step->rule == RULE_MULTIPLEXOR && i < step->count; i++)
        wanted = context_add(wanted, step->copies[i], step->type);
    if (!context_count(wanted))
        return 0;
    Context parts[LENGTH(step->premises)] = {wanted, wanted, wanted};
    if (step->rule == RULE_ARROW_ELIM)
        divide(step, parts);
    uint64_t height = 0;
    for (unsigned i = 0; i < MIN(step->premise_count, LENGTH(parts)); i++) {
        uint64_t above = context_count(parts[i]) ? greatest_height(step->premises[i], parts[i]) : 0;
        height = MAX(height, above);
    }
    return height + 1;
}

uint64_t variable_height(const Derivation *derivation, const Variable *variable) {
    const Assumption *assumption = context_find(derivation_step(derivation)->context, variable);
    return greatest_height(derivation, context_add((Context){0}, variable, assumption->type));
}
