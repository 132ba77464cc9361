// Plots as data for the page, and the views of :complexity and :bounds, which plot a bound over
// runs that are measured for the purpose.
#include "base/limit.h"
#include "base/memory.h"
#include "explain/why_bounds.h"
#include "export/chart.h"
#include "export/html.h"
#include "export/svg.h"
#include "kernel/derived.h"
#include "session/output.h"
#include "web/gallery.h"

static void add_chart(Json *charts, Drawing drawing) {
    json_append(charts, json_new_verbatim(render_svg(&drawing)));
}

static Json *charts_of(const Plot *plot) {
    Json *charts = json_new_list();
    if (plot->kind == PLOT_SPACE)
        add_chart(charts, chart_of_run(plot->profile, NULL));
    for (int of_space = 0; of_space < 2 && plot->kind == PLOT_GROWTH && plot->growth.rows.count;
         of_space++)
        add_chart(charts, chart_of_growth(plot, of_space));
    return charts;
}

void describe_plot(const Plot *plot, Json *answer) {
    json_put_text(answer, "kind", "plot");
    json_put_text(answer, "caption", plot_title(plot));
    json_put(answer, "charts", charts_of(plot));
}

// Bit i of a string is bit i mod 2 of the pattern, and a boolean is its lowest bit.
static const Term *input_of(DataKind kind, uint64_t length, unsigned pattern) {
    const Term *bits[] = {term_boolean(pattern & 1 ? BOOLEAN_1 : BOOLEAN_0),
                          term_boolean(pattern & 2 ? BOOLEAN_1 : BOOLEAN_0)};
    if (kind == DATA_BOOLEAN)
        return bits[0];
    const Term *body = term_bound(0);
    while (length--)
        body = term_apply(kind == DATA_STRING ? term_apply(term_bound(1), bits[length % 2])
                                              : term_bound(1),
                          body);
    const Variable *binder = variable_new(symbol("x"), SUGAR_NONE);
    return term_lambda(binder, term_lambda(binder, body));
}

static GrowthRow row_of(const SharpBounds *sharp, uint64_t n) {
    enum { PATTERNS = 4 };
    uint64_t *lengths = NEW_ARRAY(uint64_t, sharp->inputs.count + 1);
    GrowthRow row = {.n = n, .evaluation.transitions = natural_new(0)};
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
        Table inputs = {0};
        for (size_t i = 0; i < sharp->inputs.count; i++) {
            lengths[i] = n;
            table_put(&inputs, symbol(sharp->inputs.items[i]),
                      input_of(sharp->kinds.items[i], n, pattern));
        }
        Evaluation run = evaluate(term_rename_free(derivation_subject(sharp->derivation), &inputs));
        row.evaluation.space = MAX(row.evaluation.space, run.space);
        if (natural_compare(run.transitions, row.evaluation.transitions) > 0)
            row.evaluation.transitions = run.transitions;
    }
    row.bounds[0] = sharp_time_at(sharp, lengths);
    row.bounds[1] = sharp_space_at(sharp, lengths);
    return row;
}

static void measure_growth(void *argument) {
    enum { LONGEST = 12 };
    Plot *plot = argument;
    for (uint64_t n = 1; n <= LONGEST; n++)
        growth_add_row(plot, row_of(plot->growth.sharp, n));
}

static void describe_certificate(const Certificate *certificate, Json *answer) {
    const SharpBounds *sharp = &certificate->sharp;
    Plot plot = {PLOT_GROWTH, "", .growth = {.parameter = "input length", .sharp = sharp}};
    bool is_cut_short = protect(measure_growth, &plot);
    limit_lift();
    bool has_bits = false;
    for (size_t i = 0; i < sharp->kinds.count; i++)
        has_bits |= sharp->kinds.items[i] != DATA_NUMERAL;
    json_put(answer, "charts", charts_of(&plot));
    json_put_text(
        answer, "caption",
        string_format(
            "The dots are measured runs%s, and the dashes are what is proved%s.%s%s",
            sharp->inputs.count > 1 ? " with all inputs of one length" : "",
            sharp->time ? "" : ", which is a bound on space alone",
            has_bits ? " A dot is the worst of the inputs whose bits are all 0, all 1 or alternate."
                     : "",
            is_cut_short ? " Longer inputs are left out, because they take too long." : ""));
}

typedef struct {
    const Report *report;
    const Profile *profile;
} Measuring;

static void measure_space(void *argument) {
    Measuring *measuring = argument;
    const Term *program = derivation_subject(measuring->report->derivation);
    measuring->profile = profile_of(program, evaluate(program).transitions);
}

static void describe_bounds(const Report *report, Json *answer) {
    Measuring measuring = {report, NULL};
    protect(measure_space, &measuring);
    limit_lift();
    Json *charts = json_new_list();
    if (measuring.profile)
        add_chart(charts,
                  chart_of_run(measuring.profile, report->bounds->of[BOUND_SHARP_SPACE].proved));
    json_put(answer, "charts", charts);
    json_put_text(
        answer, "caption",
        measuring.profile
            ? "The colours are the measured run, and the dashes are the bound on space by grades."
            : "This run takes too long to plot unasked; :space plots it.");
}

void describe_report(const Session *session, const Report *report, Json *answer) {
    static const double SECONDS_TO_MEASURE = 1;
    View view = session_view(session);
    view.color = true;
    const Certificate *certificate =
        report->kind == REPORT_CERTIFICATE ? report->certificate : NULL;
    SharpBounds sharp =
        certificate ? certificate->sharp : sharp_bounds_of_program(report->derivation);
    CostliestBox box =
        costliest_box(view, certificate ? certificate->derivation : report->derivation, &sharp);
    json_put_text(answer, "kind", "plot");
    json_put(answer, "term", html_runs(box.term ? box.term : ""));
    json_put_text(answer, "cost",
                  box.term
                      ? string_format("The lit subterm is the one that is copied most. The bound "
                                      "allows for %s %s of it, because %s.",
                                      box.copies, string_equal(box.copies, "1") ? "copy" : "copies",
                                      box.cause)
                      : "No argument is in a box, so no subterm is copied.");
    limit_impose(
        (Limits){options_limits(&session->state.options).megabytes, .seconds = SECONDS_TO_MEASURE});
    if (certificate)
        describe_certificate(certificate, answer);
    else
        describe_bounds(report, answer);
}
