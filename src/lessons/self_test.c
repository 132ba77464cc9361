#include "lessons/self_test.h"

#include "base/memory.h"
#include "lessons/feedback.h"
#include "lessons/screens.h"
#include "session/output.h"

typedef struct {
    const Lesson *lesson;
    size_t screen;
    Problems surprises;
} SelfTest;

static void surprise(SelfTest *test, Span place, const char *what, const Problem *cause) {
    Problem *problem = problem_new(PROBLEM_ASSERTION, place, "%s", what);
    PUSH(test->surprises, cause ? problem_hint(problem, "%s", cause->message) : problem);
}

// Its first error, or NULL.
static const Problem *outcome_of(Session *session, Span entry) {
    Problems *problems = session->collected = NEW(Problems);
    lesson_run_entry(session, entry);
    if (session->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    return problems->count ? problems->items[0] : NULL;
}

static void check_screen(Session *session, const void *argument) {
    const SelfTest *test = argument;
    feedback_check(session, test->lesson, test->screen);
}

// A wrong answer may be refused, but not because it is misspelt.
static const Problem *verdict_on(SelfTest *test, Session *session, Spans answer, bool is_right) {
    FOR_EACH (Span, entry, answer.items, answer.count) {
        const Problem *problem = outcome_of(session, *entry);
        if (problem && (is_right || problem->class <= PROBLEM_SCOPE))
            surprise(test, *entry, "this entry of an answer fails", problem);
    }
    return session_attempt(session, check_screen, test);
}

static void test_exercise(SelfTest *test, Session *session, const Screen *screen) {
    Span claim = screen->checks.items[0].claim;
    session->state.studying.text_names = screen_text_names(screen);
    Session trial = *session;
    const Problem *problem = verdict_on(test, &trial, (Spans){0}, false);
    if (!problem)
        surprise(test, claim, "this exercise is passed with no answer", NULL);
    else if (problem->class == PROBLEM_SYNTAX || problem->class == PROBLEM_USAGE)
        surprise(test, claim, "a claim of this exercise cannot be checked", problem);
    FOR_EACH (WrongAnswer, wrong, screen->wrong.items, screen->wrong.count) {
        trial = *session;
        if (!verdict_on(test, &trial, wrong->entries, false))
            surprise(test, wrong->entries.items[0], "this wrong answer passes", NULL);
    }
    if (!screen->solution.count)
        surprise(test, claim, "this exercise has no solution", NULL);
    else if ((problem = verdict_on(test, session, screen->solution, true)))
        surprise(test, screen->solution.items[0], "this solution does not pass", problem);
}

size_t lesson_self_test(Session *session, const Lesson *lesson) {
    SelfTest test = {.lesson = lesson};
    Session *student = lesson_session(session);
    size_t examples = 0;
    size_t exercises = 0;
    for (size_t i = 0; i < lesson->warnings.count; i++)
        PUSH(test.surprises, lesson->warnings.items[i]);
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        student->state.proof = NULL;
        student->state.studying.text_names = NULL;
        FOR_EACH (Item, item, screen->items.items, screen->items.count) {
            if (item->kind < ITEM_EXAMPLE)
                continue;
            const Problem *problem = outcome_of(student, item->text);
            examples++;
            if (item->kind == ITEM_EXAMPLE ? problem != NULL : !problem)
                surprise(&test, item->text,
                         problem ? "this example fails" : "this example should fail, but does not",
                         problem);
        }
        const Spans *stray = screen->solution.count ? &screen->solution
                             : screen->wrong.count  ? &screen->wrong.items[0].entries
                                                    : &screen->hints;
        if (screen->checks.count)
            test_exercise(&test, student, screen);
        else if (stray->count)
            surprise(&test, stray->items[0], "this screen has no `check: `, so it is no exercise",
                     NULL);
        exercises += screen->checks.count > 0;
        test.screen++;
    }
    for (size_t i = 0; i < test.surprises.count; i++)
        report(session, test.surprises.items[i]);
    say(session, "%s: %s and %s; %s", lesson->path, counted(examples, "example"),
        counted(exercises, "exercise"),
        test.surprises.count ? counted(test.surprises.count, "surprise") : "no surprise");
    return test.surprises.count;
}
