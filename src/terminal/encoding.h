// The encoding of the terminal. It is taken for UTF-8, unless the locale names a legacy one, such
// as Latin-1.
#ifndef STAB_TERMINAL_ENCODING_H
#define STAB_TERMINAL_ENCODING_H

#include <stdbool.h>

// Sets the locale. True if the user's own is UTF-8.
bool encoding_start(void);

bool encoding_is_legacy(void);

// In UTF-8. Text that is UTF-8 already stays as it is.
const char *encoding_from_terminal(const char *typed);

// With ? for each character that the encoding lacks. ASCII is passed on without allocating.
const char *encoding_for_terminal(const char *text);

// For readline, which gives it back: text that would lose a character stays in UTF-8.
const char *encoding_for_editing(const char *text);

#endif
