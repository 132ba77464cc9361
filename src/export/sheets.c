#include "export/sheets.h"

#include "base/memory.h"
#include "base/problem.h"
#include "explain/schemas.h"
#include "explain/why_refused.h"
#include "export/chart.h"
#include "export/latex_parts.h"
#include "export/latex_text.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"
#include "print/judgement.h"
#include "print/problem.h"

#include <math.h>
#include <string.h>

static void add_words(Sheet *sheet, const char *text, Voice voice) {
    PUSH(sheet->blocks, ((Block){BLOCK_WORDS, voice, .text = text}));
}

static void add_sentences(Sheet *sheet, Lines sentences) {
    for (size_t i = 0; i < sentences.count; i++)
        add_words(sheet, sentences.items[i], VOICE_FIGURES);
}

static void add_formula(Sheet *sheet, const char *text, Voice voice) {
    PUSH(sheet->blocks, ((Block){BLOCK_FORMULA, voice, .text = text}));
}

static void add_definitions(Sheet *sheet, Lines definitions) {
    if (definitions.count)
        PUSH(sheet->blocks, ((Block){BLOCK_DEFINITIONS, .lines = definitions}));
}

static void add_table(Sheet *sheet, Rows rows, const char *columns, bool has_heading) {
    PUSH(sheet->blocks,
         ((Block){BLOCK_TABLE, VOICE_FIGURES, .table = {rows, columns, has_heading, NULL}}));
}

// Shorter lines than a terminal's let a slide have larger type.
size_t screen_columns(LatexStyle style) {
    enum { OF_TERMINAL = 80, SHORTER = 72 };
    return style.is_slides     ? MIN(SHORTER, (size_t)((latex_line(style) - 0.6) / LATEX_COLUMN))
           : style.is_fragment ? SHORTER
                               : OF_TERMINAL;
}

static double definitions_in_inferences(Lines definitions, size_t width) {
    return latex_definitions_height(definitions, (double)width / 10) / LATEX_INFERENCE_HEIGHT;
}

// On paper a tree may be scaled to keep it whole. A slide has its smallest type already, and keeps
// a line for the figures or for the name of the piece.
static Room room_for(SheetStyle style) {
    static const double LEAST_SCALE = 0.62;
    enum { SHORTEST_LINE = 44, LEVELS_ON_PAPER = 12 };
    LatexStyle latex = style.latex;
    double line = latex_line(latex);
    double scale = latex.is_slides ? 1 : LEAST_SCALE;
    size_t levels =
        (size_t)((latex_page_height(latex) - LATEX_AROUND_TREE) / scale / LATEX_INFERENCE_HEIGHT) -
        1;
    return (Room){latex_metric(latex),
                  (size_t)(10 * (latex.is_slides ? line : fmax(line, SHORTEST_LINE))),
                  latex.is_slides ? levels : LEVELS_ON_PAPER,
                  style.is_whole ? SIZE_MAX : (size_t)(10 * line / scale),
                  style.is_whole ? SIZE_MAX : levels,
                  latex.is_slides ? definitions_in_inferences : NULL,
                  style.closes_goals};
}

