// :export. Each thing that can be current has one function, which picks its writer by the format.
#include "base/memory.h"
#include "base/nearest.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "export/computation_json.h"
#include "export/html.h"
#include "export/latex.h"
#include "export/measures_json.h"
#include "export/svg.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"
#include "print/tree_text.h"
#include "session/data.h"
#include "session/files.h"
#include "session/output.h"
#include "session/writing.h"

#include <string.h>

typedef enum {
    FORMAT_LATEX,
    FORMAT_HTML,
    FORMAT_SVG,
    FORMAT_JSON,
    FORMAT_TEXT,
    FORMAT_COUNT
} Format;

// Beyond these, TeX and browsers give up, and so would any reader.
enum { MOST_NODES = 20000, MOST_CONFIGURATIONS = 10000 };
enum { SVG_COLUMNS = 140, TERMS_TO_A_CUT = 2 };

typedef struct {
    Session *session;
    Format format;
    LatexStyle latex;
    View view;
} Export;

static const char *page_template(void) {
    return file_read(data_path("export/page.html"), NOWHERE)->text;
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

static const char *export_tree(Export *export, const Tree *tree) {
    if (!tree_derivation(tree) && !tree_computation(tree))
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, NOWHERE,
                        "this proof is not finished, so the kernel has not checked it"),
            ":prove shows the goals that are left"));
    if (export->format == FORMAT_JSON)
        return json_file(tree_derivation(tree) ? json_derivation(node_derivation(tree->focus))
                                               : json_computation(tree_computation(tree)));
    if (export->format == FORMAT_HTML)
        return html_tree(page_template(), tree, export->view);
    if (export->format == FORMAT_TEXT)
        return tree_as_text(export, tree);
    export->view.width = export->format == FORMAT_SVG ? SVG_COLUMNS : latex_columns(export->latex);
    Selection selection = whole_selection(export, tree);
    Figure figure = figure_of(tree, &selection, export->view);
    if (export->format == FORMAT_LATEX)
        return latex_figure(&figure, export->latex);
    Drawing drawing = drawing_of_figure(&figure, SVG_COLUMNS);
    return render_svg(&drawing);
}

static const char *trace_as_json(const Term *program) {
    Json *object = json_result("trace");
    Json *configurations = json_new_list();
    Machine machine = machine_start(program);
    do {
        json_append(configurations, json_configuration(&machine));
    } while (run_advance(&machine));
    json_put(object, "configurations", configurations);
    return json_file(object);
}

static const char *export_trace(Export *export, const Term *program) {
    // A row of a table cannot break over pages, so each part must be short enough for one.
    enum { LONGEST_IN_TABLE = 160, SVG_TRACE_COLUMNS = 100 };
    require_listable_run(program, "trace", MOST_CONFIGURATIONS);
    if (export->format == FORMAT_JSON)
        return trace_as_json(program);
    View view = export->view;
    view.cut =
        export->format == FORMAT_LATEX ? MIN(view.cut - 1, LONGEST_IN_TABLE - 1) + 1 : view.cut;
    view.width = export->format == FORMAT_SVG ? SVG_TRACE_COLUMNS : view.width;
    VECTOR(Configuration) configurations = {0};
    VECTOR(Sample) samples = {0};
    Machine machine = machine_start(program);
    do {
        PUSH(configurations, describe_configuration(view, &machine));
        PUSH(samples, sample_of(&machine));
    } while (run_advance(&machine));
    if (export->format == FORMAT_LATEX)
        return latex_trace(configurations.items, configurations.count, export->latex);
    if (export->format == FORMAT_HTML)
        return html_trace(page_template(), configurations.items, samples.items, samples.count);
    Text text = {0};
    for (size_t i = 0; i < configurations.count; i++)
        text_add(&text, render_configuration(&view, &configurations.items[i]));
    Drawing drawing =
        export->format == FORMAT_SVG ? drawing_of_lines(text_string(&text)) : (Drawing){0};
    return export->format == FORMAT_SVG ? render_svg(&drawing) : style_plain(text_string(&text));
}

static const char *export_plot(const Export *export, const Plot *plot) {
    if (export->format == FORMAT_JSON)
        return json_file(json_plot(plot));
    if (export->format == FORMAT_HTML)
        return html_plot(page_template(), plot, export->view);
    if (export->format == FORMAT_TEXT)
        return style_plain(render_plot(&export->view, plot));
    Drawing drawing = drawing_of_plot(plot);
    return export->format == FORMAT_SVG ? render_svg(&drawing)
                                        : latex_drawing(&drawing, export->latex);
}

