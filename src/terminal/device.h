// What the program needs to know of a stream that may be a terminal.
#ifndef STAB_TERMINAL_DEVICE_H
#define STAB_TERMINAL_DEVICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

bool terminal_is(FILE *stream);
bool terminal_understands_escapes(FILE *stream);
bool terminal_has_color(FILE *stream);
size_t terminal_height(FILE *stream);
size_t terminal_width(FILE *stream);

// Whether the variable of the environment is there, and not empty.
bool variable_is_set(const char *variable);

#endif