Sheet sheet_of_tree(const Tree *tree, const Selection *selection, View view, SheetStyle style) {
    static const double WIDEST_FOR_TEX = 1200;
    enum { COLUMNS_TO_AN_EM = 2 };
    Room room = room_for(style);
    view.width = room.usual_width / 10 * COLUMNS_TO_AN_EM;
    view.cut = style.is_whole ? 0 : view.cut;
    Figure figure = figure_of(tree, selection, view, room);
    Sheet sheet = {.title = tree_derivation(tree)    ? "Derivation"
                            : tree_computation(tree) ? "Computation"
                                                     : "Finish the derivation"};
    Lines contexts = {0};
    FOR_EACH (Piece, piece, figure.pieces.items, figure.pieces.count) {
        PUSH(sheet.blocks, ((Block){BLOCK_TREE, .piece = piece}));
        // The figures are those of the root, so they follow its piece.
        for (size_t i = 0; i < figure.legend.count && !piece->name; i++) {
            if (strstr(figure.legend.items[i], " = ")) {
                PUSH(contexts, figure.legend.items[i]);
            } else if (!style.omits_figures) {
                LAST(sheet.blocks).keeps_with_next = true;
                add_words(&sheet, figure.legend.items[i], VOICE_FIGURES);
            }
        }
    }
    add_definitions(&sheet, contexts);
    if (latex_line(style.latex) / latex_scale(&sheet, style.latex) > WIDEST_FOR_TEX)
        problem_raise(problem_hint(
            problem_new(PROBLEM_LIMIT, NOWHERE,
                        "in one piece, this tree passes the limit of TeX on the size of a box"),
            "leave out `whole`, or :focus on a part of it"));
    return sheet;
}

static const char *rule_of(const Configuration *configuration) {
    return configuration->rule
               ? styled(STYLE_RULE, transition_name(&(View){.unicode = true}, configuration->rule))
               : "";
}

RunSlides run_slides_new(const Term *program, View view, LatexStyle style) {
    const char *text = render_term(names_new(view), program);
    return (RunSlides){{"Run", .kind = SHEET_STEPS},
                       view,
                       style,
                       style_clip(text, screen_columns(style) * 3 / 2, view_ellipsis(&view))};
}

enum { BLOCKS_TO_A_STEP = 2, ROWS_TO_A_STEP = PART_COUNT + 1 };

static double height_of_step(const Block blocks[BLOCKS_TO_A_STEP], LatexStyle style) {
    double height = 0;
    for (size_t i = 0; i < BLOCKS_TO_A_STEP; i++)
        height += latex_height(&blocks[i], latex_line(style));
    return height;
}

// Each m-context of the stack starts a line, so that the stack is seen to grow and shrink.
static const char *piled(const char *m_stack) {
    Text text = {0};
    for (const char *dot; (dot = strstr(m_stack, " · ")); m_stack = dot + strlen(" · "))
        text_format(&text, "%.*s ·\n", (int)(dot - m_stack), m_stack);
    return string_format("%s%s", text_string(&text), m_stack);
}

// Gives the height of the step.
static double add_step(RunSlides *slides, const Machine *machine, size_t cut, bool piles) {
    Sheet *sheet = &slides->sheet;
    View view = slides->view;
    view.cut = cut;
    Configuration configuration = describe_configuration(view, machine);
    add_words(sheet,
              string_format("step %s%s%s; size %s",
                            digits_with_commas(natural_digits(configuration.step)),
                            configuration.rule ? ", by " : "", rule_of(&configuration),
                            with_commas(configuration.size)),
              VOICE_FIGURES);
    LAST(sheet->blocks).starts_slide = true;
    Rows parts = {0};
    rows_add(&parts, (const char *[]){"program", slides->program}, 2);
    for (Part part = 0; part < PART_COUNT; part++) {
        const char *text = configuration.parts[part];
        rows_add(
            &parts,
            (const char *[]){part_name(part), piles && part == PART_M_STACK ? piled(text) : text},
            2);
    }
    add_table(sheet, parts, "lt", false);
    return height_of_step(&LAST(sheet->blocks) - 1, slides->style);
}

// Parts that do not fit are cut, and keep their newest ends. They are then cut well short of a
// full slide, since a wall of text that is not even whole would help nobody.
void run_slides_add(RunSlides *slides, const Machine *machine) {
    enum { LARGEST_WHOLE = 500, FIRST_CUT = 160, LAST_CUT = 10 };
    double room = latex_page_height(slides->style);
    for (int piles = 1; piles >= 0 && machine_size(machine) <= LARGEST_WHOLE; piles--) {
        if (add_step(slides, machine, 0, piles) <= room)
            return;
        slides->sheet.blocks.count -= BLOCKS_TO_A_STEP;
    }
    for (size_t cut = FIRST_CUT;
         add_step(slides, machine, cut, false) > 0.8 * room && cut > LAST_CUT; cut /= 2)
        slides->sheet.blocks.count -= BLOCKS_TO_A_STEP;
}

