#include "export/latex_math.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "export/latex_symbols.h"

#include <math.h>
#include <string.h>

typedef enum { FACE_PLAIN, FACE_TERM, FACE_TYPE, FACE_CONTEXT, FACE_ROMAN } Face;

typedef enum { ROLE_OPERAND, ROLE_OPENS, ROLE_CLOSES, ROLE_OPERATOR, ROLE_SEPARATOR } Role;

typedef struct {
    Text text;
    Voice voice;
    bool may_break;
    Face face; // whose macro is open
    bool is_lit;
    double last_break;  // the width up to it
    bool after_operand; // so a space means application
    bool after_operator;
    bool space_pending;
    bool after_script;
    double width;
    size_t relations;
} Writer;

// A piece of a formula.
typedef struct {
    const char *latex;
    Role role;
    double width;
} Atom;

static void close_face(Writer *writer) {
    text_add(&writer->text, writer->face ? "}" : "");
    writer->face = FACE_PLAIN;
}

static void close_group(Writer *writer) {
    close_face(writer);
    text_add(&writer->text, writer->is_lit ? "}" : "");
    writer->is_lit = false;
}
// TeX cannot break a line inside a macro's argument, so where it may, the groups are kept short.
static void write(Writer *writer, Atom atom, Face face, bool is_lit) {
    enum { EMS_BEFORE_SPACE = 3, EMS_ANYWHERE = 7 };
    static const char *const macros[] = {"", "\\stabterm{", "\\stabtype{", "\\stabcontext{",
                                         "\\mathrm{"};
    bool is_operand = atom.role == ROLE_OPERAND || atom.role == ROLE_OPENS;
    bool is_applied = writer->space_pending && writer->after_operand && is_operand;
    double unbroken = writer->width - writer->last_break;
    bool breaks =
        writer->may_break &&
        unbroken > (writer->space_pending && is_operand ? EMS_BEFORE_SPACE : EMS_ANYWHERE) &&
        atom.role < ROLE_OPERATOR;
    bool regroups = breaks || face != writer->face || is_lit != writer->is_lit;
    // An operator at the edge of a group would lose the space around it.
    if (regroups && writer->face && writer->after_operator)
        text_add(&writer->text, "{}");
    if (regroups)
        (breaks || is_lit != writer->is_lit ? close_group : close_face)(writer);
    text_add(&writer->text, is_applied ? "\\ " : writer->space_pending && !breaks ? " " : "");
    text_add(&writer->text, breaks ? "\\allowbreak " : "");
    if (regroups)
        text_format(&writer->text, "%s%s", is_lit && !writer->is_lit ? "\\stabchange{" : "",
                    macros[face]);
    if (regroups && face && atom.role == ROLE_OPERATOR && writer->after_operand && atom.width > 0.8)
        text_add(&writer->text, "{}");
    writer->after_operator = atom.role == ROLE_OPERATOR && (atom.width > 0.8 || *atom.latex == ',');
    writer->last_break = breaks ? writer->width : writer->last_break;
    // The name of a command must not run on into a letter.
    size_t start = writer->text.length;
    while (start && ascii_is_letter(writer->text.bytes[start - 1]))
        start--;
    bool follows_command =
        start && start < writer->text.length && writer->text.bytes[start - 1] == '\\';
    text_format(&writer->text, "%s%s", follows_command && ascii_is_letter(*atom.latex) ? " " : "",
                atom.latex);
    writer->face = face;
    writer->is_lit = is_lit;
    writer->width += atom.width + (is_applied ? 0.34 : 0);
    writer->relations += atom.role >= ROLE_OPERATOR && atom.width > 0.8;
    writer->space_pending = writer->after_script = false;
    writer->after_operand = atom.role == ROLE_OPERAND || atom.role == ROLE_CLOSES;
}

static Atom letter(uint32_t character, Face face) {
    bool is_greek = unicode_greek_name(character);
    bool is_capital = (character >= 'A' && character <= 'Z') || (is_greek && character < 0x3B1);
    double width = face == FACE_TERM && !is_greek ? 0.525 : is_capital ? 0.85 : 0.6;
    const char *latex = character == '_'    ? "\\_"
                        : character == '\'' ? "{}'"
                        : character < 0x80  ? string_format("%c", (char)character)
                                            : latex_math_symbol(character);
    // Under lualatex, beamer's typewriter and bold have no Greek capitals.
    if (is_greek && is_capital && *latex == '\\' && face != FACE_PLAIN)
        latex = string_format("\\mathnormal{%s}", latex);
    return (Atom){latex, ROLE_OPERAND, strstr(latex, "\\stabnumber") ? 5 * width : width};
}

