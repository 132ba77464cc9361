// The commands that type a term.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "export/measures_json.h"
#include "print/derivation_tree.h"
#include "print/judgement.h"
#include "print/polynomial.h"
#include "session/arguments.h"
#include "session/output.h"

// Takes `r = NUMBER :` off the front. Gives 0 if it is not there.
static uint64_t take_r(Span *argument) {
    Tokens tokens = tokens_of(*argument);
    if (tokens_after_next(&tokens) != TOKEN_EQUALS || !tokens_accept_word(&tokens, "r"))
        return 0;
    tokens_take(&tokens);
    Token number = tokens_expect(&tokens, TOKEN_NUMBER, "a number, as in :type r = 3 : M");
    tokens_expect(&tokens, TOKEN_COLON, "`:` and the term");
    argument->start = tokens.previous.end;
    return argument_r(number.span);
}

static void command_type(Session *session, Span argument) {
    uint64_t r = take_r(&argument);
    const Derivation *derivation = argument_derivation(session, argument);
    if (session->json) {
        Json *object = json_typing("typing", derivation);
        if (r) {
            json_put(object, "weight_polynomial",
                     json_polynomial(weight_in_r(derivation, WEIGHT_SPACE).polynomial));
            json_put_natural(object, "weight_at_r", derivation_weight(derivation, r));
        }
        emit(session, object);
        return;
    }
    const Step *step = derivation_step(derivation);
    View view = session_view(session);
    const char *typing =
        render_typing(names_new(view), step->context, derivation_subject(derivation), step->type);
    show_terms(session, commented(&view, typing, render_figures(&view, derivation)));
    if (r)
        show_terms(session, render_weights(&view, derivation, r));
}

static const Derivation *derivation_of_reduct(const Session *session) {
    const Reduction *reduction = session->state.reducing.latest;
    if (!reduction || !reduction->reduct.derivation)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "this needs a term: :derive M"),
                         "without one, it derives the last reduct of a typable term's :reduce"));
    return reduction->reduct.derivation;
}

static void command_derive(Session *session, Span argument) {
    const Derivation *derivation = span_is_empty(argument) ? derivation_of_reduct(session)
                                                           : argument_derivation(session, argument);
    if (session->json)
        emit(session, json_derivation(derivation));
    display_new_tree(
        session,
        derivation_tree(derivation, session->state.options.value[OPTION_RUNS] == RUNS_JOINED));
}

static const Command ROWS[] = {
    {"type", "t", command_type, TAKES_TERM, EFFECT_SHOWS, "[r = N :] M",
     "the type of a term, and its figures",
     "M may be a judgement, CONTEXT |- TERM : TYPE, whose types may be left out. The weight is the "
     "space weight at the rank. With r, it is also given as a polynomial and at that r.",
     .example = ":type f, x |- f x x", .keeps_move = true},
    {"derive", "d", command_derive, TAKES_TERM, EFFECT_SHOWS, "[M]", "the derivation of a term",
     "M may be a judgement. A tree that is too wide becomes an outline, with the root first. A "
     "definition is a folded leaf, marked def. Without M, it derives the last reduct of :reduce.",
     .example = ":derive \\f x. f (f x)"},
};

const CommandGroup TYPING_COMMANDS = {"typing", ROWS, LENGTH(ROWS)};
