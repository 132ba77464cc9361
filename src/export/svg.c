#include "export/svg.h"

#include <string.h>

const char *markup_escaped(const char *text) {
    Text escaped = {0};
    for (text = style_plain(text); *text; text++) {
        if (strchr("<>&\"'", *text))
            text_format(&escaped, "&#%d;", *text);
        else
            text_add_byte(&escaped, *text);
    }
    return text_string(&escaped);
}

static const struct {
    const char *class;
    const char *colour; // NULL for bold type in place of one
} LOOKS[STYLE_COUNT] = {
    [STYLE_KEYWORD] = {"keyword", "8A2F85"}, [STYLE_DEFINITION] = {"strong", NULL},
    [STYLE_TYPE] = {"type", "1B5E99"},       [STYLE_RULE] = {"rule", "935400"},
    [STYLE_FAINT] = {"faint", "666666"},     [STYLE_STRONG] = {"strong", NULL},
    [STYLE_FOCUS] = {"focus", "13752F"},     [STYLE_ERROR] = {"strong", NULL},
    [STYLE_HINT] = {"name", "B3261E"},       [STYLE_GOOD] = {"focus", "13752F"}};

static Style style_in_force(const StyleReader *reader) {
    return style_is_open(reader, STYLE_FOCUS) ? STYLE_FOCUS : reader->open[reader->depth - 1];
}

const char *markup_class(const StyleReader *reader) {
    return reader->depth ? LOOKS[style_in_force(reader)].class : "";
}

// LaTeX has no bold typewriter, so there an error is red.
const char *markup_colour(const StyleReader *reader) {
    return !reader->depth
               ? NULL
               : LOOKS[style_is_open(reader, STYLE_ERROR) ? STYLE_HINT : style_in_force(reader)]
                     .colour;
}

const char *markup_style_sheet(const char *property) {
    Text text = {0};
    text_add(&text, ".strong, .focus { font-weight: bold }\n");
    for (Style style = 0; style < STYLE_GOOD; style++)
        if (LOOKS[style].colour)
            text_format(&text, ".%s { %s: #%s }\n", LOOKS[style].class, property,
                        LOOKS[style].colour);
    return text_string(&text);
}

// In a fixed-width font ⊸ is so small that it passes for →.
static const char *with_clear_arrows(const char *markup) {
    Text text = {0};
    for (const char *arrow; (arrow = strstr(markup, "⊸")); markup = arrow + strlen("⊸"))
        text_format(&text, "%.*s<tspan class=\"words\">⊸</tspan>", (int)(arrow - markup), markup);
    text_add(&text, markup);
    return text_string(&text);
}

// The length is stated, so that the layout holds whatever font the reader has.
static void add_formula(Text *text, const Stroke *stroke) {
    enum { LONGEST_LABEL = 6 }; // which a stated length would only squeeze
    size_t columns = style_width(stroke->label.text);
    if (!columns)
        return;
    const char *length = columns > LONGEST_LABEL
                             ? string_format(" textLength=\"%zu\"", columns * DRAWING_COLUMN)
                             : "";
    text_format(text, "<text class=\"formula\" x=\"%.1f\" y=\"%.1f\"%s xml:space=\"preserve\">",
                stroke->x, stroke->y, length);
    for (StyleReader reader = {.rest = stroke->label.text}; style_next_run(&reader);) {
        const char *run =
            with_clear_arrows(markup_escaped(string_slice(reader.run, reader.length)));
        text_add(text, reader.depth ? string_format("<tspan class=\"%s\">%s</tspan>",
                                                    markup_class(&reader), run)
                                    : run);
    }
    text_add(text, "</text>\n");
}

static void add_stroke(Text *text, const Stroke *stroke) {
    static const char *const anchors[] = {
        [ANCHOR_START] = "start", [ANCHOR_MIDDLE] = "middle", [ANCHOR_END] = "end"};
    switch (stroke->kind) {
    case MARK_BOX:
        text_format(
            text, "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"#%s\"/>\n",
            stroke->x, stroke->y, stroke->box.width, stroke->box.height, INK_HEX[stroke->box.ink]);
        break;
    case MARK_LINE:
    case MARK_DASHES:
        text_format(text, "<path d=\"M%.1f %.1fl%.1f %.1f\" stroke=\"#%s\" %s/>\n", stroke->x,
                    stroke->y + 0.5, stroke->box.width, stroke->box.height,
                    INK_HEX[stroke->box.ink],
                    stroke->kind == MARK_LINE ? "stroke-width=\"2\"" : "stroke-dasharray=\"4 3\"");
        break;
    case MARK_WORDS:
        text_format(text,
                    "<text class=\"words\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
                    stroke->x, stroke->y, anchors[stroke->label.anchor],
                    markup_escaped(stroke->label.text));
        break;
    case MARK_FORMULA:
        add_formula(text, stroke);
        break;
    }
}

const char *render_svg(const Drawing *drawing) {
    Text text = {0};
    text_format(&text,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                "viewBox=\"0 0 %.0f %.0f\" font-size=\"%d\" fill=\"#%s\">\n<style>\n"
                ".formula { font-family: 'DejaVu Sans Mono', Menlo, Consolas, monospace; "
                "white-space: pre }\n"
                ".words { font-family: 'DejaVu Sans', Helvetica, Arial, sans-serif }\n"
                "%s</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#FFFFFF\"/>\n",
                drawing->width, drawing->height, drawing->width, drawing->height, DRAWING_FONT_SIZE,
                INK_HEX[INK_BLACK], markup_style_sheet("fill"));
    for (size_t i = 0; i < drawing->strokes.count; i++)
        add_stroke(&text, &drawing->strokes.items[i]);
    text_add(&text, "</svg>\n");
    return text_string(&text);
}
