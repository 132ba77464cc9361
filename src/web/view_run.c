// A run as data for the page: its plot, and the configuration that it has reached.
#include "base/limit.h"
#include "commands/display.h"
#include "explain/why.h"
#include "export/html.h"
#include "machine/readout.h"
#include "session/arguments.h"
#include "session/output.h"
#include "web/gallery.h"

#include <string.h>

// A long list keeps both its ends, because the first bindings hold the program's own arguments.
enum { OLDEST_KEPT = 8, MOST_LEVELS = 300, MOST_BINDINGS = 60, LONGEST_TERM = 160 };

static void extend_plot(void *argument) {
    Exhibit *exhibit = argument;
    const Run *run = exhibit->state.stepping.run;
    exhibit->profile =
        profile_reaching(exhibit->profile, run->program, tally_value(run->machine.step));
}

// Nobody has asked for the plot, so it must not keep the prompt waiting.
static const Profile *profile_for(const Session *session, Exhibit *exhibit) {
    enum { STEPS_OF_A_SHORT_PLOT = 10000 };
    static const double SECONDS_FOR_A_PLOT = 0.5;
    static Exhibit last; // each :next makes a new exhibit of the same run
    const Term *program = exhibit->state.stepping.run->program;
    if (!exhibit->profile && last.profile && last.state.stepping.run->program == program) {
        exhibit->profile = last.profile;
        exhibit->is_plot_too_slow = last.is_plot_too_slow;
    }
    Limits limits = options_limits(&session->state.options);
    limit_impose((Limits){limits.megabytes, SECONDS_FOR_A_PLOT, limits.transitions});
    exhibit->is_plot_too_slow = exhibit->is_plot_too_slow || protect(extend_plot, exhibit);
    limit_impose((Limits){limits.megabytes, .transitions = STEPS_OF_A_SHORT_PLOT});
    if (!exhibit->profile)
        exhibit->profile = profile_reaching(NULL, program, natural_new(0));
    limit_impose(limits);
    last = *exhibit;
    return exhibit->profile;
}

// The position after this one, among those that are shown of `count`.
static size_t next_shown(size_t position, size_t count, size_t most) {
    return position + 1 == OLDEST_KEPT && count > most ? count - (most - OLDEST_KEPT)
                                                       : position + 1;
}

static Json *bindings_json(Readout *readout, Names *names, size_t level) {
    const Machine *machine = readout->machine;
    BindingId before;
    size_t count = readout_context(machine, level, &before);
    count -= before;
    Json *bindings = json_new_list();
    for (size_t i = 0; i < count; i = next_shown(i, count, MOST_BINDINGS)) {
        BindingId binding = before + (BindingId)i + 1;
        Json *object = json_new_object();
        json_put_number(object, "position", i);
        json_put_text(object, "name", render_term(names, readout_variable(readout, binding)));
        json_put(object, "value", html_runs(render_term(names, readout_value(readout, binding))));
        json_put_flag(object, "fresh",
                      machine->last == TRANSITION_BETA && binding == machine->bindings.count);
        json_append(bindings, object);
    }
    return bindings;
}

// Each context of the m-stack with the frame that saved it, and last the m-context, which has none.
static Json *levels_json(View view, const Machine *machine) {
    view.cut = view.cut ? MIN(view.cut, LONGEST_TERM) : 0;
    Names *names = names_new(view);
    Readout readout = {.machine = machine};
    const Term *hole = readout_placeholder(hole_symbol(&view));
    size_t count = machine->frames.count + 1;
    Json *levels = json_new_list();
    for (size_t i = 0; i < count; i = next_shown(i, count, MOST_LEVELS)) {
        Json *object = json_new_object();
        json_put_number(object, "position", i);
        json_put(object, "bindings", bindings_json(&readout, names, i));
        json_put(object, "frame",
                 html_runs(i + 1 < count
                               ? render_term(names, readout_b_context(&readout, i, i + 1, hole))
                               : ""));
        json_append(levels, object);
    }
    return levels;
}

void describe_run(const Session *session, Exhibit *exhibit, Json *answer) {
    enum { UNWRAPPED = 1 << 20 }; // the browser wraps it
    const Run *run = exhibit->state.stepping.run;
    const Profile *profile = profile_for(session, exhibit);
    View view = session_view(session);
    Configuration configuration = describe_configuration(view, &run->machine);
    Json *samples = json_new_list();
    for (size_t i = 0; i < profile->count; i++)
        json_append(samples, html_sizes(profile->samples[i]));
    json_put_text(answer, "kind", "run");
    json_put(answer, "recipe", json_new_verbatim(gallery_recipe(exhibit)));
    json_put(answer, "levels", levels_json(view, &run->machine));
    json_put(answer, "samples", samples);
    json_put_natural(answer, "last", profile->last_step);
    json_put_flag(answer, "complete", profile->is_complete);
    json_put(answer, "step", html_step(&configuration, sample_of(&run->machine)));
    view.width = UNWRAPPED;
    const char *why = explain_next_transition(view, &run->machine);
    size_t first = strcspn(why, "\n");
    json_put(answer, "next",
             html_runs(
                 string_format("%.*s.", (int)first - (strchr(":.", why[first - 1]) != NULL), why)));
    json_put(answer, "why", html_runs(why + first + 1));
}

// To a step, or with none to the end.
void answer_seek(const Request *request) {
    const char *rest;
    Exhibit *exhibit = gallery_find(request, &rest);
    Stepping *stepping = &exhibit->state.stepping;
    if (!stepping->run)
        fail(PROBLEM_USAGE, NOWHERE, "that view is no run");
    Span step = source_whole(source_new(NULL, rest));
    stepping->run =
        run_seek(stepping->run, *rest ? argument_steps(step, "a step") : NULL, (Stop){0});
    describe_run(request->session, exhibit, request->answer);
    gallery_turn_to(request->session, exhibit);
}
