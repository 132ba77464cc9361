// Growable text, and strings in collected memory.
#ifndef STAB_BASE_TEXT_H
#define STAB_BASE_TEXT_H

#include "base/extensions.h"
#include "base/vector.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A zeroed Text is empty.
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t count);
void text_add_byte(Text *text, char byte);
void text_add_character(Text *text, uint32_t character);
void text_repeat(Text *text, const char *string, size_t times);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_truncate(Text *text, size_t length);

// Valid until the text next changes.
const char *text_string(const Text *text);

const char *string_format(const char *format, ...) PRINTF_LIKE(1);
const char *string_format_list(const char *format, va_list arguments) FORMAT(1, 0);
const char *string_slice(const char *start, size_t length);
bool string_equal(const char *a, const char *b);
bool string_starts(const char *string, const char *prefix);
bool string_ends(const char *string, const char *suffix);

// The C library's notion of case follows the locale, and in Turkish I is not the capital of i.
static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ascii_is_letter(char c) {
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool string_starts_in_any_case(const char *string, const char *prefix);
bool string_equal_in_any_case(const char *a, const char *b);

// Reads a whole string of decimal digits, saturating. False if it is anything else.
bool string_to_number(const char *string, uint64_t *number);

const char *with_commas(uint64_t number); // 1,000,000
const char *digits_with_commas(const char *digits);
const char *counted(uint64_t number, const char *noun); // "1 step", "2 steps"

typedef VECTOR(const char *) Lines;

#endif
