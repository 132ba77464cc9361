#include "export/sheets.h"

#include "base/memory.h"
#include "base/problem.h"
#include "explain/schemas.h"
#include "export/chart.h"
#include "export/latex_math.h"
#include "export/latex_parts.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"
#include "print/judgement.h"

#include <math.h>
#include <string.h>

// Lines of these lengths, on a slide, have type of about 10 and 8.5 points.
enum { READABLE_LINE = 44, DENSE_LINE = 50 };

static void add_words(Sheet *sheet, const char *text, Voice voice) {
    PUSH(sheet->blocks, ((Block){BLOCK_WORDS, voice, .text = text}));
}

static void add_formula(Sheet *sheet, const char *text, Voice voice) {
    PUSH(sheet->blocks, ((Block){BLOCK_FORMULA, voice, .text = text}));
}

static void add_table(Sheet *sheet, Rows rows, const char *columns, bool has_heading) {
    PUSH(sheet->blocks,
         ((Block){BLOCK_TABLE, VOICE_FIGURES, .table = {rows, columns, has_heading}}));
}

// A tree may be scaled to 0.62 to keep it whole, which on a slide is type of 6.8 points.
static Room room_for(SheetStyle style) {
    static const double LEAST_SCALE = 0.62;
    double line = latex_line(style.latex);
    double greatest = line / LEAST_SCALE;
    double height =
        (style.latex.is_fragment && !style.latex.is_slides ? 1 : LATEX_SLIDE_SHAPE) * greatest;
    return (Room){latex_metric(style.latex),
                  (size_t)(10 * fmax(line, style.latex.is_slides ? DENSE_LINE : READABLE_LINE)),
                  style.is_whole ? SIZE_MAX : (size_t)(10 * greatest),
                  style.is_whole ? SIZE_MAX : (size_t)(height / LATEX_INFERENCE_HEIGHT) - 1};
}

// Short definitions share a line.
static Lines packed(Lines definitions, double line) {
    Lines lines = {0};
    for (size_t i = 0; i < definitions.count; i++) {
        const char *joined =
            lines.count ? string_format("%s\t%s", LAST(lines), definitions.items[i]) : NULL;
        if (joined && latex_math_width(joined, VOICE_TERMS) < 0.95 * line)
            LAST(lines) = joined;
        else
            PUSH(lines, definitions.items[i]);
    }
    return lines;
}

static void add_definitions(Sheet *sheet, Lines definitions, double line) {
    Lines lines = packed(definitions, line);
    for (size_t i = 0; i < lines.count; i++)
        add_formula(sheet, lines.items[i], VOICE_TERMS);
}

static void add_legend(Sheet *sheet, Lines legend, bool has_words, double line) {
    Lines definitions = {0};
    for (size_t i = 0; i < legend.count; i++) {
        if (strstr(legend.items[i], " = "))
            PUSH(definitions, legend.items[i]);
        else if (has_words)
            add_words(sheet, legend.items[i], VOICE_FIGURES);
    }
    add_definitions(sheet, definitions, line);
}
Sheet sheet_of_tree(const Tree *tree, const Selection *selection, View view, SheetStyle style) {
    enum { WIDEST_FOR_TEX = 1200, COLUMNS_TO_AN_EM = 2, NAME_WIDTH = 3 };
    Room room = room_for(style);
    view.width = room.usual_width / 10 * COLUMNS_TO_AN_EM;
    view.cut = style.is_whole ? 0 : view.cut;
    Figure *figure = NEW(Figure);
    *figure = figure_of(tree, selection, view, room);
    Sheet sheet = {.title = tree_derivation(tree)    ? "Derivation"
                            : tree_computation(tree) ? "Computation"
                                                     : "Finish the derivation"};
    FOR_EACH (Piece, piece, figure->pieces.items, figure->pieces.count) {
        // One piece that nothing could narrow is scaled on its own, and not all the others with it.
        double width = (double)MIN(piece->stack->width, room.greatest_width) / 10 +
                       (piece->name ? NAME_WIDTH : 0);
        double height = LATEX_INFERENCE_HEIGHT * (double)(piece->stack->height + 2);
        sheet.width =
            fmax(sheet.width, fmax(width, style.latex.is_slides ? height / LATEX_SLIDE_SHAPE : 0));
        if (fmax(sheet.width, height) > WIDEST_FOR_TEX)
            problem_raise(problem_hint(
                problem_new(PROBLEM_LIMIT, NOWHERE,
                            "in one piece, this tree passes the limit of TeX on the size of a box"),
                "leave out `whole`, or :focus on a part of it"));
        sheet.is_tight |= width > 0.8 * latex_line(style.latex);
    }
    double line = fmax(latex_line(style.latex), style.latex.is_slides ? sheet.width : 0);
    FOR_EACH (Piece, piece, figure->pieces.items, figure->pieces.count) {
        PUSH(sheet.blocks, ((Block){BLOCK_TREE, .keeps_with_next = piece->definitions.count > 0,
                                    .piece = piece}));
        add_definitions(&sheet, piece->definitions, line);
    }
    add_legend(&sheet, figure->legend, !style.omits_figures, line);
    return sheet;
}

