#include "print/problem.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { MARGIN = 2, NARROWEST = 24 };

// The part of a source line that is shown, which is all of it unless it is too wide.
typedef struct {
    Span span;
    const char *before;
    const char *after;
} Excerpt;

static size_t width_between(const Source *source, uint32_t start, uint32_t end) {
    return style_width(span_text((Span){source, start, end}));
}

// Moves by whole characters, at most `columns` of them.
static uint32_t moved(Span line, uint32_t from, int direction, size_t columns) {
    uint32_t limit = direction < 0 ? line.start : line.end;
    for (; columns && from != limit; columns--) {
        do {
            from = direction < 0 ? from - 1 : from + 1;
        } while (from != limit && unicode_is_continuation(line.source->text[from]));
    }
    return from;
}

static Excerpt excerpt_at(const View *view, Span place, size_t room) {
    Span line = span_line(place);
    Span shown = line;
    if (moved(line, line.start, 1, room) < line.end) {
        size_t marks = 2 * style_width(view_ellipsis(view));
        shown.start = moved(line, place.start, -1, room / 3);
        shown.end = moved(line, shown.start, 1, room - marks);
        if (shown.end == line.end)
            shown.start = moved(line, line.end, -1, room - marks);
    }
    return (Excerpt){shown, shown.start > line.start ? view_ellipsis(view) : "",
                     shown.end < line.end ? view_ellipsis(view) : ""};
}

static size_t column_in(const Excerpt *excerpt, uint32_t offset) {
    return style_width(excerpt->before) +
           width_between(excerpt->span.source, excerpt->span.start, offset);
}

static void add_label(Text *text, const View *view, const char *gutter, size_t column,
                      const char *label) {
    size_t room = view->width - MIN(view->width, strlen(gutter));
    size_t width = style_width(label);
    size_t indent = column + width <= room ? column : room - MIN(room, width);
    view_add_wrapped(text, view, style_pad(gutter, strlen(gutter) + indent), label);
}

// The carets under one excerpt. The last label follows them if it fits, and the others go below.
static void add_carets(Text *text, const View *view, const char *gutter, const Excerpt *excerpt,
                       const Mark marks[], size_t count) {
    Text carets = {0};
    for (size_t i = 0; i < count; i++) {
        size_t start = column_in(excerpt, marks[i].span.start);
        uint32_t end =
            MIN(marks[i].span.end, i + 1 < count ? marks[i + 1].span.start : excerpt->span.end);
        size_t stop = MAX(column_in(excerpt, MAX(MIN(end, excerpt->span.end), marks[i].span.start)),
                          start + 1);
        while (carets.length < stop)
            text_add_byte(&carets, carets.length < start ? ' ' : '^');
    }
    const char *last = marks[count - 1].label;
    bool inline_label =
        last && strlen(gutter) + carets.length + 1 + style_width(last) <= view->width;
    text_format(text, "%s%s%s%s\n", gutter, styled(STYLE_ERROR, text_string(&carets)),
                inline_label ? " " : "", inline_label ? last : "");
    for (size_t i = count - inline_label; i-- > 0;)
        if (marks[i].label)
            add_label(text, view, gutter, column_in(excerpt, marks[i].span.start), marks[i].label);
}

static int by_place(const void *left, const void *right) {
    const Span *a = &((const Mark *)left)->span;
    const Span *b = &((const Mark *)right)->span;
    if (a->source != b->source)
        return (uintptr_t)a->source < (uintptr_t)b->source ? -1 : 1;
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
                                : (a->end > b->end) - (a->end < b->end);
}

void add_excerpts(Text *text, const View *view, const Problem *problem) {
    size_t count = problem->marks.count;
    Mark *marks = memory_copy(problem->marks.items, count * sizeof *marks);
    qsort(marks, count, sizeof *marks, by_place);
    size_t last_line = span_position(marks[count - 1].span).line;
    bool numbered = span_position(marks[0].span).line != last_line;
    size_t digits = numbered ? strlen(string_format("%zu", last_line)) : 0;
    const char *gutter =
        numbered ? string_format("%*s | ", (int)(MARGIN + digits), "") : style_pad("", MARGIN);
    size_t room = MAX(view->width - MIN(view->width, strlen(gutter)), NARROWEST);
    for (size_t first = 0, end; first < count; first = end) {
        Excerpt excerpt = excerpt_at(view, marks[first].span, room);
        for (end = first + 1; end < count && marks[end].span.source == excerpt.span.source &&
                              marks[end].span.start + (*excerpt.after != 0) <= excerpt.span.end;)
            end++;
        const char *number = numbered ? string_format("%*zu | ", (int)(MARGIN + digits),
                                                      span_position(marks[first].span).line)
                                      : gutter;
        text_format(text, "%s%s%s%s\n", number, excerpt.before, span_text(excerpt.span),
                    excerpt.after);
        add_carets(text, view, gutter, &excerpt, marks + first, end - first);
    }
}

const char *render_problem(const View *view, const Problem *problem, const char *severity) {
    enum { LONGEST_MESSAGE = 2000 };
    Text text = {0};
    Span place = problem->marks.count ? problem->marks.items[0].span : NOWHERE;
    const char *label = styled(string_equal(severity, "error") ? STYLE_ERROR : STYLE_RULE,
                               string_format("%s:", severity));
    const char *message = style_clip(problem->message, LONGEST_MESSAGE, view_ellipsis(view));
    if (place.source && place.source->name) {
        // One line, however long, so that an editor can follow it.
        Position position = span_position(place);
        text_format(&text, "%s %s %s\n",
                    styled(STYLE_STRONG, string_format("%s:%zu:%zu:", place.source->name,
                                                       position.line, position.column)),
                    label, message);
    } else {
        view_add_wrapped(&text, view, string_format("%s ", label), message);
    }
    if (place.source)
        add_excerpts(&text, view, problem);
    for (size_t i = 0; i < problem->hints.count; i++)
        view_add_wrapped(&text, view, string_format("  %s ", styled(STYLE_HINT, "hint:")),
                         style_clip(problem->hints.items[i], LONGEST_MESSAGE, view_ellipsis(view)));
    return text_string(&text);
}
