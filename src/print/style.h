// Styled text. A style is opened and closed by a byte that UTF-8 never uses, so styled text is
// an ordinary string, and each back end decides what a style looks like.
#ifndef STAB_PRINT_STYLE_H
#define STAB_PRINT_STYLE_H

#include "base/text.h"
#include "base/vector.h"

typedef enum {
    STYLE_KEYWORD,
    STYLE_DEFINITION,
    STYLE_TYPE,
    STYLE_RULE,
    STYLE_FAINT,
    STYLE_STRONG,
    STYLE_FOCUS, // what changed, the redex, the subterm in focus
    STYLE_ERROR,
    STYLE_HINT,
    STYLE_GOOD,
    STYLE_COUNT,
} Style;

enum { STYLE_FIRST_BYTE = 0xF5, STYLE_END_BYTE = 0xFF, MOST_OPEN_STYLES = 8 };

void style_open(Text *text, Style style);
void style_close(Text *text);
void style_add(Text *text, Style style, const char *string);
const char *styled(Style style, const char *string);

// Reads styled text a run of one style at a time.
typedef struct {
    const char *rest;
    Style open[MOST_OPEN_STYLES];
    size_t depth;
    const char *run;
    size_t length;
} StyleReader;

bool style_next_run(StyleReader *reader);
bool style_is_open(const StyleReader *reader, Style style);

size_t style_width(const char *string); // in terminal columns, of one line

// Without styles. Control characters and bytes that are not UTF-8 are spelt out, as in ^[.
const char *style_without(Style style, const char *string); // and with all the others
const char *style_plain(const char *string);

// The same, with the styles as ANSI sequences.
const char *style_ansi(const char *string);

const char *lines_join(Lines lines, const char *separator);

// Breaks at spaces where it can. Each line opens and closes its own styles.
Lines style_wrap(const char *string, size_t width);

// At most `width` columns; `mark` ends it if anything is left out.
const char *style_clip(const char *string, size_t width, const char *mark);

const char *style_pad(const char *string, size_t width); // on the right
const char *style_pad_left(const char *string, size_t width);

#endif
