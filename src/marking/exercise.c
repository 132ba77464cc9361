#include "marking/exercise.h"

#include "base/memory.h"
#include "base/nearest.h"
#include "session/arguments.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_POINTS = 1000000 };

const char *points_text(uint64_t hundredths) {
    uint64_t whole = hundredths / HUNDREDTHS;
    uint64_t rest = hundredths % HUNDREDTHS;
    return !rest       ? string_format("%" PRIu64, whole)
           : rest % 10 ? string_format("%" PRIu64 ".%02" PRIu64, whole, rest)
                       : string_format("%" PRIu64 ".%" PRIu64, whole, rest / 10);
}

static uint64_t read_points(Span number) {
    const char *text = span_text(number);
    size_t digits = strspn(text, "0123456789");
    const char *decimals =
        text[digits] == '.' || text[digits] == ',' ? text + digits + 1 : text + digits;
    size_t places = strspn(decimals, "0123456789");
    uint64_t hundredths = UINT64_MAX;
    if (!decimals[places] && places <= 2 && digits + places)
        string_to_number(
            string_format("%.*s%s%.*s", (int)digits, text, decimals, (int)(2 - places), "00"),
            &hundredths);
    if (hundredths > (uint64_t)MOST_POINTS * HUNDREDTHS)
        fail(PROBLEM_USAGE, number,
             "expected points from 0 to %s, such as 3 or 1.5, but found `%s`",
             with_commas(MOST_POINTS), text);
    return hundredths;
}

static bool is_word_for_points(const char *word) {
    static const char *const words[] = {"points", "point", "pts", "pt", "marks", "mark"};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (string_equal_in_any_case(word, words[i]))
            return true;
    return false;
}

// What one pair of brackets holds.
typedef struct {
    Span points; // no place if it gives none
    bool is_split;
    bool is_quiet;
    VECTOR(Span) unknown;
} Brackets;

static Span take_run(Span *rest, size_t length) {
    Span run = {rest->source, rest->start, rest->start + (uint32_t)length};
    rest->start = run.end;
    return span_trim(run);
}

// The N of `N points`, if that is at the front of `rest`. A comma within it is a decimal point.
static bool take_points(Span *rest, Span *points) {
    Span ahead = *rest;
    Span number = take_run(&ahead, strspn(span_text(ahead), "-0123456789., "));
    Span word = take_run(&ahead, strcspn(span_text(ahead), ",; "));
    if (span_is_empty(number) || strchr(span_text(number) + 1, '-') ||
        !is_word_for_points(span_text(word)))
        return false;
    *points = number;
    *rest = ahead;
    return true;
}

static Brackets read_brackets(Span rest) {
    Brackets brackets = {0};
    for (bool starts_item = true;;) {
        starts_item |= !span_is_empty(take_run(&rest, strspn(span_text(rest), ",; ")));
        if (span_is_empty(rest))
            return brackets;
        if (starts_item && !brackets.points.source && take_points(&rest, &brackets.points))
            continue;
        Span word = take_run(&rest, strcspn(span_text(rest), ",; "));
        if (string_equal_in_any_case(span_text(word), "split"))
            brackets.is_split = true;
        else if (string_equal_in_any_case(span_text(word), "quiet"))
            brackets.is_quiet = true;
        else
            PUSH(brackets.unknown, word);
        starts_item = !brackets.unknown.count;
    }
}

static const char *nearest_option(Span word) {
    Nearest nearest = {.written = span_text(word)};
    nearest_consider(&nearest, "split");
    nearest_consider(&nearest, "quiet");
    return nearest.best;
}

static const Problem *unknown_option(Span word) {
    Problem *problem = problem_new(
        PROBLEM_USAGE, word, "`%s` does not change how this exercise is marked", span_text(word));
    return nearest_option(word)
               ? problem_hint(problem, "did you mean %s?", nearest_option(word))
               : problem_hint(problem, "the brackets may hold the points, split and quiet; other "
                                       "words belong in the title, before them");
}

// False if the brackets are only a part of the title, as in (2 fixed points) or (a quiet machine).
static bool take_brackets(Exercise *exercise, Span inside, Problems *warnings) {
    Brackets brackets = read_brackets(inside);
    bool is_list = !brackets.unknown.count || strchr(span_text(inside), ',');
    bool is_taken = brackets.points.source ? !exercise->has_points
                                           : (brackets.is_split || brackets.is_quiet) && is_list;
    FOR_EACH (Span, word, brackets.unknown.items, brackets.unknown.count)
        if (is_taken || (brackets.unknown.count == 1 && nearest_option(*word)))
            PUSH(*warnings, unknown_option(*word));
    if (!is_taken)
        return false;
    exercise->worth = brackets.points.source ? read_points(brackets.points) : exercise->worth;
    exercise->has_points |= brackets.points.source != NULL;
    exercise->is_split |= brackets.is_split;
    exercise->is_quiet |= brackets.is_quiet;
    return true;
}

Exercise exercise_headed(Span argument, Problems *warnings) {
    Exercise exercise = {.worth = HUNDREDTHS};
    Text name = {0};
    for (const char *start = span_text(argument = argument_words(argument)), *c = start; *c; c++) {
        size_t length = strchr("([", *c) ? strcspn(c + 1, "([)]") : 0;
        uint32_t at = argument.start + (uint32_t)(c - start) + 1;
        if (!length || !c[length + 1] || !strchr(")]", c[length + 1]) ||
            !take_brackets(&exercise, (Span){argument.source, at, at + (uint32_t)length},
                           warnings)) {
            text_add_bytes(&name, c, name.length || *c != ' ');
            continue;
        }
        c += length + 1;
        while (name.length && name.bytes[name.length - 1] == ' ')
            text_truncate(&name, name.length - 1);
    }
    exercise.name = text_string(&name);
    return exercise;
}

bool exercise_mentions(const Exercise *exercise, const Symbol *name) {
    for (size_t i = exercise->entries.count; i-- > 0;) {
        Span rest = exercise->entries.items[i];
        for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;)
            if (token.kind == TOKEN_NAME && token.name == name)
                return true;
    }
    return false;
}
