// The size of each kind of block, and its text. Sizes are only estimated, a little on the high
// side, and the macros scale down whatever would still pass an edge.
#include "export/latex_parts.h"

#include "export/latex_math.h"
#include "export/latex_text.h"

#include <math.h>
#include <string.h>

static const double NAME_WIDTH = 3, HANGING = 2, POINT_INDENT = 1.5, SCREEN_MARGIN = 0.3;
static const double BETWEEN_DEFINITIONS = 0.15, SCREEN_LINE = 1.11;

static Lines packed(Lines definitions, double line) {
    Lines lines = {0};
    for (size_t i = 0; i < definitions.count; i++) {
        const char *joined =
            lines.count ? string_format("%s\t%s", LAST(lines), definitions.items[i]) : NULL;
        if (joined && latex_math_width(joined, VOICE_TERMS) < 0.95 * line)
            LAST(lines) = joined;
        else
            PUSH(lines, definitions.items[i]);
    }
    return lines;
}

static double formula_height(const char *text, Voice voice, double line) {
    double width = latex_math_width(text, voice);
    return LATEX_TEXT_LINE * (double)(width <= line ? 1 : latex_math_lines(width, line - HANGING));
}

double latex_definitions_height(Lines definitions, double line) {
    Lines lines = packed(definitions, line);
    double height = lines.count ? LATEX_BETWEEN_BLOCKS : 0;
    for (size_t i = 0; i < lines.count; i++)
        height += formula_height(lines.items[i], VOICE_TERMS, line) + BETWEEN_DEFINITIONS;
    return height;
}

static const char *formula(const char *text, Voice voice) {
    return string_format("\\hangindent=%.0fem $%s$", HANGING, latex_math(text, voice, true));
}

static const char *definitions_text(Lines definitions, double line) {
    Lines lines = packed(definitions, line);
    Text text = {0};
    for (size_t i = 0; i < lines.count; i++)
        text_format(&text, "%s%s\\par\n", i ? "\\vskip\\dimexpr.1em-\\parskip\\relax" : "",
                    formula(lines.items[i], VOICE_TERMS));
    return text_string(&text);
}

static double tree_width(const Piece *piece) {
    return (double)piece->stack->width / 10;
}

// The name of a piece stands beside it if there is room, and otherwise above it.
static bool has_name_above(const Piece *piece, double line) {
    return piece->name && tree_width(piece) + NAME_WIDTH > line;
}

static double single_height(const Block *block, double line) {
    switch (block->kind) {
    case BLOCK_WORDS:
        return LATEX_TEXT_LINE * (double)latex_math_lines(latex_words_width(block->text), line);
    case BLOCK_PROSE:
        return LATEX_TEXT_LINE * (double)latex_prose_lines(block->text, line);
    case BLOCK_POINT:
        return LATEX_TEXT_LINE * (double)latex_prose_lines(block->text, line - POINT_INDENT);
    case BLOCK_FORMULA:
        return formula_height(block->text, block->voice, line);
    case BLOCK_DEFINITIONS:
        return latex_definitions_height(block->lines, line);
    case BLOCK_TREE:
        return LATEX_INFERENCE_HEIGHT *
                   (double)(block->piece->stack->height + has_name_above(block->piece, line)) +
               LATEX_AROUND_TREE + latex_definitions_height(block->piece->definitions, line);
    case BLOCK_DRAWING:
        return block->drawing->height / LATEX_DRAWING_UNITS_TO_AN_EM;
    case BLOCK_SCREEN:
    case BLOCK_TABLE:
        break;
    }
    return 0;
}

Extent latex_extent(const Block *block, double line) {
    static const double BELOW_ROW = 0.25;
    Extent extent = {block, line, .opening = LATEX_BETWEEN_BLOCKS};
    if (block->kind == BLOCK_TABLE) {
        extent.table = latex_table_layout(block, line);
        extent.width = extent.table.width;
        for (size_t row = 0; row < block->table.rows.count; row++) {
            double height =
                LATEX_TEXT_LINE * (double)latex_row_lines(&extent.table, row) + BELOW_ROW;
            if (row || !block->table.has_heading)
                PUSH(extent.rows, height);
            else
                extent.opening += height + 2 * BELOW_ROW;
        }
    } else if (block->kind == BLOCK_SCREEN) {
        extent.opening += 2 * SCREEN_MARGIN;
        for (size_t row = 0; row < block->lines.count; row++) {
            double width = LATEX_COLUMN * (double)style_width(block->lines.items[row]);
            extent.width = fmax(extent.width, width + 2 * SCREEN_MARGIN);
            PUSH(extent.rows, SCREEN_LINE);
        }
    } else {
        extent.width = block->kind == BLOCK_TREE ? tree_width(block->piece)
                       : block->kind == BLOCK_DRAWING
                           ? block->drawing->width / LATEX_DRAWING_UNITS_TO_AN_EM
                           : 0;
        PUSH(extent.rows, single_height(block, line));
    }
    return extent;
}

