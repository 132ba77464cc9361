// The lessons, and proofs by hand.
#include "base/memory.h"
#include "lessons/lesson.h"
#include "print/term.h"
#include "print/type.h"
#include "support/generate.h"
#include "syntax/tokens.h"
#include "unit/suites.h"

#include <string.h>

static size_t lesson_count(void) {
    return project_files("share/lessons/*.lesson").count;
}

static void run_all(Session *session, Spans entries) {
    for (size_t i = 0; i < entries.count; i++)
        text_of(session, span_text(entries.items[i]));
}

static const char *check_of(Session session, Spans answer) {
    run_all(&session, answer);
    return text_of(&session, ":check");
}

static void require_exercise_is_sound(const Session *session, const Screen *screen,
                                      const char *shown) {
    REQUIRE(screen->id && screen->hints.count && screen->solution.count && screen->wrong.count,
            "%s lacks an id, a hint or an answer", shown);
    const char *right = check_of(*session, screen->solution);
    REQUIRE(strstr(right, "That is right"), "%s\n%s", shown, right);
    FOR_EACH (WrongAnswer, answer, screen->wrong.items, screen->wrong.count) {
        const char *wrong = check_of(*session, answer->entries);
        REQUIRE(strstr(wrong, "not right yet") || strstr(wrong, "the proof is not finished"),
                "%s takes the wrong answer:\n%s", shown, wrong);
        REQUIRE(!answer->advice || strstr(wrong, string_slice(answer->advice, 30)),
                "%s\nlacks its advice: %s", shown, wrong);
        // It names a case or a place to look, and nothing that only the lesson can see.
        REQUIRE(strstr(wrong, "hint:") || strstr(wrong, "but found"), "%s\ngives no direction: %s",
                shown, wrong);
        FOR_EACH (Span, model, screen->models.items, screen->models.count)
            REQUIRE(!strstr(wrong, string_format("%s ", tokens_of(*model).next.name->text)),
                    "%s\nshows a model: %s", shown, wrong);
    }
    REQUIRE(strstr(check_of(*session, (Spans){0}), "error"), "%s needs no answer", shown);
}

START_TEST(a_lesson_runs_fits_the_screen_and_marks_its_exercises) {
    enum { ROWS = 23, COLUMNS = 80 }; // the prompt takes the last of 24 rows
    const Lesson *lesson = lesson_read((size_t)_i + 1);
    ck_assert_ptr_nonnull(lesson);
    Session *session = test_session();
    for (size_t i = 0; i < lesson->screens.count; i++) {
        const char *shown =
            text_of(session, i ? ":lesson next" : string_format(":lesson %zu", lesson->number));
        REQUIRE(!session->failures, "%s", shown);
        Span rest = source_whole(source_new(NULL, shown));
        size_t rows = 0;
        for (Span line; span_next_line(&rest, &line);)
            REQUIRE(++rows <= ROWS && style_width(span_text(line)) <= COLUMNS, "too large:\n%s",
                    shown);
        if (lesson->screens.items[i].checks.count)
            require_exercise_is_sound(session, &lesson->screens.items[i], shown);
    }
    ck_assert(strstr(text_of(session, ":lesson next"), "That ends lesson"));
}
END_TEST

static void follow_hints(Session *session, const char *judgement) {
    enum { MOST_STEPS = 5000 };
    const char *output = text_of(session, string_format(":prove %s", judgement));
    REQUIRE(session_is_proving(session), "%s", output);
    session->state.options.value[OPTION_WIDTH] = MOST_STEPS;
    session->quiet = true;
    for (size_t steps = 0; session_is_proving(session); steps++) {
        const char *hint = text_of(session, ":hint");
        REQUIRE(string_starts(hint, "try ") && steps < MOST_STEPS, "%s: %s", judgement, hint);
        output = text_of(session, hint + strlen("try "));
        REQUIRE(!session->failures, "%s: %s%s", judgement, hint, output);
    }
    output = text_of(session, string_format(":assert proved %s", judgement));
    REQUIRE(!session->failures, "%s: %s", judgement, output);
}

START_TEST(hints_finish_the_proof_of_a_random_judgement) {
    enum { CASES = 150, TYPE_DEPTH = 2, FUEL = 4 };
    Random random = {6};
    const Session *fresh = test_session();
    for (int i = 0; i < CASES; i++) {
        const Type *type = random_type(&random, TYPE_DEPTH);
        const Term *term = derivation_subject(random_derivation(&random, type, FUEL));
        Session session = *fresh;
        follow_hints(&session,
                     string_format("|- %s : %s", bare_text(term),
                                   render_type(names_new(VIEW_BARE), modal_linear(type))));
    }
}
END_TEST

static const char *const POLYMORPHIC[] = {
    "|- #3 : N",
    "|- \\n s z. s (n s z) : N -o N[2]",
    "|- \\n m s. n (m s) : N -o !N -o N[2]",
    "|- add #1 #2 : N[2]",
    "|- \\p. let p be x, y in <y, x> : a * b -o b * a",
    "|- \"01\" : S",
    "x : !(forall a. a -o a) |- x x : B -o B",
    "x : !!B, y : !B |- x : !B",
    "|- len \"01\" not 0 : B",
    "|- (\\(x : !(forall a. a -o a)). x x 0) (\\y. y) : B",
    "z : B |- (\\t. t t z : !(forall a. a -o a) -o B) (\\y. y) : B",
};

START_TEST(hints_finish_a_polymorphic_proof_which_is_saved) {
    enter_scratch_folder();
    Session *session = test_session();
    follow_hints(session, POLYMORPHIC[_i]);
    text_of(session, ":save proof.stab");
    Session *later = test_session();
    const char *claim = string_format(":assert proved %s", POLYMORPHIC[_i]);
    ck_assert_str_eq(field(result_of(later, claim), "class"), "assertion");
    const char *output = text_of(later, string_format(":load proof.stab\n%s", claim));
    REQUIRE(later->failures == 1, "%s", output);
}
END_TEST

START_TEST(an_unfinished_proof_is_saved) {
    enter_scratch_folder();
    text_of(test_session(), ":prove |- \\x. x : B -o B\n:by -oI\n:save half.stab");
    Session *later = test_session();
    ck_assert(strstr(text_of(later, ":load half.stab\n:by Ax"), "proved"));
    ck_assert_uint_eq(later->failures, 0);
}
END_TEST

void add_course_tests(TCase *tests) {
    tcase_add_test(tests, an_unfinished_proof_is_saved);
    tcase_add_loop_test(tests, a_lesson_runs_fits_the_screen_and_marks_its_exercises, 0,
                        MAX((int)lesson_count(), 1));
    tcase_add_test(tests, hints_finish_the_proof_of_a_random_judgement);
    tcase_add_loop_test(tests, hints_finish_a_polymorphic_proof_which_is_saved, 0,
                        (int)LENGTH(POLYMORPHIC));
}
