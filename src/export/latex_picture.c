// Drawings, for TikZ.
#include "export/latex_parts.h"

#include "export/latex_math.h"

static void add_stroke(Text *text, const Stroke *stroke) {
    static const char *const anchors[] = {
        [ANCHOR_START] = "base west", [ANCHOR_MIDDLE] = "base", [ANCHOR_END] = "base east"};
    if (stroke->kind == MARK_WORDS || stroke->kind == MARK_FORMULA)
        text_format(
            text, "\\node[anchor=%s] at (%.1f,%.1f) {%s};\n", anchors[stroke->label.anchor],
            stroke->x, stroke->y,
            stroke->kind == MARK_WORDS
                ? latex_words(stroke->label.text, VOICE_FIGURES)
                : string_format("$%s$", latex_math(stroke->label.text, VOICE_TERMS, false)));
    else
        text_format(text, "\\%sstab%d] (%.2f,%.2f) %s ++(%.2f,%.2f);\n",
                    stroke->kind == MARK_BOX    ? "fill["
                    : stroke->kind == MARK_LINE ? "draw[thick,"
                                                : "draw[dashed,",
                    (int)stroke->box.ink, stroke->x, stroke->y,
                    stroke->kind == MARK_BOX ? "rectangle" : "--", stroke->box.width,
                    stroke->box.height);
}

const char *latex_picture(const Drawing *drawing) {
    Text text = {0};
    text_format(&text, "\\begin{tikzpicture}[x=1em/%g,y=-1em/%g,inner sep=0]\n",
                LATEX_DRAWING_UNITS_TO_AN_EM, LATEX_DRAWING_UNITS_TO_AN_EM);
    for (Ink ink = 0; ink < INK_COUNT; ink++)
        text_format(&text, "\\definecolor{stab%d}{HTML}{%s}\n", (int)ink, INK_HEX[ink]);
    for (size_t i = 0; i < drawing->strokes.count; i++)
        add_stroke(&text, &drawing->strokes.items[i]);
    text_add(&text, "\\end{tikzpicture}");
    return text_string(&text);
}
