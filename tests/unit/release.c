// What a release offers must keep working. tests/release-N has what release N wrote and read.
#include "commands/commands.h"
#include "unit/suites.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

typedef struct {
    const char *folder;
    const char *set_up; // a command of the shell
    const char *arguments;
    Lines results;
    const char *ending;
} PinnedRun;

typedef VECTOR(PinnedRun) PinnedRuns;

static void add_runs(PinnedRuns *runs, const char *folder, const char *set_up) {
    Span rest = source_whole(project_file(string_format("%s/runs.txt", folder)));
    for (Span span; span_next_line(&rest, &span);) {
        const char *line = span_text(span);
        if (*line == '$')
            PUSH(*runs, ((PinnedRun){folder, set_up, .arguments = line + 1}));
        else if (*line == '{')
            PUSH(LAST(*runs).results, line);
        else if (*line != '#')
            LAST(*runs).ending = line;
    }
}

// The first release's runs are also made with a teacher's copy of that release's data folder.
static PinnedRuns pinned_runs(void) {
    PinnedRuns runs = {0};
    add_runs(&runs, "tests/release-1", ":");
    add_runs(&runs, "tests/release-1", "export STAB_DATADIR=data");
    add_runs(&runs, "tests/release-2", ":");
    return runs;
}

static bool is_kept(const char *key, json_t *pinned, json_t *found);

// The prelude and the library may grow, so a list of entries may have others in between.
static bool items_are_kept(const char *key, json_t *pinned, json_t *found) {
    size_t kept = 0;
    for (size_t i = 0; i < json_array_size(found) && kept < json_array_size(pinned); i++)
        kept += is_kept("", json_array_get(pinned, kept), json_array_get(found, i));
    return kept == json_array_size(pinned) &&
           (kept == json_array_size(found) || string_equal(key, "entries"));
}

// Fields may be added and sentences reworded. All else stays.
static bool is_kept(const char *key, json_t *pinned, json_t *found) {
    if (!found || json_typeof(pinned) != json_typeof(found))
        return false;
    if (string_equal(key, "message") || string_equal(key, "hints") || string_equal(key, "text"))
        return true;
    // A bound of :growth is that of :complexity, which may be sharpened but never loosened.
    if (string_equal(key, "time_bound") || string_equal(key, "space_bound"))
        return strtod(json_string_value(found), NULL) <= strtod(json_string_value(pinned), NULL);
    if (json_is_array(pinned))
        return items_are_kept(key, pinned, found);
    if (!json_is_object(pinned))
        return json_equal(pinned, found);
    for (void *at = json_object_iter(pinned); at; at = json_object_iter_next(pinned, at))
        if (!is_kept(json_object_iter_key(at), json_object_iter_value(at),
                     json_object_get(found, json_object_iter_key(at))))
            return false;
    return true;
}

START_TEST(a_run_gives_what_the_release_gave) {
    PinnedRun run = pinned_runs().items[_i];
    enter_scratch_folder();
    int status = system(string_format(
        "cp -R '%s'/. . && chmod -R u+w . && %s && { \"${STAB:-%s}\" --json %s; } >results",
        project_path(run.folder), run.set_up, project_path("build/stab"), run.arguments));
    ck_assert_str_eq(string_format("exit %d", WEXITSTATUS(status)), run.ending);
    FILE *results = fopen("results", "r");
    for (size_t i = 0; i < run.results.count; i++) {
        json_t *found = json_loadf(results, JSON_DISABLE_EOF_CHECK, NULL);
        REQUIRE(is_kept("", json_loads(run.results.items[i], 0, NULL), found),
                "stab%s\nexpected %.1000s\nfound    %.1000s", run.arguments, run.results.items[i],
                found ? json_dumps(found, 0) : "nothing");
    }
    ck_assert_ptr_null(json_loadf(results, JSON_DISABLE_EOF_CHECK, NULL));
    fclose(results);
}
END_TEST

START_TEST(every_prefix_keeps_its_meaning) {
    Span rest = source_whole(project_file("tests/release-1/prefixes.tsv"));
    for (Span line; span_next_line(&rest, &line);) {
        Lines fields = split_fields(line);
        const Command *command = command_find(ALL_COMMANDS, fields.items[0]);
        REQUIRE(command && string_equal(command->name, fields.items[1]), "%s", span_text(line));
    }
}
END_TEST

START_TEST(a_teachers_lesson_runs) {
    setenv("STAB_DATADIR", project_path("tests/release-1/data"), 1);
    Session *session = test_session();
    const char *first = text_of(session, ":lesson 12");
    ck_assert(strstr(first, "A teacher's own (1 of 2)\n"
                            "Prose is wrapped again, and `code` stays whole.\n"
                            "  Two spaces keep a line as it is.\n"
                            "stab> yes = 0\nyes : B"));
    ck_assert(strstr(first, "x is used twice") && !session->failures);
    ck_assert(strstr(text_of(session, ":lesson next\n:hint\n:hint\n:lesson solution"),
                     "The first hint.\nThe second hint.\nOne solution:\n  no = 1\n"));
    ck_assert_str_eq(field(result_of(session, "no = 0\n:check"), "class"), "assertion");
    ck_assert(strstr(text_of(session, "no = 1\n:check"), "That is right"));
}
END_TEST

void add_release_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_run_gives_what_the_release_gave, 0, (int)pinned_runs().count);
    tcase_add_test(tests, every_prefix_keeps_its_meaning);
    tcase_add_test(tests, a_teachers_lesson_runs);
}