double sheet_scale(const Sheet *sheet, LatexStyle style) {
    return latex_line(style) / fmax(sheet->width, latex_line(style));
}

static const char *rule_of(const Configuration *configuration) {
    return configuration->rule
               ? styled(STYLE_RULE, transition_name(&(View){.unicode = true}, configuration->rule))
               : "";
}

// The contexts that are in use follow the configuration, the newest first to be given room.
static void add_step_slide(Sheet *sheet, const TraceRow *row) {
    const Configuration *configuration = &row->configuration;
    size_t first = sheet->blocks.count;
    bool is_first = !first;
    add_words(sheet,
              string_format("step %s%s%s; size %s",
                            digits_with_commas(natural_digits(configuration->step)),
                            configuration->rule ? ", by " : "", rule_of(configuration),
                            with_commas(configuration->size)),
              VOICE_FIGURES);
    LAST(sheet->blocks).starts_slide = true;
    Rows parts = {0};
    for (Part part = 0; part < PART_COUNT; part++)
        rows_add(&parts, (const char *[]){part_name(part), configuration->parts[part]}, 2);
    add_table(sheet, parts, "lt", false);
    double room = LATEX_SLIDE_SHAPE * sheet->width - 1.5;
    for (size_t i = first; i < sheet->blocks.count; i++)
        room -= latex_height(&sheet->blocks.items[i], sheet->width);
    Lines marked = {0};
    for (size_t i = 0; i < row->in_use.count; i++) {
        bool is_new = false;
        for (size_t j = 0; j < row->introduced.count && !is_first; j++)
            is_new |= row->introduced.items[j] == row->in_use.items[i];
        PUSH(marked, is_new ? styled(STYLE_FOCUS, row->in_use.items[i]) : row->in_use.items[i]);
    }
    Lines lines = packed(marked, sheet->width);
    size_t oldest = lines.count;
    while (oldest && (room -= latex_height(&(Block){BLOCK_FORMULA, .text = lines.items[oldest - 1]},
                                           sheet->width)) >= 0)
        oldest--;
    if (oldest || row->has_more_in_use)
        add_words(sheet, "older contexts are left out", VOICE_FIGURES);
    for (size_t i = oldest; i < lines.count; i++)
        add_formula(sheet, lines.items[i], VOICE_TERMS);
}

Sheet sheet_of_trace(const TraceRow rows[], size_t count, LatexStyle style) {
    Sheet sheet = {.title = "Run", .width = READABLE_LINE, .has_one_frame = style.is_slides};
    Rows table = {0};
    rows_add(&table, (const char *[]){"step", "rule", "S", "C", "A", "subject", "where", "size"},
             8);
    // Those that a stretch starts with may be too many for a row.
    if (!style.is_slides)
        add_definitions(&sheet, rows->introduced, latex_line(style));
    FOR_EACH (TraceRow, row, rows, count) {
        const Configuration *configuration = &row->configuration;
        const char *const *parts = configuration->parts;
        if (style.is_slides)
            add_step_slide(&sheet, row);
        else
            rows_add(&table,
                     (const char *[]){brief_natural(configuration->step), rule_of(configuration),
                                      parts[PART_M_STACK], parts[PART_B_CONTEXT],
                                      parts[PART_M_CONTEXT], parts[PART_SUBJECT],
                                      row == rows ? "" : lines_join(row->introduced, "\n"),
                                      with_commas(configuration->size)},
                     8);
    }
    if (!style.is_slides)
        add_table(&sheet, table, "rltttttr", true);
    return sheet;
}

