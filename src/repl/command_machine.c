// The commands that move the small-step machine.
#include "base/memory.h"
#include "machine/copies.h"
#include "render/computation_json.h"
#include "render/computation_tree.h"
#include "render/configuration.h"
#include "repl/arguments.h"
#include "repl/breakpoints.h"
#include "repl/commands.h"
#include "repl/display.h"
#include "repl/output.h"
#include "repl/reduction.h"

#include <inttypes.h>

static const Run *current_run(const Session *session) {
    if (!session->state.run)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "the machine has not been started"),
                         "start it on a program, as in :step not 0"));
    return session->state.run;
}

static void arrive(Session *session, const Run *run, const char *move) {
    session->state.run = run;
    session->state.current = CURRENT_RUN;
    session->state.is_picking = false;
    session->state.move = move;
    display_configuration(session, &run->machine);
}

static uint64_t distance(Span argument) {
    argument = argument_words(argument);
    return span_is_empty(argument) ? 1 : argument_number(argument, "a number of transitions");
}

void command_next(Session *session, Span argument) {
    uint64_t steps = distance(argument);
    if (session->state.is_picking) {
        reduction_move(session, steps, true);
        return;
    }
    const Run *run = current_run(session);
    arrive(session, run_seek(run, saturating_add(run->machine.step, steps), (Stop){0}),
           string_format(":next %" PRIu64, steps));
}

void command_back(Session *session, Span argument) {
    uint64_t steps = distance(argument);
    if (session->state.is_picking) {
        reduction_move(session, steps, false);
        return;
    }
    const Run *run = current_run(session);
    arrive(session, run_seek(run, run->machine.step - MIN(steps, run->machine.step), (Stop){0}),
           string_format(":back %" PRIu64, steps));
}

void command_goto(Session *session, Span argument) {
    argument = argument_words(argument);
    uint64_t step = string_equal(span_text(argument), "end")
                        ? UINT64_MAX
                        : argument_number(argument, "the number of a step");
    arrive(session, run_seek(current_run(session), step, (Stop){0}), ":next");
}

void command_step(Session *session, Span argument) {
    if (span_is_empty(argument))
        command_next(session, argument);
    else
        arrive(session, run_start(derivation_subject(argument_program(session, argument))),
               ":next");
}

static bool show_and_go_on(const Machine *machine, const void *session) {
    display_configuration((Session *)session, machine);
    return false;
}

void command_trace(Session *session, Span argument) {
    const Run *run = run_start(derivation_subject(argument_program(session, argument)));
    display_configuration(session, &run->machine);
    session->state.run = run_seek(run, UINT64_MAX, (Stop){show_and_go_on, session});
    session->state.is_picking = false;
    session->state.current = CURRENT_RUN;
}

void command_bigstep(Session *session, Span argument) {
    Computation *root = computation_of(derivation_subject(argument_program(session, argument)));
    if (session->json)
        emit(session, json_computation(root));
    display_new_tree(session, computation_tree(root));
}

void command_continue(Session *session, Span argument) {
    (void)argument;
    arrive(session,
           run_seek(current_run(session), UINT64_MAX, breakpoints_stop(session->state.breakpoints)),
           ":continue");
}

static void add_breakpoint(Session *session, Span word) {
    Breakpoint added = *breakpoint_in(word);
    added.earlier = session->state.breakpoints;
    for (const Breakpoint *point = added.earlier; point; point = point->earlier)
        if (point->rule == added.rule && point->name == added.name)
            return;
    const Run *run = session->state.run;
    if (run && added.name && !copy_names_in_program(run->machine.names, added.name))
        warn(session,
             problem_new(PROBLEM_SCOPE, word,
                         "the current program has no definition or variable %s", added.name->text));
    session->state.breakpoints = memory_copy(&added, sizeof added);
}

void command_break(Session *session, Span argument) {
    Span rest = argument_words(argument);
    for (Span word; span_next_word(&rest, &word);) {
        if (string_equal(span_text(word), "off"))
            session->state.breakpoints = NULL;
        else
            add_breakpoint(session, word);
    }
    View view = session_view(session);
    const char *list = NULL;
    for (const Breakpoint *point = session->state.breakpoints; point; point = point->earlier) {
        const char *place = point->name
                                ? string_format("at %s", point->name->text)
                                : string_format("after (%s)", transition_name(&view, point->rule));
        list = list ? string_format("%s, %s", place, list) : place;
    }
    say(session, ":continue stops %s", list ? list : "only at the end");
}
