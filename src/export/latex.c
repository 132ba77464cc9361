// The pages, the articles, and what a file has around its body.
#include "export/latex.h"

#include "base/memory.h"
#include "export/latex_parts.h"
#include "export/latex_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A file has those that it uses. A macro uses only those that stand before it.
static const char *const MACROS[][2] = {
    {"\\stabterm", "[1]{\\mathtt{#1}}"},
    {"\\stabtype", "[1]{\\mathbf{#1}}"},
    {"\\stabcontext", "[1]{\\mathcal{#1}}"},
    {"\\stabrule", "[1]{(#1)}"},
    {"\\stablabel", "[1]{\\scriptsize$#1$}"},
    {"\\stabchange", "[1]{\\begingroup\\color[HTML]{0B7A34}#1\\endgroup}"},
    {"\\stabcode", "[1]{\\texttt{#1}}"},
    {"\\stabtight", "{\\thickmuskip=2.5mu \\medmuskip=2mu\\relax} % the spacing in wide trees"},
    {"\\stabroom", "{\\rule{0pt}{8em}} % above a goal that is to be filled in"},
    {"\\stabnumber", "[1]{\\mbox{\\ttfamily u#1}} % a character that the fonts lack"},
    {"\\stabletter",
     "[2][]{\\mbox{\\ttfamily % #1 stands in for a letter that pdflatex lacks\n"
     "  \\ifdefined\\Umathchar#2\\else\\if\\relax\\detokenize{#1}\\relax#2\\else#1\\fi\\fi}}"},
    {"\\stabfrom", "[2]{\\visible<#1->{#2}}"},
    {"\\stabbar", "[2]{\\hbox{\\stabfrom{#1}{\\vbox{\\csname stab#2\\endcsname}}}}\n"
                  "\\providecommand\\stabsimple{\\hrule width\\hsize}\n"
                  "\\providecommand\\stabdouble{\\stabsimple\\kern2pt\\stabsimple}\n"
                  "\\providecommand\\stabdashed{\\hbox "
                  "to\\hsize{\\xleaders\\hbox{\\kern.1em\\rule{.2em}{.4pt}\\kern.1em}\\hfil}}"},
    {"\\stabshrink",
     "[1]{\\leavevmode\\begingroup\\setbox0\\hbox{#1}% to the line, if it is wider\n"
     "  \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\box0}\\else\\box0\\fi\\endgroup}"},
    {"\\stabheadline",
     "[1]{{\\linewidth=.93\\paperwidth\\stabshrink{#1}}} % a long title of a frame"},
    {"\\stabcell", "[1]{\\makebox[.525em]{\\setbox0\\hbox{#1}% a symbol in one column\n"
                   "  \\ifdim\\wd0>.7em\\resizebox{.7em}{\\height}{\\box0}\\else\\box0\\fi}}"},
    {"\\stabdrawline", "[1]{\\rule[.25em]{\\dimexpr.525em*#1}{.4pt}}"},
    {"\\stabdrawdouble", "[1]{\\rlap{\\raisebox{2pt}{\\stabdrawline{#1}}}\\stabdrawline{#1}}"},
    {"\\stabdrawdots", "[1]{\\raisebox{.25em}{\\makebox[\\dimexpr.525em*#1]{\\dotfill}}}"},
    {"\\stabdrawblock", "[2]{\\textcolor{black!#1}{\\rule[-.3em]{\\dimexpr.525em*#2}{1.1em}}}"},
    {"\\stabdrawjoint",
     "[4]{\\makebox[.525em]{\\llap{\\stabdrawline{#3/2}}\\rlap{\\stabdrawline{#4/2}}%\n"
     "  \\vrule height\\dimexpr.28em+.52em*#1\\relax depth\\dimexpr.55em*#2-.25em\\relax}}"},
    {"\\stabrow", "[1]{\\nointerlineskip\\hbox{\\rule[-.3em]{0pt}{1.1em}#1}\\penalty100 }"},
    {"\\stabscreen",
     "[1]{{\\fboxsep=.3em \\advance\\linewidth-.6em % rows that are too wide are condensed\n"
     "  \\colorbox{black!5}{\\setbox0\\vbox{\\ttfamily#1}\\hbox to\\linewidth{%\n"
     "    "
     "\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{\\height}{\\box0}\\else\\box0\\fi\\hss}}}}"},
    // The estimates are for type of 10 points, whatever the size of the deck's own. LaTeX keeps the
    // sizes of scripts under the name S@SIZE, and reads them again once it forgets the last size.
    {"\\stabsizes",
     "{\\def\\scriptsize{\\fontsize{8}{9}\\selectfont}% no label or script has less than 8 points\n"
     "  \\expandafter\\let\\csname S@10\\expandafter\\endcsname\\csname stabscripts\\endcsname\n"
     "  \\expandafter\\let\\csname S@8\\expandafter\\endcsname\\csname stabscripts\\endcsname\n"
     "  \\stabforget\\fontsize{10}{12}\\selectfont}\n"
     "\\providecommand\\stabscripts{\\stabset{tf@size}{\\csname f@size\\endcsname}%\n"
     "  \\stabset{sf@size}{8}\\stabset{ssf@size}{8}}\n"
     "\\providecommand\\stabforget{\\stabset{glb@currsize}{}}\n"
     "\\providecommand\\stabset[2]{\\expandafter\\xdef\\csname#1\\endcsname{#2}}"},
    {"\\stabtitle", "[1]{\\begin{frame}\\begin{beamercolorbox}[sep=8pt,center]{title}\n"
                    "  \\usebeamerfont{title}\\LARGE#1\\par\\end{beamercolorbox}\\end{frame}}"},
};

