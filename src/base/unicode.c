#include "base/unicode.h"

#include "base/text.h"

#include <wchar.h>

uint32_t unicode_next_beyond_ascii(const char **cursor) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const char *bytes = (*cursor)++;
    uint32_t character = (unsigned char)bytes[0];
    if (character < 0xC2 || character > 0xF4)
        return UNICODE_INVALID;
    unsigned following = character < 0xE0 ? 1 : character < 0xF0 ? 2 : 3;
    character &= 0x3FU >> following;
    for (unsigned i = 1; i <= following; i++) {
        if (!unicode_is_continuation(bytes[i]))
            return UNICODE_INVALID;
        character = character << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least[following] || character >= UNICODE_INVALID || surrogate)
        return UNICODE_INVALID;
    *cursor += following;
    return character;
}

size_t unicode_width(uint32_t character) {
    int width = character < 0x300 ? 1 : wcwidth((wchar_t)character);
    return width < 0 ? 1 : (size_t)width;
}

static bool within(uint32_t character, uint32_t first, uint32_t last) {
    return character >= first && character <= last;
}

bool unicode_is_letter(uint32_t c) {
    if (c < 0x80)
        return within(c, 'a', 'z') || within(c, 'A', 'Z');
    bool latin = within(c, 0xC0, 0x24F) && c != 0xD7 && c != 0xF7;
    bool greek = within(c, 0x388, 0x3F5) && c != UNICODE_LAMBDA;
    return latin || greek || within(c, 0x400, 0x481);
}

bool unicode_is_control(uint32_t c) {
    return c < 0x20 || within(c, 0x7F, 0x9F) || within(c, 0x2028, 0x202E) ||
           within(c, 0x2066, 0x2069);
}

uint32_t unicode_superscript(int digit) {
    static const uint32_t first[] = {0x2070, 0xB9, 0xB2, 0xB3};
    return digit < 4 ? first[digit] : 0x2070 + (uint32_t)digit;
}

int unicode_superscript_value(uint32_t character) {
    for (int digit = 0; digit < 10; digit++)
        if (unicode_superscript(digit) == character)
            return digit;
    return -1;
}

const char *unicode_greek_name(uint32_t character) {
    static const char *const names[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
    if (within(character, 0x3B1, 0x3C9))
        return names[character - 0x3B1];
    if (!within(character, 0x391, 0x3A9) || character == 0x3A2)
        return NULL;
    const char *name = names[character - 0x391];
    return string_format("%c%s", name[0] - 'a' + 'A', name + 1);
}

const char *unicode_to_ascii(const char *name) {
    Text text = {0};
    while (*name) {
        uint32_t character = unicode_next(&name);
        const char *greek = unicode_greek_name(character);
        if (character < 0x80)
            text_add_character(&text, character);
        else
            text_add(&text, greek ? greek : string_format("u%04x", character));
    }
    return text_string(&text);
}
