#include "export/drawing.h"

#include "base/limit.h"

const char *const INK_HEX[INK_COUNT] = {"1A1A1A", "777777", "DDDDDD", "2A6FB0", "E69F00", "A0449A"};

static const double MARGIN = 20;
static const double LINE_HEIGHT = 24;

void drawing_add_box(Drawing *drawing, double x, double y, double width, double height, Ink ink) {
    PUSH(drawing->strokes, ((Stroke){MARK_BOX, x, y, .box = {width, height, ink}}));
}

void drawing_add_words(Drawing *drawing, double x, double y, const char *text, Anchor anchor) {
    PUSH(drawing->strokes, ((Stroke){MARK_WORDS, x, y, .label = {text, anchor}}));
}

void drawing_add_formula(Drawing *drawing, double x, double y, const char *text) {
    PUSH(drawing->strokes, ((Stroke){MARK_FORMULA, x, y, .label = {text, ANCHOR_START}}));
    double right = x + (double)(style_width(text) * DRAWING_COLUMN) + MARGIN;
    drawing->width = MAX(drawing->width, right);
}

static void add_lines(Drawing *drawing, double x, const char *text, size_t columns) {
    Lines lines = style_wrap(text, columns);
    for (size_t i = 0; i < lines.count; i++)
        drawing_add_formula(drawing, x + (i && columns != SIZE_MAX ? 4 * DRAWING_COLUMN : 0),
                            drawing->height += LINE_HEIGHT, lines.items[i]);
}

void drawing_add_text(Drawing *drawing, const char *text) {
    add_lines(drawing, MARGIN, text, SIZE_MAX);
    drawing->height += MARGIN;
}

Drawing drawing_of_lines(const char *text) {
    Drawing drawing = {.height = MARGIN - 10};
    drawing_add_text(&drawing, text);
    return drawing;
}
static const double LEVEL_HEIGHT = 30;
static const double BAR_ABOVE_BASELINE = 19;

static void add_stack(Drawing *drawing, const Stack *stack, double x, double baseline) {
    drawing_add_formula(drawing, x + (double)(stack->conclusion_start * DRAWING_COLUMN), baseline,
                        stack->conclusion);
    double left = x + (double)(stack->bar_start * DRAWING_COLUMN);
    double length = (double)(stack->bar_length * DRAWING_COLUMN);
    double y = baseline - BAR_ABOVE_BASELINE;
    if (stack->bar == BAR_BROKEN)
        PUSH(drawing->strokes, ((Stroke){MARK_DASHES, left, y, .box = {length, 0, INK_GREY}}));
    else if (stack->bar != BAR_NONE)
        drawing_add_box(drawing, left, y, length, 1, INK_BLACK);
    if (stack->bar == BAR_DOUBLE)
        drawing_add_box(drawing, left, y - 3, length, 1, INK_BLACK);
    if (*stack->rule)
        drawing_add_formula(drawing, left + length + 5, y + 5,
                            styled(STYLE_RULE, stack->leaves_room ? "?" : stack->rule));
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
        drawing.height += MARGIN + (double)piece->stack->height * LEVEL_HEIGHT;
        if (piece->name)
            drawing_add_formula(&drawing, MARGIN, drawing.height,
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
