// Divides a sheet among frames. It takes as few as the smallest readable type allows, ends them
// where the reader loses least, and then enlarges the type as far as they have room.
#include "export/latex_parts.h"

#include "base/limit.h"
#include "base/memory.h"
#include "export/latex_text.h"

#include <math.h>
#include <string.h>

// The place before a row of a block.
typedef struct {
    size_t block;
    size_t row;
} Place;

typedef struct {
    Place start;
    Place last;        // its last row
    const char *title; // in LaTeX
    double line;
} Slide;

typedef struct {
    const Sheet *sheet;
    LatexStyle style;
    double longest;  // line, which gives the smallest type
    double shape;    // the height of a slide over its width
    Extent *extents; // of each block, on the line that it was last asked about
    VECTOR(Slide) slides;
} Deck;

static const Extent *extent_of(const Deck *deck, size_t block, double line) {
    if (deck->extents[block].line != line)
        deck->extents[block] = latex_extent(&deck->sheet->blocks.items[block], line);
    return &deck->extents[block];
}

static bool has_bar(const char *line) {
    return strstr(line, "─") || strstr(line, "═") || strstr(line, "┄");
}

// How much the reader loses if a frame starts here. One frame more costs 1.
static double cost_of_break(const Deck *deck, Place place) {
    const Block *block = &deck->sheet->blocks.items[place.block];
    if (!place.row)
        return block[-1].keeps_with_next ? 0.9 : block->kind == BLOCK_POINT ? 0.3 : 0;
    if (block->kind != BLOCK_SCREEN)
        return 1.2;
    const char *before = style_plain(block->lines.items[place.row - 1]);
    const char *after = style_plain(block->lines.items[place.row]);
    if (has_bar(before) || has_bar(after) || place.row == 1 || place.row + 1 == block->lines.count)
        return 5;
    return !*before ? 0.5 : *after == ' ' || *after == '*' ? 2.5 : 1.5;
}

// A title on two lines would push the body off the frame, so a long one is made smaller, and one
// that would then be too small is cut.
static const char *frame_title(const Deck *deck, const char *title, size_t number, size_t count) {
    static const double ENLARGED = 1.6;
    double line = latex_line(deck->style);
    const char *part = count > 1 ? string_format(" (%zu/%zu)", number, count) : "";
    const char *shown = string_format("%s%s", title, part);
    for (size_t width = 4 * (size_t)line; latex_prose_lines(shown, line) > 1; width--)
        shown = string_format("%s%s", style_clip(title, width, "…"), part);
    return latex_prose_lines(shown, line / ENLARGED) > 1
               ? string_format("\\protect\\stabheadline{%s}", latex_prose(shown))
               : latex_prose(shown);
}

