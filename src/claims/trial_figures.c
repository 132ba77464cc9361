// The claims about measures, classes, choices and the steps of a run.
#include "claims/trial.h"

#include "base/memory.h"
#include "machine/evaluate.h"
#include "machine/readout.h"
#include "print/configuration.h"
#include "print/term.h"
#include "session/arguments.h"
#include "session/drafts.h"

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
    static const char wanted[] = "a number, such as 3 or #3";
    Natural written = trial_written_number(trial, side);
    if (written)
        return written;
    const Draft *draft = trial_draft(trial, side);
    if (draft && side->judgement.term->kind == EXPR_NAME &&
        (draft->is_word || ascii_is_digit(*trial_answer_text(trial, side))))
        problem_raise(trial_misfit(side->text, wanted, trial_answer_text(trial, side)));
    const Term *normal = trial_normal_form(derivation_of(trial, side));
    uint64_t number;
    if (!term_as_numeral(normal, &number))
        problem_raise(
            trial_misfit(side->text, wanted,
                         string_format(normal->kind == TERM_BOOLEAN ? "the boolean %s" : "%s",
                                       render_term(trial->names, normal))));
    return natural_new(number);
}

Natural trial_quantity(const Trial *trial, const Side *side) {
    if (!side->measure)
        return side->number ? side->number : numeral_value(trial, side);
    if (side->step)
        return natural_new(machine_size(machine_at(trial, side)));
    if (side->measure == MEASURE_SIZE && !side->judgement.type) // it needs no type
        return natural_new(
            core_erase(trial_expand(trial, side, (Extras){.has_open_drafts = true}))->size);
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
        right->relation <= RELATION_SAME) {
        const char *hash = trial_written_number(trial, right) ? "" : "#";
        problem_raise(trial_failure(right->text,
                                    string_format("%s to be %s%s", written_text(right->text), hash,
                                                  natural_digits(measured)),
                                    string_format("%s%s", hash, natural_digits(bound))));
    }
    const Side *step = trial->left->step;
    problem_raise(trial_failure(
        trial->left->text,
        string_format("%s %s%s%s", MEASURES[trial->left->measure], relations[right->relation].words,
                      view_natural(view, bound),
                      step ? string_format(" at step %s", written_text(step->text)) : ""),
        view_natural(view, measured)));
}

// The word that the right side is, or that it has been defined as. NULL if it is none of them.
static const char *word_said(const Trial *trial, Lines words, const char **said) {
    *said = span_text(trial->right->text);
    if (trial->claim->kind == CLAIM_CHOICE || !claim_word_among(words, *said))
        *said = trial_answer_text(trial, trial->right);
    bool spells_out_none =
        trial->claim->kind == CLAIM_CLASS && string_starts_in_any_case(*said, "no single type");
    return claim_word_among(words, spells_out_none ? "none" : answer_word(*said));
}

static void require_word(const Trial *trial, Lines words, const char *truth) {
    Span text = trial->right->text;
    const char *said;
    const char *word = word_said(trial, words, &said);
    if (!word)
        problem_raise(
            trial_misfit(text, string_format("one of %s", lines_join(words, ", ")), said));
    bool must_differ = trial->right->relation == RELATION_DIFFERENT;
    if (string_equal(word, truth) != must_differ)
        return;
    const char *other = must_differ ? "other than " : "";
    problem_raise(string_equal(said, span_text(text))
                      ? trial_failure(trial->left->text, string_format("%s%s", other, word), truth)
                      : trial_failure(text,
                                      string_format("%s to be %s%s", span_text(text), other, truth),
                                      said));
}

void try_choice(const Trial *trial) {
    Lines words = trial->claim->choices;
    require_word(trial, words, claim_word_among(words, span_text(trial->left->text)));
}

void try_class(const Trial *trial) {
    static const char none[] = "none";
    Lines classes = {0};
    PUSH(classes, "P");
    PUSH(classes, "PSPACE");
    PUSH(classes, none);
    const Side *function = trial->left;
    trial_expand(trial, function, (Extras){0});
    // Where the claim itself names a class, the reason why there is none says the most.
    const char *named = claim_word_among(classes, span_text(trial->right->text));
    FunctionTyping typing = infer_function(trial_scope(trial), &function->judgement);
    if ((!named || named == none) && function_lacks_single_type(&typing)) {
        require_word(trial, classes, none);
        return;
    }
    trial_require_no_draft(trial, function);
    require_word(trial, classes,
                 classes.items[!certify_typing(trial->session, &typing, function->text)->time]);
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
