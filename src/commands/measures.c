// The commands that measure runs.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "export/measures_json.h"
#include "print/bounds.h"
#include "print/plot.h"
#include "session/arguments.h"
#include "session/output.h"

static void command_bounds(Session *session, Span argument) {
    enum { NUMBERS_TO_A_CUT = 4 };
    const Derivation *derivation = argument_derivation(session, argument);
    Bounds bounds = bounds_of(derivation);
    session->state.report = (Report){REPORT_BOUNDS, .derivation = derivation,
                                     .bounds = memory_copy(&bounds, sizeof bounds)};
    if (session->json) {
        emit(session, json_bounds(derivation, &bounds));
        return;
    }
    View view = session_view_for_many(session, NUMBERS_TO_A_CUT);
    Tabulation table = bounds_tabulation(view, derivation, &bounds);
    show_terms(session, render_tabulation(&view, &table));
}

static void command_space(Session *session, Span argument) {
    const Term *program = derivation_subject(argument_program(session, argument));
    display_plot(session, MAKE(Plot, PLOT_SPACE, written_text(argument),
                               .profile = profile_of(program, evaluate(program).transitions)));
}

static const Command ROWS[] = {
    {"bounds", "bo", command_bounds, TAKES_TERM, EFFECT_SHOWS, "M",
     "what is measured beside what is proved",
     "It runs the program and shows each inequality of the space theorem, two sharper bounds, and "
     "the sliced occurrences of the variables. Any other judgement gets the part that needs no "
     "run, and the heights of its assumptions.",
     .example = ":bounds #3 not 0"},
    {"space", "sp", command_space, TAKES_TERM, EFFECT_SHOWS, "M", "plot size over time",
     "A column is the largest configuration of its stretch of the run, split into its parts.",
     .example = ":space #4 (\\x. if x then x else x) 0"},
};

const CommandGroup MEASURES_COMMANDS = {"measures", ROWS, LENGTH(ROWS)};
