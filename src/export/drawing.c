#include "export/drawing.h"

#include "base/limit.h"

const char *const INK_HEX[INK_COUNT] = {"1A1A1A", "777777", "2A6FB0", "E69F00", "A0449A"};

enum { MARGIN = 20 };

static void add_box(Drawing *drawing, double x, double y, double width, double height, Ink ink) {
    PUSH(drawing->strokes, ((Stroke){MARK_BOX, x, y, .box = {width, height, ink}}));
}

static void add_words(Drawing *drawing, double x, double y, const char *text, Anchor anchor) {
    PUSH(drawing->strokes, ((Stroke){MARK_WORDS, x, y, .label = {text, anchor}}));
}

static void add_formula(Drawing *drawing, double x, double y, const char *text) {
    PUSH(drawing->strokes, ((Stroke){MARK_FORMULA, x, y, .label = {text, ANCHOR_START}}));
    double right = x + (double)(style_width(text) * DRAWING_COLUMN) + MARGIN;
    drawing->width = MAX(drawing->width, right);
}

// Adds lines of text below what is there.
static void add_lines(Drawing *drawing, double x, const char *text, size_t columns) {
    Lines lines = style_wrap(text, columns);
    for (size_t i = 0; i < lines.count; i++)
        add_formula(drawing, x + (i && columns != SIZE_MAX ? 4 * DRAWING_COLUMN : 0),
                    drawing->height += DRAWING_LINE, lines.items[i]);
}

Drawing drawing_of_lines(const char *text) {
    Drawing drawing = {.height = MARGIN - 10};
    add_lines(&drawing, MARGIN, text, SIZE_MAX);
    drawing.height += MARGIN;
    return drawing;
}

enum { LEVEL_HEIGHT = 30, BAR_ABOVE_BASELINE = 19 };

static void add_stack(Drawing *drawing, const Stack *stack, double x, double baseline) {
    add_formula(drawing, x + (double)(stack->conclusion_start * DRAWING_COLUMN), baseline,
                stack->conclusion);
    double left = x + (double)(stack->bar_start * DRAWING_COLUMN);
    double length = (double)(stack->bar_length * DRAWING_COLUMN);
    double y = baseline - BAR_ABOVE_BASELINE;
    if (stack->bar == BAR_BROKEN)
        PUSH(drawing->strokes, ((Stroke){MARK_DASHES, left, y, .box = {length, 0, INK_GREY}}));
    else if (stack->bar != BAR_NONE)
        add_box(drawing, left, y, length, 1, INK_BLACK);
    if (stack->bar == BAR_DOUBLE)
        add_box(drawing, left, y - 3, length, 1, INK_BLACK);
    if (*stack->rule)
        add_formula(drawing, left + length + 5, y + 5, styled(STYLE_RULE, stack->rule));
    for (size_t i = 0; i < stack->premises.count; i++)
        add_stack(drawing, stack->premises.items[i],
                  x + (double)(stack->premises.items[i]->offset * DRAWING_COLUMN),
                  baseline - LEVEL_HEIGHT);
}

Drawing drawing_of_figure(const Figure *figure, size_t columns) {
    enum { NAME_COLUMNS = 7 };
    Drawing drawing = {0};
    double indent = MARGIN + (figure->pieces.count > 1 ? NAME_COLUMNS * DRAWING_COLUMN : 0);
    FOR_EACH (Piece, piece, figure->pieces.items, figure->pieces.count) {
        drawing.height += MARGIN + (double)(piece->stack->height * LEVEL_HEIGHT);
        if (piece->name)
            add_formula(&drawing, MARGIN, drawing.height,
                        styled(STYLE_RULE, string_format("%s:", piece->name)));
        add_stack(&drawing, piece->stack, indent, drawing.height);
        drawing.height += 6;
        for (size_t i = 0; i < piece->definitions.count; i++)
            add_lines(&drawing, indent, piece->definitions.items[i], columns);
    }
    drawing.height += 10;
    for (size_t i = 0; i < figure->legend.count; i++)
        add_lines(&drawing, MARGIN, figure->legend.items[i], columns);
    drawing.height += MARGIN;
    return drawing;
}

