#include "prove/goal.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "kernel/derived.h"

const Goal *goal_open(Sequent sequent) {
    return MAKE(Goal, .sequent = sequent, .open = 1);
}

const Goal *goal_given(Sequent sequent, const Derivation *derivation) {
    return MAKE(Goal, .sequent = sequent, .given = derivation);
}

static uint64_t add_slots(const Term *term, const Variable *variable, uint64_t first,
                          Slots *slots) {
    limit_poll();
    if (!term->has_free || (term->kind == TERM_FREE && term->variable != variable))
        return first;
    if (term->kind == TERM_FREE) {
        PUSH(*slots, first);
        return first + 1;
    }
    uint64_t end = first;
    for (unsigned i = 0; i < term_part_count(term); i++) {
        uint64_t part_end =
            add_slots(term_part(term, i), variable, term->kind == TERM_IF ? first : end, slots);
        end = MAX(end, part_end);
    }
    return end;
}

Slots occurrence_slots(const Term *term, const Variable *variable) {
    Slots slots = {0};
    add_slots(term, variable, 0, &slots);
    return slots;
}

static bool occurs(const Term *term, const Variable *variable) {
    return occurrence_slots(term, variable).count > 0;
}

static Refinement faulty(Fault fault, const Assumption *culprit) {
    return (Refinement){NULL, fault, culprit};
}

static Refinement with_premise(Goal *goal, Context context, const Term *term, Modal type) {
    PUSH(goal->premises, goal_open((Sequent){context, term, type}));
    goal->open++;
    return (Refinement){.goal = goal};
}

static Refinement by_axiom(Goal *goal, Sequent s) {
    if (s.term->kind != TERM_FREE)
        return faulty(FAULT_WRONG_TERM, NULL);
    const Assumption *own = context_find(s.context, s.term->variable);
    Context others = context_remove(s.context, own->variable);
    if (context_count(others))
        return faulty(FAULT_OTHER_ASSUMPTION, context_at(others, 0));
    if (own->type.bangs)
        return faulty(FAULT_MODAL_ASSUMPTION, own);
    goal->variable = own->variable;
    return modal_equal(own->type, s.type) ? (Refinement){.goal = goal}
                                          : faulty(FAULT_ASSUMED_OTHERWISE, own);
}

static Refinement by_boolean(Goal *goal, Sequent s) {
    if (s.term->kind != TERM_BOOLEAN ||
        s.term->boolean != (goal->rule == RULE_B0_INTRO ? BOOLEAN_0 : BOOLEAN_1))
        return faulty(FAULT_WRONG_TERM, NULL);
    if (s.type.linear->kind != TYPE_BOOLEAN)
        return faulty(FAULT_WRONG_TYPE, NULL);
    return context_count(s.context) ? faulty(FAULT_OTHER_ASSUMPTION, context_at(s.context, 0))
                                    : (Refinement){.goal = goal};
}

static Refinement by_weakening(Goal *goal, Sequent s) {
    const Assumption *dropped = context_find(s.context, goal->variable);
    if (occurs(s.term, dropped->variable))
        return faulty(FAULT_OCCURS, dropped);
    if (dropped->type.bangs)
        return faulty(FAULT_MODAL_ASSUMPTION, dropped);
    return with_premise(goal, context_remove(s.context, dropped->variable), s.term, s.type);
}

static Refinement by_abstraction(Goal *goal, Sequent s) {
    const Term *term = term_unfold(s.term);
    if (term->kind != TERM_LAMBDA)
        return faulty(FAULT_WRONG_TERM, NULL);
    if (s.type.linear->kind != TYPE_ARROW)
        return faulty(FAULT_WRONG_TYPE, NULL);
    return with_premise(goal, context_add(s.context, goal->variable, s.type.linear->arrow.domain),
                        term_substitute(term->lambda.body, term_free(goal->variable)),
                        modal_linear(s.type.linear->arrow.result));
}

// An assumption that neither side uses goes with the function.
static Refinement by_application(Goal *goal, Sequent s, Modal argument) {
    if (s.term->kind != TERM_APPLY)
        return faulty(FAULT_WRONG_TERM, NULL);
    Context sides[2] = {{0}};
    for (size_t i = 0; i < context_count(s.context); i++) {
        const Assumption *assumption = context_at(s.context, i);
        bool on_right = occurs(s.term->apply.argument, assumption->variable);
        if (on_right && occurs(s.term->apply.function, assumption->variable))
            return faulty(FAULT_ON_BOTH_SIDES, assumption);
        sides[on_right] = context_add(sides[on_right], assumption->variable, assumption->type);
    }
    with_premise(goal, sides[0], s.term->apply.function,
                 modal_linear(type_arrow(argument, s.type.linear)));
    return with_premise(goal, sides[1], s.term->apply.argument, argument);
}

