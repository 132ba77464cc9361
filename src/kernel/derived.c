#include "kernel/derived.h"

#include "base/memory.h"
#include "base/problem.h"

const Derivation *granted(Ruling ruling) {
    if (!ruling.derivation)
        fail(PROBLEM_INTERNAL, NOWHERE,
             "the kernel refused a step (side condition %d); this is a fault in stab",
             (int)ruling.violation);
    return ruling.derivation;
}

static Context context_of(const Derivation *derivation) {
    return derivation_step(derivation)->context;
}

const Derivation *derive_lambda(const Derivation *body, const Variable *variable, Modal type) {
    if (!context_find(context_of(body), variable))
        body = granted(rule_weaken_to(body, context_add(context_of(body), variable, type)));
    return granted(rule_arrow_intro(body, variable));
}

const Derivation *derive_if(const Derivation *test, const Derivation *if_0,
                            const Derivation *if_1) {
    Context all =
        context_union(context_union(context_of(test), context_of(if_0)), context_of(if_1));
    return granted(rule_boolean_elim(granted(rule_weaken_to(test, all)),
                                     granted(rule_weaken_to(if_0, all)),
                                     granted(rule_weaken_to(if_1, all))));
}

const Derivation *derive_promote(const Derivation *derivation, uint32_t times) {
    return times ? granted(rule_promote_times(derivation, times)) : derivation;
}
const Derivation *derive_at_variables(const Derivation *general, TypeVariables variables) {
    const Type **instances = NEW_ARRAY(const Type *, variables.count);
    for (size_t i = 0; i < variables.count; i++)
        instances[i] = type_free(variables.items[i]);
    return granted(rule_forall_elim(general, instances, variables.count));
}

const Derivation *derive_merge(const Derivation *premise, const Variable *const copies[],
                               size_t count, const Variable *variable, uint32_t extra) {
    const Variable *merged = extra ? variable_copy(variable) : variable;
    premise = granted(rule_multiplexor(premise, copies, count, merged));
    return extra ? granted(rule_multiplexor_times(premise, merged, variable, extra)) : premise;
}

bool derivation_ends_in_run(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    if (step->rule == RULE_WEAKEN)
        return !step->variable;
    return (step->rule == RULE_FORALL_ELIM || step->rule == RULE_FORALL_INTRO) && step->count > 1;
}

// (w) adds only linear assumptions, so each ! of another comes from an (m).
static const Derivation *weaken_by(const Derivation *premise, const Assumption *added) {
    Modal linear = modal_linear(added->type.linear);
    if (!added->type.bangs)
        return granted(rule_weaken(premise, added->variable, linear));
    const Variable *copy = variable_copy(added->variable);
    return derive_merge(granted(rule_weaken(premise, copy, linear)), &copy, 1, added->variable,
                        added->type.bangs - 1);
}

const Derivation *derivation_spell_out(const Derivation *derivation) {
    if (!derivation_ends_in_run(derivation))
        return derivation;
    const Step *run = derivation_step(derivation);
    const Derivation *result = run->premises[0];
    if (run->rule == RULE_WEAKEN) {
        for (size_t i = 0; i < context_count(run->context); i++) {
            const Assumption *assumption = context_at(run->context, i);
            if (!context_find(context_of(result), assumption->variable))
                result = weaken_by(result, assumption);
        }
    }
    for (size_t i = 0; i < run->count; i++)
        result = granted(run->rule == RULE_FORALL_ELIM
                             ? rule_forall_elim(result, &run->instances[i], 1)
                             : rule_forall_intro(result, &run->quantified[run->count - 1 - i], 1));
    return result;
}

const char *rule_spelling(Rule rule, bool unicode) {
    static const char *const names[][2] = {[RULE_AXIOM] = {"Ax", "Ax"},
                                           [RULE_B0_INTRO] = {"B₀I", "B0I"},
                                           [RULE_B1_INTRO] = {"B₁I", "B1I"},
                                           [RULE_WEAKEN] = {"w", "w"},
                                           [RULE_ARROW_INTRO] = {"⊸I", "-oI"},
                                           [RULE_ARROW_ELIM] = {"⊸E", "-oE"},
                                           [RULE_MULTIPLEXOR] = {"m", "m"},
                                           [RULE_PROMOTE] = {"sp", "sp"},
                                           [RULE_FORALL_ELIM] = {"∀E", "forallE"},
                                           [RULE_FORALL_INTRO] = {"∀I", "forallI"},
                                           [RULE_B_ELIM] = {"BE", "BE"}};
    return names[rule][!unicode];
}

bool is_program(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    return !context_count(step->context) && step->type.linear->kind == TYPE_BOOLEAN;
}
