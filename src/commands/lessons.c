// :lesson, :check and :hint.
#include "base/memory.h"
#include "commands/commands.h"
#include "course/claims.h"
#include "course/lesson.h"
#include "explain/hints.h"
#include "session/arguments.h"
#include "session/output.h"

#include <string.h>

static void list_lessons(Session *session) {
    View view = session_view(session);
    Text text = {0};
    const Lesson *lesson;
    for (size_t number = 1; (lesson = lesson_read(number)); number++)
        view_add_wrapped(&text, &view, styled(STYLE_STRONG, string_format("%3zu  ", number)),
                         lesson->title);
    show(session, text.length ? text_string(&text) : "the data folder has no lessons\n");
    advise(session, ":lesson 1 starts the first. You can try anything between its screens.");
}

// An entry is run as if it had been typed, so that an error shows no place in the lesson's file.
static Span as_typed(Span entry) {
    return source_whole(source_new(NULL, span_text(entry)));
}

static void run_example(Session *session, Item item) {
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(&text, &view,
                     styled(STYLE_FAINT, session_is_proving(session) ? "goal> " : "stab> "),
                     styled(STYLE_STRONG, span_text(item.text)));
    show(session, text_string(&text));
    size_t failures = session->failures;
    session_run_entry(session, as_typed(item.text));
    if (item.kind == ITEM_REFUSED_EXAMPLE) // here it is the absence of an error that is a failure
        session->failures = failures + (session->failures == failures);
}

// Code between backquotes stays on one line: its spaces are hidden while the text is wrapped.
static void show_prose(Session *session, Span prose) {
    static const char hidden_space[] = "\u00a0";
    Text joined = {0};
    bool in_code = false;
    for (const char *c = span_text(prose); *c; c++) {
        in_code ^= *c == '`';
        if (*c == ' ' || *c == '\n')
            text_add(&joined, in_code ? hidden_space : " ");
        else
            text_add_bytes(&joined, c, 1);
    }
    View view = session_view(session);
    Text wrapped = {0};
    view_add_wrapped(&wrapped, &view, "", text_string(&joined));
    Text shown = {0};
    for (const char *c = text_string(&wrapped); *c; c++) {
        bool is_hidden = string_starts(c, hidden_space);
        text_add_bytes(&shown, is_hidden ? " " : c, 1);
        c += is_hidden ? strlen(hidden_space) - 1 : 0;
    }
    show(session, text_string(&shown));
}

static const Screen *current_screen(const Session *session) {
    const Lesson *lesson = session->state.studying.lesson;
    return lesson ? &lesson->screens.items[session->state.studying.screen] : NULL;
}

static void show_screen(Session *session, const Lesson *lesson, size_t number) {
    const Screen *screen = &lesson->screens.items[number];
    bool same_exercise = screen == current_screen(session) && screen->checks.count;
    if (session_is_proving(session) && !same_exercise)
        session->state.proof = NULL;
    session->state.studying =
        (Studying){lesson, number, .move = screen->checks.count ? NULL : ":lesson next"};
    say(session, "%s",
        styled(STYLE_RULE, string_format("Lesson %zu: %s (%zu of %zu)%s", lesson->number,
                                         lesson->title, number + 1, lesson->screens.count,
                                         screen->checks.count ? ", an exercise" : "")));
    for (size_t i = 0; i < screen->items.count && !session->interrupted; i++) {
        Item item = screen->items.items[i];
        if (item.kind == ITEM_PROSE)
            show_prose(session, item.text);
        else if (item.kind == ITEM_VERBATIM)
            show(session, string_format("%s\n", span_text(item.text)));
        else
            run_example(session, item);
    }
    session->state.move = NULL;
    advise(session, screen->checks.count
                        ? ":check marks your answer, :hint helps, and :lesson next skips it"
                        : "Enter, or :lesson next, goes on");
}

static void go_on(Session *session) {
    const Lesson *lesson = session->state.studying.lesson;
    if (session->state.studying.screen + 1 < lesson->screens.count) {
        show_screen(session, lesson, session->state.studying.screen + 1);
        return;
    }
    const Lesson *next = lesson_read(lesson->number + 1);
    session->state.studying = (Studying){0};
    say(session, "That ends lesson %zu. %s", lesson->number,
        next ? string_format(":lesson %zu is next: %s.", next->number, next->title)
             : "It is the last.");
}

