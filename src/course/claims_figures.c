// The claims about measures, classes and the steps of a run.
#include "course/trial.h"

#include "base/memory.h"
#include "machine/evaluate.h"
#include "machine/readout.h"
#include "print/configuration.h"
#include "print/term.h"
#include "session/arguments.h"

#include <string.h>

static const Derivation *derivation_of(const Trial *trial, const Side *side) {
    return trial_derive(trial, trial_expand(trial, side, (Extras){0}), side);
}

static const Term *program_of(const Trial *trial, const Side *side) {
    const Derivation *derivation = derivation_of(trial, side);
    require_program(trial->session, derivation, side->text);
    return derivation_subject(derivation);
}

static const Machine *machine_at(const Trial *trial, const Side *side) {
    const Term *program = program_of(trial, side);
    Natural step = trial_quantity(trial, side->step);
    const Machine *machine = &run_seek(run_start(program), step, (Stop){0})->machine;
    Natural reached = tally_value(machine->step);
    const View *view = &trial->names->view;
    if (natural_compare(reached, step))
        problem_raise(trial_failure(
            side->text, string_format("a run with a step %s", view_natural(view, step)),
            string_format("one that ends at step %s", view_natural(view, reached))));
    return machine;
}

static Natural numeral_value(const Trial *trial, const Side *side) {
    const Term *normal = trial_normal_form(derivation_of(trial, side));
    uint64_t number;
    if (!term_as_numeral(normal, &number))
        problem_raise(trial_failure(
            side->text, string_format("%s to be a numeral, as #3 is", written_text(side->text)),
            render_term(trial->names, normal)));
    return natural_new(number);
}

Natural trial_quantity(const Trial *trial, const Side *side) {
    if (!side->measure)
        return side->number ? side->number : numeral_value(trial, side);
    if (side->step)
        return natural_new(machine_size(machine_at(trial, side)));
    if (side->measure >= MEASURE_SPACE) {
        Evaluation evaluation = evaluate(program_of(trial, side));
        return side->measure == MEASURE_SPACE ? natural_new(evaluation.space)
                                              : evaluation.transitions;
    }
    const Derivation *derivation = derivation_of(trial, side);
    const Step *step = derivation_step(derivation);
    return side->measure == MEASURE_WEIGHT
               ? derivation_weight(derivation, step->rank)
               : natural_new(side->measure == MEASURE_DEGREE ? step->degree
                             : side->measure == MEASURE_RANK ? step->rank
                                                             : step->size);
}

void try_measure(const Trial *trial) {
    static const struct {
        const char *words;
        bool holds[3]; // if the left is less, equal or greater
    } relations[] = {[RELATION_EQUAL] = {"", {false, true, false}},
                     [RELATION_SAME] = {"", {false, true, false}},
                     [RELATION_DIFFERENT] = {"other than ", {true, false, true}},
                     [RELATION_LESS] = {"below ", {true, false, false}},
                     [RELATION_AT_MOST] = {"at most ", {true, true, false}},
                     [RELATION_GREATER] = {"above ", {false, false, true}},
                     [RELATION_AT_LEAST] = {"at least ", {false, true, true}}};
    const Side *right = trial->right;
    Natural bound = trial_quantity(trial, right);
    Natural measured = trial_quantity(trial, trial->left);
    int order = natural_compare(measured, bound);
    if (relations[right->relation].holds[(order >= 0) + (order > 0)])
        return;
    const View *view = &trial->names->view;
    // A term that must equal a measure is a prediction of it, so it is the term that is wrong.
    const Expr *term = right->measure ? NULL : right->judgement.term;
    if (term && term->kind != EXPR_NUMERAL && term->kind != EXPR_PARAMETER &&
        right->relation <= RELATION_SAME)
        problem_raise(trial_failure(
            right->text,
            string_format("%s to be #%s", written_text(right->text), natural_digits(measured)),
            string_format("#%s", natural_digits(bound))));
    const Side *step = trial->left->step;
    problem_raise(trial_failure(
        trial->left->text,
        string_format("%s %s%s%s", MEASURES[trial->left->measure], relations[right->relation].words,
                      view_natural(view, bound),
                      step ? string_format(" at step %s", written_text(step->text)) : ""),
        view_natural(view, measured)));
}

