// Sizes are only estimated here. That decides where pages end and how much is scaled, and the
// macros see to it that nothing passes an edge.
#include "export/latex.h"

#include "base/memory.h"
#include "export/latex_math.h"
#include "export/latex_parts.h"

#include <math.h>
#include <string.h>

// A file has those that it uses.
static const char *const MACROS[][2] = {
    {"\\stabterm", "[1]{\\mathtt{#1}}"},
    {"\\stabtype", "[1]{\\mathbf{#1}}"},
    {"\\stabcontext", "[1]{\\mathcal{#1}}"},
    {"\\stabrule", "[1]{(#1)}"},
    {"\\stablabel", "[1]{\\scriptsize$#1$}"},
    {"\\stabchange", "[1]{\\begingroup\\color[HTML]{0B7A34}#1\\endgroup}"},
    {"\\stabtight", "{\\thickmuskip=2.5mu \\medmuskip=2mu\\relax} % the spacing in wide trees"},
    {"\\stabroom", "{\\rule{0pt}{8em}} % above a goal that is to be filled in"},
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
    {"\\stabpage",
     "[2]{\\par\\begingroup % sets #2 on a line of #1 ems, and scales that to the page\n"
     "  \\setbox0\\vbox{\\hsize=#1em \\ifdim\\hsize<\\linewidth \\hsize=\\linewidth \\fi\n"
     "    \\linewidth=\\hsize \\parskip=.4em \\raggedright #2\\par\\kern0pt}%\n"
     "  \\setbox0\\hbox{\\resizebox{\\linewidth}{!}{\\box0}}%\n"
     "  \\ifdim\\ht0>.82\\textheight \\setbox0\\hbox{\\resizebox{!}{.82\\textheight}{\\box0}}\\fi\n"
     "  \\noindent\\box0\\par\\endgroup}"},
};

static const double TEXT_LINE = 1.25, BETWEEN_BLOCKS = 0.4;

double latex_line(LatexStyle style) {
    // Of a frame, of an article in small type, and of a landscape page.
    return style.is_slides ? 39 : style.is_fragment ? 37 : 75;
}

double latex_height(const Block *block, double line) {
    double height = 0;
    switch (block->kind) {
    case BLOCK_WORDS:
    case BLOCK_FORMULA: {
        double lines = (block->kind == BLOCK_WORDS ? latex_words_width(block->text)
                                                   : latex_math_width(block->text, block->voice)) /
                       line;
        height = TEXT_LINE * (lines <= 1 ? 1 : ceil(1.15 * lines));
        break;
    }
    case BLOCK_TREE:
        height = LATEX_INFERENCE_HEIGHT * (double)block->piece->stack->height + BETWEEN_BLOCKS;
        break;
    case BLOCK_TABLE: {
        TableLayout layout = latex_table_layout(block, line);
        for (size_t row = 0; row < block->table.rows.count; row++)
            height += latex_row_height(&layout, row);
        break;
    }
    case BLOCK_DRAWING:
        height = block->drawing->height / LATEX_DRAWING_UNITS_TO_AN_EM - 1;
        break;
    }
    return height + BETWEEN_BLOCKS;
}

// The text of each page. An article has one, which TeX divides.
typedef struct {
    const Sheet *sheet;
    LatexStyle style;
    double line;
    double room; // that is left on the last page
    VECTOR(Text) pages;
    size_t overlay; // the last of that page
} Pages;

static double page_height(const Pages *pages) {
    return pages->style.is_slides ? LATEX_SLIDE_SHAPE * pages->line
                                  : (pages->style.is_fragment ? 1.2 : 0.5) * pages->line;
}

static void turn_page(Pages *pages) {
    if (!pages->pages.count || (pages->style.is_slides && LAST(pages->pages).length))
        PUSH(pages->pages, (Text){0});
    pages->room = page_height(pages);
    pages->overlay = 1;
}

static size_t *overlay_counter(Pages *pages) {
    return pages->style.has_overlays && !pages->sheet->has_one_frame ? &pages->overlay : NULL;
}

static const char *centred(const Pages *pages, const char *box) {
    const char *line = string_format("{\\centering%s\\stabshrink{%s}\\par}",
                                     pages->sheet->is_tight ? "\\stabtight" : "", box);
    return pages->style.is_slides ? line
                                  : string_format("\\medskip\\stabpage{%.0f}{%s}\\smallskip",
                                                  ceil(pages->sheet->width), line);
}

