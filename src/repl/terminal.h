// What the program needs to know of the terminal, and the line that shows a long run's progress.
#ifndef STAB_REPL_TERMINAL_H
#define STAB_REPL_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

// Sets the locale. True if the user's own is UTF-8; if it is not, input is still read as UTF-8.
bool terminal_start_locale(void);

// Has Ctrl-C set limit_interrupted, and a closed pipe end the program quietly.
void terminal_start_signals(void);

bool terminal_is(FILE *stream);
bool terminal_understands_escapes(FILE *stream);
bool terminal_has_color(FILE *stream);
size_t terminal_height(FILE *stream);
size_t terminal_width(FILE *stream);

// From now on a run of more than a second shows its progress, if standard error is a terminal.
void terminal_start_progress(void);
void terminal_stop_progress(void);
void terminal_clear_progress(void);

// Moves past the ^C that a terminal has echoed.
void terminal_pass_interrupt_echo(FILE *stream);

#endif
