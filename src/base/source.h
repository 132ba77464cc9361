// Source text and places in it.
#ifndef STAB_BASE_SOURCE_H
#define STAB_BASE_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name; // NULL for what is typed at the prompt
    const char *text; // valid UTF-8, with \n line ends and a closing NUL
    size_t length;
    struct Bookmark *bookmark; // the line of the last position, from which the next is counted
} Source;

typedef struct {
    const Source *source; // NULL for no place
    uint32_t start;
    uint32_t end;
} Span;

typedef struct {
    size_t line;   // from 1
    size_t column; // from 1, in characters
} Position;

#define NOWHERE ((Span){0})

const Source *source_new(const char *name, const char *text);
Span source_whole(const Source *source);

Span span_join(Span first, Span last);
Span span_trim(Span span);
const char *span_text(Span span);
Position span_position(Span span);

// The line that holds the start of `span`, without its line end.
Span span_line(Span span);

// Takes the next line off the front of `rest`. False when none is left.
bool span_next_line(Span *rest, Span *line);

// Takes the next run of characters other than white space off the front of `rest`.
bool span_next_word(Span *rest, Span *word);

static inline bool span_is_empty(Span span) {
    return span.start == span.end;
}

#endif
