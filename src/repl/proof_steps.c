// Reads the words of :by, and fills in what they leave out.
#include "repl/proof.h"

#include "base/memory.h"
#include "base/nearest.h"
#include "render/goal_tree.h"
#include "render/judgement.h"
#include "repl/output.h"
#include "syntax/parse.h"

#include <string.h>
#include <strings.h>

typedef struct {
    Proof *proof;
    View view;
    Span words;
    Tokens tokens; // after the rule's name
} Stepper;

static Rule rule_named(Span word) {
    const char *text = span_text(word);
    if (*text == '(' && string_ends(text, ")"))
        text = string_slice(text + 1, strlen(text) - 2);
    Nearest nearest = {.written = text};
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++) {
        if (strcasecmp(text, rule_name(&VIEW_BARE, rule)) == 0 ||
            string_equal(text, rule_name(&(View){.unicode = true}, rule)))
            return rule;
        nearest_consider(&nearest, rule_name(&VIEW_BARE, rule));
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

static const Variable *take_assumption(Stepper *stepper, Rule rule) {
    Name name = tokens_expect_name(&stepper->tokens, rule == RULE_WEAKEN
                                                         ? "the variable to drop, as in :by w x"
                                                         : "the variable to copy, as in :by m x");
    const Variable *variable = assumed(proof_goal(stepper->proof).context, name.symbol);
    if (!variable)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, name.span,
                        "step %zu, (%s) does not apply: %s is not in the context",
                        stepper->proof->steps, rule_name(&stepper->view, rule), name.symbol->text),
            "the goal is %s", render_sequent(stepper->view, proof_goal(stepper->proof))));
    return variable;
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

static const Variable *take_binder(Stepper *stepper) {
    const Term *term = term_unfold(proof_goal(stepper->proof).term);
    const Variable *binder = term->kind == TERM_LAMBDA ? term->lambda.binder : NULL;
    Sugar sugar = binder ? binder->sugar : SUGAR_NONE;
    if (stepper->tokens.next.kind != TOKEN_NAME)
        return variable_new(unused_name(stepper->proof, binder ? binder->name : symbol("x"), ""),
                            sugar);
    Token written = tokens_take(&stepper->tokens);
    if (binder && assumed(proof_goal(stepper->proof).context, written.name))
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, written.span,
                        "step %zu, (%s) does not apply: %s is in the context already",
                        stepper->proof->steps, rule_name(&stepper->view, RULE_ARROW_INTRO),
                        written.name->text),
            "give another name, or none"));
    return variable_new(written.name, sugar);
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
        name = names_letter(&VIEW_BARE, i);
    const TypeVariable *variable = type_variable_new(name);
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

static void take_type(Stepper *stepper, Tactic *tactic) {
    Sequent goal = proof_goal(stepper->proof);
    if (stepper->tokens.next.kind != TOKEN_END) {
        tactic->type = proof_read_type(stepper->proof, parse_type(&stepper->tokens));
        return;
    }
    bool is_application = tactic->rule == RULE_ARROW_ELIM;
    const Term *term = term_unfold(goal.term);
    const Type *known = evident_type(
        goal.context, is_application && term->kind == TERM_APPLY ? term->apply.function : term);
    if (known && known->kind == (is_application ? TYPE_ARROW : TYPE_FORALL)) {
        tactic->type = is_application ? known->arrow.domain : modal_linear(known);
        return;
    }
    tactic->type = modal_linear(type_boolean());
    Fault fault = goal_refine(goal, tactic).fault;
    if (!fault || fault == FAULT_NO_INSTANCE) // any other fault is the better thing to report
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, stepper->words,
                        "step %zu, (%s) needs the type of %s, which the goal does not tell",
                        stepper->proof->steps, rule_name(&stepper->view, tactic->rule),
                        is_application ? "the argument" : "its premise"),
            "write it after the rule, as in :by %s",
            is_application ? "-oE B -o B" : "forallE forall a. a -o a"));
}

static void replace_goal(Proof *proof, const Goal *goal) {
    proof->root = goal_with_nth_open(proof->root, proof->current, goal);
    proof->current = proof->current < proof->root->open ? proof->current : 0;
}

static void apply_rule(Stepper *stepper, Rule rule) {
    Proof *proof = stepper->proof;
    Tactic tactic = {.rule = rule};
    if (rule == RULE_WEAKEN || rule == RULE_MULTIPLEXOR)
        tactic.variable = take_assumption(stepper, rule);
    if (rule == RULE_MULTIPLEXOR)
        take_copies(stepper, &tactic);
    if (rule == RULE_ARROW_INTRO)
        tactic.variable = take_binder(stepper);
    if (rule == RULE_FORALL_INTRO)
        tactic.quantified = take_type_variable(stepper);
    if (rule == RULE_ARROW_ELIM || rule == RULE_FORALL_ELIM)
        take_type(stepper, &tactic);
    Refinement refinement = goal_refine(proof_goal(proof), &tactic);
    if (!refinement.goal)
        problem_raise(word_fault(stepper->view, proof_goal(proof), &tactic, refinement,
                                 proof->steps, stepper->words));
    replace_goal(proof, refinement.goal);
}

static void use_definition(Stepper *stepper) {
    Proof *proof = stepper->proof;
    Sequent goal = proof_goal(proof);
    const Derivation *derivation = goal.term->kind == TERM_DEFINED && !context_count(goal.context)
                                       ? proof_instance(proof, goal)
                                       : NULL;
    if (derivation) {
        replace_goal(proof, goal_given(goal, derivation));
        return;
    }
    const char *cause = goal.term->kind != TERM_DEFINED ? "the term is not the name of a definition"
                        : context_count(goal.context)
                            ? "the context must be empty; w drops an assumption"
                            : "the definition does not have this type";
    problem_raise(problem_hint(problem_new(PROBLEM_USAGE, stepper->words,
                                           "step %zu, def does not apply: %s", proof->steps, cause),
                               "the goal is %s", render_sequent(stepper->view, goal)));
}

void proof_take_step(const Session *session, Proof *proof, Span words) {
    enum { JUDGEMENTS_TO_A_CUT = 4 };
    Span rest = words;
    Span name;
    span_next_word(&rest, &name);
    Stepper stepper = {proof, session_view_for_many(session, JUDGEMENTS_TO_A_CUT), words,
                       tokens_of(rest)};
    proof->steps++;
    if (string_equal(span_text(name), "def")) {
        use_definition(&stepper);
    } else {
        Rule rule = rule_named(name);
        do {
            apply_rule(&stepper, rule);
            tokens_accept(&stepper.tokens, TOKEN_COMMA);
        } while (rule == RULE_WEAKEN && stepper.tokens.next.kind != TOKEN_END);
    }
    tokens_expect(&stepper.tokens, TOKEN_END, "the end of the step; each step is a :by of its own");
}
