#include "commands/last_shown.h"

#include "base/memory.h"
#include "commands/display.h"
#include "explain/schemas.h"
#include "explain/why_refused.h"
#include "export/chart.h"
#include "export/computation_json.h"
#include "export/html.h"
#include "export/measures_json.h"
#include "export/svg.h"
#include "print/bounds.h"
#include "print/certificate.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"
#include "print/goal_tree.h"
#include "print/judgement.h"
#include "print/reduction.h"
#include "print/tree_text.h"
#include "session/data.h"
#include "session/files.h"
#include "session/output.h"

// Beyond these, TeX and browsers give up, and so would any reader.
enum { MOST_NODES = 20000, MOST_STEPS = 10000, MOST_STEPS_ON_SLIDES = 500 };
enum { SVG_COLUMNS = 140, SVG_LEVELS = 12 };

static const char *page_part(const char *name) {
    return file_read_symbols(data_path(string_format("export/%s", name)), NOWHERE)->text;
}

static PageParts page_parts(void) {
    return (PageParts){file_read(data_path("export/page.html"), NOWHERE)->text,
                       page_part("views.css"),
                       string_format("%s%s%s%s", page_part("elements.js"), page_part("tree.js"),
                                     page_part("run.js"), page_part("show.js"))};
}

static const char *json_file(const Json *object) {
    return string_format("%s\n", json_text(object));
}

static Selection whole_selection(const Export *export, const Tree *tree) {
    size_t depth = saturating_size(export->session->state.options.value[OPTION_DEPTH]);
    Selection selection = tree_select(tree, tree->focus, depth ? depth : SIZE_MAX, MOST_NODES);
    for (size_t i = 0; i < selection.count; i++) {
        const Node *node = selection.items[i].node;
        if (selection.items[i].hides && !node->folded &&
            node->depth - tree->focus->depth + 1 != depth)
            problem_raise(
                problem_hint(problem_new(PROBLEM_LIMIT, NOWHERE,
                                         "this %s passes the limit of %s nodes for an export",
                                         tree->class->what, with_commas(MOST_NODES)),
                             ":focus on a part of it, or :set depth, first"));
    }
    return selection;
}

static const char *tree_as_text(const Export *export, const Tree *tree) {
    View view = export->view;
    Selection selection = whole_selection(export, tree);
    Names *names = tree->class->names(tree, view);
    const char *picture = render_stacked(tree, &selection, names);
    Text text = {0};
    text_add(&text, picture ? picture : render_outline(tree, &selection, names, true));
    Lines legend = tree_legend(tree, &selection, names);
    for (size_t i = 0; i < legend.count; i++)
        view_add_wrapped(&text, &view, "", legend.items[i]);
    return style_plain(text_string(&text));
}

// For what has no picture of its own, and is not wanted as LaTeX or JSON.
static const char *as_on_screen(const Export *export, const char *title, const char *text) {
    if (export->format == FORMAT_HTML)
        return html_text(page_parts(), title, text, "");
    if (export->format == FORMAT_TEXT)
        return style_plain(text);
    Drawing drawing = drawing_of_lines(text);
    return render_svg(&drawing);
}

static const char *in_latex(const Export *export, Sheet sheet) {
    enum { LEAST_PERCENT = 50 };
    unsigned percent = (unsigned)(100 * latex_scale(&sheet, export->style.latex));
    if (percent < LEAST_PERCENT && !export->is_repeated)
        warn(export->session,
             problem_new(PROBLEM_USAGE, NOWHERE,
                         "in one piece, the tree has type of %u%% of the usual size", percent));
    return latex_body(&sheet, export->style.latex);
}

