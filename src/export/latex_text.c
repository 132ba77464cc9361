#include "export/latex_text.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "export/latex_symbols.h"
#include "export/svg.h"

#include <string.h>

typedef enum { SETTING_PROSE, SETTING_CODE, SETTING_FIXED } Setting;

// Sets a run of one of the characters that the terminal draws with. False if none is next.
static bool add_drawn(Text *latex, const char **cursor) {
    // The digits of a joint say whether it has an arm upwards, downwards, leftwards and rightwards.
    static const char *const pictures[][2] = {
        {"─", "line"},      {"═", "double"},    {"┄", "dots"},      {"█", "block{80}"},
        {"▒", "block{45}"}, {"░", "block{20}"}, {"▓", "block{60}"}, {"│", "joint1100"},
        {"├", "joint1101"}, {"┤", "joint1110"}, {"└", "joint1001"}, {"┘", "joint1010"},
        {"┌", "joint0101"}, {"┐", "joint0110"}, {"┬", "joint0111"}, {"┴", "joint1011"},
        {"┼", "joint1111"}};
    enum { FULL_BLOCK = 0x2588, EIGHTHS = 8 };
    for (size_t i = 0; i < LENGTH(pictures); i++) {
        bool is_joint = *pictures[i][1] == 'j';
        size_t run = 0;
        for (; string_starts(*cursor, pictures[i][0]) && !(is_joint && run); run++)
            *cursor += strlen(pictures[i][0]);
        if (run) {
            text_format(latex, "\\stabdraw%s%s", pictures[i][1],
                        is_joint ? "" : string_format("{%zu}", run));
            return true;
        }
    }
    const char *after = *cursor;
    uint32_t missing = unicode_next(&after) - FULL_BLOCK;
    if (missing >= EIGHTHS)
        return false;
    text_format(latex, "\\makebox[.525em][l]{\\stabdrawblock{80}{%u/8}}", EIGHTHS - missing);
    *cursor = after;
    return true;
}

static const char *ascii(char character, Setting setting) {
    if (setting == SETTING_PROSE && strchr("<>|", character))
        return string_format("$%c$", character);
    if (setting != SETTING_PROSE && character == ' ')
        return "\\ ";
    if (strchr("\\{}_^~<>|\"$", character))
        return string_format("{%s\\char%d}", setting == SETTING_PROSE ? "\\ttfamily" : "",
                             character);
    // Braces keep these from making a ligature, or from being read as an optional argument.
    return string_format(strchr("#%&", character)    ? "\\%c"
                         : strchr("-`![", character) ? "{%c}"
                                                     : "%c",
                         character);
}