typedef struct {
    const Tactic *tactic;
    size_t replaced;
} Copying;

static const Term *next_copy(const Term *variable, uint32_t depth, void *argument) {
    (void)depth;
    Copying *copying = argument;
    const Tactic *tactic = copying->tactic;
    return variable->variable == tactic->variable
               ? term_free(tactic->copies.items[copying->replaced++ % tactic->copies.count])
               : variable;
}

static Refinement by_multiplexor(Goal *goal, Sequent s, const Tactic *tactic) {
    const Assumption *merged = context_find(s.context, goal->variable);
    if (!merged->type.bangs)
        return faulty(FAULT_LINEAR_ASSUMPTION, merged);
    Context context = context_remove(s.context, merged->variable);
    for (size_t i = 0; i < tactic->copies.count; i++) {
        if (!context_find(context, tactic->copies.items[i]))
            PUSH(goal->copies, tactic->copies.items[i]);
        context = context_add(context, tactic->copies.items[i],
                              (Modal){merged->type.bangs - 1, merged->type.linear});
    }
    return with_premise(goal, context, term_replace_free(s.term, next_copy, &(Copying){tactic, 0}),
                        s.type);
}

static Refinement by_promotion(Goal *goal, Sequent s) {
    if (!s.type.bangs)
        return faulty(FAULT_WRONG_TYPE, NULL);
    Context inside = {0};
    for (size_t i = 0; i < context_count(s.context); i++) {
        const Assumption *assumption = context_at(s.context, i);
        if (!assumption->type.bangs)
            return faulty(FAULT_LINEAR_ASSUMPTION, assumption);
        inside = context_add(inside, assumption->variable,
                             (Modal){assumption->type.bangs - 1, assumption->type.linear});
    }
    return with_premise(goal, inside, s.term, (Modal){s.type.bangs - 1, s.type.linear});
}

// Reads the instances off `type`, where `pattern` has the variables of the last `count`
// quantifiers.
static void read_instances(const Type *pattern, const Type *type, uint32_t depth,
                           const Type *instances[], size_t count) {
    limit_poll();
    if (pattern->kind == TYPE_BOUND && pattern->index >= depth && !type->loose)
        instances[count - 1 - (pattern->index - depth)] = type;
    if (pattern->loose <= depth || pattern->kind != type->kind)
        return;
    if (pattern->kind == TYPE_FORALL)
        read_instances(pattern->forall.body, type->forall.body, depth + 1, instances, count);
    if (pattern->kind == TYPE_ARROW) {
        read_instances(pattern->arrow.domain.linear, type->arrow.domain.linear, depth, instances,
                       count);
        read_instances(pattern->arrow.result, type->arrow.result, depth, instances, count);
    }
}

// As few quantifiers are taken off as give the goal's type.
static Refinement by_instance(Goal *goal, Sequent s, Modal general) {
    for (const Type *body = general.linear; !general.bangs && body->kind == TYPE_FORALL;) {
        body = body->forall.body;
        PUSH(goal->instances, type_boolean()); // for a variable that does not occur
        read_instances(body, s.type.linear, 0, goal->instances.items, goal->instances.count);
        if (type_equal(
                type_instantiate(general.linear, goal->instances.items, goal->instances.count),
                s.type.linear))
            return with_premise(goal, s.context, s.term, general);
    }
    return faulty(FAULT_NO_INSTANCE, NULL);
}

static Refinement by_generalization(Goal *goal, Sequent s) {
    if (s.type.linear->kind != TYPE_FORALL)
        return faulty(FAULT_WRONG_TYPE, NULL);
    const Assumption *mention = context_mentioning(s.context, goal->quantified);
    if (mention)
        return faulty(FAULT_FREE_IN_CONTEXT, mention);
    if (type_mentions(s.type.linear, goal->quantified))
        return faulty(FAULT_FREE_IN_TYPE, NULL);
    const Type *variable = type_free(goal->quantified);
    return with_premise(goal, s.context, s.term,
                        modal_linear(type_instantiate(s.type.linear, &variable, 1)));
}

static Refinement by_conditional(Goal *goal, Sequent s) {
    if (s.term->kind != TERM_IF)
        return faulty(FAULT_WRONG_TERM, NULL);
    with_premise(goal, s.context, s.term->conditional.test, modal_linear(type_boolean()));
    with_premise(goal, s.context, s.term->conditional.branch[0], s.type);
    return with_premise(goal, s.context, s.term->conditional.branch[1], s.type);
}

