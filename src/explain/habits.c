#include "explain/habits.h"

#include "base/limit.h"
#include "base/memory.h"
#include "syntax/entries.h"
#include "syntax/parse.h"
#include "syntax/paste.h"

#include <string.h>

static bool is_word(Token token, const char *word) {
    return token.kind == TOKEN_NAME && string_equal(token.name->text, word);
}

static bool is_spelt(Token token, const char *text) {
    return string_equal(span_text(token.span), text);
}

static const char *habit_in_pair(Token first, Token second, bool lacks_be) {
    if ((is_spelt(first, "/") && second.kind == TOKEN_LAMBDA) ||
        (first.kind == TOKEN_NAME && string_starts(first.name->text, "Λ") &&
         second.kind == TOKEN_DOT))
        return "terms bind no type variables; an annotation gives a forall, as in (\\x. x : forall "
               "a. a -o a)";
    if (first.kind == TOKEN_COLON && second.kind == TOKEN_COLON)
        return "a signature has one colon, and its definition follows it: f : T = M";
    if (first.kind == TOKEN_COLON && second.kind == TOKEN_EQUALS)
        return "a definition is written f = M";
    if (first.kind == TOKEN_EQUALS && second.kind == TOKEN_EQUALS)
        return "no term compares two others; to check that they are equal, write :assert M = N";
    if (is_spelt(second, "≡") || is_spelt(second, "≜") || is_spelt(second, "≝") ||
        is_spelt(second, "≔"))
        return "a definition is written f = M; to check that two terms are equal, write :assert M "
               "= N";
    if (first.kind == TOKEN_DOT && second.kind == TOKEN_NUMBER &&
        first.span.end == second.span.start)
        return "the parts of a pair p are fst p and snd p";
    if (is_word(first, "return") && second.kind != TOKEN_EQUALS)
        return "a function's body is its result, so there is no `return`";
    if (first.kind == TOKEN_OPEN_ROUND && second.kind == TOKEN_TENSOR)
        return "a comment starts with -- and runs to the end of the line";
    if (first.kind == TOKEN_OPEN_ROUND && is_word(second, "define"))
        return "a definition starts with its name, as in f = \\x. M";
    if (is_word(first, "data") && second.kind == TOKEN_NAME)
        return "data is encoded by functions; type Maybe a = forall r. r -o (a -o r) -o r names "
               "such a type";
    if ((is_word(first, "case") || is_word(first, "match")) && second.kind != TOKEN_EQUALS)
        return "there are no patterns: `if` tests a boolean, `let` takes a pair apart, and other "
               "data is applied to its cases";
    if (first.kind == TOKEN_NAME && is_spelt(second, "?") && first.span.end == second.span.start)
        return "a name holds only letters, digits, _ and '";
    if (first.kind == TOKEN_LAMBDA && second.kind == TOKEN_OPEN_ANGLE)
        return "a function takes a pair whole, and `let` takes it apart: \\p. let p be x, y in M";
    if (first.kind == TOKEN_BE &&
        (second.kind == TOKEN_OPEN_ANGLE || second.kind == TOKEN_OPEN_ROUND))
        return "the variables of a let have no brackets: let p be x, y in M";
    if (first.kind == TOKEN_LET &&
        (second.kind == TOKEN_OPEN_ANGLE || second.kind == TOKEN_OPEN_ROUND) && lacks_be)
        return "the pair comes first, and its variables after `be`: let p be x, y in M";
    if (is_word(first, "lambda") && second.kind == TOKEN_OPEN_ROUND)
        return "a function is written \\y. M, or λy. M, with a dot and no brackets around its "
               "variables";
    if ((is_word(first, "lambda") || is_word(first, "fun") || is_word(first, "fn")) &&
        second.kind == TOKEN_NAME)
        return "a function is written \\x. M, or λx. M";
    if (is_spelt(second, "×") ||
        (is_word(second, "x") &&
         (is_word(first, "B") || is_word(first, "N") || is_word(first, "S"))))
        return "the type of pairs is written with a star, as in B * B";
    return NULL;
}

