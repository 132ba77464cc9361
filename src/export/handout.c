#include "export/handout.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "export/latex.h"
#include "export/latex_math.h"
#include "export/svg.h"

#include <string.h>

// The macro for a run of what the terminal draws with, or NULL.
static const char *drawn(const char *character) {
    static const char *const pictures[][2] = {{"─", "\\stabline"},      {"═", "\\stablines"},
                                              {"┄", "\\stabdots"},      {"█", "\\stabblock{80}"},
                                              {"▒", "\\stabblock{45}"}, {"░", "\\stabblock{20}"}};
    for (size_t i = 0; i < LENGTH(pictures); i++)
        if (string_equal(character, pictures[i][0]))
            return pictures[i][1];
    return NULL;
}

static const char *symbol_in_latex(const char *character) {
    static const char *const symbols[][2] = {
        {"│", "|"},     {"├", "\\vdash"}, {"└", "\\llcorner"}, {"┤", "\\dashv"},
        {"⟦", "[\\!["}, {"⟧", "]\\!]"},   {"→", "\\to"},       {"−", "-"},
        {"∈", "\\in"},  {"∉", "\\notin"}, {"≠", "\\neq"},      {"–", "-"}};
    for (size_t i = 0; i < LENGTH(symbols); i++)
        if (string_equal(character, symbols[i][0]))
            return symbols[i][1];
    return strstr("▏▎▍▌▋▊▉", character) ? "\\shortmid" : latex_math(character, VOICE_TERMS, false);
}

// In fixed-width type each symbol is made to take one column.
static const char *latex_text(const char *text, bool is_fixed) {
    Text latex = {0};
    for (text = style_plain(text); *text;) {
        const char *start = text;
        uint32_t code = unicode_next(&text);
        const char *character = string_slice(start, (size_t)(text - start));
        size_t run = 1;
        for (; is_fixed && drawn(character) && string_starts(text, character); run++)
            text += strlen(character);
        if (is_fixed && drawn(character))
            text_format(&latex, "%s{%zu}", drawn(character), run);
        else if (code >= 0x80)
            text_format(&latex, is_fixed ? "\\stabcell{%s}" : "$%s$", symbol_in_latex(character));
        else if (code == ' ' || code == '\n')
            text_add(&latex, is_fixed && code == ' ' ? "\\ " : " ");
        else if (strchr("\\{}_^~<>|\"", (int)code))
            text_format(&latex, "{\\ttfamily\\char%u}", (unsigned)code);
        else
            text_format(&latex,
                        strchr("#$%&", (int)code)   ? "\\%s"
                        : strchr("-`![", (int)code) ? "{%s}"
                                                    : "%s",
                        character);
    }
    return text_string(&latex);
}

static const char *with_code(const char *prose, bool is_latex) {
    Text text = {0};
    for (bool is_code = false; *prose; is_code = !is_code) {
        const char *piece = string_slice(prose, strcspn(prose, "`"));
        prose += strlen(piece) + (prose[strlen(piece)] != '\0');
        piece = is_latex ? latex_text(piece, is_code) : markup_escaped(piece);
        text_format(&text, !is_code ? "%s" : is_latex ? "\\texttt{%s}" : "<code>%s</code>", piece);
    }
    return text_string(&text);
}

static void add_latex_part(Text *text, HandoutPart part) {
    size_t mark = strcspn(part.text, " ");
    switch (part.kind) {
    case HANDOUT_HEADING:
        text_format(text, *part.text ? "\\subsection*{%s}\n" : "\\bigskip\\hrule\\medskip%s\n\n",
                    part.text);
        return;
    case HANDOUT_PROSE:
        text_format(text, "%s\n\n", with_code(part.text, true));
        return;
    case HANDOUT_POINT:
        text_format(text, "{\\leftskip=1.5em\\leavevmode\\llap{%s\\ }%s\\par}\n\n",
                    mark > 1 ? string_slice(part.text, mark) : "$\\bullet$",
                    with_code(part.text + mark + 1, true));
        return;
    case HANDOUT_VERBATIM: {
        Lines lines = style_wrap(part.text, 84);
        text_add(text, "\\begin{stabscreen}\n");
        for (size_t i = 0; i < lines.count; i++)
            text_format(text, "\\strut %s\\par\n", latex_text(lines.items[i], true));
        text_add(text, "\\end{stabscreen}\n\n");
    }
    }
}

