#include "course/claims.h"

#include "base/memory.h"
#include "explain/refusal.h"
#include "machine/evaluate.h"
#include "machine/normalize.h"
#include "print/judgement.h"
#include "print/type.h"
#include "prove/match.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

enum { TERMS_TO_A_CUT = 4 };

static Problem *failure(Span place, const char *expected, const char *found) {
    return problem_new(PROBLEM_ASSERTION, place, "the assertion fails: expected %s, but found %s",
                       expected, found);
}

static const Term *normal_form(const Derivation *derivation) {
    const Term *subject = derivation_subject(derivation);
    return is_program(derivation)
               ? term_boolean(evaluate(subject).value)
               : read_back(normalize(subject), derivation_step(derivation)->type.linear);
}

// The context of the left side serves for both.
static void assert_equal(Session *session, Span left, Span right) {
    Judgement first = parse_whole_judgement(left);
    Judgement second = parse_whole_judgement(right);
    second.context = first.context;
    const CoreJudgement *cores[] = {expand_judgement(session, &first),
                                    expand_judgement(session, &second)};
    const Term *found = normal_form(derive_core(session, cores[0]));
    const Term *expected = normal_form(derive_core(session, cores[1]));
    Table by_name = {0};
    for (size_t i = 0; i < first.context.count; i++)
        table_put(&by_name, cores[0]->context.items[i]->variable->name,
                  term_free(cores[0]->context.items[i]->variable));
    expected = term_rename_free(expected, &by_name);
    Names *names = names_new(session_view_for_many(session, TERMS_TO_A_CUT));
    if (!term_equal(found, expected))
        problem_raise(failure(left, render_term(names, expected), render_term(names, found)));
}

static const char *type_found(Session *session, const Derivation *derivation) {
    return derivation ? string_format(
                            "the type %s",
                            render_type(names_new(session_view_for_many(session, TERMS_TO_A_CUT)),
                                        derivation_step(derivation)->type))
                      : "no type";
}

// A definition is given one of the types of its body. A claim of another is tried on the body, so
// that an answer needs no signature.
static Inference infer_claim(const Session *session, Judgement judgement) {
    const CoreJudgement *core = expand_judgement(session, &judgement);
    Inference inference = infer_judgement(core);
    if (inference.derivation || core_erase(core)->kind != TERM_DEFINED)
        return inference;
    const char *body =
        render_term(names_new((View){.scope = &core->scope}), term_unfold(core_erase(core)));
    judgement.term = parse_whole_judgement(source_whole(source_new(NULL, style_plain(body)))).term;
    Inference second = infer_judgement(expand_judgement(session, &judgement));
    return second.derivation ? second : inference;
}

static void assert_typed(Session *session, Span span) {
    Judgement judgement = parse_whole_judgement(span);
    if (!judgement.type)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, span, "this says nothing that could be checked"),
            "write M = N, M : T, refused M, proved JUDGEMENT, or a bound such as degree M <= 2"));
    Inference inference = infer_claim(session, judgement);
    if (inference.derivation)
        return;
    View view = session_view_for_many(session, TERMS_TO_A_CUT);
    const char *expected = string_format("the type %s", render_written_type(&view, judgement.type));
    judgement.type = NULL;
    Problem *problem = failure(
        span, expected,
        type_found(session, infer_judgement(expand_judgement(session, &judgement)).derivation));
    problem_raise(
        problem_hint(problem, "%s", word_refusal(view, inference.refusal, "the term")->message));
}

static void assert_refused(Session *session, Span span) {
    const Derivation *derivation = infer_claim(session, parse_whole_judgement(span)).derivation;
    if (derivation)
        problem_raise(failure(span, "a refusal", type_found(session, derivation)));
}

static const char *proofs_found(const Environment *environment) {
    const Map *proofs = environment->current[NAMESPACE_PROOF];
    Lines judgements = {0};
    for (size_t i = 0; i < map_count(proofs); i++)
        PUSH(judgements, ((const Change *)map_at(proofs, i))->name->text);
    return judgements.count ? string_format("only proofs of %s", lines_join(judgements, "; "))
                            : "none";
}

static void assert_proved(Session *session, Span span) {
    Sequent sequent = proof_goal(argument_proof(session, span));
    const Map *proofs = session->state.environment->current[NAMESPACE_PROOF];
    for (size_t i = 0; i < map_count(proofs); i++)
        if (goal_proves(((const Change *)map_at(proofs, i))->meaning, sequent))
            return;
    problem_raise(failure(span, "a finished proof by hand of this judgement",
                          proofs_found(session->state.environment)));
}