static const char PAGE_OF_ARTICLE[] =
    "[2]{\\par\\begingroup % sets #2 on a line of #1 ems, and scales that to the page\n"
    "  \\setbox0\\vbox{\\hsize=#1em \\ifdim\\hsize<\\linewidth \\hsize=\\linewidth \\fi\n"
    "    \\linewidth=\\hsize \\parskip=.4em \\raggedright #2\\par\\kern0pt}%\n"
    "  \\setbox0\\hbox{\\resizebox{\\linewidth}{!}{\\box0}}%\n"
    "  \\ifdim\\ht0>.82\\textheight \\setbox0\\hbox{\\resizebox{!}{.82\\textheight}{\\box0}}\\fi\n"
    "  \\noindent\\box0\\par\\endgroup}";
static const char PAGE_OF_DECK[] =
    "[2]{\\par\\begingroup % sets #2 on a line of #1 ems, and scales that to the frame\n"
    "  \\setbox0\\vbox{\\stabsizes\\hsize=\\dimexpr10pt*#1\\relax \\linewidth=\\hsize\n"
    "    \\parskip=5pt \\raggedright\\frenchspacing #2\\par\\kern0pt}\\stabforget\n"
    "  \\setbox0\\hbox{\\resizebox{\\linewidth}{!}{\\box0}}%\n"
    "  \\ifdim\\ht0>\\dimexpr\\textheight-36pt\\relax\n"
    "    \\setbox0\\hbox{\\resizebox{!}{\\dimexpr\\textheight-36pt}{\\box0}}\\fi\n"
    "  \\centerline{\\box0}\\endgroup}";

// A slide has type of 9 points or more. The lines below give 9.25, in case an estimate is low. Our
// own decks have margins of 5 mm. A fragment allows for beamer's 10 mm, and for a theme's bars.
double latex_line(LatexStyle style) {
    if (!style.is_slides) // a handout, an article in small type, or a landscape page
        return style.is_handout ? 43 : style.is_fragment ? 37 : 75;
    return style.is_narrow ? (style.is_fragment ? 33 : 36) : style.is_fragment ? 43 : 46;
}

double latex_page_height(LatexStyle style) {
    if (!style.is_slides)
        return (style.is_fragment || style.is_handout ? 1.2 : 0.5) * latex_line(style);
    return style.is_narrow ? (style.is_fragment ? 23 : 25) : style.is_fragment ? 21.3 : 23.2;
}

double latex_scale(const Sheet *sheet, LatexStyle style) {
    double scale = 1;
    FOR_EACH (Block, block, sheet->blocks.items, sheet->blocks.count) {
        // One of many pieces that nothing could narrow is scaled alone, not with all the others.
        if (block->kind != BLOCK_TREE || block->piece->name || sheet->kind == SHEET_LESSON)
            continue;
        const Stack *stack = block->piece->stack;
        double height = LATEX_INFERENCE_HEIGHT * (double)(stack->height + 1) + LATEX_AROUND_TREE;
        scale = fmin(scale, fmin(latex_line(style) / ((double)stack->width / 10),
                                 latex_page_height(style) / height));
    }
    return scale;
}

// A table that wraps can break over pages, but only if it needs no scaling. Any other is divided.
static void add_table(Text *text, const Block *block, Page *page) {
    static const double NARROWEST_WRAPPED = 11;
    double line = latex_line(page->style);
    Extent extent = latex_extent(block, line);
    if (extent.table.narrowest < NARROWEST_WRAPPED) {
        extent = latex_extent(block, ceil(1.4 * line));
    } else if (extent.table.narrowest < INFINITY) {
        text_format(text, "%s\n\n",
                    latex_table(&extent.table, block->table.has_heading, block->table.rows.count,
                                true, page));
        return;
    }
    for (size_t first = 0, end = 0; first < extent.rows.count; first = end) {
        double room = latex_page_height(page->style) - extent.opening - extent.rows.items[end++];
        while (end < extent.rows.count && (room -= extent.rows.items[end]) >= 0)
            end++;
        text_format(text, "\\stabpage{%.0f}{%s}\\medskip\n\n", extent.line,
                    latex_block(&extent, first, end, page));
    }
}