// If there is room, each part keeps one place on all the slides, so that only what changes moves.
Sheet sheet_of_run(RunSlides *slides) {
    Sheet sheet = slides->sheet;
    size_t *lines = NEW_ARRAY(size_t, ROWS_TO_A_STEP);
    for (size_t i = BLOCKS_TO_A_STEP - 1; i < sheet.blocks.count; i += BLOCKS_TO_A_STEP) {
        TableLayout layout =
            latex_table_layout(&sheet.blocks.items[i], 0.8 * latex_line(slides->style));
        for (size_t row = 0; row < ROWS_TO_A_STEP; row++)
            lines[row] = MAX(lines[row], latex_row_lines(&layout, row));
    }
    sheet.blocks.items[BLOCKS_TO_A_STEP - 1].table.least_lines = lines;
    bool has_room =
        height_of_step(sheet.blocks.items, slides->style) <= 0.9 * latex_page_height(slides->style);
    for (size_t i = BLOCKS_TO_A_STEP - 1; i < sheet.blocks.count; i += BLOCKS_TO_A_STEP)
        sheet.blocks.items[i].table.least_lines = has_room ? lines : NULL;
    return sheet;
}

Sheet sheet_of_trace(const TraceRow rows[], size_t count) {
    Sheet sheet = {.title = "Run"};
    Rows table = {0};
    rows_add(&table, (const char *[]){"step", "rule", "S", "C", "A", "subject", "where", "size"},
             8);
    // Those that a stretch starts with may be too many for a row.
    add_definitions(&sheet, rows->introduced);
    FOR_EACH (TraceRow, row, rows, count) {
        const Configuration *configuration = &row->configuration;
        const char *const *parts = configuration->parts;
        rows_add(&table,
                 (const char *[]){brief_natural(configuration->step), rule_of(configuration),
                                  parts[PART_M_STACK], parts[PART_B_CONTEXT], parts[PART_M_CONTEXT],
                                  parts[PART_SUBJECT],
                                  row == rows ? "" : lines_join(row->introduced, "\n"),
                                  with_commas(configuration->size)},
                 8);
    }
    add_table(&sheet, table, "rltttttr", true);
    return sheet;
}

Sheet sheet_of_reduction(Rows rows, const char *summary) {
    Sheet sheet = {.title = "Reduction"};
    add_table(&sheet, rows, rows.items[0].count > 4 ? "rftrr" : "rftr", true);
    add_words(&sheet, summary, VOICE_FIGURES);
    return sheet;
}

// The first column, and those from `first` up to `end`.
static void add_columns(Sheet *sheet, const Block *table, size_t first, size_t end) {
    Rows rows = {0};
    FOR_EACH (Lines, row, table->table.rows.items, table->table.rows.count) {
        rows_add(&rows, row->items, 1);
        for (size_t column = first; column < end; column++)
            PUSH(LAST(rows), row->items[column]);
    }
    const char *columns = table->table.columns;
    add_table(sheet, rows, string_format("%c%.*s", *columns, (int)(end - first), columns + first),
              true);
}

// A table of growth that is too wide for a slide becomes one for the time and one for the space.
static void add_growth(Sheet *sheet, const Tabulation *growth, LatexStyle style) {
    Block table = {BLOCK_TABLE, VOICE_FIGURES,
                   .table = {growth->rows, growth->alignment, true, NULL}};
    Lines heading = *growth->rows.items;
    size_t middle = heading.count;
    if (style.is_slides && latex_extent(&table, latex_line(style)).width > latex_line(style))
        for (size_t i = 2; i < heading.count; i++)
            middle = string_equal(heading.items[i], "space") ? i : middle;
    add_sentences(sheet, growth->before);
    add_columns(sheet, &table, 1, middle);
    if (middle < heading.count)
        add_columns(sheet, &table, middle, heading.count);
    add_sentences(sheet, growth->after);
}

