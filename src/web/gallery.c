#include "web/gallery.h"

#include "base/limit.h"
#include "base/memory.h"
#include "commands/display.h"
#include "kernel/derived.h"

#include <stdlib.h>
#include <string.h>

// An exhibit keeps its run or derivation alive, so the oldest gives way. The page can revive it.
enum { MOST_KEPT = 40 };
static Exhibit *exhibits[MOST_KEPT];
static size_t count;

static struct {
    bool is_picture_due;
    const void *report;
    const Node *focus;
} seen;

// The entries that made the latest trees and runs, in which later entries only move.
static struct {
    const void *made;
    const char *entry;
} origins[MOST_KEPT];
static size_t origin_count;

// NULL unless it is one that has a view.
static const void *report_of(const State *state) {
    const Report *report = &state->report;
    if (report->kind == REPORT_CERTIFICATE)
        return report->certificate;
    return report->kind == REPORT_BOUNDS && is_program(report->derivation) ? report->bounds : NULL;
}

static const Node *focus_of(const State *state) {
    return state->exploring.tree ? state->exploring.tree->focus : NULL;
}

static const void *made_of(const State *state) {
    return state->current == CURRENT_TREE  ? state->exploring.tree->root->data
           : state->current == CURRENT_RUN ? (const void *)state->stepping.program
                                           : state->plot;
}

static const char *title_of(const State *state) {
    if (report_of(state))
        return state->report.kind == REPORT_BOUNDS ? "bounds" : "complexity";
    return state->current == CURRENT_TREE    ? state->exploring.tree->class->what
           : state->current == CURRENT_RUN   ? "run"
           : state->plot->kind == PLOT_SPACE ? "space"
                                             : "growth";
}

// The entry that made the current tree, run or plot. If none is known, it is the one given.
static const char *origin_of(const State *state, const char *entry) {
    for (size_t i = 0; i < MOST_KEPT; i++)
        if (origins[i].made == made_of(state))
            return origins[i].entry;
    origins[origin_count % MOST_KEPT].made = made_of(state);
    return origins[origin_count++ % MOST_KEPT].entry = entry;
}

static void add_exhibit(const State *state, const char *entry, Json *news) {
    enum { AMPLE_BYTES = 256 << 20 };
    if (memory_held() > AMPLE_BYTES) { // old views must not use up the memory that entries need
        memset(exhibits, 0, sizeof exhibits);
        memset(origins, 0, sizeof origins);
    }
    if (state->current && !report_of(state))
        origin_of(state, entry);
    exhibits[count % MOST_KEPT] = MAKE(Exhibit, *state, entry, .focus = (Node *)focus_of(state));
    json_put_number(news, "id", count);
    json_put_text(news, "title", title_of(state));
    json_put(news, "recipe", json_new_verbatim(gallery_recipe(exhibits[count++ % MOST_KEPT])));
}

void gallery_expect(void) {
    seen.is_picture_due = true;
}

void gallery_pass_over(const Session *session) {
    seen.is_picture_due = false;
    seen.report = report_of(&session->state);
    seen.focus = focus_of(&session->state);
}

// The entry, or for a step of a proof all the steps so far.
static const char *making_of(const Session *session, Span entry) {
    const State *state = &session->state;
    const Command *command = command_of(session->commands, entry);
    bool is_of_proof = state->proof && state->current == CURRENT_TREE &&
                       (made_of(state) == state->proof->root || command_is(command, "by") ||
                        command_is(command, "prove"));
    return is_of_proof ? proof_script(state->proof) : span_text(entry);
}

void gallery_collect(const Session *session, Span entry) {
    State state = session->state;
    // A lesson runs its earlier examples in silence, and later entries may move in what they made.
    if (session->collected && state.current && command_of(session->commands, entry))
        origin_of(&state, making_of(session, entry));
    bool is_report = report_of(&state) && report_of(&state) != seen.report;
    if (session->collected ||
        (!is_report && !seen.is_picture_due && focus_of(&state) == seen.focus))
        return;
    const char *origin = state.current ? origin_of(&state, making_of(session, entry)) : NULL;
    if (!is_report)
        state.report.kind = REPORT_NONE;
    Json *news = json_new_object();
    add_exhibit(&state, is_report ? span_text(entry) : origin, news);
    tell_page("view", news);
    gallery_pass_over(session);
}