static const char *article(const Sheet *sheet, LatexStyle style) {
    Text text = {0};
    if (style.title || style.is_handout)
        text_format(&text, "\\section*{%s}\n",
                    latex_prose(style.title ? style.title : sheet->title));
    double scaled_line = ceil(latex_line(style) / latex_scale(sheet, style));
    FOR_EACH (Block, block, sheet->blocks.items, sheet->blocks.count) {
        Page page = {.style = style};
        if (block->heading)
            text_format(&text,
                        *block->heading ? "\\subsection*{%s}\n" : "\\bigskip\\hrule\\medskip%s\n\n",
                        latex_prose(block->heading));
        if (block->kind == BLOCK_TABLE) {
            add_table(&text, block, &page);
            continue;
        }
        Extent extent = latex_extent(block, scaled_line);
        extent.line = block->kind == BLOCK_DRAWING ? ceil(extent.width) : extent.line;
        text_format(&text, "%s%s\n\n", latex_block(&extent, 0, extent.rows.count, &page),
                    block->keeps_with_next ? "\\par\\nopagebreak" : "");
    }
    return string_format("\n\\begingroup%s\\raggedright\\parskip=.%dem\n\n%s\\endgroup\n",
                         style.is_fragment ? "\\small" : "", style.is_handout ? 5 : 3,
                         text_string(&text));
}

const char *latex_body(const Sheet *sheet, LatexStyle style) {
    return (style.is_slides ? latex_frames : article)(sheet, style);
}

const char *latex_either_shape(const char *wide_body, const char *narrow_body) {
    return string_format(
        "\n\\ifdim\\textwidth>390pt %% the frames for a deck of 16:9 or 16:10\n%s\n"
        "\\else %% the same for a narrower deck, such as one of 4:3\n%s\n\\fi\n",
        wide_body, narrow_body);
}

static const char *macros_for(const char *body, LatexStyle style) {
    const char *macros = strstr(body, "\\stabpage")
                             ? string_format("\\providecommand\\stabpage%s\n",
                                             style.is_slides ? PAGE_OF_DECK : PAGE_OF_ARTICLE)
                             : "";
    for (size_t i = LENGTH(MACROS); i-- > 0;)
        if (strstr(body, MACROS[i][0]) || strstr(macros, MACROS[i][0]))
            macros = string_format("\\providecommand%s%s\n%s", MACROS[i][0], MACROS[i][1], macros);
    return macros;
}

static const char *packages_for(const char *body, LatexStyle style) {
    static const char *const packages[][2] = {{"{prooftree}", ",ebproof"},
                                              {"\\DisplayProof", ",bussproofs"},
                                              {"{longtable}", ",longtable"},
                                              {"\\arraybackslash", ",array"},
                                              {"{tikzpicture}", ",tikz"}};
    Text text = {0};
    text_add(&text, style.is_slides ? "amssymb" : "amssymb,graphicx,xcolor");
    for (size_t i = 0; i < LENGTH(packages); i++)
        text_add(&text, strstr(body, packages[i][0]) ? packages[i][1] : "");
    return string_format("\\usepackage{%s}", text_string(&text));
}

static const char *opening(LatexStyle style) {
    if (style.is_slides)
        return string_format("\\documentclass[aspectratio=%s]{beamer}\n"
                             "\\usefonttheme[onlymath]{serif}\n"
                             "\\setbeamersize{text margin left=5mm,text margin right=5mm}\n"
                             "\\setbeamertemplate{navigation symbols}{}",
                             style.is_narrow ? "43" : "169");
    return style.is_handout
               ? "\\documentclass[11pt]{article}\n\\usepackage[a4paper,margin=22mm]{geometry}"
               : "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
                 "\\pagestyle{empty}";
}

const char *latex_file(const char *body, LatexStyle style) {
    const char *needs = string_format("%s\n%s", packages_for(body, style), macros_for(body, style));
    return style.is_fragment ? string_format("%% Needs %s%s", needs, body)
                             : string_format("%s\n%s\\begin{document}\n%s\n\\end{document}\n",
                                             opening(style), needs, body);
}

Lines latex_missing_characters(const char *file) {
    static const char macro[] = "\\stabnumber{";
    Lines characters = {0};
    Table seen = {0};
    while ((file = strstr(file, macro))) {
        file += strlen(macro);
        Text character = {0};
        text_add_character(&character, (uint32_t)strtoul(file, NULL, 16));
        const Symbol *name = symbol(text_string(&character));
        if (!table_get(&seen, name))
            PUSH(characters, name->text);
        table_put(&seen, name, name);
    }
    return characters;
}
