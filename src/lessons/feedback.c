#include "lessons/feedback.h"

#include "base/memory.h"
#include "claims/check.h"
#include "lessons/screens.h"
#include "session/drafts.h"

#include <string.h>

typedef struct {
    const Problem *problem; // NULL if every claim holds
    const Requirement *check;
    Span claim; // apart from the lesson's file
} Failure;

typedef struct {
    Session *session;
    Span claim;
} Checking;

static void check_claim(void *argument) {
    const Checking *checking = argument;
    claim_check(checking->session, checking->claim, "not right yet");
}

static Failure first_failure(const Session *session, const Lesson *lesson, size_t screen) {
    Session marking = lesson_with_own_meanings(session, lesson, screen);
    limit_impose(options_limits(&session->state.options));
    const Screen *exercise = &lesson->screens.items[screen];
    FOR_EACH (Requirement, check, exercise->checks.items, exercise->checks.count) {
        Span claim = source_whole(source_new(NULL, span_text(check->claim)));
        const Problem *problem = protect(check_claim, &(Checking){&marking, claim});
        if (problem)
            return (Failure){problem, check, claim};
    }
    return (Failure){0};
}

// `input` is as in "n = 3, x = 0". NULL if the name is none of its variables.
static const char *value_in(const char *input, const Symbol *name) {
    const char *found = strstr(string_format(", %s", input), string_format(", %s = ", name->text));
    const char *value = found ? strstr(found, " = ") + strlen(" = ") : NULL;
    return value ? string_slice(value, strcspn(value, ",")) : NULL;
}

// The case with its input put in, so that the student can type it: `odd #n` becomes `odd #3`.
static const char *with_input(Span part, const char *input) {
    Text text = {0};
    Span rest = part;
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;) {
        const char *value = token.kind == TOKEN_NAME ? value_in(input, token.name) : NULL;
        if (!value)
            continue;
        text_format(&text, "%s%s", span_text((Span){part.source, part.start, token.span.start}),
                    value);
        part.start = token.span.end;
    }
    return string_format("%s%s", text_string(&text), span_text(part));
}

// A student has not been taught to read claims, so only the part that failed is shown.
static Problem *for_student(const Problem *failure, Span claim) {
    Problem *problem = memory_copy(failure, sizeof *failure);
    Span part = {claim.source, claim.end, claim.start};
    FOR_EACH (Mark, mark, failure->marks.items, failure->marks.count) {
        if (mark->span.source != claim.source)
            return problem;
        part.start = MIN(part.start, mark->span.start);
        part.end = MAX(part.end, mark->span.end);
    }
    memset(&problem->marks, 0, sizeof problem->marks);
    const char *input = problem_detail_of(failure, "input");
    if (input && failure->marks.count == 1)
        return problem_mark(problem, source_whole(source_new(NULL, with_input(part, input))), NULL);
    const Source *shown = failure->marks.count ? source_new(NULL, span_text(part)) : NULL;
    FOR_EACH (Mark, mark, failure->marks.items, failure->marks.count)
        problem_mark(problem,
                     (Span){shown, mark->span.start - part.start, mark->span.end - part.start},
                     mark->label);
    return problem;
}

// They are one term up to the names of bound variables, or one word or number however it is
// written.
static bool are_one_answer(const Change *a, const Change *b) {
    if (!a || !b)
        return a == b;
    const char *texts[] = {answer_text(a->text), answer_text(b->text)};
    Natural numbers[] = {answer_number(texts[0] + (*texts[0] == '#')),
                         answer_number(texts[1] + (*texts[1] == '#'))};
    if (numbers[0] && numbers[1])
        return !natural_compare(numbers[0], numbers[1]);
    return a->space == NAMESPACE_TERM && b->space == NAMESPACE_TERM
               ? term_equal(((const Definition *)a->meaning)->term,
                            ((const Definition *)b->meaning)->term)
               : string_equal_in_any_case(texts[0], texts[1]);
}

// The advice must be true of the student's answer, so it is not enough that both fail in one way.
static bool is_that_mistake(const Session *student, const Lesson *lesson, size_t screen,
                            const WrongAnswer *wrong, Failure failure) {
    Session other = *student;
    other.collected = NEW(Problems);
    other.quiet = true;
    other.state.proof = NULL;
    other.state.studying = (Studying){0};
    FOR_EACH (Span, entry, wrong->entries.items, wrong->entries.count)
        lesson_run_entry(&other, *entry);
    Span rest = failure.claim;
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME &&
            !are_one_answer(environment_answer(student->state.environment, token.name),
                            environment_answer(other.state.environment, token.name)))
            return false;
    Failure known = first_failure(&other, lesson, screen);
    return known.check == failure.check &&
           string_equal(known.problem->message, failure.problem->message);
}

void feedback_check(const Session *session, const Lesson *lesson, size_t screen) {
    Failure failure = first_failure(session, lesson, screen);
    if (!failure.problem)
        return;
    const Screen *exercise = &lesson->screens.items[screen];
    Table asked = screen_answer_names(exercise);
    ProblemClass class = failure.problem->class;
    bool is_refused = class == PROBLEM_TYPE || class == PROBLEM_MODAL;
    if (class != PROBLEM_ASSERTION && !is_refused)
        problem_raise(for_student(failure.problem, failure.claim));
    Problem *problem = failure.check->is_quiet && !is_refused
                           ? claim_failure_in_secret(failure.problem, failure.claim, &asked)
                           : for_student(failure.problem, failure.claim);
    if (!strstr(problem->message, "not right yet"))
        problem->message = string_format("not right yet: %s", problem->message);
    FOR_EACH (WrongAnswer, wrong, exercise->wrong.items, exercise->wrong.count)
        if (wrong->advice && is_that_mistake(session, lesson, screen, wrong, failure))
            problem_raise(problem_hint(problem, "%s", wrong->advice));
    // Without a failing case, the student needs at least something to look at.
    const char *advice = exercise->advice ? exercise->advice
                         : failure.check->is_quiet && exercise->hints.count
                             ? span_text(exercise->hints.items[0])
                             : NULL;
    problem_raise(advice ? problem_hint(problem, "%s", advice) : problem);
}
