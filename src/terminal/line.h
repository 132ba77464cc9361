// Reading one line at the prompt, through readline.
#ifndef STAB_TERMINAL_LINE_H
#define STAB_TERMINAL_LINE_H

#include <stdbool.h>
#include <stdio.h>

typedef enum { LINE_READ, LINE_ABANDONED, LINE_END_OF_INPUT } LineResult;

// The prompt and the editing show on this stream. The keys after a line for which `takes_keys`
// holds are left unread.
void line_start(FILE *echo, bool (*takes_keys)(const char *line));

// The line is in UTF-8, and is valid until the next call.
LineResult line_read(const char *prompt, const char **line);

// What came along with the last line, as it does in a paste that the terminal does not bracket.
typedef enum {
    SEQUEL_NONE,
    SEQUEL_AT_MARGIN,
    SEQUEL_APART, // it is indented or a comment, or a blank line comes first
} Sequel;

Sequel line_sequel(void);

#endif
