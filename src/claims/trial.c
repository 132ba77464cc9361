#include "claims/trial.h"

#include "base/nearest.h"
#include "explain/refusal.h"
#include "machine/evaluate.h"
#include "machine/normalize.h"
#include "session/arguments.h"
#include "session/drafts.h"

const Scope *trial_scope(const Trial *trial) {
    return &trial->session->state.environment->scope;
}

const CoreJudgement *trial_expand(const Trial *trial, const Side *side, Extras extras) {
    Judgement judgement = side->judgement;
    if (trial->claim->kind != CLAIM_MEASURE)
        judgement.context = trial->left->judgement.context;
    if (trial->claim->is_bare && (side->measure || trial->claim->kind == CLAIM_REFUSED))
        extras.bareness = BARENESS_WHOLE;
    return core_expand(trial_scope(trial), &judgement, extras);
}

const Draft *trial_draft(const Trial *trial, const Side *side) {
    Span rest = side->text;
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;) {
        const Draft *draft =
            token.kind == TOKEN_NAME ? scope_draft(trial_scope(trial), token.name) : NULL;
        if (draft && !draft->value)
            return draft;
    }
    return NULL;
}

void trial_require_no_draft(const Trial *trial, const Side *side) {
    const Draft *draft = trial_draft(trial, side);
    if (draft)
        fail(draft->problem->class == PROBLEM_MODAL ? PROBLEM_MODAL : PROBLEM_TYPE, side->text,
             "the definition of %s fails: %s", draft->name->text, draft->problem->message);
}
// A refusal is worded by the text of one entry, so not where other texts have been put in.
const Derivation *trial_derive(const Trial *trial, const CoreJudgement *core, const Side *side) {
    Inference inference = infer_judgement(core);
    if (inference.derivation)
        return inference.derivation;
    trial_require_no_draft(trial, side);
    if (core->extras.bareness)
        problem_raise(
            trial_failure(side->text, "a term that has a type without annotations", "none"));
    problem_raise(word_refusal(trial->names->view, inference.refusal, "the term"));
}

const Term *trial_normal_form(const Derivation *derivation) {
    const Term *subject = derivation_subject(derivation);
    return is_program(derivation)
               ? term_boolean(evaluate(subject).value)
               : read_back(normalize(subject), derivation_step(derivation)->type.linear);
}

static const Problem *not_answered(const Trial *trial, Span place, const Symbol *name) {
    Problem *problem = problem_new(PROBLEM_SCOPE, place, "%s is not defined", name->text);
    Nearest nearest = {.written = name->text};
    nearest_among(&nearest, trial_scope(trial)->drafts, draft_name);
    if (nearest.best)
        problem_hint(problem, "did you mean %s?", nearest.best);
    return problem_detail(problem, "name", name->text);
}

const char *trial_answer_text(const Trial *trial, const Side *name) {
    const Symbol *symbol = tokens_of(name->text).next.name;
    const Draft *draft = scope_draft(trial_scope(trial), symbol);
    const Change *change =
        environment_find(trial->session->state.environment, NAMESPACE_TERM, symbol);
    Span text = draft ? draft->definition : change ? change->text : NOWHERE;
    if (!text.source)
        problem_raise(not_answered(trial, name->text, symbol));
    return answer_text(text);
}

Natural trial_written_number(const Trial *trial, const Side *side) {
    const Expr *term = side->judgement.term;
    if (term->kind != EXPR_NAME || side->judgement.context.count || side->judgement.type)
        return NULL;
    const Draft *draft = scope_draft(trial_scope(trial), term->name);
    const Definition *definition = scope_definition(trial_scope(trial), term->name);
    if (draft)
        return draft->value ? NULL : answer_number(answer_text(draft->definition));
    const Expr *body = definition ? definition->source->written.term : NULL;
    return body && body->kind == EXPR_BOOLEAN ? natural_new(body->number) : NULL;
}

Problem *trial_misfit(Span name, const char *kind, const char *found) {
    Problem *problem =
        trial_failure(name, string_format("%s to be %s", written_text(name), kind), found);
    return problem_detail(problem, "form", kind);
}

Problem *trial_failure(Span place, const char *expected, const char *found) {
    Problem *problem =
        problem_new(PROBLEM_ASSERTION, place, "expected %s, but found %s", expected, found);
    return problem_detail(problem_detail(problem, "expected", expected), "found", found);
}
