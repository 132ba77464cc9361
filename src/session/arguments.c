#include "session/arguments.h"

#include "base/memory.h"
#include "explain/no_function.h"
#include "explain/refusal.h"
#include "print/goal_tree.h"
#include "print/type.h"
#include "session/output.h"
#include "syntax/parse.h"

#include <string.h>

const CoreJudgement *expand_judgement(const Session *session, const Judgement *judgement) {
    return core_expand(&session->state.environment->scope, judgement, (Extras){0});
}

const Derivation *derive_core(const Session *session, const CoreJudgement *core) {
    Inference inference = infer_judgement(core);
    if (!inference.derivation)
        problem_raise(word_refusal(session_view(session), inference.refusal, "the term"));
    return inference.derivation;
}

const Derivation *argument_derivation(const Session *session, Span argument) {
    Judgement judgement = parse_whole_judgement(argument);
    return derive_core(session, expand_judgement(session, &judgement));
}

Proof *argument_proof(const Session *session, Span argument) {
    Proof *proof = MAKE(Proof, session->state.environment->scope, .as_written = sequent_as_written);
    const Refusal *refusal = proof_state(proof, parse_whole_judgement(argument));
    if (refusal)
        problem_raise(word_refusal(session_view(session), refusal, "the term"));
    return proof;
}

void require_program(const Session *session, const Derivation *derivation, Span place) {
    const Step *step = derivation_step(derivation);
    if (is_program(derivation))
        return;
    if (context_count(step->context))
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, place,
                        "the machine runs programs, which are closed, but this has a context"),
            "put 0 or 1 for the variables, or use :reduce or :normalize"));
    const char *type = render_type(names_new(session_view_for_many(session, 4)), step->type);
    Problem *problem =
        problem_new(PROBLEM_USAGE, place,
                    "the machine runs programs, which have type B, but this has type %s", type);
    const char *example = type_numeral_index(step->type.linear) ? ", as in #3 not 0" : "";
    problem_raise(problem_hint(
        problem, "apply it to arguments until it gives a boolean%s, or use :reduce or :normalize",
        example));
}

const Derivation *argument_program(const Session *session, Span argument) {
    const Derivation *derivation = argument_derivation(session, argument);
    require_program(session, derivation, argument);
    return derivation;
}

const Certificate *certify_typing(const Session *session, const FunctionTyping *typing,
                                  Span place) {
    if (typing->verdict != FUNCTION_OF_DATA)
        problem_raise(word_no_function(session_view(session), typing, place));
    return certify(typing);
}

const Certificate *certify_function(const Session *session, const Judgement *function, Span place) {
    FunctionTyping typing = infer_function(&session->state.environment->scope, function);
    return certify_typing(session, &typing, place);
}

Span argument_words(Span argument) {
    const char *text = span_text(argument);
    const char *comment = strstr(text, "--");
    argument.end = comment ? argument.start + (uint32_t)(comment - text) : argument.end;
    return span_trim(argument);
}

const char *argument_digits(Span word, const char *what) {
    Text digits = {0};
    for (const char *c = span_text(word); *c; c++)
        if (!digits.length || (*c != ',' && *c != '_'))
            text_add_byte(&digits, *c);
    uint64_t number;
    if (!string_to_number(text_string(&digits), &number))
        fail(PROBLEM_USAGE, word, "expected %s, but found `%s`", what, span_text(word));
    return text_string(&digits);
}

uint64_t argument_number(Span word, const char *what) {
    uint64_t number;
    string_to_number(argument_digits(word, what), &number);
    return number;
}

Natural argument_steps(Span word, const char *what) {
    Span base = word;
    base.end = word.start + (uint32_t)strcspn(span_text(word), "^");
    Span exponent = {word.source, base.end + 1, word.end};
    if (span_is_empty(base) || exponent.start >= exponent.end)
        return natural_parse(argument_digits(word, what));
    uint64_t factor = argument_number(span_trim(base), what);
    uint64_t times = argument_number(span_trim(exponent), "an exponent");
    if (factor == UINT64_MAX || times > LIMIT_NODES)
        fail(PROBLEM_LIMIT, word, "this power is too large; `end` goes to the last step");
    return natural_scaled_power(1, factor, times);
}

uint64_t argument_r(Span word) {
    uint64_t r = argument_number(word, "a number for r");
    if (!r)
        fail(PROBLEM_USAGE, word, "r must be at least 1");
    if (r == UINT64_MAX)
        fail(PROBLEM_LIMIT, word, "r passes the limit of %s", with_commas(UINT64_MAX - 1));
    return r;
}

void argument_end(Span rest) {
    rest = argument_words(rest);
    if (!span_is_empty(rest))
        fail(PROBLEM_USAGE, rest, "expected nothing more, but found `%s`", span_text(rest));
}
