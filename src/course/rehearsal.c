#include "course/rehearsal.h"

#include "base/memory.h"
#include "course/practice.h"
#include "session/output.h"

typedef struct {
    const Lesson *lesson;
    size_t screen;
    Problems surprises;
} Rehearsal;

static void surprise(Rehearsal *rehearsal, Span place, const char *what, const Problem *cause) {
    Problem *problem = problem_new(PROBLEM_ASSERTION, place, "%s", what);
    PUSH(rehearsal->surprises, cause ? problem_hint(problem, "%s", cause->message) : problem);
}

// Its first error, or NULL.
static const Problem *outcome_of(Session *session, Span entry) {
    Problems *problems = session->collected = NEW(Problems);
    practice_run(session, entry);
    if (session->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    return problems->count ? problems->items[0] : NULL;
}

static void check_screen(Session *session, const void *argument) {
    const Rehearsal *rehearsal = argument;
    practice_check(session, rehearsal->lesson, rehearsal->screen);
}

// A wrong answer may be refused, but not because it is misspelt.
static const Problem *verdict_on(Rehearsal *rehearsal, Session *session, Spans answer,
                                 bool is_right) {
    FOR_EACH (Span, entry, answer.items, answer.count) {
        const Problem *problem = outcome_of(session, *entry);
        if (problem && (is_right || problem->class <= PROBLEM_SCOPE))
            surprise(rehearsal, *entry, "this entry of an answer fails", problem);
    }
    return session_attempt(session, check_screen, rehearsal);
}

static void rehearse_exercise(Rehearsal *rehearsal, Session *session, const Screen *screen) {
    Span claim = screen->checks.items[0].claim;
    session->state.studying.text_names = practice_text_names(screen);
    Session trial = *session;
    const Problem *problem = verdict_on(rehearsal, &trial, (Spans){0}, false);
    if (!problem)
        surprise(rehearsal, claim, "this exercise is passed with no answer", NULL);
    else if (problem->class == PROBLEM_SYNTAX || problem->class == PROBLEM_USAGE)
        surprise(rehearsal, claim, "a claim of this exercise cannot be checked", problem);
    trial = *session;
    if (screen->wrong.count && !verdict_on(rehearsal, &trial, screen->wrong, false))
        surprise(rehearsal, screen->wrong.items[0], "this wrong answer passes", NULL);
    if (!screen->solution.count)
        surprise(rehearsal, claim, "this exercise has no solution", NULL);
    else if ((problem = verdict_on(rehearsal, session, screen->solution, true)))
        surprise(rehearsal, screen->solution.items[0], "this solution does not pass", problem);
}

size_t rehearse(Session *session, const Lesson *lesson) {
    Rehearsal rehearsal = {.lesson = lesson};
    Session *student = practice_session(session);
    size_t examples = 0;
    size_t exercises = 0;
    for (size_t i = 0; i < lesson->doubts.count; i++)
        PUSH(rehearsal.surprises, lesson->doubts.items[i]);
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        student->state.proof = NULL;
        student->state.studying.text_names = NULL;
        FOR_EACH (Item, item, screen->items.items, screen->items.count) {
            if (item->kind < ITEM_EXAMPLE)
                continue;
            const Problem *problem = outcome_of(student, item->text);
            examples++;
            if (item->kind == ITEM_EXAMPLE ? problem != NULL : !problem)
                surprise(&rehearsal, item->text,
                         problem ? "this example fails" : "this example should fail, but does not",
                         problem);
        }
        const Spans *stray = screen->solution.count ? &screen->solution
                             : screen->wrong.count  ? &screen->wrong
                                                    : &screen->hints;
        if (screen->checks.count)
            rehearse_exercise(&rehearsal, student, screen);
        else if (stray->count)
            surprise(&rehearsal, stray->items[0],
                     "this screen has no `check: `, so it is no exercise", NULL);
        exercises += screen->checks.count > 0;
        rehearsal.screen++;
    }
    for (size_t i = 0; i < rehearsal.surprises.count; i++)
        report(session, rehearsal.surprises.items[i]);
    say(session, "%s: %s and %s; %s", lesson->path, counted(examples, "example"),
        counted(exercises, "exercise"),
        rehearsal.surprises.count ? counted(rehearsal.surprises.count, "surprise") : "no surprise");
    return rehearsal.surprises.count;
}

// Text that is set as it is goes into one block with any before it.
static void add_part(Handout *handout, HandoutPartKind kind, const char *text) {
    if (kind == HANDOUT_VERBATIM && handout->parts.count && LAST(handout->parts).kind == kind)
        LAST(handout->parts).text = string_format("%s%s", LAST(handout->parts).text, text);
    else
        PUSH(handout->parts, ((HandoutPart){kind, text}));
}

static void add_item(Handout *handout, Session *student, Item item) {
    if (item.kind == ITEM_PROSE || item.kind == ITEM_POINT) {
        add_part(handout, item.kind == ITEM_PROSE ? HANDOUT_PROSE : HANDOUT_POINT,
                 span_text(item.text));
        return;
    }
    student->printout = NEW(Printout);
    practice_show_items(student, &(Screen){.items = {&item, 1, 1}}, 0);
    add_part(handout, HANDOUT_VERBATIM, text_string(&student->printout->text));
}

Handout handout_of(const Session *session, const Lesson *lesson, bool with_solutions) {
    enum { COLUMNS = 80 };
    Handout handout = {.title = lesson->number
                                    ? string_format("Lesson %zu: %s", lesson->number, lesson->title)
                                    : lesson->title};
    Session *student = practice_session(session);
    uint64_t *options = student->state.options.value;
    options[OPTION_UNICODE] = true;
    options[OPTION_COLOR] = COLOR_NEVER;
    options[OPTION_WIDTH] = COLUMNS;
    student->is_silent = true;
    size_t exercises = 0;
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        student->state.proof = NULL;
        student->collected = NULL;
        if (screen->checks.count)
            add_part(&handout, HANDOUT_HEADING, string_format("Exercise %zu", ++exercises));
        else if (screen > lesson->screens.items && screen[-1].checks.count)
            add_part(&handout, HANDOUT_HEADING, "");
        FOR_EACH (Item, item, screen->items.items, screen->items.count)
            add_item(&handout, student, *item);
        if (with_solutions && screen->solution.count)
            add_part(&handout, HANDOUT_PROSE, "One solution:");
        FOR_EACH (Span, entry, screen->solution.items, screen->solution.count) {
            outcome_of(student, *entry); // a later example may use it
            if (with_solutions)
                add_part(&handout, HANDOUT_VERBATIM, string_format("%s\n", span_text(*entry)));
        }
    }
    return handout;
}