static void add_tabulation(Sheet *sheet, const Tabulation *tabulation, const char *columns,
                           bool has_heading) {
    add_sentences(sheet, tabulation->before);
    add_table(sheet, tabulation->rows, columns, has_heading);
    add_sentences(sheet, tabulation->after);
}

Sheet sheet_of_plot(const Plot *plot, View view, LatexStyle style) {
    static const double WIDTH_ON_SLIDE = 39; // in ems
    static const double HEIGHT_ON_SLIDE = 18;
    double width = fmin(latex_line(style) - 0.5, WIDTH_ON_SLIDE);
    Drawing *drawing = NEW(Drawing);
    *drawing = style.is_slides ? chart_within(plot, LATEX_DRAWING_UNITS_TO_AN_EM * width,
                                              LATEX_DRAWING_UNITS_TO_AN_EM * HEIGHT_ON_SLIDE)
                               : chart_of(plot);
    Sheet sheet = {.title = plot->kind == PLOT_SPACE ? "Space" : "Growth"};
    PUSH(sheet.blocks, ((Block){BLOCK_DRAWING, .drawing = drawing}));
    if (plot->kind == PLOT_GROWTH) {
        Tabulation table = growth_tabulation(&view, plot);
        add_growth(&sheet, &table, style);
    }
    return sheet;
}

Sheet sheet_of_bounds(const char *subject, const Tabulation *bounds) {
    Sheet sheet = {.title = "Bounds"};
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

Sheet sheet_of_refusal(const Problem *problem, View view, LatexStyle style) {
    Sheet sheet = {.title = "Refusal"};
    view.width = screen_columns(style);
    PUSH(sheet.blocks, ((Block){BLOCK_PROSE, .keeps_with_next = true,
                                .text = style_clip(problem->message, 4 * view.width, "…")}));
    Text marked = {0};
    if (problem->marks.count) {
        add_excerpts(&marked, &view, problem);
        PUSH(sheet.blocks,
             ((Block){BLOCK_SCREEN, .lines = style_wrap(text_string(&marked), view.width)}));
    }
    Lines types = clashing_types(view, problem->cause);
    Rows rows = {0};
    for (size_t i = 0; i < types.count; i++)
        rows_add(&rows, (const char *[]){i ? "expected" : "found", types.items[i]}, 2);
    if (rows.count)
        add_table(&sheet, rows, "lt", false);
    for (size_t i = 0; i < problem->hints.count; i++)
        PUSH(sheet.blocks,
             ((Block){BLOCK_PROSE,
                      .text = string_format(
                          "Hint: %s.", style_clip(problem->hints.items[i], 4 * view.width, "…"))}));
    Moral moral = moral_of(problem->cause);
    PUSH(sheet.blocks, ((Block){BLOCK_PROSE, .text = moral.reason}));
    for (size_t i = 0; i < moral.rule_count; i++)
        add_rule(&sheet, rule_name(&SYMBOLS, moral.rules[i]), typing_schema(moral.rules[i]),
                 VOICE_TYPING, style);
    return sheet;
}

Sheet sheet_of_typing_rules(LatexStyle style) {
    Sheet sheet = {.title = "Typing rules"};
    add_words(&sheet, TYPING_LETTERS, VOICE_TYPING);
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++)
        add_rule(&sheet, rule_name(&SYMBOLS, rule), typing_schema(rule), VOICE_TYPING, style);
    return sheet;
}

Sheet sheet_of_machine_rules(LatexStyle style) {
    Sheet sheet = {.title = "The machines"};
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