static Format format_of(const char *path, Span place) {
    static const char *const extensions[FORMAT_COUNT] = {".tex", ".html", ".svg", ".json", ".txt"};
    const char *extension = strrchr(file_base_name(path), '.');
    for (Format format = 0; extension && format < FORMAT_COUNT; format++)
        if (string_equal_in_any_case(extension, extensions[format]))
            return format;
    Problem *problem = problem_new(
        PROBLEM_USAGE, place,
        "the file's extension picks the format, so it must be .tex, .html, .svg, .json or .txt");
    if (strstr(path, ".tex "))
        problem_hint(problem, "a style stands before the file, as in :export fragment tree.tex");
    problem_raise(problem);
}

typedef enum { WORD_DOCUMENT, WORD_FRAGMENT, WORD_EBPROOF, WORD_BUSSPROOFS, WORD_COUNT } StyleWord;

static const char *const STYLE_WORDS[WORD_COUNT] = {"document", "fragment", "ebproof",
                                                    "bussproofs"};

// Takes the words for the style off the front of the argument. False if there are none.
static bool take_style(Span *argument, LatexStyle *style) {
    uint32_t start = argument->start;
    Span rest = *argument;
    for (Span word; span_next_word(&rest, &word) && !span_is_empty(rest);
         *argument = span_trim(rest)) {
        StyleWord found = 0;
        while (found < WORD_COUNT && !string_equal(span_text(word), STYLE_WORDS[found]))
            found++;
        if (found == WORD_COUNT)
            break;
        if (found == WORD_DOCUMENT || found == WORD_FRAGMENT)
            style->is_fragment = found == WORD_FRAGMENT;
        else
            style->uses_bussproofs = found == WORD_BUSSPROOFS;
    }
    return argument->start != start;
}

// Only a warning, because the name of a file may hold spaces.
static void warn_of_misspelt_style(Session *session, Span file) {
    Span word;
    if (!span_next_word(&file, &word) || span_is_empty(file))
        return;
    Nearest nearest = {.written = span_text(word)};
    // What starts with a quote or a path's punctuation is meant as a file's name.
    if (!ascii_is_letter(*nearest.written))
        return;
    for (StyleWord known = 0; known < WORD_COUNT; known++)
        nearest_consider(&nearest, STYLE_WORDS[known]);
    if (nearest.best)
        warn(session,
             problem_hint(problem_new(PROBLEM_USAGE, word, "%s is taken as part of the file's name",
                                      nearest.written),
                          "did you mean the style %s?", nearest.best));
}

static void command_export(Session *session, Span argument) {
    Export export = {.session = session, .view = session_view_for_many(session, TERMS_TO_A_CUT)};
    bool has_style = take_style(&argument, &export.latex);
    const char *path = file_name_in(argument);
    export.format = format_of(path, argument);
    if (has_style && export.format != FORMAT_LATEX)
        fail(PROBLEM_USAGE, argument, "a style such as `fragment` is only for a .tex file");
    export.view.unicode =
        export.format != FORMAT_TEXT || session->state.options.value[OPTION_UNICODE];
    const char *what = NULL;
    const char *content = NULL;
    switch (session->state.current) {
    case CURRENT_NOTHING:
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "there is nothing to export yet"),
                         "first use :derive, :bigstep, :step, :trace, :space or :growth"));
    case CURRENT_TREE: {
        const Tree *tree = current_tree(session);
        what = tree->focus->parent
                   ? string_format("%s from %s up", tree->class->what, node_path(tree->focus))
                   : tree->class->what;
        content = export_tree(&export, tree);
        break;
    }
    case CURRENT_RUN:
        what = "trace";
        content = export_trace(&export, session->state.stepping.run->program);
        break;
    case CURRENT_PLOT:
        what = "plot";
        content = export_plot(&export, session->state.plot);
        break;
    }
    if (export.format == FORMAT_LATEX)
        warn_of_misspelt_style(session, argument);
    output_flush(session); // the file may be where the results go
    file_write(path, content, argument);
    say(session, "wrote the %s to %s", what, path);
}

static const Command ROWS[] = {
    {"export", "expo", command_export, TAKES_FILE, EFFECT_OUTSIDE, "[STYLE] FILE",
     "write the tree, trace or plot",
     "The extension picks the format: .tex, .html, .svg, .json or .txt. A tree is written from its "
     "focus up. For LaTeX, STYLE may be `fragment`, `bussproofs` or both.",
     .example = ":derive suc\n:export suc.tex\n:export fragment bussproofs slide.tex"},
};

const CommandGroup EXPORT_COMMANDS = {"explorer", ROWS, LENGTH(ROWS)};
