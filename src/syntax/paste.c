#include "syntax/paste.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "syntax/lexer.h"

#include <string.h>

// What follows the prompt of this line, or NULL. After a comma, `goal>` ends a tuple.
static const char *after_prompt(const char *text, const char *line) {
    static const char *const prompts[] = {"stab>", "goal>", "..>"};
    line += strspn(line, " \t");
    for (size_t i = 0; i < LENGTH(prompts); i++) {
        const char *rest = line + (string_starts(line, prompts[i]) ? strlen(prompts[i]) : 0);
        if (rest == line)
            continue;
        while (line > text && strchr(" \t\n", line[-1]))
            line--;
        return line > text && line[-1] == ',' && i < 2 ? NULL : rest;
    }
    return NULL;
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return *line ? line + 1 : NULL;
}

bool paste_has_prompt(const char *text) {
    for (const char *line = text; line; line = next_line(line))
        if (after_prompt(text, line))
            return true;
    return false;
}

const char *paste_entry_of(const char *line) {
    const char *entry = after_prompt(line, line);
    if (!entry)
        return NULL;
    const char *start = entry + strspn(entry, " \t");
    return string_format("%s%.*s", entry[-2] == '.' ? "  " : "", (int)strcspn(start, "\n"), start);
}

static const char *without_session(const char *text) {
    Text entries = {0};
    for (const char *line = text; line; line = next_line(line)) {
        const char *entry = paste_entry_of(line);
        text_format(&entries, "%s%s", entry ? entry : "", next_line(line) ? "\n" : "");
    }
    return text_string(&entries);
}
static size_t letters_at(const char *text) {
    size_t length = 0;
    while (ascii_is_letter(text[length]))
        length++;
    return length;
}

// The meaning of \WORD, or NULL.
static const char *meaning_of(const char *word) {
    static const char *const table[][2] = {
        {"lambda", "λ"}, {"forall", "∀"},     {"multimap", "⊸"}, {"otimes", "⊗"}, {"vdash", "⊢"},
        {"langle", "⟨"}, {"rangle", "⟩"},     {"circ", "∘"},     {"wedge", "∧"},  {"land", "∧"},
        {"vee", "∨"},    {"lor", "∨"},        {"doteq", "≐"},    {"leq", "≤"},    {"le", "≤"},
        {"to", "→"},     {"rightarrow", "→"}, {"oc", "!"},       {"colon", ":"},  {"quad", " "},
        {"qquad", " "},  {"left", ""},        {"right", ""},     {"mathtt", " "}, {"mathbf", " "},
        {"mathit", " "}, {"mathrm", " "},     {"mathsf", " "},   {"text", " "},   {"texttt", " "},
        {"textbf", " "}};
    for (size_t i = 0; i < LENGTH(table); i++)
        if (string_equal(word, table[i][0]))
            return table[i][1];
    for (uint32_t letter = 0x391; letter <= 0x3C9; letter++) {
        if (unicode_greek_name(letter) && string_equal(word, unicode_greek_name(letter))) {
            Text text = {0};
            text_add_character(&text, letter);
            return text_string(&text);
        }
    }
    return NULL;
}

// Whether variables and a dot follow, as they do after a λ.
static bool binds(const char *text) {
    enum { FARTHEST = 400 };
    Span rest = source_whole(source_new(NULL, string_slice(text, strnlen(text, FARTHEST))));
    for (size_t depth = 0;;) {
        TokenKind kind = lexer_next(&rest).kind;
        depth += kind == TOKEN_OPEN_ROUND;
        if (kind == TOKEN_END || (!depth && kind != TOKEN_NAME))
            return kind == TOKEN_DOT || (kind == TOKEN_END && strnlen(text, FARTHEST) == FARTHEST);
        depth -= kind == TOKEN_CLOSE_ROUND;
    }
}

size_t paste_latex_command(const char *text) {
    size_t length = *text == '\\' ? letters_at(text + 1) : 0;
    return length > 1 && !binds(text + 1) ? length + 1 : 0;
}

// `\left right. left` and `\lambda. lambda` are terms as they stand.
static bool is_surely_latex(const char *command) {
    const char *word = string_slice(command + 1, letters_at(command + 1));
    const char *after = command + 1 + strlen(word);
    if (!*word)
        return *after && strchr(",;", *after);
    if (!string_equal(word, "lambda"))
        return strlen(word) > 1 && paste_latex_command(command) && meaning_of(word);
    after += strspn(after, " \t");
    bool is_apart = after > command + strlen("\\lambda");
    uint32_t next = unicode_next(&after);
    return next == '\\' || next == '{' || next == '~' ||
           (is_apart && (unicode_is_letter(next) || next == '_' || next == '('));
}

static const char *line_end(const char *line) {
    while (*line && *line != '\n' && !string_starts(line, "--"))
        line++;
    return line;
}

static bool has_latex(const char *line) {
    const char *end = line_end(line);
    for (const char *c = line; (c = memchr(c, '\\', (size_t)(end - c))); c++)
        if (is_surely_latex(c))
            return true;
    return false;
}

static void add_read_as_latex(Text *text, const char *c, const char *end) {
    const char *start = c;
    bool has_math_brackets = strstr(string_slice(c, (size_t)(end - c)), "\\)");
    while (c < end) {
        size_t length = *c == '\\' ? letters_at(c + 1) : 0;
        const char *meaning = length ? meaning_of(string_slice(c + 1, length)) : NULL;
        if (*c == '\\' && c + 1 < end &&
            (strchr(",;:! \\#[])", c[1]) || (c[1] == '(' && has_math_brackets))) {
            length = 1;
            meaning = c[1] == '#' ? "#" : " ";
        } else if (strchr("${}~", *c)) {
            meaning = *c == '~' || (*c == '}' && ascii_is_letter(c[1])) ? " " : "";
        }
        // A space at the start would make the line go on with the one before.
        bool is_at_start = !text->length || text->bytes[text->length - 1] == '\n';
        if (meaning)
            text_add(text, is_at_start && *meaning == ' ' ? "" : meaning);
        else if (*c != ' ' || !is_at_start || c == start)
            text_add_byte(text, *c);
        c += meaning ? length + 1 : 1;
    }
}

static const char *without_latex(const char *text) {
    Text plain = {0};
    const char *copied = text;
    for (const char *line = text; line; line = next_line(line)) {
        if (!has_latex(line))
            continue;
        text_add_bytes(&plain, copied, (size_t)(line - copied));
        add_read_as_latex(&plain, line, copied = line_end(line));
    }
    return copied == text ? text : string_format("%s%s", text_string(&plain), copied);
}

const Source *paste_tidy(const Source *source) {
    const char *text = without_latex(paste_has_prompt(source->text) ? without_session(source->text)
                                                                    : source->text);
    return text == source->text ? source : source_new(source->name, text);
}
