#include "export/latex_math.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "print/style.h"

#include <string.h>

typedef struct {
    Text text;
    bool may_break;
    bool after_operand; // so a space means application
    bool space_pending;
} Writer;

typedef enum { ROLE_OPERAND, ROLE_OPENS, ROLE_CLOSES, ROLE_OPERATOR } Role;

static void write(Writer *writer, const char *latex, Role role) {
    if (writer->space_pending && writer->may_break && role != ROLE_OPERATOR)
        text_add(&writer->text, "\\allowbreak\n");
    if (writer->space_pending && writer->after_operand &&
        (role == ROLE_OPERAND || role == ROLE_OPENS))
        text_add(&writer->text, "\\;");
    text_add(&writer->text, latex);
    writer->space_pending = false;
    writer->after_operand = role == ROLE_OPERAND || role == ROLE_CLOSES;
}

static bool is_in_text_fonts(uint32_t character) {
    static const char lacking[] = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    for (const char *cursor = lacking; *cursor;)
        if (unicode_next(&cursor) == character)
            return false;
    return character < 0x180;
}

// An accented letter is set as text, by the declaration that matches the word's font.
static const char *letter(uint32_t character, const char *text_font) {
    // The capitals that look Latin have no command.
    static const char latin_capitals[] = "AB  EZH IK MN O P  T  X  ";
    const char *greek = unicode_greek_name(character);
    if (character < 0x80)
        return character == '_'    ? "\\_"
               : character == '\'' ? "{}'"
                                   : string_format("%c", (char)character);
    if (greek && character < 0x3B1 && latin_capitals[character - 0x391] != ' ')
        return string_format("%c", latin_capitals[character - 0x391]);
    if (greek)
        return string_equal(greek, "omicron")
                   ? "o"
                   : string_format("{\\%s%s}", string_equal(greek, "epsilon") ? "var" : "", greek);
    if (is_in_text_fonts(character))
        return string_format("\\mbox{%s ^^%02x^^%02x}", text_font, 0xC0 | character >> 6,
                             0x80 | (character & 0x3F));
    return string_format("u%04x", character);
}

static bool in_word(uint32_t character) {
    return unicode_is_letter(character) || (character >= '0' && character <= '9') ||
           character == '_' || character == '\'';
}

static uint32_t peek(const char *cursor) {
    return unicode_next(&cursor);
}

static void write_word(Writer *writer, const char **cursor, const StyleReader *reader) {
    enum { LONGEST_UNBROKEN = 24 };
    Style style = reader->depth ? reader->open[reader->depth - 1] : STYLE_FAINT;
    Text word = {0};
    size_t letters = 0;
    bool is_number = true;
    bool is_boolean_type = peek(*cursor) == 'B' &&
                           (style_is_open(reader, STYLE_TYPE) || style_is_open(reader, STYLE_RULE));
    for (; in_word(peek(*cursor)) && letters < LONGEST_UNBROKEN;
         letters += peek(*cursor - 1) != '\'') {
        is_number = is_number && **cursor >= '0' && **cursor <= '9';
        text_add(&word, letter(unicode_next(cursor),
                               style == STYLE_DEFINITION ? "\\sffamily" : "\\itshape"));
    }
    bool is_abbreviation =
        style == STYLE_TYPE && ((word.bytes[0] >= 'A' && word.bytes[0] <= 'Z') || is_boolean_type);
    const char *font = style == STYLE_KEYWORD || style == STYLE_DEFINITION ? "\\mathsf"
                       : is_abbreviation                                   ? "\\mathbf"
                       : style == STYLE_RULE                               ? "\\mathrm"
                       : style == STYLE_HINT                               ? "\\mathcal"
                       : is_number                                         ? "\\mathtt"
                       : letters > 1                                       ? "\\mathit"
                                                                           : "";
    font = style == STYLE_HINT && word.bytes[0] == '{' ? "" : font;
    write(writer, string_format("{%s{%s}}", font, text_string(&word)), ROLE_OPERAND);
    if (in_word(peek(*cursor)) && writer->may_break)
        text_add(&writer->text, "\\allowbreak\n");
}

static int subscript_value(uint32_t character) {
    return character >= UNICODE_SUBSCRIPT_ZERO && character <= UNICODE_SUBSCRIPT_ZERO + 9
               ? (int)(character - UNICODE_SUBSCRIPT_ZERO)
               : -1;
}