typedef struct {
    double left;
    double top;
    double width;
    double height;
} Area;

static void add_axes(Drawing *drawing, Area area, const char *title, const char *greatest,
                     const char *const along[3]) {
    double bottom = area.top + area.height;
    add_box(drawing, area.left - 1, area.top, 1, area.height + 1, INK_BLACK);
    add_box(drawing, area.left, bottom, area.width, 1, INK_BLACK);
    add_words(drawing, area.left, area.top - 12, title, ANCHOR_START);
    add_words(drawing, area.left - 6, area.top + 5, greatest, ANCHOR_END);
    add_words(drawing, area.left - 6, bottom + 4, "0", ANCHOR_END);
    for (Anchor anchor = ANCHOR_START; anchor <= ANCHOR_END; anchor++)
        add_words(drawing, area.left + area.width * (int)anchor / 2, bottom + 20, along[anchor],
                  anchor);
}

static void add_space(Drawing *drawing, const Profile *profile, Area area) {
    enum { MOST_COLUMNS = 320 };
    static const Ink inks[LAYER_COUNT] = {INK_BLUE, INK_ORANGE, INK_PURPLE};
    static const double key_at[LAYER_COUNT] = {0, 230, 360};
    uint64_t space = sample_size(profile_peak(profile, 0, 1));
    size_t columns = MIN(profile->count, MOST_COLUMNS);
    double width = area.width / (double)columns;
    for (size_t column = 0; column < columns; column++) {
        double y = area.top + area.height;
        for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
            double height = area.height *
                            (double)sample_layer(profile_peak(profile, column, columns), layer) /
                            (double)space;
            y -= height;
            // A little overlap hides the seams between columns.
            add_box(drawing, area.left + (double)column * width, y,
                    width + (column + 1 < columns ? 0.5 : 0), height, inks[layer]);
        }
    }
    add_axes(drawing, area, "size of the configuration", with_commas(space),
             (const char *[]){"0", "step", brief_natural(profile->last_step)});
    for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
        add_box(drawing, area.left + key_at[layer], area.top + area.height + 38, 12, 12,
                inks[layer]);
        add_words(drawing, area.left + key_at[layer] + 18, area.top + area.height + 49,
                  LAYER_NAMES[layer], ANCHOR_START);
    }
}

static void add_growth(Drawing *drawing, const Plot *plot, bool of_space, Area area) {
    size_t count = plot->growth.rows.count;
    double width = area.width / (double)count;
    for (size_t i = 0; i < count; i++) {
        double bound = area.height * growth_bound_fraction(plot, i, of_space);
        if (bound > 0)
            add_box(drawing, area.left + ((double)i + 0.1) * width, area.top + area.height - bound,
                    0.8 * width, 2, INK_GREY);
        double height = area.height * growth_fraction(plot, i, of_space);
        add_box(drawing, area.left + ((double)i + 0.1) * width, area.top + area.height - height,
                0.8 * width, height, of_space ? INK_BLUE : INK_ORANGE);
    }
    const char *along[] = {with_commas(plot->growth.rows.items[0].n), plot->growth.parameter,
                           with_commas(LAST(plot->growth.rows).n)};
    add_axes(
        drawing, area,
        string_format("%s%s", of_space ? "space" : "transitions",
                      LAST(plot->growth.rows).bounds[of_space] ? ", under the bound in grey" : ""),
        brief_natural(plot->growth.most[of_space]), along);
}

Drawing drawing_of_plot(const Plot *plot) {
    enum { TITLE_COLUMNS = 88 };
    Drawing drawing = {.width = 900, .height = plot->kind == PLOT_SPACE ? 440 : 410};
    add_formula(&drawing, 40, 30, style_clip(plot->subject, TITLE_COLUMNS, "…"));
    if (plot->kind == PLOT_SPACE) {
        add_space(&drawing, plot->profile, (Area){130, 80, 740, 290});
    } else {
        add_growth(&drawing, plot, false, (Area){170, 80, 280, 290});
        add_growth(&drawing, plot, true, (Area){590, 80, 280, 290});
    }
    return drawing;
}
