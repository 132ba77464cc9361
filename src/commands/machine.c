// The commands that move the small-step machine.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "export/computation_json.h"
#include "machine/copies.h"
#include "print/computation_tree.h"
#include "print/configuration.h"
#include "session/arguments.h"
#include "session/breakpoints.h"
#include "session/output.h"
#include "session/values.h"

static const Run *current_run(const Session *session) {
    if (!session->state.stepping.run)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "the machine has not been started"),
                         "start it on a program, as in :step not 0"));
    return session->state.stepping.run;
}

static void arrive(Session *session, const Run *run, const char *move) {
    session->state.stepping.run = run;
    turn_to(session, CURRENT_RUN);
    session->state.reducing.is_moving = false;
    // In a lesson, Enter goes on with that once there is no step left.
    bool has_ended = !machine_next(&run->machine) && !string_starts(move, ":back");
    session->state.move = has_ended && session->state.studying.lesson ? NULL : move;
    display_configuration(session, &run->machine);
}

static Natural distance(Span argument) {
    argument = argument_words(argument);
    return span_is_empty(argument) ? natural_new(1)
                                   : argument_steps(argument, "a number of transitions");
}

static void command_next(Session *session, Span argument) {
    Natural steps = distance(argument);
    if (session->state.reducing.is_moving) {
        reduction_move(session, natural_saturated(steps), true);
        return;
    }
    const Run *run = current_run(session);
    arrive(session, run_seek(run, natural_add(tally_value(run->machine.step), steps), (Stop){0}),
           string_format(":next %s", natural_digits(steps)));
}

static void command_back(Session *session, Span argument) {
    Natural steps = distance(argument);
    if (session->state.reducing.is_moving) {
        reduction_move(session, natural_saturated(steps), false);
        return;
    }
    const Run *run = current_run(session);
    arrive(session,
           run_seek(run, natural_subtract(tally_value(run->machine.step), steps), (Stop){0}),
           string_format(":back %s", natural_digits(steps)));
}

static void command_goto(Session *session, Span argument) {
    argument = argument_words(argument);
    Natural step = string_equal(span_text(argument), "end")
                       ? NULL
                       : argument_steps(argument, "the number of a step");
    arrive(session, run_seek(current_run(session), step, (Stop){0}), ":next");
}

static const Run *start(Session *session, Span argument) {
    session->state.stepping.program = argument_program(session, argument);
    return run_start(derivation_subject(session->state.stepping.program));
}

static void command_step(Session *session, Span argument) {
    if (span_is_empty(argument))
        command_next(session, argument);
    else
        arrive(session, start(session, argument), ":next");
}

static bool show_and_go_on(const Machine *machine, const void *session) {
    display_configuration((Session *)session, machine);
    return false;
}

static void command_trace(Session *session, Span argument) {
    const Run *run = start(session, argument);
    display_configuration(session, &run->machine);
    session->state.stepping.run = run_seek(run, NULL, (Stop){show_and_go_on, session, true});
    session->state.reducing.is_moving = false;
    turn_to(session, CURRENT_RUN);
}

static void command_bigstep(Session *session, Span argument) {
    const Derivation *program = argument_program(session, argument);
    Computation *root = computation_of(derivation_subject(program));
    if (session->json)
        emit(session, json_computation(root));
    display_new_tree(session, computation_tree(root));
    session->state.exploring.program = program;
}

static void command_continue(Session *session, Span argument) {
    (void)argument;
    arrive(
        session,
        run_seek(current_run(session), NULL, breakpoints_stop(session->state.stepping.breakpoints)),
        ":continue");
}

static void add_breakpoint(Session *session, Span word) {
    Breakpoint added = *breakpoint_in(word);
    added.earlier = session->state.stepping.breakpoints;
    for (const Breakpoint *point = added.earlier; point; point = point->earlier)
        if (point->rule == added.rule && point->name == added.name)
            return;
    const Run *run = session->state.stepping.run;
    if (run && added.name && !copy_names_in_program(run->machine.names, added.name))
        warn(session,
             problem_new(PROBLEM_SCOPE, word,
                         "the current program has no definition or variable %s", added.name->text));
    session->state.stepping.breakpoints = memory_copy(&added, sizeof added);
}

