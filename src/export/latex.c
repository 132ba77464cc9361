#include "export/latex.h"

#include "export/latex_math.h"

#include <string.h>

size_t latex_columns(LatexStyle style) {
    // A line of an article in small type, and one of a landscape page.
    return style.is_fragment ? 96 : 176;
}

// Widths are only estimated, so whatever still proves too wide is scaled to the line.
static const char FIT_TO_LINE[] = "\\providecommand\\stabfit{\\ifdim\\wd0>\\linewidth\\resizebox{"
                                  "\\linewidth}{!}{\\box0}\\else\\box0\\fi}\n";

static const char *document(LatexStyle style, const char *packages, const char *body) {
    packages = string_format("\\usepackage{amssymb,graphicx,xcolor,%s}", packages);
    if (style.is_fragment)
        return string_format("%% Needs %s\n\\begingroup\\small\n%s\\par\\endgroup\n", packages,
                             body);
    return string_format(
        "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n%"
        "s\n\\pagestyle{empty}\n\\begin{document}\n%s\\end{document}\n",
        packages, body);
}

static const char *rule_label(const Stack *stack) {
    return string_format("\\scriptsize$%s$", latex_math(styled(STYLE_RULE, stack->rule), false));
}

static void add_ebproof(Text *text, const Stack *stack) {
    static const char *const bars[] = {
        [BAR_SINGLE] = "", [BAR_DOUBLE] = "[double]", [BAR_BROKEN] = "[dashed]"};
    for (size_t i = 0; i < stack->premises.count; i++)
        add_ebproof(text, stack->premises.items[i]);
    const char *conclusion = latex_math(stack->conclusion, false);
    if (stack->bar == BAR_NONE)
        text_format(text, "\\hypo{%s}\n", conclusion);
    else
        text_format(text, "\\infer%s%zu[{%s}]{%s}\n", bars[stack->bar], stack->premises.count,
                    rule_label(stack), conclusion);
}

static void add_bussproofs(Text *text, const Stack *stack) {
    static const char *const bars[] = {
        [BAR_SINGLE] = "", [BAR_DOUBLE] = "\\doubleLine", [BAR_BROKEN] = "\\dashedLine"};
    static const char *const inferences[] = {"Unary", "Unary", "Binary", "Trinary"};
    for (size_t i = 0; i < stack->premises.count; i++)
        add_bussproofs(text, stack->premises.items[i]);
    const char *conclusion = latex_math(stack->conclusion, false);
    if (stack->bar == BAR_NONE)
        text_format(text, "\\AxiomC{$%s$}\n", conclusion);
    else
        text_format(text, "%s\\RightLabel{%s}%s\\%sInfC{$%s$}\n",
                    stack->premises.count ? "" : "\\AxiomC{}", rule_label(stack), bars[stack->bar],
                    inferences[stack->premises.count], conclusion);
}

static void add_notes(Text *text, Lines notes) {
    for (size_t i = 0; i < notes.count; i++) {
        bool is_formula = strstr(notes.items[i], " = ");
        text_format(text, "{\\raggedright\\noindent\\hangindent=2em %s\\par}\n",
                    is_formula ? string_format("$%s$", latex_math(notes.items[i], true))
                               : latex_words(notes.items[i]));
    }
}

const char *latex_figure(const Figure *figure, LatexStyle style) {
    Text text = {0};
    text_add(&text, FIT_TO_LINE);
    FOR_EACH (Piece, piece, figure->pieces.items, figure->pieces.count) {
        text_add(&text, "\n\\par\\bigskip\\noindent\\setbox0\\hbox{");
        if (piece->name)
            text_format(&text, "$%s$:\\quad", latex_math(piece->name, false));
        text_add(&text, style.uses_bussproofs ? "%\n" : "\\begin{prooftree}[center=false]\n");
        (style.uses_bussproofs ? add_bussproofs : add_ebproof)(&text, piece->stack);
        text_add(&text,
                 style.uses_bussproofs ? "\\bottomAlignProof\\DisplayProof" : "\\end{prooftree}");
        text_format(&text, "}\\stabfit\\par%s\\medskip\n",
                    piece->definitions.count ? "\\nopagebreak" : "");
        add_notes(&text, piece->definitions);
    }
    text_add(&text, "\\bigskip\n");
    add_notes(&text, figure->legend);
    return document(style, style.uses_bussproofs ? "bussproofs" : "ebproof", text_string(&text));
}