static const char *export_tree(const Export *export, const Tree *tree) {
    if (export->format == FORMAT_JSON)
        return json_file(tree_derivation(tree)    ? json_derivation(node_derivation(tree->focus))
                         : tree_computation(tree) ? json_computation(tree_computation(tree))
                                                  : json_open_proof(node_goal(tree->root)));
    if (export->format == FORMAT_HTML)
        return html_tree(page_parts(), tree, export->view);
    if (export->format == FORMAT_TEXT)
        return tree_as_text(export, tree);
    Selection selection = whole_selection(export, tree);
    if (export->format == FORMAT_LATEX)
        return in_latex(export, sheet_of_tree(tree, &selection, export->view, export->style));
    View view = export->view;
    view.width = SVG_COLUMNS;
    bool is_whole = export->style.is_whole;
    Figure figure = figure_of(tree, &selection, view,
                              (Room){&IN_COLUMNS, SVG_COLUMNS, SVG_LEVELS,
                                     is_whole ? SIZE_MAX : SVG_COLUMNS * 5 / 4,
                                     .greatest_height = is_whole ? SIZE_MAX : SVG_COLUMNS / 5});
    figure.legend.count =
        export->style.omits_figures && !tree_computation(tree) ? 0 : figure.legend.count;
    Drawing drawing = drawing_of_figure(&figure, SVG_COLUMNS);
    return render_svg(&drawing);
}

// How many steps are wanted, from the first that is asked for, of those up to `end`.
static size_t steps_wanted(const Export *export, Natural end) {
    if (natural_compare(export->first_step, end) > 0)
        fail(PROBLEM_USAGE, export->steps, "the last step is %s", view_natural(&export->view, end));
    Natural last =
        export->last_step && natural_compare(export->last_step, end) < 0 ? export->last_step : end;
    uint64_t count =
        saturating_add(natural_saturated(natural_subtract(last, export->first_step)), 1);
    uint64_t most = export->style.latex.is_slides ? MOST_STEPS_ON_SLIDES : MOST_STEPS;
    if (count > most)
        problem_raise(problem_hint(problem_new(PROBLEM_LIMIT, export->steps,
                                               "this passes the limit of %s steps for an export",
                                               with_commas(most)),
                                   "choose some, as in :export steps 0..20 FILE"));
    return (size_t)count;
}

// A row of a table cannot break over pages.
static View view_for_rows(const Export *export) {
    enum { LONGEST_IN_ROW = 160, SVG_TRACE_COLUMNS = 100 };
    View view = export->view;
    view.cut =
        export->format == FORMAT_LATEX ? MIN(view.cut - 1, LONGEST_IN_ROW - 1) + 1 : view.cut;
    view.width = export->format == FORMAT_SVG ? SVG_TRACE_COLUMNS : view.width;
    view.color |= export->format != FORMAT_TEXT && export->format != FORMAT_HTML;
    return view;
}

static const char *export_trace(const Export *export, const Run *run) {
    Evaluation evaluation = evaluate(run->program);
    size_t count = steps_wanted(export, evaluation.transitions);
    require_listable("trace", count, evaluation.space);
    Machine machine = machine_copy(&run_seek(run, export->first_step, (Stop){0})->machine);
    View view = view_for_rows(export);
    Tracer *tracer = tracer_new(view);
    LatexStyle latex = export->style.latex;
    RunSlides slides = latex.is_slides ? run_slides_new(run->program, view, latex) : (RunSlides){0};
    Json *list = json_new_list();
    VECTOR(TraceRow) rows = {0};
    VECTOR(Configuration) configurations = {0};
    VECTOR(Sample) samples = {0};
    do {
        if (export->format == FORMAT_JSON)
            json_append(list, json_configuration(&machine));
        else if (latex.is_slides)
            run_slides_add(&slides, &machine);
        else if (export->format == FORMAT_LATEX)
            PUSH(rows, tracer_row(tracer, &machine));
        else
            PUSH(configurations, describe_configuration(view, &machine));
        PUSH(samples, sample_of(&machine));
    } while (samples.count < count && run_advance(&machine));
    if (export->format == FORMAT_JSON) {
        Json *object = json_result("trace");
        json_put(object, "configurations", list);
        return json_file(object);
    }
    if (export->format == FORMAT_LATEX)
        return in_latex(export, latex.is_slides ? sheet_of_run(&slides)
                                                : sheet_of_trace(rows.items, rows.count));
    if (export->format == FORMAT_HTML)
        return html_trace(page_parts(), configurations.items, samples.items, samples.count);
    Text text = {0};
    for (size_t i = 0; i < configurations.count; i++)
        text_add(&text, render_configuration(&view, &configurations.items[i]));
    return as_on_screen(export, "run", text_string(&text));
}

