// Reading one line at the prompt, through readline.
#ifndef STAB_TERMINAL_LINE_H
#define STAB_TERMINAL_LINE_H

#include <stdio.h>

typedef enum { LINE_READ, LINE_ABANDONED, LINE_END_OF_INPUT } LineResult;

// The prompt and the editing show on this stream.
void line_start(FILE *echo);

// The line is in UTF-8, and is valid until the next call.
LineResult line_read(const char *prompt, const char **line);

#endif
