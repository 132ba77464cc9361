// UTF-8, and what the notation needs to know of characters.
#ifndef STAB_BASE_UNICODE_H
#define STAB_BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UNICODE_INVALID = 0x110000, UNICODE_LAMBDA = 0x3BB, UNICODE_SUBSCRIPT_ZERO = 0x2080 };

// Decodes the character at `*cursor` and moves past it. A bad byte gives UNICODE_INVALID.
uint32_t unicode_next_beyond_ascii(const char **cursor);
static inline uint32_t unicode_next(const char **cursor) {
    return (unsigned char)**cursor < 0x80 ? (unsigned char)*(*cursor)++
                                          : unicode_next_beyond_ascii(cursor);
}

size_t unicode_width(uint32_t character);

// A letter that a name may hold: Latin, Greek or Cyrillic, except λ.
bool unicode_is_letter(uint32_t character);

// A character that would move the cursor, reorder text or change the terminal's state.
bool unicode_is_control(uint32_t character);

// The value of a superscript digit, or -1.
int unicode_superscript_value(uint32_t character);
uint32_t unicode_superscript(int digit);

// "alpha" for α and "Gamma" for Γ; NULL if the character is no Greek letter.
const char *unicode_greek_name(uint32_t character);

// A name in ASCII: Greek letters by name, and other letters by number.
const char *unicode_to_ascii(const char *name);

static inline bool unicode_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

#endif