typedef struct {
    const Export *export;
    uint64_t first;
    Json *list;
    Rows rows;
    Text text;
} Reducts;

static void add_reduct(const Reduct *reduct, const TermPath *redex, void *argument) {
    Reducts *reducts = argument;
    const Export *export = reducts->export;
    if (reduct->steps < reducts->first)
        return;
    if (export->format == FORMAT_JSON) {
        json_append(reducts->list, json_reduct(reduct, redex, true));
    } else if (export->format == FORMAT_LATEX) {
        ShownReduct shown = describe_reduct(view_for_rows(export), reduct, redex);
        rows_add(&reducts->rows,
                 (const char *[]){with_commas(reduct->steps), shown.rule, shown.term, shown.size,
                                  shown.weight},
                 shown.weight ? 5 : 4);
    } else {
        text_add(&reducts->text, render_reduct(view_for_rows(export), reduct, redex));
    }
}

static const char *export_reduction(const Export *export, const Reduction *reduction) {
    size_t count = steps_wanted(export, natural_new(reduction->reduct.steps));
    Reducts reducts = {export, natural_saturated(export->first_step), .list = json_new_list()};
    reduction = reduction_at(reduction, reducts.first + count - 1);
    const Reduct *last = &reduction->reduct;
    rows_add(&reducts.rows, (const char *[]){"step", "", "term", "size", "weight"},
             last->derivation ? 5 : 4);
    reduction_replay(reduction, add_reduct, &reducts);
    bool is_normal = !find_redex(last->term, REDUCE_OUTERMOST, &(TermPath){0});
    const char *summary = reduction_summary(last, is_normal, false);
    if (export->format == FORMAT_LATEX)
        return in_latex(export, sheet_of_reduction(reducts.rows, summary));
    if (export->format != FORMAT_JSON)
        return as_on_screen(export, "reduction",
                            string_format("%s%s\n", text_string(&reducts.text), summary));
    Json *object = json_reduction(last, is_normal);
    json_put(object, "reducts", reducts.list);
    return json_file(object);
}

static const char *export_plot(const Export *export, const Plot *plot) {
    if (export->format == FORMAT_JSON)
        return json_file(json_plot(plot));
    if (export->format == FORMAT_TEXT)
        return style_plain(render_plot(&export->view, plot));
    if (export->format == FORMAT_LATEX)
        return in_latex(export, sheet_of_plot(plot, export->view, export->style.latex));
    Drawing drawing = chart_of(plot);
    View view = export->view;
    view.width = SVG_COLUMNS;
    Tabulation table = plot->kind == PLOT_GROWTH ? growth_tabulation(&view, plot) : (Tabulation){0};
    const char *ratios = table.rows.count ? render_tabulation(&view, &table) : "";
    if (export->format == FORMAT_HTML)
        return html_text(page_parts(), plot->kind == PLOT_SPACE ? "space" : "growth", ratios,
                         render_svg(&drawing));
    if (*ratios)
        drawing_add_text(&drawing, ratios);
    return render_svg(&drawing);
}

static const char *subject_text(const Export *export, const Derivation *derivation) {
    return render_term(names_new(view_for_rows(export)), derivation_subject(derivation));
}

static const char *export_bounds(const Export *export, const Report *report) {
    if (export->format == FORMAT_JSON)
        return json_file(json_bounds(report->derivation, report->bounds));
    Tabulation table = bounds_tabulation(view_for_rows(export), report->derivation, report->bounds);
    return export->format == FORMAT_LATEX
               ? in_latex(export, sheet_of_bounds(subject_text(export, report->derivation), &table))
               : as_on_screen(export, "bounds", render_tabulation(&export->view, &table));
}