// An empty group in front, so that no script ever meets another.
static void write_script(Writer *writer, const char **cursor, int (*value_of)(uint32_t),
                         char mark) {
    text_format(&writer->text, "{}%c{", mark);
    while (value_of(peek(*cursor)) >= 0)
        text_format(&writer->text, "%d", value_of(unicode_next(cursor)));
    text_add(&writer->text, "}");
}

// In the name of a rule, a connective has no space around it.
static void write_symbol(Writer *writer, const char **cursor, bool is_label) {
    static const struct {
        const char *text;
        const char *latex;
        Role role;
    } symbols[] = {{":=", "\\mathrel{{:}{=}}", ROLE_OPERATOR},
                   {"⊢", "\\vdash ", ROLE_OPERATOR},
                   {"⊨", "\\models ", ROLE_OPERATOR},
                   {"⇓", "\\Downarrow ", ROLE_OPERATOR},
                   {"⊸", "\\multimap ", ROLE_OPERATOR},
                   {"⊗", "\\otimes ", ROLE_OPERATOR},
                   {"∘", "\\circ ", ROLE_OPERATOR},
                   {"·", "\\cdot ", ROLE_OPERATOR},
                   {"×", "{\\times}", ROLE_OPENS},
                   {"∀", "\\forall ", ROLE_OPENS},
                   {"λ", "\\lambda ", ROLE_OPENS},
                   {"\\", "\\lambda ", ROLE_OPENS},
                   {"∇", "\\nabla ", ROLE_OPERAND},
                   {"⟨", "\\langle ", ROLE_OPENS},
                   {"⟩", "\\rangle ", ROLE_CLOSES},
                   {"<", "\\langle ", ROLE_OPENS},
                   {">", "\\rangle ", ROLE_CLOSES},
                   {"(", "(", ROLE_OPENS},
                   {")", ")", ROLE_CLOSES},
                   {"[", "{[}", ROLE_OPENS},
                   {"]", "{]}", ROLE_CLOSES},
                   {"◦", "{\\circ}", ROLE_OPERAND},
                   {"…", "{\\ldots}", ROLE_OPERAND},
                   {"!", "{!}", ROLE_OPENS},
                   {"#", "\\#", ROLE_OPENS},
                   {"\"", "\\mbox{\\ttfamily\\char34}", ROLE_OPERAND},
                   {".", ".\\,", ROLE_OPERATOR},
                   {"^", "{\\wedge}", ROLE_OPERATOR},
                   {"∧", "\\wedge ", ROLE_OPERATOR},
                   {"∨", "\\vee ", ROLE_OPERATOR}};
    for (size_t i = 0; i < LENGTH(symbols); i++) {
        if (string_starts(*cursor, symbols[i].text)) {
            *cursor += strlen(symbols[i].text);
            write(writer, is_label ? string_format("{%s}", symbols[i].latex) : symbols[i].latex,
                  symbols[i].role);
            return;
        }
    }
    uint32_t character = unicode_next(cursor);
    bool is_harmless = character < 0x80 && strchr(",:;=+-*/@|?", (int)character);
    write(writer, is_harmless ? string_format("%c", (char)character) : "?", ROLE_OPERATOR);
}

const char *latex_math(const char *text, bool may_break) {
    Writer writer = {.may_break = may_break};
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);) {
        bool is_lit = style_is_open(&reader, STYLE_FOCUS);
        text_add(&writer.text, is_lit ? "\\color{stabchanged}" : "");
        for (const char *cursor = string_slice(reader.run, reader.length); *cursor;) {
            uint32_t next = peek(cursor);
            if (next == ' ') {
                writer.space_pending = true;
                cursor++;
            } else if (in_word(next)) {
                write_word(&writer, &cursor, &reader);
            } else if (subscript_value(next) >= 0) {
                write_script(&writer, &cursor, subscript_value, '_');
            } else if (unicode_superscript_value(next) >= 0) {
                write_script(&writer, &cursor, unicode_superscript_value, '^');
            } else {
                write_symbol(&writer, &cursor, next != ',' && style_is_open(&reader, STYLE_RULE));
            }
        }
        text_add(&writer.text, is_lit ? "\\color{black}" : "");
    }
    return text_string(&writer.text);
}

const char *latex_words(const char *text) {
    Text latex = {0};
    for (text = style_plain(text); *text;) {
        size_t length = strcspn(text, " ");
        const char *word = string_slice(text, length);
        bool is_plain =
            length < 40 &&
            !word[strspn(word,
                         "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,.;:-()")];
        text_add(&latex, is_plain ? word : string_format("$%s$", latex_math(word, true)));
        text_add(&latex, text[length] ? " " : "");
        text += length + (text[length] != '\0');
    }
    return text_string(&latex);
}