static void command_break(Session *session, Span argument) {
    Span rest = argument_words(argument);
    for (Span word; span_next_word(&rest, &word);) {
        if (string_equal(span_text(word), "off"))
            session->state.stepping.breakpoints = NULL;
        else
            add_breakpoint(session, word);
    }
    View view = session_view(session);
    const char *list = NULL;
    for (const Breakpoint *point = session->state.stepping.breakpoints; point;
         point = point->earlier) {
        const char *place = point->name
                                ? string_format("at %s", point->name->text)
                                : string_format("after (%s)", transition_name(&view, point->rule));
        list = list ? string_format("%s, %s", place, list) : place;
    }
    say(session, ":continue stops %s", list ? list : "only at the end");
}

static void command_eval(Session *session, Span argument) {
    show_evaluation(session, argument_program(session, argument));
}

static Lines offer_rules(const Session *session, const char *earlier_words) {
    (void)session;
    (void)earlier_words;
    Lines words = {0};
    for (Transition rule = TRANSITION_BETA; rule <= TRANSITION_R1; rule++)
        PUSH(words, transition_name(&VIEW_BARE, rule));
    return words;
}

static const Command ROWS[] = {
    {"step", "s", command_step, TAKES_TERM, EFFECT_SHOWS, "[M]",
     "start the machine on M, or make one transition",
     "M must be a program: closed, and of type B. At the prompt an empty line repeats the last "
     "move. A * marks the parts that changed.",
     .example = ":step not 0\n:step"},
    {"next", "n", command_next, TAKES_WORDS, EFFECT_SHOWS, "[N]", "go on by N transitions",
     "N is 1 if it is left out.", .example = ":step not 0\n:next 2"},
    {"back", "b", command_back, TAKES_WORDS, EFFECT_SHOWS, "[N]", "go back by N transitions",
     "N is 1 if it is left out.", .example = ":step not 0\n:next 3\n:back"},
    {"goto", "got", command_goto, TAKES_WORDS, EFFECT_SHOWS, "N", "go to step N",
     "The first configuration is step 0, and `end` is the last. N may be a power, such as 2^99.",
     .example = ":step not 0\n:goto 3"},
    {"break", "br", command_break, TAKES_NAME, EFFECT_SHOWS, "[RULE|NAME|off]",
     "say where :continue stops",
     "It stops after a transition by the rule (beta, h, if, r0 or r1), or when the definition or "
     "variable NAME heads the subject. Alone, it lists the breakpoints; off clears them.",
     .example = ":step #2 not 0\n:break not\n:continue", .offer = offer_rules},
    {"continue", "co", command_continue, TAKES_NOTHING, EFFECT_SHOWS, "",
     "run to a breakpoint or the end", "Ctrl-C leaves the run where it was.",
     .example = ":step not 0\n:continue"},
    {"trace", "tr", command_trace, TAKES_TERM, EFFECT_SHOWS, "M", "every configuration of a run",
     "Afterwards the run is at its end, and :back moves in it.", .example = ":trace not 0"},
    {"eval", "ev", command_eval, TAKES_TERM, EFFECT_SHOWS, "M",
     "the value, transitions and space of a program",
     "The figures are exactly those of the small-step machine. A program typed alone does the "
     "same.",
     .example = ":eval #10 (\\x. if x then x else x) 0"},
    {"bigstep", "bi", command_bigstep, TAKES_TERM, EFFECT_SHOWS, "M",
     "the tree of the big-step machine",
     "Contexts are named and listed once below the tree. Read left and depth first, its nodes are "
     "the configurations of :trace.",
     .example = ":bigstep not 0"},
};

const CommandGroup MACHINE_COMMANDS = {"machine", ROWS, LENGTH(ROWS)};
