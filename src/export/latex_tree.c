// Trees, for ebproof or bussproofs.
#include "export/latex_parts.h"

#include "export/latex_math.h"

#include <string.h>

static size_t conclusion_width(const char *text) {
    return (size_t)(10 * latex_tight_width(text)) + 1;
}

// It is set smaller, between brackets.
static size_t label_width(const char *rule) {
    return (size_t)(8.2 * (latex_math_width(styled(STYLE_RULE, rule), VOICE_TERMS) + 0.8)) + 2;
}

const Metric *latex_metric(LatexStyle style) {
    static const Metric ebproof = {conclusion_width, label_width, .gap = 6};
    static const Metric bussproofs = {conclusion_width, label_width, .gap = 45};
    return style.uses_bussproofs ? &bussproofs : &ebproof;
}

const char *latex_from(size_t overlay, const char *latex) {
    return overlay > 1 ? string_format("\\stabfrom{%zu}{%s}", overlay, latex) : latex;
}

// A label such as `m, rank 2` or `sp, grade n` has its figure after the brackets of the rule.
static const char *label_of(const Stack *stack) {
    const char *word = strstr(stack->rule, ", grade ") ? "grade" : "rank";
    const char *start = string_format(", %s ", word);
    const char *figure = strstr(stack->rule, start);
    const char *name = latex_math(
        styled(STYLE_RULE,
               figure ? string_slice(stack->rule, (size_t)(figure - stack->rule)) : stack->rule),
        VOICE_TERMS, false);
    if (stack->is_reference)
        return name;
    return string_format(
        "\\stabrule{%s}%s", stack->leaves_room ? "\\qquad" : name,
        figure ? string_format("\\,\\mathrm{%s}\\,%s", word,
                               latex_math(figure + strlen(start), VOICE_FIGURES, false))
               : "");
}

typedef struct {
    Text text;
    Voice voice;
    size_t *overlay; // the last that is taken; NULL without overlays
} Grower;

// The root comes first, and each overlay adds a rule with its premises, as in a proof by hand.
static void add_ebproof(Grower *grower, const Stack *stack, size_t shown_from, size_t depth) {
    static const char *const bars[] = {
        [BAR_SINGLE] = "simple", [BAR_DOUBLE] = "double", [BAR_BROKEN] = "dashed"};
    size_t own = grower->overlay && stack->bar != BAR_NONE ? ++*grower->overlay : 0;
    for (size_t i = 0; i < stack->premises.count; i++)
        add_ebproof(grower, stack->premises.items[i], own, depth + 1);
    const char *conclusion =
        latex_from(shown_from, latex_math(stack->conclusion, grower->voice, false));
    text_format(&grower->text, "%*s%s", (int)(depth < 12 ? depth : 12), "",
                stack->leaves_room ? "\\hypo{\\stabroom}" : "");
    if (stack->bar == BAR_NONE) {
        text_format(&grower->text, "\\hypo{%s}\n", conclusion);
        return;
    }
    const char *option =
        own ? string_format("[rule code=\\stabbar{%zu}{%s}]", own, bars[stack->bar])
        : stack->bar == BAR_SINGLE ? ""
                                   : string_format("[%s]", bars[stack->bar]);
    text_format(&grower->text, "\\infer%s%zu[{%s}]{%s}\n", option,
                stack->premises.count + stack->leaves_room,
                latex_from(own, string_format("\\stablabel{%s}", label_of(stack))), conclusion);
}

static void add_bussproofs(Grower *grower, const Stack *stack) {
    static const char *const bars[] = {
        [BAR_SINGLE] = "", [BAR_DOUBLE] = "\\doubleLine", [BAR_BROKEN] = "\\dashedLine"};
    static const char *const inferences[] = {"Unary", "Unary", "Binary", "Trinary"};
    for (size_t i = 0; i < stack->premises.count; i++)
        add_bussproofs(grower, stack->premises.items[i]);
    const char *conclusion = latex_math(stack->conclusion, grower->voice, false);
    if (stack->bar == BAR_NONE)
        text_format(&grower->text, "\\AxiomC{$%s$}\n", conclusion);
    else
        text_format(&grower->text, "%s\\RightLabel{\\stablabel{%s}}%s\\%sInfC{$%s$}\n",
                    stack->leaves_room      ? "\\AxiomC{\\stabroom}"
                    : stack->premises.count ? ""
                                            : "\\AxiomC{}",
                    label_of(stack), bars[stack->bar], inferences[stack->premises.count],
                    conclusion);
}

const char *latex_tree(const Stack *stack, Voice voice, bool is_tight, Page *page) {
    Grower grower = {.voice = voice, .overlay = page->grows ? &page->overlay : NULL};
    if (page->style.uses_bussproofs) {
        text_add(&grower.text, "%\n");
        add_bussproofs(&grower, stack);
        text_add(&grower.text, "\\bottomAlignProof\\DisplayProof");
    } else {
        text_format(&grower.text,
                    "\\begin{prooftree}[center=false,separation=%s,label separation=.2em,rule "
                    "margin=.55ex]\n",
                    is_tight ? ".6em" : "1.2em");
        add_ebproof(&grower, stack, page->overlay, 0);
        text_add(&grower.text, "\\end{prooftree}");
    }
    return text_string(&grower.text);
}