double latex_height(const Block *block, double line) {
    Extent extent = latex_extent(block, line);
    double height = extent.opening;
    for (size_t i = 0; i < extent.rows.count; i++)
        height += extent.rows.items[i];
    return height;
}

// The estimates of trees are for the tight spacing, so it is used wherever it might be needed.
static bool is_tight(const Extent *extent) {
    return extent->block->kind == BLOCK_TREE && extent->width > 0.72 * extent->line;
}

static const char *centred(const Extent *extent, const Page *page, const char *box) {
    const char *line = string_format("{\\centering%s\\stabshrink{%s}\\par}",
                                     is_tight(extent) ? "\\stabtight" : "", box);
    return page->style.is_slides
               ? line
               : string_format("\\medskip\\stabpage{%.0f}{%s}\\smallskip", extent->line, line);
}

// Two pieces on one page may share a name, which is then defined once.
static Lines new_definitions(const Piece *piece, Page *page) {
    Lines fresh = {0};
    for (size_t i = 0; i < piece->definitions.count; i++) {
        bool is_known = false;
        for (size_t j = 0; j < page->definitions.count; j++)
            is_known |= string_equal(page->definitions.items[j], piece->definitions.items[i]);
        if (!is_known) {
            PUSH(fresh, piece->definitions.items[i]);
            PUSH(page->definitions, piece->definitions.items[i]);
        }
    }
    return fresh;
}

static const char *tree(const Extent *extent, Page *page) {
    const Piece *piece = extent->block->piece;
    bool is_above = has_name_above(piece, extent->line);
    const char *name =
        piece->name ? latex_from(page->overlay,
                                 string_format("$%s$:", latex_math(styled(STYLE_RULE, piece->name),
                                                                   VOICE_TERMS, false)))
                    : "";
    const char *box =
        string_format("%s%s%s", is_above ? "" : name, *name && !is_above ? "\\quad" : "",
                      latex_tree(piece->stack, extent->block->voice, is_tight(extent), page));
    const char *definitions =
        definitions_text(new_definitions(piece, page),
                         page->style.is_slides ? extent->line : latex_line(page->style));
    return string_format(
        "%s%s%s%s%s", is_above ? name : "", is_above ? "\\par\\nopagebreak\n" : "\\vskip.5em\n",
        centred(extent, page, box), *definitions ? "\\nopagebreak\n\n" : "", definitions);
}

static const char *screen(Lines lines, size_t first, size_t end, const Page *page) {
    Text text = {0};
    for (size_t i = first; i < end; i++)
        text_format(&text,
                    page->style.is_slides ? "\\stabrow{%s}\n" : "\\stabrow{\\stabshrink{%s}}\n",
                    latex_fixed(lines.items[i]));
    return page->style.is_slides ? latex_from(page->overlay, string_format("\\stabscreen{%%\n%s}",
                                                                           text_string(&text)))
                                 : string_format("{\\par\\medskip\\small\\ttfamily\n%s\\smallskip}",
                                                 text_string(&text));
}

static const char *point(const char *text) {
    size_t mark = strcspn(text, " ");
    return string_format("{\\leftskip=%.1fem\\leavevmode\\llap{%s\\ }%s\\par}", POINT_INDENT,
                         mark > 1 ? string_slice(text, mark) : "$\\bullet$",
                         latex_prose(text + mark + 1));
}

const char *latex_block(const Extent *extent, size_t first, size_t end, Page *page) {
    const Block *block = extent->block;
    switch (block->kind) {
    case BLOCK_WORDS:
        // A caption comes with its rule, and so after the tree before it has grown.
        page->overlay += block->keeps_with_next && page->grows && page->overlay > 1;
        return latex_from(page->overlay, latex_words(block->text, block->voice));
    case BLOCK_PROSE:
        return latex_from(page->overlay, *block->text ? latex_prose(block->text) : "\\strut");
    case BLOCK_POINT:
        return latex_from(page->overlay, point(block->text));
    case BLOCK_FORMULA:
        return formula(block->text, block->voice);
    case BLOCK_DEFINITIONS:
        return definitions_text(block->lines, latex_line(page->style));
    case BLOCK_SCREEN:
        return screen(block->lines, first, end, page);
    case BLOCK_TREE:
        return tree(extent, page);
    case BLOCK_TABLE: {
        size_t heading = block->table.has_heading;
        return string_format(
            "{%s\\stabshrink{%s}\\par}", heading ? "\\centering" : "",
            latex_table(&extent->table, first + heading, end + heading, false, page));
    }
    case BLOCK_DRAWING:
        break;
    }
    return centred(extent, page, latex_picture(block->drawing));
}
