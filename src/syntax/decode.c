#include "syntax/decode.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "base/unicode.h"

#include <iconv.h>
#include <string.h>

Text decode_convert(const char *source, const char *target, const char *bytes, size_t length) {
    size_t room = 4 * length;
    Text text = {.bytes = memory_allocate_bytes(room + 1), .capacity = room + 1};
    iconv_t converter = iconv_open(target, source);
    if ((intptr_t)converter == -1)
        return (Text){0};
    char *from = (char *)bytes;
    char *to = text.bytes;
    bool whole = iconv(converter, &from, &length, &to, &room) != (size_t)-1;
    iconv_close(converter);
    *to = '\0';
    text.length = (size_t)(to - text.bytes);
    return whole ? text : (Text){0};
}

// NULL for the encodings that agree with ASCII.
static const char *wide_encoding(const char *bytes, size_t length) {
    static const struct {
        const char *mark;
        size_t length;
        const char *encoding;
    } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (length >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0)
            return marks[i].encoding;
    // Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters.
    size_t zeros[2] = {0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == '\0';
    if (length % 2 || MAX(zeros[0], zeros[1]) <= length / 4 ||
        MIN(zeros[0], zeros[1]) > length / 16)
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

// The plain letter behind one of Unicode's mathematical alphabets, or 0.
static uint32_t plain_letter(uint32_t c) {
    enum {
        LATIN = 0x1D400,
        LATIN_END = 0x1D6A4,
        GREEK = 0x1D6A8,
        GREEK_END = 0x1D7CA,
        DIGITS = 0x1D7CE,
        DIGITS_END = 0x1D800
    };
    if (c >= LATIN && c < LATIN_END) {
        uint32_t offset = (c - LATIN) % 52;
        return offset < 26 ? 'A' + offset : 'a' + offset - 26;
    }
    if (c >= GREEK && c < GREEK_END) {
        uint32_t offset = (c - GREEK) % 58;
        return offset < 25 ? 0x391 + offset : offset > 25 && offset < 51 ? 0x3B1 + offset - 26 : 0;
    }
    return c >= DIGITS && c < DIGITS_END ? '0' + (c - DIGITS) % 10 : 0;
}

static const char *plain_spelling(uint32_t character) {
    static const struct {
        uint32_t first;
        uint32_t last;
        const char *plain;
    } table[] = {{0x0B, 0x0C, " "},      {0x1A, 0x1A, ""},       {0x85, 0x85, "\n"},
                 {0xA0, 0xA0, " "},      {0xAD, 0xAD, ""},       {0x2C6, 0x2C6, "^"},
                 {0x2000, 0x200A, " "},  {0x200B, 0x200F, ""},   {0x2010, 0x2012, "-"},
                 {0x2014, 0x2015, "--"}, {0x2018, 0x201B, "'"},  {0x201C, 0x201F, "\""},
                 {0x2028, 0x2029, "\n"}, {0x202F, 0x202F, " "},  {0x2032, 0x2032, "'"},
                 {0x2033, 0x2033, "''"}, {0x205F, 0x205F, " "},  {0x2060, 0x2060, ""},
                 {0x210E, 0x210E, "h"},  {0x2212, 0x2212, "-"},  {0x2217, 0x2217, "*"},
                 {0x2329, 0x2329, "⟨"},  {0x232A, 0x232A, "⟩"},  {0x3000, 0x3000, " "},
                 {0x3008, 0x3008, "⟨"},  {0x3009, 0x3009, "⟩"},  {0xFB00, 0xFB00, "ff"},
                 {0xFB01, 0xFB01, "fi"}, {0xFB02, 0xFB02, "fl"}, {0xFEFF, 0xFEFF, ""}};
    for (size_t i = 0; i < LENGTH(table) && table[i].first <= character; i++)
        if (character <= table[i].last)
            return table[i].plain;
    return NULL;
}

// A byte that is not UTF-8 is read as Windows-1252.
static uint32_t next_character(const char **cursor) {
    enum { REPLACEMENT = 0xFFFD };
    static uint32_t legacy[256];
    uint32_t character = unicode_next(cursor);
    if (character != UNICODE_INVALID)
        return character;
    uint32_t *known = &legacy[(unsigned char)(*cursor)[-1]];
    if (!*known) {
        const char *converted = decode_convert("WINDOWS-1252", "UTF-8", *cursor - 1, 1).bytes;
        *known = converted ? unicode_next(&converted) : REPLACEMENT;
    }
    return *known;
}

const char *decode_windows_1252(const char *text) {
    Text clean = {0};
    while (*text)
        text_add_character(&clean, next_character(&text));
    return text_string(&clean);
}

// A word processor makes an en dash of the start of a comment, and of the hyphen in -o, |- and -3.
static const char *en_dash(const Text *before, const char *after) {
    int previous = before->length ? before->bytes[before->length - 1] : '\n';
    uint32_t next = *after ? next_character(&after) : '\n';
    const char *plain = plain_spelling(next);
    bool before_space = next <= ' ' || (plain && *plain == ' ');
    bool starts_word = strchr(" \t\n", previous) && unicode_is_letter(next) && next != 'o';
    return previous != '|' && (before_space || starts_word) ? "--" : "-";
}

static const char *folded(const char *text, Folding folding) {
    const char *cursor = text;
    enum { EN_DASH = 0x2013 };
    Text clean = {0};
    while (*cursor) {
        const char *start = cursor;
        while ((*cursor >= ' ' && *cursor <= '~') || *cursor == '\n')
            cursor++;
        text_add_bytes(&clean, start, (size_t)(cursor - start));
        if (!*cursor)
            break;
        uint32_t character = next_character(&cursor);
        const char *plain =
            character == EN_DASH ? en_dash(&clean, cursor) : plain_spelling(character);
        bool is_spacing = plain && !plain[strspn(plain, " \n")];
        if (character == '\r')
            text_add(&clean, *cursor == '\n' ? "" : "\n");
        else if (folding == FOLD_SPACING && !is_spacing)
            text_add_character(&clean, character);
        else if (plain)
            text_add(&clean, plain);
        else
            text_add_character(&clean,
                               plain_letter(character) ? plain_letter(character) : character);
    }
    return text_string(&clean);
}

const char *decode_typography(const char *text) {
    return folded(text, FOLD_TYPOGRAPHY);
}

const Source *decode_source(const char *name, const char *bytes, size_t length, Folding folding) {
    const char *encoding = wide_encoding(bytes, length);
    const char *called = name ? name : "the input";
    if (encoding) {
        Text text = decode_convert(encoding, "UTF-8", bytes, length);
        if (!text.bytes)
            fail(PROBLEM_IO, NOWHERE, "%s is a binary file, or damaged %s", called, encoding);
        bytes = text.bytes;
        length = text.length;
    }
    if (memchr(bytes, '\0', length))
        fail(PROBLEM_IO, NOWHERE, "%s is a binary file, not text", called);
    const char *text = folded(string_slice(bytes, length), folding);
    if (string_starts(text, "{\\rtf"))
        fail(PROBLEM_IO, NOWHERE, "%s is in Rich Text Format; save it as plain text", called);
    return source_new(name, text);
}
