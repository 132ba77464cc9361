#include "kernel/kernel.h"

#include "base/limit.h"
#include "base/memory.h"

struct Derivation {
    Step step;
};

static Ruling refuse(Violation violation) {
    return (Ruling){NULL, violation};
}

static Ruling conclude(const Step *step) {
    return (Ruling){MAKE(Derivation, *step), VIOLATION_NONE};
}

static Step leaf(Rule rule, Modal type) {
    return (Step){.rule = rule, .type = type, .rank = 1, .size = 1};
}

// A step that so far concludes what its first premise does.
static Step after(Rule rule, const Derivation *premise) {
    const Step *above = &premise->step;
    return (Step){.rule = rule,
                  .premise_count = 1,
                  .premises = {premise},
                  .context = above->context,
                  .occurring = above->occurring,
                  .type = above->type,
                  .degree = above->degree,
                  .rank = above->rank,
                  .size = above->size};
}

static void add_premise(Step *step, const Derivation *premise) {
    step->premises[step->premise_count++] = premise;
    step->degree = MAX(step->degree, premise->step.degree);
    step->rank = MAX(step->rank, premise->step.rank);
    step->size = saturating_add(step->size, premise->step.size);
}

// Mostly every assumption occurs, and then one set serves as both.
static bool all_occur(const Step *step) {
    return context_count(step->occurring) == context_count(step->context);
}

static Violation check_linear_assumption(Modal type) {
    if (type.linear->loose)
        return VIOLATION_MALFORMED_TYPE;
    return type.bangs ? VIOLATION_MODAL_ASSUMPTION : VIOLATION_NONE;
}

//  ───────────── (Ax)
//  x : A ⊢ x : A
Ruling rule_axiom(const Variable *variable, Modal type) {
    Violation violation = check_linear_assumption(type);
    if (violation)
        return refuse(violation);
    Step step = leaf(RULE_AXIOM, type);
    step.variable = variable;
    step.context = step.occurring = context_add((Context){0}, variable, type);
    return conclude(&step);
}

//  ─────── (B0 I)    ─────── (B1 I)
//  ⊢ 0 : B           ⊢ 1 : B
Ruling rule_boolean_intro(Boolean boolean) {
    Step step =
        leaf(boolean == BOOLEAN_0 ? RULE_B0_INTRO : RULE_B1_INTRO, modal_linear(type_boolean()));
    return conclude(&step);
}

//     Γ ⊢ M : σ
//  ──────────────── (w)
//  Γ, x : A ⊢ M : σ
Ruling rule_weaken(const Derivation *premise, const Variable *variable, Modal type) {
    Step step = after(RULE_WEAKEN, premise);
    Violation violation = check_linear_assumption(type);
    if (violation)
        return refuse(violation);
    if (context_find(step.context, variable))
        return refuse(VIOLATION_ALREADY_ASSUMED);
    step.variable = variable;
    step.context = context_add(step.context, variable, type);
    return conclude(&step);
}

//  Γ ⊢ M : σ    Γ ⊆ Δ
//  ══════════════════ (w) for each new assumption, and (m) of rank 0 for each of its !
//      Δ ⊢ M : σ
Ruling rule_weaken_to(const Derivation *premise, Context context) {
    Step step = after(RULE_WEAKEN, premise);
    if (context_has_malformed_type(context))
        return refuse(VIOLATION_MALFORMED_TYPE);
    if (!context_within(step.context, context))
        return refuse(VIOLATION_NOT_AN_EXTENSION);
    if (context_count(step.context) == context_count(context))
        return (Ruling){premise, VIOLATION_NONE};
    step.context = context;
    return conclude(&step);
}

//  Γ, x : σ ⊢ M : A
//  ──────────────── (⊸I)
//  Γ ⊢ λx.M : σ ⊸ A
Ruling rule_arrow_intro(const Derivation *premise, const Variable *variable) {
    Step step = after(RULE_ARROW_INTRO, premise);
    const Assumption *assumption = context_find(step.context, variable);
    if (!assumption)
        return refuse(VIOLATION_NOT_ASSUMED);
    if (step.type.bangs)
        return refuse(VIOLATION_MODAL_PREMISE);
    step.variable = variable;
    step.context = context_remove(step.context, variable);
    step.occurring =
        all_occur(&premise->step) ? step.context : context_remove(step.occurring, variable);
    step.type = modal_linear(type_arrow(assumption->type, step.type.linear));
    step.size = saturating_add(step.size, 1);
    return conclude(&step);
}

