// Weakenings are dropped on the way, and made again where a rule needs them. So a derivation here
// may assume less than the one it replaces.
#include "machine/subject_reduction.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "kernel/derived.h"

typedef VECTOR(const Step *) Steps;

// (m), on those of the copies that the premise assumes.
static const Derivation *merge(const Derivation *premise, const Variable *const copies[],
                               size_t count, const Variable *variable) {
    VECTOR(const Variable *) assumed = {0};
    for (size_t i = 0; i < count; i++)
        if (context_find(derivation_step(premise)->context, copies[i]))
            PUSH(assumed, copies[i]);
    return assumed.count
               ? granted(rule_multiplexor(premise, assumed.items, assumed.count, variable))
               : premise;
}

// The rule of a step, on new premises.
static const Derivation *redo(const Step *step, const Derivation *const premises[]) {
    switch (step->rule) {
    case RULE_AXIOM:
        return granted(rule_axiom(step->variable, step->type));
    case RULE_B0_INTRO:
        return granted(rule_boolean_intro(BOOLEAN_0));
    case RULE_B1_INTRO:
        return granted(rule_boolean_intro(BOOLEAN_1));
    case RULE_WEAKEN:
        return premises[0];
    case RULE_ARROW_INTRO:
        return derive_lambda(premises[0], step->variable, step->type.linear->arrow.domain);
    case RULE_ARROW_ELIM:
        return granted(rule_arrow_elim(premises[0], premises[1]));
    case RULE_MULTIPLEXOR:
        return merge(premises[0], step->copies, step->count, step->variable);
    case RULE_PROMOTE:
        return granted(rule_promote(premises[0]));
    case RULE_FORALL_ELIM:
        return granted(rule_forall_elim(premises[0], step->instances, step->count));
    case RULE_FORALL_INTRO:
        return granted(rule_forall_intro(premises[0], step->quantified, step->count));
    case RULE_B_ELIM:
        return marked_if(derive_if(premises[0], premises[1], premises[2]), step->is_connective);
    }
    UNREACHABLE();
}

// Multiplexors that were taken off, outermost first, are put back.
static const Derivation *redo_all(Steps multiplexors, const Derivation *derivation) {
    while (multiplexors.count)
        derivation = redo(multiplexors.items[--multiplexors.count], &derivation);
    return derivation;
}

typedef struct {
    Table variables;
    Table types;
} Renaming;

typedef struct {
    Table *table;
    const void *key;
    const void *value;
} Shadowed;

typedef VECTOR(Shadowed) Shadows;

static void shadow(Shadows *shadows, Table *table, const void *key, const void *value) {
    PUSH(*shadows, ((Shadowed){table, key, table_get(table, key)}));
    table_put(table, key, value);
}

static void restore(Shadows shadows) {
    while (shadows.count--)
        table_put(shadows.items[shadows.count].table, shadows.items[shadows.count].key,
                  shadows.items[shadows.count].value);
}

// Renames what a step mentions, and gives fresh variables to what it binds.
static Step renamed_step(Step step, Renaming *renaming, Shadows *shadows) {
    const Variable *known = step.variable ? table_get(&renaming->variables, step.variable) : NULL;
    if (step.rule == RULE_ARROW_INTRO) {
        known = variable_new(step.variable->name, step.variable->sugar);
        shadow(shadows, &renaming->variables, step.variable, known);
    }
    step.variable = known ? known : step.variable;
    if (step.rule == RULE_AXIOM || step.rule == RULE_ARROW_INTRO)
        step.type.linear = type_replace(step.type.linear, &renaming->types);
    if (step.rule == RULE_MULTIPLEXOR) {
        const Variable **copies = NEW_ARRAY(const Variable *, step.count);
        for (size_t i = 0; i < step.count; i++)
            shadow(shadows, &renaming->variables, step.copies[i],
                   copies[i] = variable_copy(step.variable));
        step.copies = copies;
    } else if (step.rule == RULE_FORALL_ELIM) {
        const Type **instances = NEW_ARRAY(const Type *, step.count);
        for (size_t i = 0; i < step.count; i++)
            instances[i] = type_replace(step.instances[i], &renaming->types);
        step.instances = instances;
    } else if (step.rule == RULE_FORALL_INTRO) {
        const TypeVariable **quantified = NEW_ARRAY(const TypeVariable *, step.count);
        for (size_t i = 0; i < step.count; i++)
            shadow(shadows, &renaming->types, step.quantified[i],
                   type_free(quantified[i] = MAKE(TypeVariable, NULL, type_next_birth(),
                                                  step.quantified[i]->is_of_tensor)));
        step.quantified = quantified;
    }
    return step;
}