// Finds the cheapest frames for the blocks from `first` up to `end`. Empty room costs by its
// square, so that the frames are about equally full.
static void divide(Deck *deck, size_t first, size_t end, const char *title) {
    VECTOR(Place) places = {0};
    for (size_t block = first; block < end; block++)
        for (size_t row = 0; row < extent_of(deck, block, deck->longest)->rows.count; row++)
            PUSH(places, ((Place){block, row}));
    double room = deck->shape * deck->longest + LATEX_BETWEEN_BLOCKS;
    double *cost = NEW_ARRAY(double, places.count + 1); // of all that follows a place
    size_t *next = NEW_ARRAY(size_t, places.count + 1);
    for (size_t i = places.count; i-- > 0;) {
        limit_poll();
        cost[i] = INFINITY;
        double height = 0;
        for (size_t j = i; j < places.count; j++) {
            Place place = places.items[j];
            const Extent *extent = extent_of(deck, place.block, deck->longest);
            height += extent->rows.items[place.row] + (j == i || !place.row ? extent->opening : 0);
            if (j > i && height > room && deck->sheet->kind != SHEET_STEPS)
                break;
            double empty = fmax(1 - height / room, 0);
            double total = 1 + empty * empty + cost[j + 1] +
                           (j + 1 < places.count ? cost_of_break(deck, places.items[j + 1]) : 0);
            if (total <= cost[i]) {
                cost[i] = total;
                next[i] = j + 1;
            }
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < places.count; i = next[i])
        count++;
    for (size_t i = 0, number = 1; i < places.count; i = next[i], number++)
        PUSH(deck->slides, ((Slide){places.items[i], places.items[next[i] - 1],
                                    frame_title(deck, title, number, count), deck->longest}));
}

static size_t first_row(const Slide *slide, size_t block) {
    return block == slide->start.block ? slide->start.row : 0;
}

static size_t end_row(const Slide *slide, size_t block, const Extent *extent) {
    return block == slide->last.block ? slide->last.row + 1 : extent->rows.count;
}

static bool fits(const Deck *deck, const Slide *slide, double line) {
    double height = -LATEX_BETWEEN_BLOCKS;
    for (size_t block = slide->start.block; block <= slide->last.block; block++) {
        const Extent *extent = extent_of(deck, block, line);
        if (extent->width > line)
            return false;
        height += extent->opening;
        for (size_t row = first_row(slide, block); row < end_row(slide, block, extent); row++)
            height += extent->rows.items[row];
    }
    return height <= deck->shape * line;
}

// Gives these slides one size of type. That of a lesson varies little, so that the deck looks even.
static void enlarge(const Deck *deck, Slide slides[], size_t count) {
    double most = deck->sheet->kind == SHEET_LESSON ? 1.33 : 1.6;
    double line = deck->longest;
    for (bool all_fit = true; all_fit && (line - 1) * most >= deck->longest;) {
        limit_poll();
        for (size_t i = 0; i < count && all_fit; i++)
            all_fit = fits(deck, &slides[i], line - 1);
        line -= all_fit;
    }
    for (size_t i = 0; i < count; i++)
        slides[i].line = line;
}

static const char *slide_text(const Deck *deck, const Slide *slide) {
    Page page = {deck->style, deck->style.has_overlays && deck->sheet->kind != SHEET_STEPS,
                 .overlay = 1};
    Text text = {0};
    for (size_t block = slide->start.block; block <= slide->last.block; block++) {
        const Extent *extent = extent_of(deck, block, slide->line);
        page.overlay += extent->block->waits && text.length;
        text_format(
            &text, "%s%s\n", text.length ? "\n" : "",
            latex_block(extent, first_row(slide, block), end_row(slide, block, extent), &page));
    }
    return string_format("\\stabpage{%.0f}{%%\n%s}", slide->line, text_string(&text));
}

const char *latex_frames(const Sheet *sheet, LatexStyle style) {
    // Beamer sets a frame again for each overlay, so one frame has only so many.
    enum { MOST_OVERLAYS = 25 };
    Deck deck = {sheet, style, ceil(latex_line(style) / latex_scale(sheet, style) - 1e-6),
                 latex_page_height(style) / latex_line(style),
                 .extents = NEW_ARRAY(Extent, sheet->blocks.count)};
    const Block *blocks = sheet->blocks.items;
    const char *title = style.title ? style.title : sheet->title;
    Text text = {0};
    if (sheet->kind == SHEET_LESSON)
        text_format(&text, "\n\\stabtitle{%s}\n", latex_prose(title));
    for (size_t first = 0, end = 1; first < sheet->blocks.count; first = end++) {
        while (end < sheet->blocks.count && !blocks[end].starts_slide)
            end++;
        divide(&deck, first, end, blocks[first].heading ? blocks[first].heading : title);
    }
    size_t together = sheet->kind == SHEET_LESSON ? 1 : deck.slides.count;
    for (size_t i = 0; i < deck.slides.count; i += together)
        enlarge(&deck, deck.slides.items + i, together);
    size_t each = sheet->kind == SHEET_STEPS ? MOST_OVERLAYS : 1;
    for (size_t i = 0; i < deck.slides.count; i++) {
        const Slide *slide = &deck.slides.items[i];
        if (i % each == 0)
            text_format(&text, "\n\\begin{frame}%s{%s}%s\n", each > 1 ? "[t]" : "", slide->title,
                        each > 1 ? "\\smallskip" : "");
        const char *body = slide_text(&deck, slide);
        text_add(&text, each > 1 ? string_format("\\only<%zu>{%s}%%\n", i % each + 1, body)
                                 : string_format("%s\n", body));
        if ((i + 1) % each == 0 || i + 1 == deck.slides.count)
            text_add(&text, "\\end{frame}\n");
    }
    return text_string(&text);
}
