#include "prove/steps.h"

#include "base/memory.h"
#include "base/nearest.h"
#include "kernel/derived.h"
#include "syntax/parse.h"

#include <string.h>

typedef struct {
    Proof *proof;
    Span words;
    Tokens tokens; // after the rule's name
} Stepper;

static Rule rule_named(Span word) {
    const char *text = span_text(word);
    if (*text == '(' && string_ends(text, ")"))
        text = string_slice(text + 1, strlen(text) - 2);
    Nearest nearest = {.written = text};
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++) {
        if (string_equal_in_any_case(text, rule_spelling(rule, false)) ||
            string_equal(text, rule_spelling(rule, true)))
            return rule;
        nearest_consider(&nearest, rule_spelling(rule, false));
    }
    Problem *problem = problem_new(PROBLEM_USAGE, word, "there is no rule %s", text);
    problem_raise(nearest.best
                      ? problem_hint(problem, "did you mean %s?", nearest.best)
                      : problem_hint(problem, "the rules are Ax, B0I, B1I, w, -oI, -oE, m, sp, "
                                              "forallE, forallI and BE; def closes a definition"));
}

static const Variable *assumed(Context context, const Symbol *name) {
    for (size_t i = 0; i < context_count(context); i++)
        if (context_at(context, i)->variable->name == name)
            return context_at(context, i)->variable;
    return NULL;
}

static const Misstep *take_assumption(Stepper *stepper, Tactic *tactic) {
    Name name = tokens_expect_name(&stepper->tokens, tactic->rule == RULE_WEAKEN
                                                         ? "the variable to drop, as in :by w x"
                                                         : "the variable to copy, as in :by m x");
    tactic->variable = assumed(proof_goal(stepper->proof).context, name.symbol);
    return tactic->variable
               ? NULL
               : MAKE(Misstep, MISSTEP_NOT_ASSUMED, name.span, *tactic, .name = name.symbol);
}

static const Symbol *unused_name(const Proof *proof, const Symbol *base, const char *separator) {
    const Symbol *name = base;
    for (size_t suffix = 1;
         (*separator && name == base) || assumed(proof_goal(proof).context, name) ||
         map_get(proof->copy_names, name->id);
         suffix++)
        name = symbol(string_format("%s%s%zu", base->text, separator, suffix));
    return name;
}

static const Misstep *take_binder(Stepper *stepper, Tactic *tactic) {
    Sequent goal = proof_goal(stepper->proof);
    const Term *term = term_unfold(goal.term);
    const Variable *binder = term->kind == TERM_LAMBDA ? term->lambda.binder : NULL;
    const Symbol *name = unused_name(stepper->proof, binder ? binder->name : symbol("x"), "");
    if (stepper->tokens.next.kind == TOKEN_NAME) {
        Token written = tokens_take(&stepper->tokens);
        name = written.name;
        if (binder && assumed(goal.context, name))
            return MAKE(Misstep, MISSTEP_NAME_TAKEN, written.span, *tactic, .name = name);
    }
    tactic->variable = variable_new(name, binder ? binder->sugar : SUGAR_NONE);
    return NULL;
}

static const Symbol *without_subscript(const Symbol *name) {
    const char *bar = strrchr(name->text, '_');
    uint64_t number;
    return bar && bar > name->text && string_to_number(bar + 1, &number)
               ? symbol_of_bytes(name->text, (size_t)(bar - name->text))
               : name;
}

// The numbers say which copy each occurrence becomes. Without them, each that must be apart is.
static void take_copies(Stepper *stepper, Tactic *tactic) {
    Proof *proof = stepper->proof;
    Slots slots = occurrence_slots(proof_goal(proof).term, tactic->variable);
    Slots written = {0};
    Span first = stepper->tokens.next.span;
    while (stepper->tokens.next.kind == TOKEN_NUMBER)
        PUSH(written, tokens_take(&stepper->tokens).number);
    if (written.count && written.count != slots.count &&
        (written.count > 1 || written.items[0] != 1))
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, tokens_since(&stepper->tokens, first),
                                               "%s has %s, and each needs the number of its copy",
                                               tactic->variable->name->text,
                                               counted(slots.count, "occurrence")),
                                   "1 1 2 gives the first two one copy; 1 alone gives all one; no "
                                   "number keeps them apart"));
    slots = written.count ? written : slots;
    if (!slots.count)
        PUSH(slots, 1);
    const Map *by_number = NULL;
    for (size_t i = 0; i < slots.count; i++) {
        const Variable *copy = map_get(by_number, slots.items[i]);
        if (!copy) {
            copy = variable_new(unused_name(proof, without_subscript(tactic->variable->name), "_"),
                                SUGAR_NONE);
            proof->copy_names = map_put(proof->copy_names, copy->name->id, copy, 0);
            by_number = map_put(by_number, slots.items[i], copy, 0);
        }
        PUSH(tactic->copies, copy);
    }
}