// The command's argument, with the variable added to its context.
static const char *with_context(Span entry, Span variable) {
    enum { LONGEST = 40 };
    const char *argument = written_text(parse_entry(entry).argument);
    if (strlen(argument) > LONGEST || strchr(argument, ':'))
        return string_format("%s |- M", span_text(variable));
    return string_format(span_has_token(entry, TOKEN_TURNSTILE) ? "%s, %s" : "%s |- %s",
                         span_text(variable), argument);
}

// A word of several letters after a backslash, without the dot of a λ.
static const char *latex_in(Span entry) {
    for (const char *c = span_text(entry); (c = strchr(c, '\\')); c++) {
        size_t length = paste_latex_command(c);
        if (length > strlen("\\xyz") && strncmp(c + length + strspn(c + length, " "), "->", 2) != 0)
            return string_slice(c, length);
    }
    return NULL;
}

static bool defines_a_number(Tokens tokens) {
    tokens_accept(&tokens, TOKEN_HASH);
    return tokens_accept(&tokens, TOKEN_NUMBER) && tokens_accept(&tokens, TOKEN_EQUALS) &&
           tokens.next.kind == TOKEN_LAMBDA;
}

// For a syntax error at an operator of another language. The text starts at the error, which must
// not be the first symbol of the entry.
static const char *habit_at_operator(const char *text, bool follows_term) {
    static const char *const unequal[] = {"!=", "/=", "≠", "> "};
    for (size_t i = 0; i < LENGTH(unequal); i++)
        if (string_starts(text, unequal[i]) && (*text != '>' || text[-1] == '<'))
            return "no operator compares terms; booleans x and y differ if `if x then not y else "
                   "y` "
                   "is true, and :assert M != N checks two terms at the prompt";
    if (!follows_term)
        return NULL;
    if (*text == '=' && text[1] != '>')
        return "no operator compares terms; booleans x and y are equal if `if x then y else not y` "
               "is true, and :assert M = N checks two terms at the prompt";
    if (string_starts(text, "<=") || string_starts(text, ">="))
        return "no operator compares numerals; :load arithmetic has leq, less and eq";
    if (string_starts(text, "- "))
        return "there is no infix arithmetic on terms; :load arithmetic has pred and sub";
    if (*text == '?' && strchr(text, ':'))
        return "a conditional is written if M then N else P";
    return NULL;
}

// The whole entry is a word such as `next`, with or without a colon.
static const char *habit_in_lesson(const Problem *problem, Span entry) {
    static const char *const meanings[][2] = {
        {"next", ":lesson next goes to the next screen"},
        {"continue", ":lesson next goes to the next screen"},
        {"skip", ":lesson next skips an exercise"},
        {"back", ":lesson back goes to the screen before"},
        {"previous", ":lesson back goes to the screen before"},
        {"again", ":lesson again shows this screen again"},
        {"repeat", ":lesson again shows this screen again"},
        {"solution", ":lesson solution shows an answer"},
        {"solve", ":lesson solution shows an answer"},
        {"answer", ":lesson solution shows an answer, and :answer NAME = WORD gives your own"},
        {"submit", ":check marks your answer"}};
    const char *word = span_text(span_trim(entry));
    for (size_t i = 0; i < LENGTH(meanings) && problem->class != PROBLEM_LIMIT; i++)
        if (string_equal_in_any_case(word + (*word == ':'), meanings[i][0]))
            return meanings[i][1];
    return NULL;
}

