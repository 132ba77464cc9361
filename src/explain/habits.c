#include "explain/habits.h"

#include "syntax/parse.h"

#include <string.h>

static bool is_word(Token token, const char *word) {
    return token.kind == TOKEN_NAME && string_equal(token.name->text, word);
}

static bool is_spelt(Token token, const char *text) {
    return string_equal(span_text(token.span), text);
}

static const char *habit_in_pair(Token first, Token second) {
    if ((is_spelt(first, "/") && second.kind == TOKEN_LAMBDA) ||
        (first.kind == TOKEN_NAME && string_starts(first.name->text, "Λ") &&
         second.kind == TOKEN_DOT))
        return "terms bind no type variables; an annotation gives a forall, as in (\\x. x : forall "
               "a. a -o a)";
    if (first.kind == TOKEN_CLOSE_ANGLE && second.kind == TOKEN_EQUALS &&
        first.span.end == second.span.start)
        return "a bound is written with <= or =, as in :assert degree M <= 2";
    if (first.kind == TOKEN_COLON && second.kind == TOKEN_COLON)
        return "a signature has one colon, and its definition follows it: f : T = M";
    if (first.kind == TOKEN_COLON && second.kind == TOKEN_EQUALS)
        return "a definition is written f = M";
    if (first.kind == TOKEN_EQUALS && second.kind == TOKEN_EQUALS)
        return "no term compares two others; to check that they are equal, write :assert M = N";
    if ((is_word(first, "lambda") || is_word(first, "fun") || is_word(first, "fn")) &&
        second.kind == TOKEN_NAME)
        return "a function is written \\x. M, or λx. M";
    if (is_spelt(second, "×") ||
        (is_word(second, "x") &&
         (is_word(first, "B") || is_word(first, "N") || is_word(first, "S"))))
        return "the type of pairs is written with a star, as in B * B";
    return NULL;
}

// A heading, with no `=` or bracket of its own, above an indented definition or command.
static bool swallows_an_entry(Span entry) {
    Span heading;
    Span line;
    if (!span_next_line(&entry, &heading) || !span_next_line(&entry, &line) ||
        strpbrk(span_text(heading), "=(<\\") || tokens_of(heading).next.kind == TOKEN_COLON)
        return false;
    Tokens tokens = tokens_of(line);
    return tokens_after_next(&tokens) ==
               (tokens.next.kind == TOKEN_COLON ? TOKEN_NAME : TOKEN_EQUALS) &&
           !strstr(span_text(heading), "-o");
}

static const char *habit_in_entry(Occasion occasion, const Problem *problem, Span entry) {
    Tokens tokens = tokens_of(entry);
    Token first = tokens.next;
    Span place = problem->marks.count ? problem->marks.items[0].span : NOWHERE;
    if (swallows_an_entry(entry))
        return "an indented line continues the entry above it; if that is a heading, start it with "
               "--";
    if (problem->class != PROBLEM_SYNTAX && problem->class != PROBLEM_SCOPE)
        return NULL;
    if (problem->class == PROBLEM_SCOPE && string_equal(occasion.command, "check"))
        return "define it as the exercise asks, and then :check again";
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
    if (first_is_unknown && occasion.starts_with_command)
        return string_format("a command starts with a colon, as in :%s", first.name->text);
    const char *habit = NULL;
    while (!habit && tokens.next.kind != TOKEN_END) {
        Token token = tokens_take(&tokens);
        habit = habit_in_pair(token, tokens.next);
    }
    return habit;
}

void hint_at_habit(Occasion occasion, Problem *problem, Span entry) {
    const char *habit = habit_in_entry(occasion, problem, entry);
    if (habit) {
        problem->hints.count = 0;
        problem_hint(problem, "%s", habit);
    }
}
