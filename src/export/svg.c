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

const char *markup_class(const StyleReader *reader) {
    static const char *const classes[STYLE_COUNT] = {
        [STYLE_KEYWORD] = "keyword", [STYLE_DEFINITION] = "strong", [STYLE_TYPE] = "type",
        [STYLE_RULE] = "rule",       [STYLE_FAINT] = "faint",       [STYLE_STRONG] = "strong",
        [STYLE_FOCUS] = "focus",     [STYLE_ERROR] = "strong",      [STYLE_HINT] = "name",
        [STYLE_GOOD] = "focus"};
    return !reader->depth
               ? ""
               : classes[style_is_open(reader, STYLE_FOCUS) ? STYLE_FOCUS
                                                            : reader->open[reader->depth - 1]];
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
                ".keyword { fill: #8A2F85 } .type { fill: #1B5E99 } .rule { fill: #A15C00 } .faint "
                "{ fill: #777777 }\n"
                ".strong { font-weight: bold } .name { fill: #B3261E } .focus { fill: #13752F; "
                "font-weight: bold }\n"
                "</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#FFFFFF\"/>\n",
                drawing->width, drawing->height, drawing->width, drawing->height, DRAWING_FONT_SIZE,
                INK_HEX[INK_BLACK]);
    for (size_t i = 0; i < drawing->strokes.count; i++)
        add_stroke(&text, &drawing->strokes.items[i]);
    text_add(&text, "</svg>\n");
    return text_string(&text);
}