static const Derivation *copy(const Derivation *derivation, Renaming *renaming);

static const Derivation *copy_unfolded(const Derivation *derivation, Renaming *renaming) {
    limit_poll();
    Shadows shadows = {0};
    Step step = renamed_step(*derivation_step(derivation), renaming, &shadows);
    for (unsigned i = 0; i < step.premise_count; i++)
        step.premises[i] = copy(step.premises[i], renaming);
    restore(shadows);
    return redo(&step, step.premises);
}

// The paper's fresh copy: no variable that it binds is known anywhere else, so none can capture.
static const Derivation *copy(const Derivation *derivation, Renaming *renaming) {
    return derivation_step(derivation)->definition ? derivation
                                                   : copy_unfolded(derivation, renaming);
}

// The generation lemma for !σ: the derivation is (sp) and then multiplexors. Gives the premise of
// (sp).
static const Derivation *unbox(const Derivation *derivation, Steps *multiplexors) {
    const Step *step = derivation_step(derivation);
    for (; step->rule != RULE_PROMOTE; step = derivation_step(step->premises[0]))
        PUSH(*multiplexors, step);
    return step->premises[0];
}

static const Derivation *substitute(const Derivation *derivation, Table *values);

// Each copy of the variable gets a fresh copy of its value, and the copies of the value's own
// variables are merged afterwards.
static const Derivation *substitute_into_copies(const Step *step, const Derivation *value,
                                                Table *values) {
    Steps multiplexors = {0};
    value = unbox(value, &multiplexors);
    Context context = derivation_step(value)->context;
    size_t width = context_count(context);
    const Variable **fresh = NEW_ARRAY(const Variable *, width * step->count);
    for (size_t i = 0; i < step->count; i++) {
        Renaming renaming = {0};
        for (size_t j = 0; j < width; j++) {
            const Variable *variable = context_at(context, j)->variable;
            table_put(&renaming.variables, variable,
                      fresh[j * step->count + i] = variable_copy(variable));
        }
        table_put(values, step->copies[i], width ? copy(value, &renaming) : value);
    }
    const Derivation *result = substitute(step->premises[0], values);
    for (size_t j = 0; j < width; j++)
        result =
            merge(result, fresh + j * step->count, step->count, context_at(context, j)->variable);
    return redo_all(multiplexors, result);
}

static const Derivation *substitute_into_box(const Step *step, Table *values) {
    Steps multiplexors = {0};
    Shadows shadows = {0};
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Variable *variable = context_at(step->context, i)->variable;
        const Derivation *value = table_get(values, variable);
        if (value)
            shadow(&shadows, values, variable, unbox(value, &multiplexors));
    }
    const Derivation *inside = substitute(step->premises[0], values);
    restore(shadows);
    return redo_all(multiplexors, granted(rule_promote(inside)));
}

// The substitution lemma, for all the variables that the table gives a derivation.
static const Derivation *substitute(const Derivation *derivation, Table *values) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    if (!context_count(step->context))
        return derivation;
    const Derivation *value = step->variable ? table_get(values, step->variable) : NULL;
    if (value && step->rule == RULE_AXIOM)
        return value;
    if (value && step->rule == RULE_MULTIPLEXOR)
        return substitute_into_copies(step, value, values);
    if (step->rule == RULE_PROMOTE)
        return substitute_into_box(step, values);
    const Derivation *premises[3] = {0};
    for (unsigned i = 0; i < step->premise_count; i++)
        premises[i] = substitute(step->premises[i], values);
    return redo(step, premises);
}

