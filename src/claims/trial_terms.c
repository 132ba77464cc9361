// The claims about types, proofs and terms.
#include "claims/trial.h"

#include "explain/refusal.h"
#include "infer/signature.h"
#include "machine/normalize.h"
#include "machine/reduce.h"
#include "print/term.h"
#include "print/type.h"
#include "prove/match.h"
#include "session/arguments.h"
#include "session/drafts.h"

static const char *type_found(const Trial *trial, const Derivation *derivation) {
    return derivation ? string_format("the type %s",
                                      render_type(trial->names, derivation_step(derivation)->type))
                      : "no type";
}

// A definition is given one of the types of its body. A claim of another is tried on the body, so
// that an answer needs no signature, and is not refused for a wrong one. Of two refusals, that of
// the body is the term's own.
static Inference infer_claim(const Trial *trial, Inference *as_written) {
    *as_written = infer_judgement(trial_expand(trial, trial->left, (Extras){0}));
    if (as_written->derivation || trial->left->judgement.term->kind != EXPR_NAME)
        return *as_written;
    return infer_judgement(
        trial_expand(trial, trial->left, (Extras){.bareness = BARENESS_OF_NAME}));
}

void try_typed(const Trial *trial) {
    Inference as_written;
    Inference of_body = infer_claim(trial, &as_written);
    if (of_body.derivation)
        return;
    const View *view = &trial->names->view;
    // A missing ! is best shown at a variable of the body, and a mismatch at the name.
    const Refusal *refusal =
        refusal_is_modal(of_body.refusal) ? of_body.refusal : as_written.refusal;
    Side untyped = *trial->left;
    untyped.judgement.type = NULL;
    const Derivation *own = infer_judgement(trial_expand(trial, &untyped, (Extras){0})).derivation;
    if (!own)
        trial_require_no_draft(trial, &untyped);
    Problem *problem = trial_failure(
        untyped.text,
        string_format("the type %s", render_written_type(view, trial->left->judgement.type)),
        type_found(trial, own));
    problem_raise(trial_draft(trial, &untyped)
                      ? problem
                      : problem_hint(problem, "%s", word_refusal_alone(*view, refusal)->message));
}

void try_signature(const Trial *trial) {
    const View *view = &trial->names->view;
    const Side *name = trial->left;
    Signature wanted = {trial->right->judgement.type, trial_scope(trial)};
    const Draft *draft = trial_draft(trial, name);
    if (draft && entry_has_signature(draft->definition)) // otherwise that lack may be why it fails
        trial_require_no_draft(trial, name);
    if (!draft)
        trial_expand(trial, name, (Extras){0});
    const Definition *definition =
        draft ? NULL : scope_definition(wanted.scope, name->judgement.term->name);
    const TypeExpr *written = definition ? definition->signature : NULL;
    const char *found = written ? render_written_type(view, written) : "no signature";
    if (!written || span_has_hole(written->span))
        problem_raise(
            trial_misfit(name->text,
                         string_format("defined with its whole type, as in %s : TYPE = TERM",
                                       span_text(name->text)),
                         found));
    if (!signatures_equal((Signature){written, &definition->source->scope}, wanted))
        problem_raise(trial_failure(
            name->text, string_format("the signature %s", render_written_type(view, wanted.type)),
            found));
}

static Reason narrowest_reason(const Refusal *refusal) {
    // If no number of ! would do either, that is the reason.
    const Refusal *deeper =
        refusal->kind == REFUSAL_TOO_FEW_BANGS ? infer_with_more_bangs(refusal).refusal : NULL;
    RefusalKind kind = deeper && refusal_raiser(deeper) ? deeper->kind : refusal->kind;
    return kind == REFUSAL_CIRCULAR         ? REASON_CIRCULAR
           : kind == REFUSAL_ENDLESS_DEMAND ? REASON_ITERATION
           : kind == REFUSAL_INDEX          ? REASON_INDEX
           : refusal_kind_is_modal(kind)    ? REASON_MODAL
                                            : REASON_TYPE;
}

void try_refused(const Trial *trial) {
    static const char *const wordings[REASON_COUNT] = {
        "a refusal",
        "a term whose types do not fit",
        "a term whose type would contain itself",
        "a term with a simple type but no placement of !",
        "a term whose need of ! grows without end",
        "a signature that fails for some index"};
    Reason wanted = trial->claim->reason;
    Inference as_written;
    Inference inference = infer_claim(trial, &as_written);
    if (inference.derivation) {
        Problem *problem = trial_failure(trial->left->text, wordings[wanted],
                                         type_found(trial, inference.derivation));
        if (as_written.refusal && !trial->left->judgement.type)
            problem_hint(problem, "it is refused only because of its annotations or its signature, "
                                  "and those do not count here");
        problem_raise(problem);
    }
    Reason found = wanted ? narrowest_reason(inference.refusal) : REASON_ANY;
    Reason class = refusal_class(inference.refusal) == PROBLEM_MODAL ? REASON_MODAL : REASON_TYPE;
    if (inference.refusal->rests_on_guess && found >= REASON_MODAL && wanted != REASON_ITERATION)
        found = REASON_TYPE;
    if (wanted != found && wanted != class)
        problem_raise(trial_failure(trial->left->text, wordings[wanted], wordings[found]));
}