typedef enum {
    MEASURE_DEGREE,
    MEASURE_RANK,
    MEASURE_SIZE,
    MEASURE_WEIGHT,
    MEASURE_SPACE,
    MEASURE_TRANSITIONS,
    MEASURE_COUNT
} Measure;
static const char *const MEASURES[MEASURE_COUNT] = {"degree", "rank",  "size",
                                                    "weight", "space", "transitions"};

static Natural measured(Session *session, Measure measure, Span term) {
    if (measure >= MEASURE_SPACE) {
        Evaluation evaluation = evaluate(derivation_subject(argument_program(session, term)));
        return measure == MEASURE_SPACE ? natural_new(evaluation.space) : evaluation.transitions;
    }
    const Derivation *derivation = argument_derivation(session, term);
    const Step *step = derivation_step(derivation);
    return measure == MEASURE_WEIGHT ? derivation_weight(derivation, step->rank)
                                     : natural_new(measure == MEASURE_DEGREE ? step->degree
                                                   : measure == MEASURE_RANK ? step->rank
                                                                             : step->size);
}

static void assert_bound(Session *session, Measure measure, Span term, Token relation, Span bound) {
    Natural allowed = natural_parse(argument_digits(bound, "a number"));
    Natural found = measured(session, measure, term);
    View view = session_view_for_many(session, TERMS_TO_A_CUT);
    bool at_most = relation.kind == TOKEN_AT_MOST;
    if (at_most ? natural_compare(found, allowed) > 0 : natural_compare(found, allowed) != 0)
        problem_raise(failure(term,
                              string_format("%s %s%s", MEASURES[measure], at_most ? "at most " : "",
                                            view_natural(&view, allowed)),
                              view_natural(&view, found)));
}

// Whether the first word of `size M = …` is the measure, and not a definition of that name.
static bool is_measure(const Session *session, Name word, Token relation, Span after) {
    bool is_defined = scope_definition(&session->state.environment->scope, word.symbol);
    Token right = lexer_next(&after);
    if (relation.kind != TOKEN_EQUALS)
        return relation.kind == TOKEN_AT_MOST || !is_defined;
    if (right.kind != TOKEN_NUMBER)
        return !is_defined;
    if (is_defined && right.number <= 1 && lexer_next(&after).kind == TOKEN_END)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, word.span,
                        "%s is both a measure and a definition, so this could mean either",
                        word.symbol->text),
            "for the definition put the left side in brackets, and for the measure write <="));
    return true;
}

void claim_check(Session *session, Span claim) {
    Span rest = claim;
    Token first = lexer_next(&rest);
    Span after = claim;
    Token relation;
    do {
        relation = lexer_next(&after);
    } while (relation.kind != TOKEN_END && relation.kind != TOKEN_EQUALS &&
             relation.kind != TOKEN_AT_MOST);
    Span before = span_trim((Span){claim.source, claim.start, relation.span.start});
    Span operand = span_trim((Span){claim.source, MIN(rest.start, before.end), before.end});

    TokenKind second = tokens_of(operand).next.kind;
    const char *word = first.kind == TOKEN_NAME && second != TOKEN_COLON ? first.name->text : "";
    Measure measure = 0;
    while (measure < MEASURE_COUNT &&
           (second == TOKEN_END || !string_equal(word, MEASURES[measure])))
        measure++;
    if (measure < MEASURE_COUNT &&
        !is_measure(session, (Name){first.name, first.span}, relation, after))
        measure = MEASURE_COUNT;
    if (measure < MEASURE_COUNT && relation.kind != TOKEN_END)
        assert_bound(session, measure, operand, relation, argument_words(after));
    else if (measure < MEASURE_COUNT || relation.kind == TOKEN_AT_MOST)
        fail(PROBLEM_USAGE, claim,
             "a bound is written MEASURE M <= NUMBER or = NUMBER, for degree, rank, size, weight, "
             "space or transitions");
    else if (relation.kind == TOKEN_EQUALS)
        assert_equal(session, before, after);
    else if (string_equal(word, "refused"))
        assert_refused(session, operand);
    else if (string_equal(word, "proved"))
        assert_proved(session, operand);
    else
        assert_typed(session, claim);
}