const char *handout_latex(const Handout *handout) {
    Text body = {0};
    text_format(&body, "\\section*{%s}\n", latex_text(handout->title, false));
    FOR_EACH (HandoutPart, part, handout->parts.items, handout->parts.count)
        add_latex_part(&body, *part);
    return string_format(
        "\\documentclass[11pt]{article}\n\\usepackage[a4paper,margin=22mm]{geometry}\n\\usepackage{"
        "amssymb,graphicx,xcolor}\n%s"
        "\\newenvironment{stabscreen}{\\par\\smallskip\\small\\ttfamily\\frenchspacing\\parskip="
        "0pt\\leftskip=1em}{\\par\\smallskip}\n"
        "\\newcommand\\stabcell[1]{\\makebox[.525em]{\\setbox0\\hbox{$#1$}%%\n  "
        "\\ifdim\\wd0>.75em\\resizebox{.75em}{\\height}{\\box0}\\else\\box0\\fi}}\n"
        "\\newcommand\\stabline[1]{\\rule[.6ex]{\\dimexpr.525em*#1}{.4pt}}\n"
        "\\newcommand\\stablines[1]{\\rlap{\\raisebox{2pt}{\\stabline{#1}}}\\stabline{#1}}\n"
        "\\newcommand\\stabdots[1]{\\raisebox{.6ex}{\\makebox[\\dimexpr.525em*#1]{\\dotfill}}}\n"
        "\\newcommand\\stabblock[2]{\\textcolor{black!#1}{\\rule[-.3em]{\\dimexpr.525em*#2}{1.15em}"
        "}}\n"
        "\\raggedright\\parskip=.5em\n\\begin{document}\n%s\\end{document}\n",
        latex_macros_for(text_string(&body)), text_string(&body));
}

static const char *html_styled(const char *styled_text) {
    Text text = {0};
    for (StyleReader reader = {.rest = styled_text}; style_next_run(&reader);) {
        const char *run = markup_escaped(string_slice(reader.run, reader.length));
        text_add(&text, reader.depth ? string_format("<span class=\"%s\">%s</span>",
                                                     markup_class(&reader), run)
                                     : run);
    }
    return text_string(&text);
}

static void add_html_part(Text *text, const HandoutPart *part, bool starts_list, bool ends_list) {
    size_t mark = strcspn(part->text, " ");
    const char *list = mark > 1 ? "ol" : "ul";
    switch (part->kind) {
    case HANDOUT_HEADING:
        text_format(text, *part->text ? "<h2>%s</h2>\n" : "<hr>%s\n", part->text);
        return;
    case HANDOUT_PROSE:
        text_format(text, "<p>%s</p>\n", with_code(part->text, false));
        return;
    case HANDOUT_POINT:
        text_format(text, "%s<li>%s</li>%s\n", starts_list ? string_format("<%s>", list) : "",
                    with_code(part->text + mark + 1, false),
                    ends_list ? string_format("</%s>", list) : "");
        return;
    case HANDOUT_VERBATIM:
        text_format(text, "<pre>%s</pre>\n", html_styled(part->text));
    }
}

const char *handout_html(const Handout *handout) {
    Text body = {0};
    const HandoutPart *parts = handout->parts.items;
    for (size_t i = 0; i < handout->parts.count; i++)
        add_html_part(&body, &parts[i], !i || parts[i - 1].kind != HANDOUT_POINT,
                      i + 1 == handout->parts.count || parts[i + 1].kind != HANDOUT_POINT);
    const char *title = markup_escaped(handout->title);
    return string_format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
        "content=\"width=device-width, initial-scale=1\">\n"
        "<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n<style>\n"
        "body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem; color: #1a1a1a; background: "
        "#fff; font: 17px/1.5 system-ui, sans-serif }\n"
        "pre, code { font: 14px/1.25 'DejaVu Sans Mono', Menlo, Consolas, monospace }\n"
        "pre { padding: .6rem .8rem; background: #f5f5f5; overflow-x: auto }\n"
        ".keyword { color: #8a2f85 } .type { color: #1b5e99 } .rule { color: #a15c00 } .faint { "
        "color: #777 }\n"
        ".strong { font-weight: bold } .name { color: #b3261e } .focus { color: #13752f }\n"
        "</style>\n<h1>%s</h1>\n%s</html>\n",
        title, title, text_string(&body));
}