static bool in_word(uint32_t character) {
    return unicode_is_letter(character) || (character >= '0' && character <= '9') ||
           character == '_' || character == '\'';
}

static uint32_t peek(const char *cursor) {
    return unicode_next(&cursor);
}

// The metavariables of the paper's schemas and bounds.
static Face face_of_metavariable(Voice voice, const char *word, size_t length) {
    char first = *word;
    bool is_single = length == 1 || word[1] == '\'';
    if (!is_single)
        return !ascii_is_letter(first)  ? FACE_PLAIN
               : voice == VOICE_FIGURES ? FACE_ROMAN
                                        : FACE_TERM;
    if (strchr(voice == VOICE_FIGURES ? "MN" : "MNVxb01", first))
        return FACE_TERM;
    if (voice != VOICE_TYPING && strchr("ACS", first))
        return FACE_CONTEXT;
    return first == 'B' ? FACE_TYPE : FACE_PLAIN;
}

static Face face_of_run(const Writer *writer, const StyleReader *reader) {
    if (style_is_open(reader, STYLE_HINT)) // the name of a term, a type or a context
        return *reader->run == 'M'           ? FACE_TERM
               : strchr("ACS", *reader->run) ? FACE_CONTEXT
                                             : FACE_PLAIN;
    if (style_is_open(reader, STYLE_TYPE))
        return FACE_TYPE;
    return writer->voice == VOICE_TERMS && !style_is_open(reader, STYLE_RULE) ? FACE_TERM
                                                                              : FACE_PLAIN;
}

static void write_word(Writer *writer, const char **cursor, const StyleReader *reader,
                       bool is_lit) {
    const char *end = *cursor;
    while (in_word(peek(end)))
        unicode_next(&end);
    size_t length = (size_t)(end - *cursor);
    Face face = face_of_run(writer, reader);
    if (style_is_open(reader, STYLE_RULE))
        face = length > 2 && ascii_is_letter(**cursor) ? FACE_ROMAN : FACE_PLAIN;
    else if (writer->voice != VOICE_TERMS && !face)
        face = face_of_metavariable(writer->voice, *cursor, length);
    while (*cursor < end) {
        bool is_boolean = **cursor == 'B' && style_is_open(reader, STYLE_RULE);
        write(writer, letter(unicode_next(cursor), face), is_boolean ? FACE_TYPE : face, is_lit);
    }
}

static int subscript_value(uint32_t character) {
    return character >= UNICODE_SUBSCRIPT_ZERO && character <= UNICODE_SUBSCRIPT_ZERO + 9
               ? (int)(character - UNICODE_SUBSCRIPT_ZERO)
               : -1;
}

static void add_script(Writer *writer, char mark, const char *script, size_t length) {
    if (writer->face == FACE_CONTEXT) // whose font has no digits
        close_face(writer);
    bool needs_base = writer->after_script || !writer->text.length;
    text_format(&writer->text, strlen(script) > 1 ? "%s%c{%s}" : "%s%c%s", needs_base ? "{}" : "",
                mark, script);
    writer->width += 0.42 * (double)length + 0.05;
    writer->after_script = true;
}

static void write_script(Writer *writer, const char **cursor, int (*value_of)(uint32_t),
                         char mark) {
    Text digits = {0};
    while (value_of(peek(*cursor)) >= 0)
        text_format(&digits, "%d", value_of(unicode_next(cursor)));
    add_script(writer, mark, text_string(&digits), digits.length);
}

// ^d or ^(3d+3)
static void write_exponent(Writer *writer, const char **cursor) {
    bool is_bracketed = (*cursor)[1] == '(';
    const char *start = *cursor + 1 + is_bracketed;
    size_t length = strspn(start, is_bracketed ? "0123456789d+" : "0123456789d");
    add_script(writer, '^', length ? string_slice(start, length) : "{}", length);
    *cursor = start + length + (is_bracketed && start[length] == ')');
}