const char *gallery_recipe(const Exhibit *exhibit) {
    const State *state = &exhibit->state;
    if (!report_of(state) && state->current == CURRENT_RUN)
        return string_format("%s\n:goto %s", exhibit->entry,
                             natural_digits(tally_value(state->stepping.run->machine.step)));
    if (!report_of(state) && state->current == CURRENT_TREE && exhibit->focus->parent &&
        made_of(state) != (state->proof ? state->proof->root : NULL))
        return string_format("%s\n:focus %s", exhibit->entry, node_path(exhibit->focus));
    return exhibit->entry;
}

// The entries run apart from the session, which gains no definition or proof from them.
void answer_revive(const Request *request) {
    enum { MILLISECONDS_AN_ENTRY = 3000 };
    Session apart = *request->session;
    apart.collected = NEW(Problems);
    apart.quiet = false;
    apart.interrupted = false;
    apart.state = (State){.environment = apart.state.environment, .options = apart.state.options};
    apart.state.options.value[OPTION_TIMEOUT] = MILLISECONDS_AN_ENTRY;
    Entries entries = session_entries(&apart, source_new(NULL, request->text));
    Lines making = {0};
    for (Span entry; entries_next(&entries, &entry) && !apart.collected->count;) {
        session_run_entry(&apart, entry);
        const Command *command = command_of(apart.commands, entry);
        if (!command_is(command, "goto") && !command_is(command, "focus"))
            PUSH(making, span_text(entry));
    }
    if (apart.collected->count)
        problem_raise(apart.collected->items[0]);
    if (!apart.state.current && !report_of(&apart.state))
        fail(PROBLEM_USAGE, NOWHERE, "its entry shows nothing now");
    add_exhibit(&apart.state, lines_join(making, "\n"), request->answer);
}

Exhibit *gallery_find(const Request *request, const char **rest) {
    char *end;
    size_t number = strtoul(request->text, &end, 10);
    if (number >= count || number + MOST_KEPT < count || !exhibits[number % MOST_KEPT])
        fail(PROBLEM_USAGE, NOWHERE, "that view is no longer kept");
    if (rest)
        *rest = end + (*end == ' ');
    return exhibits[number % MOST_KEPT];
}

void gallery_turn_to(Session *session, const Exhibit *exhibit) {
    State *state = &session->state;
    const State *kept = &exhibit->state;
    if (kept->report.kind != REPORT_BOUNDS) {
        turn_to(session, kept->current);
        if (kept->current == CURRENT_TREE) {
            state->exploring = kept->exploring;
            state->exploring.tree->focus = exhibit->focus;
        } else if (kept->current == CURRENT_RUN) {
            state->stepping.run = kept->stepping.run;
            state->stepping.program = kept->stepping.program;
            state->reducing.is_moving = false;
        } else {
            state->plot = kept->plot;
        }
        origin_of(state, exhibit->entry);
    }
    state->report = kept->report;
    gallery_pass_over(session);
}

// With `top` after the number, the focus goes to the lowest node that the page shows.
void answer_turn_to_view(const Request *request) {
    const char *rest;
    Exhibit exhibit = *gallery_find(request, &rest);
    if (*rest && exhibit.top)
        exhibit.focus = exhibit.top;
    gallery_turn_to(request->session, &exhibit);
}

void answer_view(const Request *request) {
    Exhibit *exhibit = gallery_find(request, NULL);
    const State *state = &exhibit->state;
    json_put_text(request->answer, "title", title_of(state));
    if (report_of(state))
        describe_report(request->session, &state->report, request->answer);
    else if (state->current == CURRENT_TREE)
        describe_tree(request->session, exhibit, request->answer);
    else if (state->current == CURRENT_RUN)
        describe_run(request->session, exhibit, request->answer);
    else
        describe_plot(state->plot, request->answer);
}