void try_proved(const Trial *trial) {
    Sequent sequent = proof_goal(argument_proof(trial->session, trial->left->text));
    const Map *proofs = trial->session->state.environment->current[NAMESPACE_PROOF];
    Lines others = {0};
    for (size_t i = 0; i < map_count(proofs); i++) {
        const Change *proof = map_at(proofs, i);
        if (goal_proves(proof->meaning, sequent))
            return;
        PUSH(others, proof->name->text);
    }
    problem_raise(trial_failure(
        trial->left->text, "a finished proof by hand of this judgement",
        others.count ? string_format("only proofs of %s", lines_join(others, "; ")) : "none"));
}

// With the context's variables of `model` for those of the same name.
static const Term *in_context_of(const Term *term, const CoreJudgement *model) {
    Table by_name = {0};
    for (size_t i = 0; i < model->context.count; i++)
        table_put(&by_name, model->context.items[i]->variable->name,
                  term_free(model->context.items[i]->variable));
    return term_rename_free(term, &by_name);
}

// Where terms are compared as they stand, an answer may be open, and needs no type.
static const CoreJudgement *expand_as_text(const Trial *trial, const Side *side) {
    return trial_expand(trial, side, (Extras){.has_open_drafts = true});
}

// A definition's name would say nothing about what was found.
static const char *shown(const Trial *trial, const Term *term) {
    return render_term(trial->names, term_unfold(term));
}

// In `guess = #8`, the answer may be the digits 8. False if the claim is not of that form.
static bool try_number(const Trial *trial, const Side *name, const Side *other) {
    Natural written = trial_written_number(trial, name);
    if (!written || trial_written_number(trial, other))
        return false;
    const Derivation *derivation =
        trial_derive(trial, trial_expand(trial, other, (Extras){0}), other);
    ExprKind kind = other->judgement.term->kind;
    uint64_t number;
    if ((kind != EXPR_NUMERAL && kind != EXPR_PARAMETER &&
         !type_numeral_index(derivation_step(derivation)->type.linear)) ||
        !term_as_numeral(trial_normal_form(derivation), &number))
        return false;
    if (!natural_is(written, number))
        problem_raise(trial_failure(name->text, natural_digits(natural_new(number)),
                                    natural_digits(written)));
    return true;
}

void try_comparison(const Trial *trial) {
    const Side *sides[] = {trial->left, trial->right};
    if (trial->claim->kind == CLAIM_NORMAL_FORMS && trial->right->relation == RELATION_EQUAL &&
        (try_number(trial, sides[0], sides[1]) || try_number(trial, sides[1], sides[0])))
        return;
    bool is_of_texts = trial->claim->kind == CLAIM_TEXTS;
    const CoreJudgement *cores[2];
    const Term *terms[2];
    for (size_t i = 0; i < 2; i++)
        cores[i] = is_of_texts ? expand_as_text(trial, sides[i])
                               : trial_expand(trial, sides[i], (Extras){0});
    for (size_t i = 0; i < 2; i++) {
        terms[i] = is_of_texts ? core_erase(cores[i])
                               : trial_normal_form(trial_derive(trial, cores[i], sides[i]));
        terms[i] = in_context_of(terms[i], cores[0]);
    }
    bool is_equal = trial->claim->is_up_to_eta
                        ? term_equal(eta_reduce(terms[0]), eta_reduce(terms[1]))
                        : term_equal(terms[0], terms[1]);
    bool must_differ = trial->right->relation == RELATION_DIFFERENT;
    if (is_equal == must_differ)
        problem_raise(trial_failure(
            trial->left->text,
            string_format("%s%s", must_differ ? "another value than " : "", shown(trial, terms[1])),
            shown(trial, terms[0])));
}

static const Term *contracted(const Term *term, const TermPath *redex) {
    Reduct first = reduct_first(term, NULL);
    return reduct_next(&first, redex).term;
}

static void require_step(const Trial *trial, const Term *from, const Term *to, Span place) {
    TermPath redex = {0};
    for (uint64_t number = 0; find_nth_redex(from, number, &redex); number++)
        if (term_equal(contracted(from, &redex), to))
            return;
    const char *start = shown(trial, from);
    const char *expected = find_redex(from, REDUCE_OUTERMOST, &redex)
                               ? string_format("one step from %s, such as %s", start,
                                               shown(trial, contracted(from, &redex)))
                               : string_format("no further step, since %s is normal", start);
    problem_raise(trial_failure(place, expected, shown(trial, to)));
}

static void require_steps(const Trial *trial, const Term *from, const Term *to, Span place) {
    uint64_t most = trial->session->state.options.value[OPTION_REDUCE_STEPS];
    TermPath redex = {0};
    for (uint64_t steps = 0; !term_equal(from, to); steps++, from = contracted(from, &redex)) {
        if (!find_redex(from, REDUCE_OUTERMOST, &redex))
            problem_raise(trial_failure(place, string_format("a reduction to %s", shown(trial, to)),
                                        string_format("one that ends in %s", shown(trial, from))));
        if (steps == most)
            fail(PROBLEM_LIMIT, place, "the reduction passes the limit of %s (reduce-steps)",
                 counted(most, "step"));
    }
}

void try_reduction(const Trial *trial) {
    const CoreJudgement *first = expand_as_text(trial, trial->left);
    const Term *from = core_erase(first);
    FOR_EACH (Side, side, trial->right, trial->claim->sides.count - 1) {
        const Term *to = in_context_of(core_erase(expand_as_text(trial, side)), first);
        (side->relation == RELATION_STEP ? require_step : require_steps)(trial, from, to,
                                                                         side->text);
        from = to;
    }
}