const char *latex_trace(const Configuration configurations[], size_t count, LatexStyle style) {
    static const View unicode = {.unicode = true};
    static const double shares[PART_COUNT] = {0.3, 0.2, 0.27, 0.23};
    Text text = {0};
    text_add(&text, "\\definecolor{stabchanged}{HTML}{13752F}\n\\begin{longtable}{@{}rl");
    for (Part part = 0; part < PART_COUNT; part++)
        text_format(&text, ">{\\raggedright}p{\\dimexpr(\\linewidth-17em)/100*%.0f\\relax}",
                    100 * shares[part]);
    text_add(&text, "r@{}}\nstep & rule");
    for (Part part = 0; part < PART_COUNT; part++)
        text_format(&text, " & %s", part_name(part));
    text_add(&text, " & size \\\\ \\hline\\noalign{\\smallskip}\\endhead\n");
    FOR_EACH (Configuration, configuration, configurations, count) {
        text_format(
            &text, "%s & $%s{}$", digits_with_commas(natural_digits(configuration->step)),
            latex_math(styled(STYLE_RULE, transition_name(&unicode, configuration->rule)), false));
        for (Part part = 0; part < PART_COUNT; part++)
            text_format(&text, " &\n$%s$", latex_math(configuration->parts[part], true));
        text_format(&text, " & %s \\\\[2pt]\n", with_commas(configuration->size));
    }
    text_add(&text, "\\end{longtable}\n");
    return document(style, "longtable,array", text_string(&text));
}

static void add_tikz(Text *text, const Stroke *stroke) {
    static const char *const anchors[] = {
        [ANCHOR_START] = "base west", [ANCHOR_MIDDLE] = "base", [ANCHOR_END] = "base east"};
    if (stroke->kind == MARK_BOX || stroke->kind == MARK_DASHES) {
        text_format(text, "\\fill[stab%d] (%.2f,%.2f) rectangle ++(%.2f,%.2f);\n",
                    (int)stroke->box.ink, stroke->x, stroke->y, stroke->box.width,
                    stroke->box.height);
        return;
    }
    const char *label = stroke->kind == MARK_WORDS
                            ? latex_words(stroke->label.text)
                            : string_format("$%s$", latex_math(stroke->label.text, false));
    text_format(text, "\\node[anchor=%s] at (%.1f,%.1f) {%s};\n", anchors[stroke->label.anchor],
                stroke->x, stroke->y, label);
}

const char *latex_drawing(const Drawing *drawing, LatexStyle style) {
    Text text = {0};
    text_add(&text, FIT_TO_LINE);
    for (Ink ink = 0; ink < INK_COUNT; ink++)
        text_format(&text, "\\definecolor{stab%d}{HTML}{%s}\n", (int)ink, INK_HEX[ink]);
    text_format(&text,
                "\\noindent\\setbox0\\hbox{\\begin{tikzpicture}[x=%.2fpt,y=-%.2fpt,inner sep=0]\n",
                style.is_fragment ? 0.55 : 0.8, style.is_fragment ? 0.55 : 0.8);
    for (size_t i = 0; i < drawing->strokes.count; i++)
        add_tikz(&text, &drawing->strokes.items[i]);
    text_add(&text, "\\end{tikzpicture}}\\stabfit\n");
    return document(style, "tikz", text_string(&text));
}
