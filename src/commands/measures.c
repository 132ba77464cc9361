// The commands that measure runs.
#include "base/memory.h"
#include "base/watch.h"
#include "commands/commands.h"
#include "export/measures_json.h"
#include "print/bounds.h"
#include "print/plot.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

static void command_bounds(Session *session, Span argument) {
    enum { NUMBERS_TO_A_CUT = 4 };
    const Derivation *derivation = argument_program(session, argument);
    Bounds bounds = bounds_of(derivation);
    if (session->json)
        emit(session, json_bounds(derivation, &bounds));
    else
        show_terms(session, render_bounds(session_view_for_many(session, NUMBERS_TO_A_CUT),
                                          derivation, &bounds));
}

static void show_plot(Session *session, const Plot *plot) {
    session->state.plot = plot;
    session->state.current = CURRENT_PLOT;
    View view = session_view(session);
    if (session->json)
        emit(session, json_plot(plot));
    else
        show_terms(session, render_plot(&view, plot));
}

static void command_space(Session *session, Span argument) {
    const Term *program = derivation_subject(argument_program(session, argument));
    show_plot(session, MAKE(Plot, PLOT_SPACE, written_text(argument),
                            .profile = profile_of(program, UINT64_MAX)));
}

typedef struct {
    const Symbol *parameter;
    uint64_t first;
    uint64_t last;
    uint64_t stride;
} Range;

// range := NAME '=' NUMBER '..' NUMBER ('by' NUMBER)? ':'
static Range parse_range(Tokens *tokens) {
    enum { MOST_ROWS = 10000 };
    static const char wanted[] = "a range, as in :growth n = 1..12 : #n not 0";
    Span start = tokens->next.span;
    Range range = {.parameter = tokens_expect(tokens, TOKEN_NAME, wanted).name, .stride = 1};
    tokens_expect(tokens, TOKEN_EQUALS, wanted);
    range.first = tokens_expect(tokens, TOKEN_NUMBER, wanted).number;
    tokens_expect(tokens, TOKEN_DOT, wanted);
    tokens_expect(tokens, TOKEN_DOT, wanted);
    range.last = tokens_expect(tokens, TOKEN_NUMBER, wanted).number;
    if (tokens->next.kind == TOKEN_NAME && string_equal(tokens_take(tokens).name->text, "by"))
        range.stride = tokens_expect(tokens, TOKEN_NUMBER, "a number after `by`").number;
    Span span = tokens_since(tokens, start);
    if (range.first > range.last || !range.stride)
        fail(PROBLEM_USAGE, span, "this range does not go upwards");
    if (range.last > LIMIT_NODES)
        fail(PROBLEM_LIMIT, span, "the last numeral of this range passes the limit of %s nodes",
             with_commas(LIMIT_NODES));
    if ((range.last - range.first) / range.stride >= MOST_ROWS)
        problem_raise(
            problem_hint(problem_new(PROBLEM_LIMIT, span, "this range passes the limit of %s rows",
                                     with_commas(MOST_ROWS)),
                         "take larger strides, as in n = 0..1000 by 100"));
    tokens_expect(tokens, TOKEN_COLON, "`:` and the program");
    return range;
}

static bool has_parameter(Span term) {
    for (Tokens tokens = tokens_of(term); tokens.next.kind != TOKEN_END;)
        if (tokens_take(&tokens).kind == TOKEN_HASH && tokens.next.kind == TOKEN_NAME)
            return true;
    return false;
}

static void command_growth(Session *session, Span argument) {
    Tokens tokens = tokens_of(argument);
    Range range = parse_range(&tokens);
    Span term = span_join(tokens.next.span, argument);
    Judgement judgement = parse_whole_judgement(term);
    Plot *plot =
        MAKE(Plot, PLOT_GROWTH, written_text(term), .growth = {.parameter = range.parameter->text});
    for (uint64_t n = range.first; n <= range.last; n = saturating_add(n, range.stride)) {
        memory_rest();
        Extras extras = {.parameter = range.parameter, .value = n};
        const Derivation *derivation = derive_core(
            session, core_expand(&session->state.environment->scope, &judgement, extras));
        require_program(session, derivation, term);
        const Step *step = derivation_step(derivation);
        watch_progress(PROGRESS_ROWS, (double)plot->growth.rows.count, step->size);
        growth_add_row(plot, (GrowthRow){n, step->size, step->degree,
                                         evaluate(derivation_subject(derivation))});
    }
    show_plot(session, plot);
    if (!has_parameter(term))
        advise(session, "the program has no #%s, so every row is the same", range.parameter->text);
}

static const Command ROWS[] = {
    {"bounds", "bo", command_bounds, TAKES_TERM, EFFECT_SHOWS, "M",
     "what is measured beside what is proved",
     "It runs the program and shows each inequality of the space theorem, and the sliced "
     "occurrences of the variables.",
     .example = ":bounds #3 not 0"},
    {"space", "sp", command_space, TAKES_TERM, EFFECT_SHOWS, "M", "plot size over time",
     "A column is the largest configuration of its stretch of the run, split into its parts.",
     .example = ":space #4 (\\x. if x then x else x) 0"},
    {"growth", "gr", command_growth, TAKES_RELATION, EFFECT_SHOWS, "n = 1..12 : M",
     "time and space as #n grows",
     "In M, #n is the numeral. The range may have a stride, as in n = 0..100 by 10.",
     .example = ":growth n = 1..12 : #n (\\x. if x then x else x) 0"},
};

const CommandGroup MEASURES_COMMANDS = {"measures", ROWS, LENGTH(ROWS)};
