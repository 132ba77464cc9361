// Whatever a student types, the file that :save writes loads cleanly and earns what the session
// did.
#include "base/memory.h"
#include "marking/mark_student.h"
#include "session/files.h"
#include "support/generate.h"
#include "unit/suites.h"

#include <stdio.h>
#include <string.h>

static const char *const NAMES[] = {"a", "b", "c"};

// Answers of every kind: typable, refused, open, words and numbers. Some use each other.
static const char *const ANSWERS[] = {
    "0",           "1",
    "not",         "not a",
    "not b",       "a",
    "b",           "c c",
    "\\x. x x",    "#2 suc #0",
    "#4",          "4",
    "5",           "P",
    "PSPACE",      "r0",
    "if",          "yes",
    "f x",         "(not",
    "\\x. b x",    "if 0 then 1 else 0",
    "(0 : Mine)",  "4 -- four",
    "\\x. <x, x>",
};

static const char *const OTHER_ENTRIES[] = {
    ":undo",
    ":undo",
    ":forget a",
    ":forget answer b",
    ":forget c",
    "type Mine = B",
    "type Mine = !B -o B * B",
    "c : B -o B = not",
    "c : B = \\f x. f x x",
    ":prove |- 0 : B\n:by B0I",
    ":prove |- 1 : B\n  :by B0I",
    ":prove off",
    ":load file.stab",
    ":reload",
};

static const char *const CLAIMS[] = {
    "%s = 0",
    "%s : B -o B",
    "not 0 -> %s",
    "f, x |- (\\y. f y) x -> %s",
    "refused as circular %s",
    "bare refused as modal %s",
    "transitions not 0 = %s",
    "degree not = %s",
    "size %s >= 4",
    "rule not 0 at 4 = %s",
    "rule not 0 at 2 = %s",
    "class not = %s",
    "%s = yes among yes, no",
    "signature %s == B -o B",
    "%s : Mine",
};

#define ANY(random, items) ((items)[random_below(random, LENGTH(items))])

static const char *random_entry(Random *random) {
    if (!random_below(random, 4))
        return ANY(random, OTHER_ENTRIES);
    const char *command = random_below(random, 2) ? ":answer " : "";
    const char *name = ANY(random, NAMES);
    return string_format("%s%s = %s", command, name, ANY(random, ANSWERS));
}

static Lines all_claims(void) {
    Lines claims = {0};
    for (size_t i = 0; i < LENGTH(CLAIMS); i++) {
        const char *hole = strstr(CLAIMS[i], "%s");
        for (size_t j = 0; j < LENGTH(NAMES); j++)
            PUSH(claims, string_format(":assert %.*s%s%s", (int)(hole - CLAIMS[i]), CLAIMS[i],
                                       NAMES[j], hole + 2));
    }
    PUSH(claims, ":assert proved |- 0 : B");
    return claims;
}

static bool holds(Session *session, const char *claim) {
    return string_equal(field(result_of(session, claim), "kind"), "assertion");
}

START_TEST(a_saved_session_earns_what_the_session_did) {
    enum { SESSIONS = 50, MOST_ENTRIES = 14 };
    enter_scratch_folder();
    Lines claims = all_claims();
    // Each claim is a set of its own, since one claim can change how another reads an answer.
    const ProblemSet **sets = NEW_ARRAY(const ProblemSet *, claims.count);
    for (size_t i = 0; i < claims.count; i++)
        sets[i] = problem_set_read(test_session(), source_new("tests.stab", claims.items[i]));
    size_t held = 0;
    for (uint64_t seed = (uint64_t)_i * SESSIONS; seed < (uint64_t)(_i + 1) * SESSIONS; seed++) {
        Random random = {seed};
        Lines entries = {0};
        Session *session = test_session();
        FILE *file = fopen("file.stab", "w");
        fprintf(file, "b = %s\n", ANY(&random, ANSWERS));
        fclose(file);
        for (uint32_t i = random_below(&random, MOST_ENTRIES) + 1; i > 0; i--) {
            PUSH(entries, random_entry(&random));
            text_of(session, LAST(entries));
        }
        text_of(session, ":save saved.stab");
        const char *story = string_format(
            "%s\nfile.stab has %sand it is saved as\n%s", lines_join(entries, "\n"),
            file_read("file.stab", NOWHERE)->text, file_read("saved.stab", NOWHERE)->text);
        Session *loaded = test_session();
        const char *loading = text_of(loaded, ":load saved.stab");
        REQUIRE(!loaded->failures, "%s\n%s", story, loading);
        Submission submission = submission_of_file("saved.stab");
        for (size_t i = 0; i < claims.count; i++) {
            bool did_hold = holds(session, claims.items[i]);
            held += did_hold;
            REQUIRE(holds(loaded, claims.items[i]) == did_hold, "%s\nloaded, %s is no longer %d",
                    story, claims.items[i], did_hold);
            REQUIRE(!mark_student(sets[i], &submission).results->failures.count == did_hold,
                    "%s\nmarked, %s is no longer %d", story, claims.items[i], did_hold);
        }
    }
    ck_assert_uint_gt(held, SESSIONS);
}
END_TEST

void add_saving_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_saved_session_earns_what_the_session_did, 0, 6);
}
