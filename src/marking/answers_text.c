#include "marking/answers.h"

#include "base/memory.h"
#include "syntax/decode.h"
#include "syntax/paste.h"
#include "syntax/tokens.h"

#include <string.h>

bool answers_starts_entry(Span line) {
    return line_is_command(line) ||
           (line_is_definition(line) && span_has_token(line, TOKEN_EQUALS));
}

static bool starts_entry(const char *line) {
    return answers_starts_entry(source_whole(source_new(NULL, line)));
}

static const char *after_spaces(const char *text) {
    return text + strspn(text, " \t");
}

// Past one of: -  *  1.  2)  (a)  (ii)  **4.**  1b.  Q3:  Exercise 4:  Answer:
static const char *after_label(const char *line) {
    static const char *const words[] = {"Exercise", "Question", "Problem", "Solution",
                                        "Answer",   "Ex",       "Q"};
    if (*line && strchr("-*+", *line) && line[1] == ' ')
        return after_spaces(line + 1);
    if (string_starts(line, "•"))
        return after_spaces(line + strlen("•"));
    if (string_starts(line, "**") && ascii_is_digit(line[2]) && strstr(line + 2, "**"))
        return after_spaces(strstr(line + 2, "**") + 2);
    const char *rest = line + (*line == '(');
    if (rest[strspn(rest, "ivx")] == ')' && strspn(rest, "ivx"))
        return after_spaces(rest + strspn(rest, "ivx") + 1);
    for (size_t i = 0; i < LENGTH(words) && rest == line; i++)
        rest = string_starts(line, words[i]) ? after_spaces(line + strlen(words[i])) : line;
    rest += strspn(rest, "0123456789");
    rest += ascii_is_letter(*rest) && !ascii_is_letter(rest[1]);
    // `x: B = 0` and `Answer: B = 0` are definitions.
    const char *next = *rest ? after_spaces(rest + 1) : rest;
    bool is_signature = *rest == ':' && (*line >= 'a' || *next < 'a');
    return rest > line && *rest && strchr(".):", *rest) && !is_signature ? next : line;
}

static const char *without_marks(const char *line) {
    const char *start = after_spaces(line);
    if (*line == '#' && line[strspn(line, "#")] == ' ') // a heading
        return "";
    if (string_starts(start, "```") || string_starts(start, "~~~")) {
        start += strspn(start, "`~");
        start = string_slice(start, strcspn(start, "`"));
        return starts_entry(start) ? after_spaces(start) : "";
    }
    for (const char *rest; (rest = after_label(start)) != start;)
        start = rest;
    const char *code = *start == '`' ? string_slice(start + 1, strcspn(start + 1, "`")) : start;
    if (string_starts(code, "**") && strlen(code) > 4 && string_ends(code, "**"))
        code = string_slice(code + 2, strlen(code) - 4);
    if (code != after_spaces(line) && starts_entry(code))
        return code;
    const char *fence = strstr(line, "```");
    return fence ? string_slice(line, (size_t)(fence - line)) : line;
}

const Source *answers_tidied(const Source *source) {
    Text text = {0};
    bool is_output = false;
    bool is_quoted = false;
    Span rest = source_whole(source);
    for (Span span; span_next_line(&rest, &span); text_add(&text, "\n")) {
        const char *line = span_text(span);
        is_quoted =
            *line == '>' && (is_quoted || starts_entry(line + 1) || paste_entry_of(line + 1) ||
                             string_starts(after_spaces(line + 1), "```"));
        line += is_quoted ? 1 + (line[1] == ' ') : 0;
        // After a comma, `goal>` ends a tuple.
        size_t end = text.length;
        while (end && strchr(" \t\n", text.bytes[end - 1]))
            end--;
        const char *typed = end && text.bytes[end - 1] == ',' &&
                                    string_starts(after_spaces(line), "goal>") && !is_output
                                ? NULL
                                : paste_entry_of(line);
        // A session shows entries again only indented, in its errors, and its advice may start with
        // a command.
        const char *plain = without_marks(line);
        bool resumes =
            string_starts(line, "```") ||
            (*plain != ' ' && starts_entry(plain) &&
             (*plain != ':' || string_starts(plain, ":prove") || string_starts(plain, ":answer")));
        is_output = typed || (is_output && !resumes);
        text_add(&text, typed ? typed : is_output ? "" : plain);
    }
    return source_new(decode_windows_1252(source->name), text_string(&text));
}