// The generation lemma for σ ⊸ A: finds the (⊸I), cancelling each (∀I) on the way against its (∀E).
static const Step *find_abstraction(const Derivation *function, Steps *multiplexors) {
    VECTOR(const Type *) pending = {0};
    for (;;) {
        const Step *step = derivation_step(function);
        if (step->definition) {
            function = copy_unfolded(function, &(Renaming){0});
            continue;
        }
        if (step->rule == RULE_ARROW_INTRO)
            return step;
        function = step->premises[0];
        if (step->rule == RULE_MULTIPLEXOR)
            PUSH(*multiplexors, step);
        for (size_t i = step->count; step->rule == RULE_FORALL_ELIM && i-- > 0;)
            PUSH(pending, step->instances[i]);
        if (step->rule == RULE_FORALL_INTRO) {
            Renaming renaming = {0};
            for (size_t i = 0; i < step->count && pending.count; i++)
                table_put(&renaming.types, step->quantified[i], pending.items[--pending.count]);
            function = copy_unfolded(function, &renaming);
        }
    }
}

// With `branch`, an if goes there whatever its test is.
static const Derivation *contract(const Step *redex, const Boolean *branch) {
    if (redex->rule == RULE_B_ELIM)
        return redex
            ->premises[1 + (branch ? *branch
                                   : term_unfold(derivation_subject(redex->premises[0]))->boolean)];
    Steps multiplexors = {0};
    const Step *abstraction =
        find_abstraction(copy(redex->premises[0], &(Renaming){0}), &multiplexors);
    Table values = {0};
    const Derivation *argument = redex->premises[1];
    bool is_closed = !context_count(derivation_step(argument)->context);
    table_put(&values, abstraction->variable,
              is_closed ? argument : copy(argument, &(Renaming){0}));
    return redo_all(multiplexors, substitute(abstraction->premises[0], &values));
}

static const Derivation *reduce(const Derivation *derivation, const TermPath *redex,
                                size_t followed, const Boolean *branch) {
    limit_poll();
    Step step = *derivation_step(derivation);
    bool builds_term =
        step.rule == RULE_ARROW_INTRO || step.rule == RULE_ARROW_ELIM || step.rule == RULE_B_ELIM;
    if (builds_term && followed == redex->count)
        return contract(&step, branch);
    const Derivation **premise = &step.premises[builds_term ? redex->items[followed] : 0];
    *premise = reduce(*premise, redex, followed + builds_term, branch);
    return redo(&step, step.premises);
}

const Derivation *reduce_derivation(const Derivation *derivation, const TermPath *redex) {
    const Step *before = derivation_step(derivation);
    const Derivation *after =
        granted(rule_weaken_to(reduce(derivation, redex, 0, NULL), before->context));
    if (!modal_equal(before->type, derivation_step(after)->type))
        fail(PROBLEM_INTERNAL, NOWHERE, "a reduct has another type; this is a fault in stab");
    return after;
}

const Derivation *derivation_after(const Derivation *derivation, Transition rule) {
    if (rule == TRANSITION_HEAD)
        return derivation;
    TermPath head = {0};
    const Step *step = derivation_step(derivation);
    for (; step->rule != RULE_ARROW_INTRO && step->rule != RULE_B_ELIM;
         step = derivation_step(step->premises[0]))
        if (step->rule == RULE_ARROW_ELIM)
            PUSH(head, 0);
    if (rule == TRANSITION_IF)
        return step->premises[0];
    head.count -= rule == TRANSITION_BETA;
    return reduce(derivation, &head, 0, &(Boolean){rule == TRANSITION_R0 ? BOOLEAN_0 : BOOLEAN_1});
}