static const char *habit_in_entry(Occasion occasion, const Problem *problem, Span entry) {
    Tokens tokens = tokens_of(entry);
    Token first = tokens.next;
    Span place = problem->marks.count ? problem->marks.items[0].span : NOWHERE;
    if (problem->cause && string_equal(occasion.command, "normalize"))
        return ":normalize needs a type, which promises a normal form; :reduce takes any term, a "
               "step at a time";
    if (occasion.is_in_lesson && habit_in_lesson(problem, entry))
        return habit_in_lesson(problem, entry);
    if (problem->class != PROBLEM_SYNTAX && problem->class != PROBLEM_SCOPE)
        return NULL;
    if (problem->class == PROBLEM_SCOPE && string_equal(occasion.command, "check"))
        return "define it as the exercise asks, by an entry that starts with the name and =, and "
               "then check again";
    const char *text = span_text(span_trim(entry));
    if (*text == '#' && !ascii_is_digit(text[1]) &&
        (!ascii_is_letter(text[1]) || place.start <= first.span.end))
        return "a comment starts with --, and # makes a numeral, as in #3";
    if (defines_a_number(tokens))
        return "a name starts with a letter, as in zero = \\s z. z; 0 and 1 are the booleans, and "
               "#0, #1, #2 are the numerals already";
    if (problem->class == PROBLEM_SCOPE && string_ends(problem->message, "is not defined") &&
        place.source == entry.source &&
        (string_equal(occasion.command, "reduce") || string_equal(occasion.command, "normalize")) &&
        !(problem->hints.count && string_starts(problem->hints.items[0], "did you mean")))
        return string_format("a free variable is listed before |-, as in :%s %s", occasion.command,
                             with_context(entry, place));
    if (string_ends(problem->message, "there is no recursion") && place.source == entry.source &&
        span_trim(span_line(place)).start == place.start)
        return "an indented line continues the entry above it; a new entry starts in the first "
               "column";
    const char *latex = problem->class == PROBLEM_SYNTAX ? latex_in(entry) : NULL;
    if (latex)
        return string_format(
            "%s looks like LaTeX that stab does not read; :help syntax has the notation", latex);
    bool first_is_unknown = problem->class == PROBLEM_SCOPE && place.source == entry.source &&
                            place.start == first.span.start;
    if (occasion.is_proving && first.kind != TOKEN_COLON &&
        (first_is_unknown || first.kind == TOKEN_LOLLIPOP))
        return "a step of the proof starts with :by, as in :by Ax";
    if (first_is_unknown && tokens_after_next(&tokens) == TOKEN_COLON)
        return "a signature and its definition are one entry: f : T = M";
    if ((is_word(first, "def") || is_word(first, "val") || is_word(first, "define")) &&
        tokens_after_next(&tokens) == TOKEN_NAME)
        return "a definition starts with its name, as in f = \\x. M";
    if (is_word(first, "answer") && tokens_after_next(&tokens) == TOKEN_NAME)
        return "a command starts with a colon, as in :answer verdict = P";
    if (first.kind == TOKEN_NAME && span_has_token(entry, TOKEN_EQUALS) &&
        (is_word(first, "Type") ||
         (place.source == entry.source && tokens_of(place).next.kind == TOKEN_FORALL &&
          tokens_after_next(&tokens) == TOKEN_EQUALS && !span_has_token(entry, TOKEN_LAMBDA))))
        return "a type gets a name with `type`, as in type Id = forall a. a -o a";
    if (first_is_unknown && occasion.starts_with_command)
        return string_format("a command starts with a colon, as in :%s", first.name->text);
    // An operator such as = is surely meant as a part of a term only after a λ or an `if`.
    Span before = {entry.source, entry.start, MAX(place.start, entry.start)};
    const char *habit = problem->class == PROBLEM_SYNTAX && place.source == entry.source &&
                                place.start > first.span.start
                            ? habit_at_operator(entry.source->text + place.start,
                                                span_has_token(before, TOKEN_LAMBDA) ||
                                                    span_has_token(before, TOKEN_IF))
                            : NULL;
    if (habit && span_line(place).start > entry.start &&
        line_is_definition(span_line(place))) // a new entry that was taken into the one before
        habit = NULL;
    bool lacks_be = !span_has_token(entry, TOKEN_BE);
    while (!habit && tokens.next.kind != TOKEN_END) {
        Token token = tokens_take(&tokens);
        habit = habit_in_pair(token, tokens.next, lacks_be);
    }
    return habit;
}

void hint_at_habit(Occasion occasion, Problem *problem, Span entry) {
    const char *habit = habit_in_entry(occasion, problem, entry);
    if (habit) {
        problem->hints.count = problem->cause ? problem->hints.count : 0;
        problem_hint(problem, "%s", habit);
    }
}