// In prose, ^d and ^(3d+3) are exponents. Gives the length of one that is next, or 0.
static size_t exponent_length(const char *text) {
    static const char plain[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    if (*text != '^')
        return 0;
    if (text[1] != '(') {
        size_t length = strspn(text + 1, plain);
        return length ? length + 1 : 0;
    }
    size_t length = strspn(text + 2, string_format("%s+- ", plain));
    return length && text[length + 2] == ')' ? length + 3 : 0;
}

static void add_text(Text *latex, const char *text, Setting setting) {
    enum { LONGEST_UNBROKEN = 30 };
    for (size_t unbroken = 0; *text; unbroken++) {
        size_t exponent = setting == SETTING_PROSE ? exponent_length(text) : 0;
        unbroken = *text == ' ' ? 0 : unbroken;
        if (setting != SETTING_FIXED && unbroken >= LONGEST_UNBROKEN && unbroken % 5 == 0)
            text_add(latex, "\\allowbreak{}");
        if (exponent) {
            size_t bracket = text[1] == '(';
            text_format(latex, "$^{%s}$",
                        string_slice(text + 1 + bracket, exponent - 1 - 2 * bracket));
            text += exponent;
        } else if (string_starts(text, " -- ") && setting == SETTING_PROSE) {
            text_add(latex, " --"); // a dash, since files are read with their dashes in ASCII
            text += strlen(" --");
        } else if (*text == '"' && setting == SETTING_PROSE) {
            bool opens = !latex->length || strchr(" (", latex->bytes[latex->length - 1]);
            text_add(latex, opens ? "{``}" : "{''}");
            text++;
        } else if ((unsigned char)*text < 0x80) {
            text_add(latex, ascii(*text++, setting));
        } else if (!add_drawn(latex, &text)) {
            text_format(latex, setting == SETTING_FIXED ? "\\stabcell{%s}" : "%s",
                        latex_symbol(unicode_next(&text), setting != SETTING_PROSE));
        }
    }
}

// On one line, and with backquotes around what had a style.
static const char *flattened(const char *prose) {
    Text text = {0};
    for (StyleReader reader = {.rest = prose}; style_next_run(&reader);) {
        const char *quote = reader.depth ? "`" : "";
        text_add(&text, quote);
        for (const char *c = style_plain(string_slice(reader.run, reader.length)); *c; c++) {
            text_add_bytes(&text, *c == '\n' ? " " : c, 1);
            c += *c == '\n' ? strspn(c + 1, " ") : 0;
        }
        text_add(&text, quote);
    }
    return text_string(&text);
}

const char *latex_prose(const char *prose) {
    enum { LONGEST_KEPT_WHOLE = 16 };
    Text latex = {0};
    prose = flattened(prose);
    for (bool is_code = false; *prose; is_code = !is_code) {
        const char *piece = string_slice(prose, strcspn(prose, "`"));
        prose += strlen(piece) + (prose[strlen(piece)] != '\0');
        bool is_kept = style_width(piece) <= LONGEST_KEPT_WHOLE && strchr(piece, ' ');
        text_add(&latex, !is_code ? "" : is_kept ? "\\mbox{\\stabcode{" : "\\stabcode{");
        add_text(&latex, piece, is_code ? SETTING_CODE : SETTING_PROSE);
        text_add(&latex, !is_code ? "" : is_kept ? "}}" : "}");
    }
    return text_string(&latex);
}

// From the metrics of Computer Modern Sans, rounded up.
static double width_of(uint32_t character, bool is_code) {
    if (character >= 0x80)
        return unicode_is_letter(character) ? 0.65 : 0.9;
    return is_code                                   ? LATEX_COLUMN
           : strchr("ijlI.,:;!'|[]", (int)character) ? 0.28
           : strchr(" frst()-", (int)character)      ? 0.36
           : strchr("mwMW#%&@+=<>", (int)character)  ? 0.85
           : character >= 'A' && character <= 'Z'    ? 0.7
                                                     : 0.5;
}

size_t latex_prose_lines(const char *prose, double line) {
    size_t lines = 1;
    double used = 0;
    double word = 0;
    bool is_code = false;
    for (prose = flattened(prose); *prose;) {
        uint32_t character = unicode_next(&prose);
        is_code ^= character == '`';
        double width = character == '`' ? 0 : width_of(character, is_code);
        // Code counts as one word, since a short piece of it is never broken.
        word = character == ' ' && (!is_code || word > line / 4) ? 0 : word + width;
        used += width;
        if (used > line && character != ' ') {
            lines++;
            used = word = word < line / 2 ? word : width;
        }
    }
    return lines;
}

const char *latex_fixed(const char *line) {
    Text latex = {0};
    for (StyleReader reader = {.rest = line}; style_next_run(&reader);) {
        const char *colour = markup_colour(&reader);
        text_add(&latex, colour ? string_format("\\textcolor[HTML]{%s}{", colour) : "");
        const char *run = style_plain(string_slice(reader.run, reader.length));
        // The carets under an error would be too faint to see from afar.
        bool is_marks = style_is_open(&reader, STYLE_ERROR) && !run[strspn(run, " ^")];
        for (; is_marks && *run; run++)
            add_text(&latex, *run == '^' ? "▲" : " ", SETTING_FIXED);
        add_text(&latex, run, SETTING_FIXED);
        text_add(&latex, colour ? "}" : "");
    }
    return text_string(&latex);
}
