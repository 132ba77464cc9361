// Running entries inside the test program.
#ifndef STAB_TESTS_SUPPORT_HARNESS_H
#define STAB_TESTS_SUPPORT_HARNESS_H

#include "session/session.h"

#include <check.h>
#include <jansson.h>

#undef fail // a deprecated macro of Check, which would hide the function

// With the prelude, Unicode and 80 columns.
Session *test_session(void);

// What the entries print, results and errors together.
const char *text_of(Session *session, const char *entries);

// Every object that the entries give with --json, and the last of them.
json_t *results_of(Session *session, const char *entries);
json_t *result_of(Session *session, const char *entries);

bool is_true(Session *session, const char *program);

// A string or a number of the object, as text; "" if it is absent.
const char *field(const json_t *object, const char *key);
uint64_t number_field(const json_t *object, const char *key);

// A file of the source tree.
const char *project_path(const char *relative);
const Source *project_file(const char *relative);

// The files of a folder of the source tree that match the pattern.
Lines project_files(const char *pattern);

// Moves to a new empty folder, which is removed when the test program ends.
void enter_scratch_folder(void);

// How many seeded cases to try: `full` if STAB_FULL is set, as .ci/run does, and otherwise `quick`.
uint64_t seeded_count(uint64_t quick, uint64_t full);

// The fields of a line that tabs divide.
Lines split_fields(Span line);

// A passing assertion of Check is slow, so loops use this.
#define REQUIRE(condition, ...) \
    ((condition) ? (void)0 : (void)ck_abort_msg("%.3000s", string_format(__VA_ARGS__)))

#endif