Refinement goal_refine(Sequent sequent, const Tactic *tactic) {
    Rule rule = tactic->rule;
    Goal *goal = MAKE(Goal, sequent, .has_rule = true, .rule = rule, .variable = tactic->variable,
                      .quantified = tactic->quantified);
    if (sequent.type.bangs && rule != RULE_WEAKEN && rule != RULE_MULTIPLEXOR &&
        rule != RULE_PROMOTE)
        return faulty(FAULT_MODAL_TYPE, NULL);
    Sequent unfolded = {sequent.context, term_unfold(sequent.term), sequent.type};
    switch (rule) {
    case RULE_AXIOM:
        return by_axiom(goal, unfolded);
    case RULE_B0_INTRO:
    case RULE_B1_INTRO:
        return by_boolean(goal, unfolded);
    case RULE_WEAKEN:
        return by_weakening(goal, sequent);
    case RULE_ARROW_INTRO:
        return by_abstraction(goal, unfolded);
    case RULE_ARROW_ELIM:
        return by_application(goal, unfolded, tactic->type);
    case RULE_MULTIPLEXOR:
        return by_multiplexor(goal, sequent, tactic);
    case RULE_PROMOTE:
        return by_promotion(goal, sequent);
    case RULE_FORALL_ELIM:
        return by_instance(goal, sequent, tactic->type);
    case RULE_FORALL_INTRO:
        return by_generalization(goal, sequent);
    case RULE_B_ELIM:
        return by_conditional(goal, unfolded);
    }
    UNREACHABLE();
}

// The premise that holds the open goal, whose number becomes relative to that premise.
static size_t premise_holding(const Goal *goal, size_t *number) {
    size_t i = 0;
    for (; *number >= goal->premises.items[i]->open; i++)
        *number -= goal->premises.items[i]->open;
    return i;
}

const Goal *goal_nth_open(const Goal *root, size_t number) {
    while (root->has_rule)
        root = root->premises.items[premise_holding(root, &number)];
    return root;
}

const Goal *goal_with_nth_open(const Goal *root, size_t number, const Goal *replacement) {
    if (!root->has_rule)
        return replacement;
    Goal *copy = memory_copy(root, sizeof *root);
    size_t position = premise_holding(root, &number);
    copy->premises.items = memory_copy(root->premises.items, root->premises.count * sizeof(Goal *));
    copy->premises.items[position] =
        goal_with_nth_open(root->premises.items[position], number, replacement);
    copy->open = root->open + replacement->open - 1;
    return copy;
}

static Ruling apply_rule(const Goal *goal, const Derivation *const premises[]) {
    switch (goal->rule) {
    case RULE_AXIOM:
        return rule_axiom(goal->variable, goal->sequent.type);
    case RULE_B0_INTRO:
    case RULE_B1_INTRO:
        return rule_boolean_intro(goal->rule == RULE_B0_INTRO ? BOOLEAN_0 : BOOLEAN_1);
    case RULE_WEAKEN:
        return rule_weaken(premises[0], goal->variable,
                           context_find(goal->sequent.context, goal->variable)->type);
    case RULE_ARROW_INTRO:
        return rule_arrow_intro(premises[0], goal->variable);
    case RULE_ARROW_ELIM:
        return rule_arrow_elim(premises[0], premises[1]);
    case RULE_MULTIPLEXOR:
        return rule_multiplexor(premises[0], goal->copies.items, goal->copies.count,
                                goal->variable);
    case RULE_PROMOTE:
        return rule_promote(premises[0]);
    case RULE_FORALL_ELIM:
        return rule_forall_elim(premises[0], goal->instances.items, goal->instances.count);
    case RULE_FORALL_INTRO:
        return rule_forall_intro(premises[0], &goal->quantified, 1);
    case RULE_B_ELIM:
        return rule_boolean_elim(premises[0], premises[1], premises[2]);
    }
    UNREACHABLE();
}

static const Derivation *derivation_of(const Goal *goal) {
    const Derivation *premises[3] = {0};
    for (size_t i = 0; i < goal->premises.count; i++)
        premises[i] = derivation_of(goal->premises.items[i]);
    return goal->given ? goal->given : granted(apply_rule(goal, premises));
}

const Derivation *goal_derivation(const Goal *root) {
    const Derivation *derivation = derivation_of(root);
    const Step *step = derivation_step(derivation);
    if (!context_equal(step->context, root->sequent.context) ||
        !modal_equal(step->type, root->sequent.type) ||
        !term_equal(derivation_subject(derivation), root->sequent.term))
        fail(PROBLEM_INTERNAL, NOWHERE,
             "the steps prove another judgement; this is a fault in stab");
    return derivation;
}