static Atom symbol_at(const char **cursor) {
    static const struct {
        const char *text;
        Atom atom;
    } symbols[] = {{":=", {"\\mathrel{{:}{=}}", ROLE_SEPARATOR, 1.6}},
                   {"⊢", {"\\vdash", ROLE_SEPARATOR, 1.17}},
                   {"⊨", {"\\models", ROLE_SEPARATOR, 1.45}},
                   {"⇓", {"\\Downarrow", ROLE_SEPARATOR, 1.17}},
                   {"▷", {"\\mathrel{\\rhd}{}", ROLE_SEPARATOR, 1.6}},
                   {"≻", {"\\succ", ROLE_SEPARATOR, 1.35}},
                   {"\t", {"\\qquad", ROLE_SEPARATOR, 2}},
                   {"→β", {"\\rightarrow_\\beta", ROLE_SEPARATOR, 2}},
                   {"→δ", {"\\rightarrow_\\delta", ROLE_SEPARATOR, 2}},
                   {"↦", {"\\mapsto", ROLE_SEPARATOR, 1.56}},
                   {"→", {"\\rightarrow", ROLE_SEPARATOR, 1.56}},
                   {"≤", {"\\leq", ROLE_SEPARATOR, 1.35}},
                   {"≥", {"\\geq", ROLE_SEPARATOR, 1.35}},
                   {":", {":", ROLE_SEPARATOR, 0.84}},
                   {"=", {"=", ROLE_SEPARATOR, 1.35}},
                   {"·", {"\\cdot", ROLE_SEPARATOR, 0.72}},
                   {"@", {"\\mathord{@}", ROLE_SEPARATOR, 0.78}},
                   {",", {",", ROLE_OPERATOR, 0.45}},
                   {"⊸", {"\\multimap", ROLE_OPERATOR, 1.67}},
                   {"⊗", {"\\otimes", ROLE_OPERATOR, 1.22}},
                   {"∘", {"\\circ", ROLE_OPERATOR, 0.95}},
                   {"∧", {"\\wedge", ROLE_OPERATOR, 1.1}},
                   {"∨", {"\\vee", ROLE_OPERATOR, 1.1}},
                   {".", {".\\,", ROLE_OPERATOR, 0.45}},
                   {"^", {"{\\wedge}", ROLE_OPERATOR, 0.67}},
                   {"×", {"{\\times}", ROLE_OPENS, 0.78}},
                   {"∀", {"\\forall", ROLE_OPENS, 0.56}},
                   {"λ", {"\\lambda", ROLE_OPENS, 0.58}},
                   {"\\", {"\\lambda", ROLE_OPENS, 0.58}},
                   {"⟨", {"\\langle", ROLE_OPENS, 0.39}},
                   {"⟩", {"\\rangle", ROLE_CLOSES, 0.39}},
                   {"<", {"\\langle", ROLE_OPENS, 0.39}},
                   {">", {"\\rangle", ROLE_CLOSES, 0.39}},
                   {"(", {"(", ROLE_OPENS, 0.39}},
                   {")", {")", ROLE_CLOSES, 0.39}},
                   {"[", {"\\lbrack", ROLE_OPENS, 0.28}},
                   {"]", {"\\rbrack", ROLE_CLOSES, 0.28}},
                   {"!", {"{!}", ROLE_OPENS, 0.28}},
                   {"#", {"\\#", ROLE_OPENS, 0.84}},
                   {"∇", {"\\nabla", ROLE_OPERAND, 0.84}},
                   {"◦", {"{\\circ}", ROLE_OPERAND, 0.5}},
                   {"…", {"{\\ldots}", ROLE_OPERAND, 1.17}},
                   {"⋯", {"{\\cdots}", ROLE_OPERAND, 1.17}},
                   {"\"", {"\\mbox{\\ttfamily\\char34}", ROLE_OPERAND, 0.525}}};
    for (size_t i = 0; i < LENGTH(symbols); i++) {
        if (string_starts(*cursor, symbols[i].text)) {
            *cursor += strlen(symbols[i].text);
            return symbols[i].atom;
        }
    }
    uint32_t character = unicode_next(cursor);
    if (character >= 0x80)
        return (Atom){latex_math_symbol(character), ROLE_OPERATOR, 1.4};
    const char *sign = string_format("%c", (char)character);
    return (Atom){strstr(";+-*/|?", sign) ? sign
                                          : string_format("\\mbox{\\ttfamily\\char%u}", character),
                  ROLE_OPERATOR, strstr("+-*", sign) ? 1.22 : 0.55};
}

static void write_symbol(Writer *writer, const char **cursor, const StyleReader *reader,
                         bool is_lit) {
    bool is_in_number =
        strchr(",.", **cursor) && writer->after_operand && ascii_is_digit((*cursor)[1]);
    bool is_decimal = **cursor == '.';
    // As in 1.27e+30.
    bool is_exponent = **cursor == '+' && !writer->space_pending && writer->text.length > 1 &&
                       string_ends(text_string(&writer->text), "e") &&
                       ascii_is_digit(writer->text.bytes[writer->text.length - 2]);
    Atom atom = symbol_at(cursor);
    if (is_exponent)
        atom = (Atom){"{+}", ROLE_OPERAND, 0.78};
    if (is_in_number)
        atom = (Atom){is_decimal          ? "."
                      : writer->may_break ? "{,}\\allowbreak"
                                          : "{,}",
                      ROLE_OPERATOR, 0.28};
    // In the name of a rule, a connective has no space around it.
    if (style_is_open(reader, STYLE_RULE) && *atom.latex == '\\')
        atom = (Atom){string_format("{%s}", atom.latex), atom.role,
                      atom.width - (atom.role >= ROLE_OPERATOR ? 0.5 : 0)};
    // What divides a judgement belongs to no term, and nor does a comma between assumptions.
    Face face = face_of_run(writer, reader);
    bool ends_line = writer->may_break && atom.role == ROLE_OPERATOR && *atom.latex == '\\';
    bool divides =
        atom.role == ROLE_SEPARATOR || ends_line || (*atom.latex == ',' && face != writer->face);
    write(writer, atom, divides ? FACE_PLAIN : face, is_lit);
}