static const char *export_certificate(const Export *export, const Certificate *certificate) {
    if (export->format == FORMAT_JSON)
        return json_file(json_certificate(certificate));
    if (export->format != FORMAT_LATEX)
        return as_on_screen(export, "complexity", render_certificate(export->view, certificate));
    View view = view_for_rows(export);
    Tabulation table = certificate_tabulation(view, certificate);
    if (!certificate->time)
        table.before.items[0] =
            string_format("%s: %s", table.before.items[0], certificate_culprit(&view, certificate));
    if (certificate->typing->unread)
        table.before.items[0] = string_format(
            "%s %s", certificate_other_reading(&view, certificate), table.before.items[0]);
    PUSH(table.after, "These bounds are stab's own, and not the paper's.");
    return in_latex(export,
                    sheet_of_certificate(subject_text(export, certificate->derivation), &table));
}

static const char *export_rules(const Export *export, bool of_typing) {
    if (export->format == FORMAT_LATEX)
        return in_latex(export, (of_typing ? sheet_of_typing_rules
                                           : sheet_of_machine_rules)(export->style.latex));
    const char *text = (of_typing ? render_typing_rules : render_machine_rules)(&export->view);
    if (export->format != FORMAT_JSON)
        return as_on_screen(export, "rules", text);
    Json *object = json_result("message");
    json_put_text(object, "text", text);
    return json_file(object);
}

// A hint that names a command is of no use to an audience.
static Problem without_commands(const Problem *problem) {
    Problem shown = *problem;
    shown.hints.items = NULL;
    shown.hints.count = shown.hints.capacity = 0;
    for (size_t i = 0; i < problem->hints.count; i++)
        if (*problem->hints.items[i] != ':')
            PUSH(shown.hints, problem->hints.items[i]);
    return shown;
}

static const char *export_refusal(const Export *export, const Problem *refusal) {
    Problem shown = without_commands(refusal);
    if (export->format == FORMAT_LATEX)
        return in_latex(export, sheet_of_refusal(&shown, export->view, export->style.latex));
    const char *text = explain_refusal(export->view, &shown);
    if (export->format != FORMAT_JSON)
        return as_on_screen(export, "refusal", text);
    Json *object = json_problem("refusal", refusal);
    json_put_text(object, "explanation", text);
    return json_file(object);
}

static Exported export_current(const Export *export) {
    Session *session = export->session;
    switch (session->state.current) {
    case CURRENT_NOTHING:
        break;
    case CURRENT_TREE: {
        const Tree *tree = current_tree(session);
        return (Exported){tree->focus->parent ? string_format("%s from %s up", tree->class->what,
                                                              node_path(tree->focus))
                                              : tree->class->what,
                          export_tree(export, tree)};
    }
    case CURRENT_RUN:
        return (Exported){"trace", export_trace(export, session->state.stepping.run)};
    case CURRENT_PLOT:
        return (Exported){"plot", export_plot(export, session->state.plot)};
    }
    problem_raise(
        problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "there is nothing to export yet"),
                     "first use :derive, :prove, :bigstep, :step, :trace, :reduce, :bounds, "
                     ":complexity, :space, :growth or :help rules"));
}

Exported export_last_shown(const Export *export) {
    const State *state = &export->session->state;
    const Report *report = &state->report;
    bool has_steps =
        report->kind ? report->kind == REPORT_REDUCTION : state->current == CURRENT_RUN;
    if (export->steps.source && !has_steps)
        fail(PROBLEM_USAGE, export->steps,
             "a range of steps is for a run or a reduction, but neither was shown last");
    switch (report->kind) {
    case REPORT_NONE:
        return export_current(export);
    case REPORT_REDUCTION:
        return (Exported){"reduction", export_reduction(export, state->reducing.latest)};
    case REPORT_BOUNDS:
        return (Exported){"bounds", export_bounds(export, report)};
    case REPORT_CERTIFICATE:
        return (Exported){"certificate", export_certificate(export, report->certificate)};
    case REPORT_REFUSAL:
        return (Exported){"refusal", export_refusal(export, report->refusal)};
    case REPORT_TYPING_RULES:
    case REPORT_MACHINE_RULES:
        return (Exported){"rules", export_rules(export, report->kind == REPORT_TYPING_RULES)};
    }
    UNREACHABLE();
}