static const TypeVariable *take_type_variable(Stepper *stepper) {
    Proof *proof = stepper->proof;
    const Symbol *name = NULL;
    if (stepper->tokens.next.kind != TOKEN_END) {
        const TypeExpr *written = parse_type_operand(&stepper->tokens);
        Modal type = proof_read_type(proof, written);
        if (type.bangs || type.linear->kind != TYPE_FREE)
            fail(PROBLEM_USAGE, written->span, "expected the name of a type variable");
        return type.linear->variable;
    }
    for (size_t i = 0; !name || map_get(proof->type_variables, name->id) ||
                       scope_abbreviation(&proof->scope, name);
         i++)
        name = type_letter(i, false);
    const Type *goal = proof_goal(proof).type.linear;
    const TypeVariable *variable =
        MAKE(TypeVariable, name, type_next_birth(),
             goal->kind == TYPE_FORALL && goal->forall.binder->is_of_tensor);
    proof->type_variables = map_put(proof->type_variables, name->id, variable, 0);
    return variable;
}

// The type that the context alone gives a variable applied to arguments, or NULL.
static const Type *evident_type(Context context, const Term *term) {
    if (term->kind == TERM_FREE)
        return context_find(context, term->variable)->type.linear;
    const Type *function =
        term->kind == TERM_APPLY ? evident_type(context, term->apply.function) : NULL;
    return function && function->kind == TYPE_ARROW ? function->arrow.result : NULL;
}

static const Misstep *take_type(Stepper *stepper, Tactic *tactic) {
    Sequent goal = proof_goal(stepper->proof);
    if (stepper->tokens.next.kind != TOKEN_END) {
        tactic->type = proof_read_type(stepper->proof, parse_type(&stepper->tokens));
        return NULL;
    }
    bool is_application = tactic->rule == RULE_ARROW_ELIM;
    const Term *term = term_unfold(goal.term);
    const Type *known = evident_type(
        goal.context, is_application && term->kind == TERM_APPLY ? term->apply.function : term);
    if (known && known->kind == (is_application ? TYPE_ARROW : TYPE_FORALL)) {
        tactic->type = is_application ? known->arrow.domain : modal_linear(known);
        return NULL;
    }
    tactic->type = modal_linear(type_boolean());
    Fault fault = goal_refine(goal, tactic).fault;
    // Any other fault is the better thing to report.
    return !fault || fault == FAULT_NO_INSTANCE
               ? MAKE(Misstep, MISSTEP_NEEDS_TYPE, stepper->words, .tactic = *tactic)
               : NULL;
}

static void replace_goal(Proof *proof, const Goal *goal) {
    proof->root = goal_with_nth_open(proof->root, proof->current, goal);
    proof->current = proof->current < proof->root->open ? proof->current : 0;
}

static const Misstep *apply_rule(Stepper *stepper, Rule rule) {
    Tactic tactic = {.rule = rule};
    const Misstep *misstep =
        rule == RULE_WEAKEN || rule == RULE_MULTIPLEXOR       ? take_assumption(stepper, &tactic)
        : rule == RULE_ARROW_INTRO                            ? take_binder(stepper, &tactic)
        : rule == RULE_ARROW_ELIM || rule == RULE_FORALL_ELIM ? take_type(stepper, &tactic)
                                                              : NULL;
    if (misstep)
        return misstep;
    if (rule == RULE_MULTIPLEXOR)
        take_copies(stepper, &tactic);
    if (rule == RULE_FORALL_INTRO)
        tactic.quantified = take_type_variable(stepper);
    Refinement refinement = goal_refine(proof_goal(stepper->proof), &tactic);
    if (!refinement.goal)
        return MAKE(Misstep, MISSTEP_RULE, stepper->words, tactic, .refinement = refinement);
    replace_goal(stepper->proof, refinement.goal);
    return NULL;
}

static const Misstep *use_definition(Stepper *stepper) {
    Sequent goal = proof_goal(stepper->proof);
    const Derivation *derivation = goal.term->kind == TERM_DEFINED && !context_count(goal.context)
                                       ? proof_instance(stepper->proof, goal)
                                       : NULL;
    if (!derivation)
        return MAKE(Misstep, MISSTEP_DEFINITION, .place = stepper->words);
    replace_goal(stepper->proof, goal_given(goal, derivation));
    return NULL;
}

const Misstep *proof_take_step(Proof *proof, Span words) {
    Span rest = words;
    Span name;
    span_next_word(&rest, &name);
    Stepper stepper = {proof, words, tokens_of(rest)};
    proof->steps++;
    const Misstep *misstep;
    if (string_equal(span_text(name), "def")) {
        misstep = use_definition(&stepper);
    } else {
        Rule rule = rule_named(name);
        do {
            misstep = apply_rule(&stepper, rule);
            tokens_accept(&stepper.tokens, TOKEN_COMMA);
        } while (!misstep && rule == RULE_WEAKEN && stepper.tokens.next.kind != TOKEN_END);
    }
    if (!misstep)
        tokens_expect(&stepper.tokens, TOKEN_END,
                      "the end of the step; each step is a :by of its own");
    return misstep;
}