static Writer written(const char *text, Voice voice, bool may_break) {
    Writer writer = {.voice = voice, .may_break = may_break};
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);) {
        bool is_lit = style_is_open(&reader, STYLE_FOCUS);
        for (const char *cursor = string_slice(reader.run, reader.length); *cursor;) {
            uint32_t next = peek(cursor);
            if (next == ' ' || next == '\n') {
                writer.space_pending = writer.text.length > 0;
                cursor++;
            } else if (string_starts(cursor, "ₙ")) {
                add_script(&writer, '_', "n", 1);
                unicode_next(&cursor);
            } else if (in_word(next)) {
                write_word(&writer, &cursor, &reader, is_lit);
            } else if (subscript_value(next) >= 0) {
                write_script(&writer, &cursor, subscript_value, '_');
            } else if (unicode_superscript_value(next) >= 0) {
                write_script(&writer, &cursor, unicode_superscript_value, '^');
            } else if (next == '^' && voice == VOICE_FIGURES) {
                write_exponent(&writer, &cursor);
            } else {
                write_symbol(&writer, &cursor, &reader, is_lit);
            }
        }
    }
    close_group(&writer);
    return writer;
}

const char *latex_math(const char *text, Voice voice, bool may_break) {
    Writer writer = written(text, voice, may_break);
    return text_string(&writer.text);
}

double latex_math_width(const char *text, Voice voice) {
    return written(text, voice, false).width;
}

// A line is seldom broken at its very end.
size_t latex_math_lines(double width, double line) {
    return width <= line ? 1 : (size_t)ceil(width / fmax(line - 3, 0.7 * line));
}

double latex_tight_width(const char *text) {
    Writer writer = written(text, VOICE_TERMS, false);
    return writer.width - 0.27 * (double)writer.relations;
}

static bool is_prose(const char *word) {
    static const char safe[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ,.;:-()'";
    enum { LONGEST = 24 };
    bool has_two_letters = string_equal(word, "a");
    for (const char *c = word; *c; c++)
        has_two_letters |= ascii_is_letter(c[0]) && ascii_is_letter(c[1]);
    return has_two_letters && strlen(word) <= LONGEST && !word[strspn(word, safe)] &&
           !string_starts(word, "max(");
}

// The punctuation at its end belongs to the sentence.
static void end_formula(Text *latex, Text *formula, Voice voice) {
    const char *text = text_string(formula);
    size_t length = formula->length;
    while (length && strchr(" ,.;:", text[length - 1]))
        length--;
    if (length)
        text_format(latex, "$%s$", latex_math(string_slice(text, length), voice, true));
    text_add(latex, text + length);
    *formula = (Text){0};
}

const char *latex_words(const char *text, Voice voice) {
    Text latex = {0};
    Text formula = {0};
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);) {
        const char *rest = string_slice(reader.run, reader.length);
        Style style = reader.depth ? reader.open[reader.depth - 1] : STYLE_FAINT;
        if (style == STYLE_TYPE || style == STYLE_DEFINITION || style == STYLE_RULE) {
            end_formula(&latex, &formula, voice);
            const char *math = latex_math(styled(style, rest), VOICE_TERMS, style != STYLE_RULE);
            text_format(&latex, style == STYLE_RULE ? "$\\stabrule{%s}$" : "$%s$", math);
            continue;
        }
        while (*rest) {
            size_t length = strcspn(rest, " \n");
            const char *word = string_slice(rest, length);
            bool is_word = is_prose(word);
            if (is_word)
                end_formula(&latex, &formula, voice);
            text_format(is_word || (!*word && !formula.length) ? &latex : &formula, "%s%s", word,
                        rest[length] ? " " : "");
            rest += length + (rest[length] != '\0');
        }
    }
    end_formula(&latex, &formula, voice);
    return text_string(&latex);
}

double latex_words_width(const char *text) {
    return 0.48 * (double)style_width(text);
}