static const Screen *current_exercise(const Session *session) {
    const Screen *screen = current_screen(session);
    if (!screen || !screen->checks.count)
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no exercise is open"), "%s",
                                   screen ? "the exercises come at the end of the lesson"
                                          : ":lesson lists the lessons"));
    return screen;
}

static void show_solution(Session *session) {
    const Screen *screen = current_exercise(session);
    Text text = {0};
    for (size_t i = 0; i < screen->solution.count; i++)
        text_format(&text, "  %s\n", span_text(screen->solution.items[i]));
    say(session, "One solution:");
    show(session, text_string(&text));
}

static void command_lesson(Session *session, Span argument) {
    argument = argument_words(argument);
    const char *word = span_text(argument);
    const Lesson *lesson = session->state.studying.lesson;
    uint64_t number;
    if (!*word) {
        list_lessons(session);
    } else if (string_to_number(word, &number)) {
        if (!(lesson = lesson_read(saturating_size(number))))
            problem_raise(
                problem_hint(problem_new(PROBLEM_USAGE, argument, "there is no lesson %s", word),
                             ":lesson alone lists them"));
        show_screen(session, lesson, 0);
    } else if (!lesson) {
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, argument, "no lesson is open"),
                                   ":lesson 1 starts the first"));
    } else if (string_equal(word, "next")) {
        go_on(session);
    } else if (string_equal(word, "back") || string_equal(word, "again")) {
        show_screen(session, lesson,
                    session->state.studying.screen -
                        (*word == 'b' && session->state.studying.screen));
    } else if (string_equal(word, "solution")) {
        show_solution(session);
    } else if (string_equal(word, "off")) {
        session->state.studying = (Studying){0};
    } else {
        fail(PROBLEM_USAGE, argument,
             "expected a number, next, back, again, solution or off, but found `%s`", word);
    }
}

static void command_check(Session *session, Span argument) {
    (void)argument;
    const Screen *screen = current_exercise(session);
    for (size_t i = 0; i < screen->checks.count; i++)
        claim_check(session, as_typed(screen->checks.items[i]));
    say(session, "%s", styled(STYLE_GOOD, "That is right."));
    advise(session, "Enter, or :lesson next, goes on");
    session->state.move = ":lesson next";
}

static void command_hint(Session *session, Span argument) {
    (void)argument;
    if (session_is_proving(session)) {
        say(session, "%s",
            word_hint(session_view(session), session->state.proof,
                      proof_hint(session->state.proof)));
        return;
    }
    const Screen *screen = current_screen(session);
    if (!screen || !screen->checks.count)
        fail(PROBLEM_USAGE, NOWHERE,
             "a hint is for a proof by :prove, or for an exercise of a :lesson, and neither is "
             "open");
    if (session->state.studying.hints_given < screen->hints.count)
        say(session, "%s", span_text(screen->hints.items[session->state.studying.hints_given++]));
    else
        say(session, "There are no more hints. :lesson solution shows an answer.");
}

static const Command ROWS[] = {
    {"lesson", "le", command_lesson, TAKES_WORDS, EFFECT_SHOWS, "[N|MOVE]",
     "take a lesson, or list them",
     "A lesson comes a screen at a time, and you can try anything in between. Enter goes on. MOVE "
     "is next, back, again, solution or off.",
     .example = ":lesson\n:lesson 1\n:lesson next"},
    {"check", "ch", command_check, TAKES_NOTHING, EFFECT_SHOWS, "",
     "mark your answer to an exercise", "It runs the exercise's assertions on your definitions.",
     .example =
         ":lesson 1\n:lesson next\n:lesson next\n:lesson next\nxor = \\x y. if x then not y else "
         "y\n:check"},
    {"hint", "hi", command_hint, TAKES_NOTHING, EFFECT_SHOWS, "",
     "help with a proof or an exercise",
     "In a proof it suggests the next step, or says which goal has become impossible.",
     .example = ":prove |- \\x. x : B -o B\n:hint"},
};

const CommandGroup LESSONS_COMMANDS = {"teaching", ROWS, LENGTH(ROWS)};
