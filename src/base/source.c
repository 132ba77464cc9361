#include "base/source.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <string.h>

typedef struct Bookmark {
    uint32_t offset;
    size_t line_ends; // before it
} Bookmark;

const Source *source_new(const char *name, const char *text) {
    return MAKE(Source, name, text, strlen(text), NEW(Bookmark));
}
Span source_whole(const Source *source) {
    return (Span){source, 0, (uint32_t)source->length};
}

Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

Span span_trim(Span span) {
    while (span.start < span.end && is_blank(span.source->text[span.start]))
        span.start++;
    while (span.start < span.end && is_blank(span.source->text[span.end - 1]))
        span.end--;
    return span;
}

const char *span_text(Span span) {
    return span.source ? string_slice(span.source->text + span.start, span.end - span.start) : "";
}

Position span_position(Span span) {
    const char *text = span.source->text;
    Bookmark *mark = span.source->bookmark;
    while (mark->offset < span.start)
        mark->line_ends += text[mark->offset++] == '\n';
    while (mark->offset > span.start)
        mark->line_ends -= text[--mark->offset] == '\n';
    Position position = {mark->line_ends + 1, 1};
    for (uint32_t i = span.start; i > 0 && text[i - 1] != '\n'; i--)
        position.column += !unicode_is_continuation(text[i - 1]);
    return position;
}
Span span_line(Span span) {
    const char *text = span.source->text;
    span.end = span.start + (uint32_t)strcspn(text + span.start, "\n");
    while (span.start > 0 && text[span.start - 1] != '\n')
        span.start--;
    return span;
}

bool span_next_line(Span *rest, Span *line) {
    if (span_is_empty(*rest))
        return false;
    const char *text = rest->source->text;
    const char *newline = memchr(text + rest->start, '\n', rest->end - rest->start);
    *line = (Span){rest->source, rest->start, newline ? (uint32_t)(newline - text) : rest->end};
    rest->start = newline ? line->end + 1 : line->end;
    return true;
}

bool span_next_word(Span *rest, Span *word) {
    *rest = span_trim(*rest);
    *word = *rest;
    while (rest->start < rest->end && !is_blank(rest->source->text[rest->start]))
        rest->start++;
    word->end = rest->start;
    return !span_is_empty(*word);
}