//  Γ ⊢ M : σ ⊸ A    Δ ⊢ N : σ    Γ # Δ
//  ─────────────────────────────────── (⊸E)
//            Γ, Δ ⊢ M N : A
Ruling rule_arrow_elim(const Derivation *function, const Derivation *argument) {
    const Step *left = &function->step;
    const Step *right = &argument->step;
    if (left->type.bangs || left->type.linear->kind != TYPE_ARROW)
        return refuse(VIOLATION_NOT_A_FUNCTION);
    if (!modal_equal(left->type.linear->arrow.domain, right->type))
        return refuse(VIOLATION_WRONG_ARGUMENT);
    Step step = after(RULE_ARROW_ELIM, function);
    add_premise(&step, argument);
    step.context = context_union(left->context, right->context);
    if (context_count(step.context) != context_count(left->context) + context_count(right->context))
        return refuse(VIOLATION_CONTEXTS_OVERLAP);
    step.occurring = all_occur(left) && all_occur(right)
                         ? step.context
                         : context_union(left->occurring, right->occurring);
    step.type = modal_linear(left->type.linear->arrow.result);
    return conclude(&step);
}

//    Γ, x1 : σ, …, xn : σ ⊢ M : τ
//  ───────────────────────────────── (m)
//  Γ, x : !σ ⊢ M[x/x1, …, x/xn] : τ
Ruling rule_multiplexor(const Derivation *premise, const Variable *const copies[], size_t count,
                        const Variable *variable) {
    if (!count)
        return refuse(VIOLATION_NO_COPIES);
    Step step = after(RULE_MULTIPLEXOR, premise);
    const Assumption *first = context_find(step.context, copies[0]);
    for (size_t i = 0; i < count; i++) {
        const Assumption *copy = context_find(step.context, copies[i]);
        if (!copy)
            return refuse(VIOLATION_NOT_ASSUMED);
        if (!modal_equal(copy->type, first->type))
            return refuse(VIOLATION_COPIES_DIFFER);
    }
    step.context = context_remove_all(step.context, copies, count);
    step.occurring = all_occur(&premise->step) ? step.context
                                               : context_remove_all(step.occurring, copies, count);
    if (context_count(step.context) + count != context_count(premise->step.context))
        return refuse(VIOLATION_NOT_ASSUMED); // a copy is listed twice
    if (context_find(step.context, variable))
        return refuse(VIOLATION_ALREADY_ASSUMED);
    uint32_t rank =
        (uint32_t)(context_count(premise->step.occurring) - context_count(step.occurring));
    Modal type = {first->type.bangs + 1, first->type.linear};
    step.context = context_add(step.context, variable, type);
    if (rank)
        step.occurring =
            all_occur(&premise->step) ? step.context : context_add(step.occurring, variable, type);
    step.rank = MAX(step.rank, rank);
    step.variable = variable;
    step.count = count;
    step.copies = memory_copy(copies, count * sizeof *copies);
    return conclude(&step);
}

//   Γ ⊢ M : σ
//  ─────────── (sp)
//  !Γ ⊢ M : !σ
Ruling rule_promote_times(const Derivation *premise, uint32_t times) {
    Step step = after(RULE_PROMOTE, premise);
    step.context = context_promote(step.context, times);
    step.occurring =
        all_occur(&premise->step) ? step.context : context_promote(step.occurring, times);
    step.type.bangs += times;
    step.degree += times;
    if (times > 1) {
        step.repetition = MAKE(Repetition, .times = times, .premise = premise);
        step.premises[0] = NULL;
    }
    return conclude(&step);
}

Ruling rule_promote(const Derivation *premise) {
    return rule_promote_times(premise, 1);
}

static Ruling repeat_multiplexor(Repetition repetition, const Variable *variable) {
    Ruling once = rule_multiplexor(repetition.premise, &repetition.copy, 1, variable);
    if (!once.derivation || repetition.times == 1)
        return once;
    Step step = once.derivation->step;
    Modal type = context_find(step.context, variable)->type;
    type.bangs += repetition.times - 1;
    step.context = context_add(step.context, variable, type);
    if (context_find(step.occurring, variable))
        step.occurring =
            all_occur(&step) ? step.context : context_add(step.occurring, variable, type);
    const Variable *last =
        variable_reserved_copy(variable, repetition.first_id + repetition.times - 2);
    step.copies = memory_copy(&last, sizeof last);
    step.repetition = memory_copy(&repetition, sizeof repetition);
    step.premises[0] = NULL;
    return conclude(&step);
}