Sheet sheet_of_reduction(Rows rows, const char *summary) {
    Sheet sheet = {.title = "Reduction", .width = READABLE_LINE};
    add_table(&sheet, rows, rows.items[0].count > 4 ? "rftrr" : "rftr", true);
    add_words(&sheet, summary, VOICE_FIGURES);
    return sheet;
}

static void add_tabulation(Sheet *sheet, const Tabulation *tabulation, const char *columns,
                           bool has_heading) {
    for (size_t i = 0; i < tabulation->before.count; i++)
        add_words(sheet, tabulation->before.items[i], VOICE_FIGURES);
    add_table(sheet, tabulation->rows, columns, has_heading);
    for (size_t i = 0; i < tabulation->after.count; i++)
        add_words(sheet, tabulation->after.items[i], VOICE_FIGURES);
}

Sheet sheet_of_plot(const Plot *plot, View view) {
    Drawing *drawing = NEW(Drawing);
    *drawing = chart_of(plot);
    Sheet sheet = {.title = plot->kind == PLOT_SPACE ? "Space" : "Growth",
                   .width = drawing->width / LATEX_DRAWING_UNITS_TO_AN_EM};
    PUSH(sheet.blocks, ((Block){BLOCK_DRAWING, .drawing = drawing}));
    if (plot->kind == PLOT_GROWTH) {
        Tabulation table = growth_tabulation(&view, plot);
        add_tabulation(&sheet, &table, table.alignment, true);
    }
    return sheet;
}

Sheet sheet_of_bounds(const char *subject, const Tabulation *bounds) {
    Sheet sheet = {.title = "Bounds", .width = DENSE_LINE};
    add_formula(&sheet, subject, VOICE_TERMS);
    add_tabulation(&sheet, bounds, "lrffr", true);
    return sheet;
}

Sheet sheet_of_certificate(const char *subject, const Tabulation *certificate) {
    Sheet sheet = {.title = "Complexity"};
    add_formula(&sheet, subject, VOICE_TERMS);
    add_tabulation(&sheet, certificate, "lff", false);
    return sheet;
}
static void add_caption(Sheet *sheet, const char *rule, const Schema *schema, Voice voice) {
    add_words(sheet, string_format("%s %s", styled(STYLE_RULE, rule), schema_caption(schema)),
              voice);
    LAST(sheet->blocks).keeps_with_next = true;
}

static void add_rule(Sheet *sheet, const char *rule, const Schema *schema, Voice voice,
                     LatexStyle style) {
    Lines premises = {0};
    for (const char *const *premise = schema->premises; *premise; premise++)
        PUSH(premises, *premise);
    add_caption(sheet, rule, schema, voice);
    const Piece *piece = MAKE(
        Piece, .stack = inference_stack(premises, schema->conclusion, rule, latex_metric(style)));
    PUSH(sheet->blocks, ((Block){BLOCK_TREE, voice, .piece = piece}));
}

static const View SYMBOLS = {.unicode = true};

Sheet sheet_of_typing_rules(LatexStyle style) {
    Sheet sheet = {.title = "Typing rules", .width = style.is_slides ? READABLE_LINE : 0};
    add_words(&sheet, TYPING_LETTERS, VOICE_TYPING);
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++)
        add_rule(&sheet, rule_name(&SYMBOLS, rule), typing_schema(rule), VOICE_TYPING, style);
    return sheet;
}

Sheet sheet_of_machine_rules(LatexStyle style) {
    Sheet sheet = {.title = "The machines", .width = style.is_slides ? READABLE_LINE : 0};
    add_words(&sheet, BIG_STEP_LETTERS, VOICE_MACHINE);
    for (BigRule rule = BIG_AXIOM; rule <= BIG_IF_1; rule++)
        add_rule(&sheet, big_rule_name(&SYMBOLS, rule), big_step_schema(rule), VOICE_MACHINE,
                 style);
    add_words(&sheet, SMALL_STEP_LETTERS, VOICE_MACHINE);
    LAST(sheet.blocks).starts_slide = true;
    for (Transition rule = TRANSITION_BETA; rule <= TRANSITION_R1; rule++) {
        const Schema *schema = transition_schema(rule);
        add_caption(&sheet, transition_name(&SYMBOLS, rule), schema, VOICE_MACHINE);
        add_formula(&sheet, string_format("%s ↦ %s", schema->premises[0], schema->conclusion),
                    VOICE_MACHINE);
    }
    return sheet;
}
