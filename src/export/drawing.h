// Pictures, which SVG and TikZ both can draw. The unit is a point, and y grows downwards.
#ifndef STAB_EXPORT_DRAWING_H
#define STAB_EXPORT_DRAWING_H

#include "export/figure.h"

typedef enum { INK_BLACK, INK_GREY, INK_PALE, INK_BLUE, INK_ORANGE, INK_PURPLE, INK_COUNT } Ink;
extern const char *const INK_HEX[INK_COUNT];

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

typedef struct {
    enum { MARK_BOX, MARK_LINE, MARK_DASHES, MARK_WORDS, MARK_FORMULA } kind;
    double x;
    double y; // of a text: its baseline
    union {
        struct {
            double width;
            double height;
            Ink ink;
        } box; // a line or dashes go from one corner to the other
        struct {
            const char *text;
            Anchor anchor;
        } label;
    };
} Stroke;

typedef struct {
    double width;
    double height;
    VECTOR(Stroke) strokes;
} Drawing;

// The size of a character of a formula.
enum { DRAWING_FONT_SIZE = 15, DRAWING_COLUMN = 9 };

void drawing_add_box(Drawing *drawing, double x, double y, double width, double height, Ink ink);
void drawing_add_words(Drawing *drawing, double x, double y, const char *text, Anchor anchor);
void drawing_add_formula(Drawing *drawing, double x, double y, const char *text);
void drawing_add_text(Drawing *drawing, const char *text); // lines, below the rest

Drawing drawing_of_figure(const Figure *figure, size_t columns);
Drawing drawing_of_lines(const char *text);

#endif