// What follows the = of a name's definition, be it a term or not.
static const char *defined_text(const Trial *trial, Token name) {
    const Draft *draft = scope_draft(trial_scope(trial), name.name);
    const Change *change =
        environment_find(trial->session->state.environment, NAMESPACE_TERM, name.name);
    Span text = draft ? draft->definition : change ? change->text : NOWHERE;
    if (!text.source)
        problem_raise(problem_detail(
            problem_new(PROBLEM_SCOPE, name.span, "%s is not defined", name.name->text), "name",
            name.name->text));
    while (lexer_next(&text).kind != TOKEN_EQUALS)
        continue;
    text.start = tokens_of(text).next.span.start;
    text.end = MIN(text.end, span_line(text).end); // a remark may follow
    return written_text(text);
}

static const char *among(Lines words, const char *word) {
    // As a trace shows it, or as the end of a sentence.
    Text bare = {0};
    for (const char *c = view_symbols(&VIEW_BARE, word); *c; c++)
        text_add_bytes(&bare, c, !strchr("()_. ", *c));
    word = text_string(&bare);
    for (size_t i = 0; i < words.count; i++)
        if (string_equal_in_any_case(word, words.items[i]))
            return words.items[i];
    return NULL;
}

// The right side is one of the words, or a name that has been given one.
static void require_word(const Trial *trial, Lines words, const char *truth) {
    Span text = trial->right->text;
    const char *written = span_text(text);
    bool is_prediction = !among(words, written);
    const char *said = is_prediction ? defined_text(trial, tokens_of(text).next) : written;
    const char *word = among(words, said);
    bool must_differ = trial->right->relation == RELATION_DIFFERENT;
    if (word && string_equal(word, truth) != must_differ)
        return;
    const char *other = must_differ ? "other than " : "";
    problem_raise(
        is_prediction
            ? trial_failure(text, string_format("%s to be %s%s", written, other, truth), said)
            : trial_failure(trial->left->text, string_format("%s%s", other, word), truth));
}

void try_class(const Trial *trial) {
    Lines classes = {0};
    PUSH(classes, "P");
    PUSH(classes, "PSPACE");
    trial_expand(trial, trial->left, (Extras){0});
    trial_require_no_draft(trial, trial->left);
    const Certificate *certificate =
        certify_function(trial->session, &trial->left->judgement, trial->left->text);
    require_word(trial, classes, classes.items[!certificate->time]);
}

void try_rule(const Trial *trial) {
    Lines rules = {0};
    for (Transition rule = TRANSITION_BETA; rule <= TRANSITION_R1; rule++)
        PUSH(rules, transition_name(&VIEW_BARE, rule));
    Transition last = machine_at(trial, trial->left)->last;
    if (!last)
        fail(PROBLEM_USAGE, trial->left->step->text,
             "no rule leads to step 0; the first leads to step 1");
    require_word(trial, rules, transition_name(&VIEW_BARE, last));
}

// The other side may mention each copy that the configuration has.
void try_subject(const Trial *trial) {
    Readout readout = {.machine = machine_at(trial, trial->left)};
    Judgement judgement = trial->right->judgement;
    judgement.context = (BinderList){0};
    VECTOR(const Symbol *) copies = {0}; // whose names are not interned
    for (BindingId binding = 1; binding <= readout.machine->bindings.count; binding++) {
        PUSH(copies, readout_variable(&readout, binding)->variable->name);
        PUSH(judgement.context,
             ((BinderExpr){{symbol(LAST(copies)->text), trial->right->text}, NULL}));
    }
    const CoreJudgement *core =
        core_expand(trial_scope(trial), &judgement, (Extras){.has_open_drafts = true});
    Table variables = {0};
    for (size_t i = 0; i < copies.count; i++)
        table_put(&variables, copies.items[i], term_free(core->context.items[i]->variable));
    const Term *said = core_erase(core);
    const Term *subject = term_rename_free(readout_subject(&readout), &variables);
    if (term_equal(said, subject))
        return;
    bool is_prediction = judgement.term->kind == EXPR_NAME &&
                         !(said->kind == TERM_FREE && said->variable->name == judgement.term->name);
    const char *truth = render_term(trial->names, subject);
    const char *claimed = render_term(trial->names, is_prediction ? term_unfold(said) : said);
    problem_raise(is_prediction ? trial_failure(trial->right->text,
                                                string_format("%s to be %s",
                                                              judgement.term->name->text, truth),
                                                claimed)
                                : trial_failure(trial->left->text, claimed, truth));
}
