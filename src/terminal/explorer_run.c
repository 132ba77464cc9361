// A run on the full screen: the four parts of a configuration, over a plot of space.
#include "terminal/explorer.h"

#include "base/memory.h"
#include "explain/why.h"
#include "print/configuration.h"
#include "print/plot.h"
#include "session/arguments.h"
#include "session/breakpoints.h"
#include "terminal/screen.h"

#include <string.h>

enum { STEPS_TO_A_PAGE = 100 };

typedef struct {
    Session *session;
    const Profile *profile;
    const Breakpoint *sought;
} RunView;

static void draw_plot(const RunView *state, View view, size_t first_row, size_t rows) {
    const Profile *profile = state->profile;
    Natural step = tally_value(state->session->state.stepping.run->machine.step);
    bool is_beyond = natural_compare(step, profile->last_step) > 0;
    size_t columns = view.width - 2;
    const char *extent = string_format(
        profile->is_complete ? "in all %s step%s" : "in the first %s step%s",
        brief_natural(profile->last_step), natural_is(profile->last_step, 1) ? "" : "s");
    screen_divide(first_row,
                  string_format("space %s %s",
                                with_commas(sample_size(profile_peak(profile, 0, 1))), extent));
    Lines bars = render_space_bars(&view, profile, columns, rows - 2);
    for (size_t i = 0; i < bars.count; i++)
        screen_put(first_row + 1 + i, string_format(" %s", bars.items[i]), ROW_PLAIN);
    size_t sample =
        is_beyond ? 0 : MIN((size_t)natural_ratio(step, profile->stride), profile->count - 1);
    size_t column = is_beyond ? columns : (2 * sample + 1) * columns / (2 * profile->count);
    const char *cursor = is_beyond ? ">" : view_pick(&view, "▲", "^");
    screen_put(first_row + rows - 1,
               string_format(" %*s%s", (int)column, "", styled(STYLE_GOOD, cursor)), ROW_PLAIN);
}

static void draw(void *argument, View view, size_t height) {
    const RunView *state = argument;
    size_t plot_rows = height >= 16 ? MAX(height / 4 + 1, 4) : 0;
    size_t pane = (height - 1 - plot_rows) / PART_COUNT - 1;
    view.cut = 2 * pane * view.width;
    const Machine *machine = &state->session->state.stepping.run->machine;
    Configuration configuration = describe_configuration(view, machine);
    const char *next =
        configuration.is_final
            ? "the end"
            : string_format("next (%s)", transition_name(&view, machine_next(machine)));
    screen_put(0,
               string_format("%s; size %s; %s", configuration_title(&view, &configuration),
                             with_commas(configuration.size), next),
               ROW_PLAIN);
    for (Part part = 0; part < PART_COUNT; part++) {
        size_t row = 1 + part * (pane + 1);
        screen_divide(row, configuration.changed[part]
                               ? styled(STYLE_GOOD, string_format("%s *", part_name(part)))
                               : part_name(part));
        screen_pane(row + 1, pane, configuration.parts[part],
                    part == PART_M_STACK || part == PART_M_CONTEXT);
    }
    size_t used = 1 + PART_COUNT * (pane + 1);
    if (plot_rows)
        draw_plot(state, view, used, height - used);
}

static const char *seek(RunView *state, Natural step, const Breakpoint *breakpoints) {
    const Run **run = &state->session->state.stepping.run;
    if (!step || natural_saturated(natural_subtract(step, tally_value((*run)->machine.step))) >
                     STEPS_TO_A_PAGE)
        screen_note("running; Ctrl-C stops");
    *run = run_seek(*run, step, breakpoints_stop(breakpoints));
    state->profile =
        profile_reaching(state->profile, (*run)->program, tally_value((*run)->machine.step));
    return NULL;
}

static const char *ask_and_seek(RunView *state, bool for_step) {
    const char *answer = screen_ask(for_step ? "step: " : "rule or name: ");
    if (!answer || !*answer)
        return NULL;
    Span word = span_trim(source_whole(source_new(NULL, answer)));
    if (for_step)
        return seek(state, argument_steps(word, "the number of a step"), NULL);
    state->sought = breakpoint_in(word);
    return seek(state, NULL, state->sought);
}

static const char *press(void *argument, uint32_t key) {
    RunView *state = argument;
    const Machine *machine = &state->session->state.stepping.run->machine;
    uint64_t distance = key == PRESS_LEFT || key == PRESS_RIGHT ? 1
                        : key == PRESS_UP || key == PRESS_DOWN  ? 10
                                                                : STEPS_TO_A_PAGE;
    switch (key) {
    case PRESS_RIGHT:
    case PRESS_DOWN:
    case PRESS_PAGE_DOWN:
        return seek(state, natural_add(tally_value(machine->step), natural_new(distance)), NULL);
    case PRESS_LEFT:
    case PRESS_UP:
    case PRESS_PAGE_UP:
        return seek(state, natural_subtract(tally_value(machine->step), natural_new(distance)),
                    NULL);
    case PRESS_HOME:
    case PRESS_END:
        return seek(state, key == PRESS_END ? NULL : natural_new(0), NULL);
    case 'p':
        return seek(state, tally_value(profile_peak(state->profile, 0, 1).step), NULL);
    case 'c':
        return seek(state, NULL, state->session->state.stepping.breakpoints);
    case '/':
    case ':':
        return ask_and_seek(state, key == ':');
    case 'n':
        return state->sought ? seek(state, NULL, state->sought) : "/ starts a search";
    case 'w':
        screen_page(explain_next_transition(screen_view(), machine));
        return NULL;
    default:
        return "? lists the keys";
    }
}

void explore_run(Session *session) {
    static const Explorer explorer = {
        draw, press,
        "Keys\n\n"
        "  right l, left h     one transition on, one back\n"
        "  down j, up k        10 on, 10 back\n"
        "  PgDn Space, PgUp b  100 on, 100 back\n"
        "  Home g, End G       the first configuration, the last\n"
        "  p                   the largest configuration of the plot\n"
        "  :                   go to a step\n"
        "  /                   go on to a rule (beta, h, if, r0, r1) or a name\n"
        "  n                   do that again\n"
        "  c                   go on to a breakpoint of :break\n"
        "  w                   why: explain the next transition\n"
        "  q Esc               leave, with the run here\n\n"
        "The plot stacks the m-stack and m-context, the B-context and the subject.",
        "left and right step   / search   w why   ? keys   q leave"};
    const Run *run = session->state.stepping.run;
    screen_run(session, &explorer,
               &(RunView){session, profile_reaching(NULL, run->program, natural_new(0)), NULL});
    session->state.reducing.is_moving = false;
}
