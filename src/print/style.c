#include "print/style.h"

#include "base/limit.h"
#include "base/unicode.h"

#include <string.h>

_Static_assert(STYLE_FIRST_BYTE + STYLE_COUNT <= STYLE_END_BYTE,
               "each style needs a byte of its own");

void style_open(Text *text, Style style) {
    text_add_byte(text, (char)(STYLE_FIRST_BYTE + style));
}

void style_close(Text *text) {
    text_add_byte(text, (char)STYLE_END_BYTE);
}

void style_add(Text *text, Style style, const char *string) {
    style_open(text, style);
    text_add(text, string);
    style_close(text);
}

const char *styled(Style style, const char *string) {
    Text text = {0};
    style_add(&text, style, string);
    return text_string(&text);
}

static bool is_marker(char byte) {
    return (unsigned char)byte >= STYLE_FIRST_BYTE;
}

static void take_markers(StyleReader *reader) {
    for (; is_marker(*reader->rest); reader->rest++) {
        unsigned char byte = (unsigned char)*reader->rest;
        if (byte == STYLE_END_BYTE)
            reader->depth -= reader->depth > 0;
        else if (reader->depth < MOST_OPEN_STYLES)
            reader->open[reader->depth++] = (Style)(byte - STYLE_FIRST_BYTE);
    }
}

bool style_next_run(StyleReader *reader) {
    take_markers(reader);
    reader->run = reader->rest;
    while (*reader->rest && !is_marker(*reader->rest))
        reader->rest++;
    reader->length = (size_t)(reader->rest - reader->run);
    return reader->length > 0;
}

bool style_is_open(const StyleReader *reader, Style style) {
    for (size_t i = 0; i < reader->depth; i++)
        if (reader->open[i] == style)
            return true;
    return false;
}

// What is shown for a character that must not reach a terminal, or NULL.
static const char *spelt_out(uint32_t character) {
    if (character == UNICODE_INVALID)
        return "?";
    if (!unicode_is_control(character) || character == '\n')
        return NULL;
    if (character == '\t')
        return " ";
    return character < 0x80 ? string_format("^%c", (char)(character ^ 0x40))
                            : string_format("<U+%04X>", character);
}

static size_t take_width(const char **cursor) {
    uint32_t character = unicode_next(cursor);
    const char *spelling = spelt_out(character);
    return spelling ? strlen(spelling) : unicode_width(character);
}

size_t style_width(const char *string) {
    size_t width = 0;
    while (*string) {
        if (is_marker(*string))
            string++;
        else
            width += take_width(&string);
    }
    return width;
}

static void add_harmless(Text *text, const StyleReader *reader) {
    const char *start = reader->run;
    for (const char *cursor = start; cursor < reader->rest;) {
        const char *before = cursor;
        const char *spelling = spelt_out(unicode_next(&cursor));
        if (spelling) {
            text_add_bytes(text, start, (size_t)(before - start));
            text_add(text, spelling);
            start = cursor;
        }
    }
    text_add_bytes(text, start, (size_t)(reader->rest - start));
}

const char *style_plain(const char *string) {
    Text text = {0};
    for (StyleReader reader = {.rest = string}; style_next_run(&reader);)
        add_harmless(&text, &reader);
    return text_string(&text);
}

const char *style_ansi(const char *string) {
    // Only the eight named colours, so that the terminal's own theme keeps them readable.
    static const char *const codes[STYLE_COUNT] = {
        [STYLE_KEYWORD] = "35",   [STYLE_DEFINITION] = "1", [STYLE_TYPE] = "36",
        [STYLE_RULE] = "33",      [STYLE_FAINT] = "2",      [STYLE_STRONG] = "1",
        [STYLE_FOCUS] = "1;4;32", [STYLE_ERROR] = "1;31",   [STYLE_HINT] = "1;36",
        [STYLE_GOOD] = "1;32"};
    Text text = {0};
    for (StyleReader reader = {.rest = string}; style_next_run(&reader);) {
        bool in_focus = style_is_open(&reader, STYLE_FOCUS);
        if (reader.depth)
            text_format(&text, "\033[%sm",
                        codes[in_focus ? STYLE_FOCUS : reader.open[reader.depth - 1]]);
        add_harmless(&text, &reader);
        if (reader.depth)
            text_add(&text, "\033[0m");
    }
    return text_string(&text);
}

const char *lines_join(Lines lines, const char *separator) {
    Text text = {0};
    for (size_t i = 0; i < lines.count; i++) {
        text_add(&text, i ? separator : "");
        text_add(&text, lines.items[i]);
    }
    return text_string(&text);
}

// Where the line that starts at `start` must end, and whether that is at a space or a line end.
static const char *line_end(const char *start, size_t width, bool at_spaces) {
    const char *last_space = NULL;
    const char *cursor = start;
    for (size_t used = 0; *cursor && *cursor != '\n';) {
        const char *before = cursor;
        if (is_marker(*cursor)) {
            cursor++;
            continue;
        }
        if (*cursor == ' ' && at_spaces && used > width / 4)
            last_space = cursor;
        size_t more = take_width(&cursor);
        if (used && used + more > width)
            return last_space ? last_space : before;
        used += more;
    }
    return cursor;
}

// Takes the text up to `end` off the reader, as a line with balanced styles.
static const char *take_line(StyleReader *reader, const char *end) {
    Text line = {0};
    for (size_t i = 0; i < reader->depth; i++)
        style_open(&line, reader->open[i]);
    size_t length = (size_t)(end - reader->rest);
    text_add_bytes(&line, reader->rest, length);
    reader->rest = text_string(&line) + line.length - length;
    while (style_next_run(reader)) {
    }
    reader->rest = end;
    for (size_t i = 0; i < reader->depth; i++)
        style_close(&line);
    return text_string(&line);
}

Lines style_wrap(const char *string, size_t width) {
    Lines lines = {0};
    StyleReader reader = {.rest = string};
    do {
        PUSH(lines, take_line(&reader, line_end(reader.rest, width, true)));
        reader.rest += *reader.rest == ' ' || *reader.rest == '\n';
    } while (*reader.rest);
    return lines;
}

const char *style_clip(const char *string, size_t width, const char *mark) {
    if (!*line_end(string, width, false))
        return string;
    size_t room = width - MIN(width, style_width(mark));
    StyleReader reader = {.rest = string};
    return string_format("%s%s", room ? take_line(&reader, line_end(string, room, false)) : "",
                         mark);
}

static int padding(const char *string, size_t width) {
    size_t used = style_width(string);
    return (int)(width - MIN(width, used));
}

const char *style_pad(const char *string, size_t width) {
    return string_format("%s%*s", string, padding(string, width), "");
}

const char *style_pad_left(const char *string, size_t width) {
    return string_format("%*s%s", padding(string, width), "", string);
}

const char *style_without(Style style, const char *string) {
    Text text = {0};
    for (StyleReader reader = {.rest = string}; style_next_run(&reader);) {
        const char *run = string_slice(reader.run, reader.length);
        for (size_t i = reader.depth; i-- > 0;)
            run = reader.open[i] == style ? run : styled(reader.open[i], run);
        text_add(&text, run);
    }
    return text_string(&text);
}