Ruling rule_multiplexor_times(const Derivation *premise, const Variable *copy,
                              const Variable *variable, uint32_t times) {
    return repeat_multiplexor((Repetition){times, premise, copy, variable_reserve(times - 1)},
                              variable);
}

const Step *derivation_step(const Derivation *derivation) {
    const Step *step = &derivation->step;
    if (step->repetition && !step->premises[0]) {
        Repetition earlier = *step->repetition;
        earlier.times--;
        ((Step *)step)->premises[0] =
            (step->rule == RULE_PROMOTE ? rule_promote_times(earlier.premise, earlier.times)
                                        : repeat_multiplexor(earlier, step->copies[0]))
                .derivation;
    }
    return step;
}

//   Γ ⊢ M : ∀α.B
//  ────────────── (∀E)
//  Γ ⊢ M : B[A/α]
Ruling rule_forall_elim(const Derivation *premise, const Type *const instances[], size_t count) {
    Step step = after(RULE_FORALL_ELIM, premise);
    for (size_t i = 0; i < count; i++)
        if (instances[i]->loose)
            return refuse(VIOLATION_MALFORMED_TYPE);
    step.type.linear = type_instantiate(step.type.linear, instances, count);
    if (step.type.bangs || !step.type.linear)
        return refuse(VIOLATION_NOT_QUANTIFIED);
    step.count = count;
    step.instances = memory_copy(instances, count * sizeof *instances);
    return count ? conclude(&step) : (Ruling){premise, VIOLATION_NONE};
}

//  Γ ⊢ M : A    α ∉ FTV(Γ)
//  ─────────────────────── (∀I)
//       Γ ⊢ M : ∀α.A
Ruling rule_forall_intro(const Derivation *premise, const TypeVariable *const variables[],
                         size_t count) {
    Step step = after(RULE_FORALL_INTRO, premise);
    if (step.type.bangs)
        return refuse(VIOLATION_MODAL_PREMISE);
    for (size_t i = 0; i < count; i++)
        if (context_mentioning(step.context, variables[i]))
            return refuse(VIOLATION_FREE_IN_CONTEXT);
    step.type.linear = type_generalize(step.type.linear, variables, count);
    step.count = count;
    step.quantified = memory_copy(variables, count * sizeof *variables);
    return count ? conclude(&step) : (Ruling){premise, VIOLATION_NONE};
}

//  Γ ⊢ M : B    Γ ⊢ N0 : A    Γ ⊢ N1 : A
//  ───────────────────────────────────── (BE)
//      Γ ⊢ if M then N0 else N1 : A
Ruling rule_boolean_elim(const Derivation *test, const Derivation *if_0, const Derivation *if_1) {
    const Step *left = &if_0->step;
    const Step *right = &if_1->step;
    if (!modal_equal(test->step.type, modal_linear(type_boolean())))
        return refuse(VIOLATION_TEST_NOT_BOOLEAN);
    if (!modal_equal(left->type, right->type))
        return refuse(VIOLATION_BRANCHES_DIFFER);
    if (left->type.bangs)
        return refuse(VIOLATION_MODAL_PREMISE);
    if (!context_equal(test->step.context, left->context) ||
        !context_equal(left->context, right->context))
        return refuse(VIOLATION_CONTEXTS_DIFFER);
    Step step = after(RULE_B_ELIM, test);
    add_premise(&step, if_0);
    add_premise(&step, if_1);
    step.occurring =
        context_union(context_union(step.occurring, left->occurring), right->occurring);
    if (all_occur(&step))
        step.occurring = step.context;
    step.type = left->type;
    step.size = saturating_add(step.size, 1);
    return conclude(&step);
}

const Derivation *derivation_named(const Derivation *derivation, const Variable *name) {
    Step step = derivation->step;
    if (!context_count(step.context))
        step.definition = term_defined(name, derivation_subject(derivation));
    return conclude(&step).derivation;
}

const Derivation *derivation_as_connective(const Derivation *derivation) {
    Step step = derivation->step;
    step.is_connective = step.rule == RULE_B_ELIM;
    return conclude(&step).derivation;
}