// In an article a table that wraps can break over pages, but only if it needs no scaling.
static void add_table(Pages *pages, const Block *block) {
    enum { NARROWEST_WRAPPED = 11 };
    TableLayout layout = latex_table_layout(block, pages->line);
    size_t count = block->table.rows.count;
    size_t first = block->table.has_heading;
    bool is_article = !pages->style.is_slides;
    if (is_article && layout.narrowest >= NARROWEST_WRAPPED && layout.narrowest < INFINITY) {
        text_format(&LAST(pages->pages), "%s\n\n", latex_table(&layout, first, count, true, NULL));
        return;
    }
    double line =
        is_article && layout.narrowest < NARROWEST_WRAPPED ? ceil(1.4 * pages->line) : pages->line;
    layout = latex_table_layout(block, line);
    for (size_t end = first; first < count; first = end) {
        double heading = block->table.has_heading ? latex_row_height(&layout, 0) + 0.3 : 0;
        if (is_article || (pages->room < heading + latex_row_height(&layout, first) &&
                           !pages->sheet->has_one_frame))
            turn_page(pages);
        pages->room -= heading + BETWEEN_BLOCKS;
        do
            pages->room -= latex_row_height(&layout, end++);
        while (end < count &&
               (pages->room >= latex_row_height(&layout, end) || pages->sheet->has_one_frame));
        const char *table = string_format(
            "{%s\\stabshrink{%s}\\par}", block->table.has_heading ? "\\centering" : "",
            latex_table(&layout, first, end, false, overlay_counter(pages)));
        text_format(&LAST(pages->pages), "%s\n\n",
                    is_article ? string_format("\\stabpage{%.0f}{%s}\\medskip", line, table)
                               : table);
    }
}
static void add_block(Pages *pages, const Block *block) {
    if (block->starts_slide)
        turn_page(pages);
    if (block->kind == BLOCK_TABLE) {
        add_table(pages, block);
        return;
    }
    double height = latex_height(block, pages->line);
    double wanted = height + (block->keeps_with_next ? latex_height(block + 1, pages->line) : 0);
    if (wanted > pages->room && !pages->sheet->has_one_frame)
        turn_page(pages);
    pages->room -= height;
    pages->overlay += block->kind == BLOCK_WORDS && block->keeps_with_next && pages->overlay > 1;
    const char *latex =
        block->kind == BLOCK_TREE      ? centred(pages, latex_tree(block->piece, block->voice,
                                                                   pages->style, overlay_counter(pages)))
        : block->kind == BLOCK_DRAWING ? centred(pages, latex_picture(block->drawing))
        : block->kind == BLOCK_WORDS
            ? latex_from(pages->overlay, latex_words(block->text, block->voice))
            : string_format("\\hangindent=2em $%s$", latex_math(block->text, block->voice, true));
    if (block->kind == BLOCK_TREE && block->piece->name && pages->style.is_slides &&
        LAST(pages->pages).length)
        text_add(&LAST(pages->pages), "\\bigskip "); // or two trees read as one
    text_format(&LAST(pages->pages), "%s%s\n\n", latex,
                block->keeps_with_next && !pages->style.is_slides ? "\\par\\nopagebreak" : "");
}

// Beamer sets a frame again for each overlay, so one frame has only so many.
static const char *frames_of(const Pages *pages) {
    enum { MOST_OVERLAYS = 25 };
    size_t each = pages->sheet->has_one_frame ? MOST_OVERLAYS : 1;
    Text text = {0};
    for (size_t i = 0; i < pages->pages.count; i++) {
        if (i % each == 0)
            text_format(&text, "\n\\begin{frame}%s{%s%s}\n", each > 1 ? "[t]" : "",
                        pages->sheet->title, i && each == 1 ? ", continued" : "");
        const Text *page = &pages->pages.items[i];
        const char *body = string_format("\\stabpage{%.0f}{%%\n%.*s}", pages->line,
                                         (int)page->length - 1, page->bytes);
        text_add(&text, each > 1 ? string_format("\\only<%zu>{%s}%%\n", i % each + 1, body)
                                 : string_format("%s\n", body));
        if ((i + 1) % each == 0 || i + 1 == pages->pages.count)
            text_add(&text, "\\end{frame}\n");
    }
    return text_string(&text);
}

const char *latex_macros_for(const char *body) {
    Text text = {0};
    for (size_t i = 0; i < LENGTH(MACROS); i++)
        if (strstr(body, MACROS[i][0]) ||
            (string_equal(MACROS[i][0], "\\stabfrom") && strstr(body, "\\stabbar")))
            text_format(&text, "\\providecommand%s%s\n", MACROS[i][0], MACROS[i][1]);
    return text_string(&text);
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

static Pages pages_of(const Sheet *sheet, LatexStyle style, double line) {
    Pages pages = {sheet, style, .line = line};
    turn_page(&pages);
    FOR_EACH (Block, block, sheet->blocks.items, sheet->blocks.count)
        add_block(&pages, block);
    return pages;
}

// A little smaller type is better than a second slide for the last few lines.
static Pages slides_of(const Sheet *sheet, LatexStyle style) {
    enum { LONGEST_LINE = 56 };
    Pages pages = pages_of(sheet, style, ceil(fmax(sheet->width, latex_line(style))));
    for (int line = (int)pages.line + 1; pages.pages.count == 2 && line <= LONGEST_LINE; line++) {
        Pages smaller = pages_of(sheet, style, line);
        pages = smaller.pages.count == 1 ? smaller : pages;
    }
    return pages;
}

const char *latex_of(const Sheet *sheet, LatexStyle style) {
    Pages pages =
        style.is_slides ? slides_of(sheet, style) : pages_of(sheet, style, latex_line(style));
    const char *body =
        style.is_slides
            ? frames_of(&pages)
            : string_format("\n\\begingroup%s\\raggedright\\parskip=.3em\n\n%s\\endgroup\n",
                            style.is_fragment ? "\\small" : "", text_string(pages.pages.items));
    if (style.is_fragment)
        return string_format("%% Needs %s\n%s%s", packages_for(body, style), latex_macros_for(body),
                             body);
    const char *opening =
        style.is_slides
            ? "\\documentclass[aspectratio=169]{beamer}\n\\usefonttheme[onlymath]{serif}\n"
              "\\setbeamersize{text margin left=5mm,text margin "
              "right=5mm}\n\\setbeamertemplate{navigation symbols}{}"
            : "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin="
              "15mm]{geometry}\n\\pagestyle{empty}";
    return string_format("%s\n%s\n%s\\begin{document}\n%s\n\\end{document}\n", opening,
                         packages_for(body, style), latex_macros_for(body), body);
}
