#include "base/text.h"

#include "base/limit.h"
#include "base/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void text_add_bytes(Text *text, const char *bytes, size_t count) {
    if (text->length + count >= text->capacity) {
        size_t capacity = MAX(2 * text->capacity, text->length + count + 15);
        char *moved = memory_allocate_bytes(capacity);
        memcpy(moved, text_string(text), text->length);
        text->bytes = moved;
        text->capacity = capacity;
    }
    memcpy(text->bytes + text->length, bytes, count);
    text->length += count;
    text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_byte(Text *text, char byte) {
    text_add_bytes(text, &byte, 1);
}

void text_add_character(Text *text, uint32_t character) {
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text_add_byte(text, (char)(lead[following] | character >> 6 * following));
    while (following--)
        text_add_byte(text, (char)(0x80 | (character >> 6 * following & 0x3F)));
}

void text_repeat(Text *text, const char *string, size_t times) {
    while (times--)
        text_add(text, string);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add(text, string_format_list(format, arguments));
    va_end(arguments);
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

const char *string_format_list(const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        limit_out_of_memory();
    char *string = memory_allocate_bytes((size_t)length + 1);
    vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

const char *string_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = string_format_list(format, arguments);
    va_end(arguments);
    return string;
}

const char *string_slice(const char *start, size_t length) {
    char *copy = memory_allocate_bytes(length + 1);
    memcpy(copy, start, length);
    copy[length] = '\0';
    return copy;
}

bool string_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool string_starts(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool string_starts_in_any_case(const char *string, const char *prefix) {
    for (; *prefix; prefix++, string++)
        if (ascii_lower(*string) != ascii_lower(*prefix))
            return false;
    return true;
}

bool string_equal_in_any_case(const char *a, const char *b) {
    return strlen(a) == strlen(b) && string_starts_in_any_case(a, b);
}

bool string_ends(const char *string, const char *suffix) {
    size_t length = strlen(string);
    return length >= strlen(suffix) && string_equal(string + length - strlen(suffix), suffix);
}

bool string_to_number(const char *string, uint64_t *number) {
    *number = 0;
    for (const char *digit = string; *digit; digit++) {
        if (*digit < '0' || *digit > '9')
            return false;
        *number = saturating_add(saturating_multiply(*number, 10), (uint64_t)(*digit - '0'));
    }
    return *string != '\0';
}

const char *digits_with_commas(const char *digits) {
    Text text = {0};
    for (size_t left = strlen(digits); left; left--) {
        text_add_byte(&text, *digits++);
        if (left > 1 && left % 3 == 1)
            text_add_byte(&text, ',');
    }
    return text_string(&text);
}

const char *with_commas(uint64_t number) {
    return digits_with_commas(string_format("%" PRIu64, number));
}

const char *counted(uint64_t number, const char *noun) {
    return string_format("%s %s%s", with_commas(number), noun, number == 1 ? "" : "s");
}
