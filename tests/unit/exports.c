// What the exports hold. tests/latex.sh and tests/pages.sh open them with the real tools.
#include "session/files.h"
#include "session/writing.h"
#include "support/checker.h"
#include "unit/suites.h"

#include <string.h>

static json_t *exported_json(Session *session, const char *entries) {
    text_of(session, string_format("%s\n:export out.json", entries));

    return json_loads(file_read("out.json", NOWHERE)->text, 0, NULL);
}

START_TEST(json_files_hold_what_the_commands_give) {
    enter_scratch_folder();
    Session *session = test_session();
    ck_assert_ptr_null(check_derivation(exported_json(session, ":derive mul #2 (suc #1)")));
    json_t *part = exported_json(session, ":focus 1.2.1^3");
    ck_assert_ptr_null(check_derivation(part));
    ck_assert_str_eq(field(part, "term"), "s (s z)");
    ck_assert(json_equal(json_object_get(exported_json(session, ":step not 0"), "configurations"),
                         results_of(session, ":trace not 0")));
    ck_assert(
        json_equal(exported_json(session, ":bigstep not 0"), result_of(session, ":bigstep not 0")));
    ck_assert(
        json_equal(exported_json(session, ":space not 0"), result_of(session, ":space not 0")));
}
END_TEST

START_TEST(what_was_shown_last_is_written) {
    static const char *const cases[][2] = {
        {":reduce not 0", "reduction"},    {":bounds not 0", "bounds"}, {":derive 0", "derivation"},
        {":complexity not", "complexity"}, {":focus", "derivation"},    {":help rules", "message"},
        {":step not 0", "trace"},          {":prove |- 0 : B", "proof"}};
    enter_scratch_folder();
    Session *session = test_session();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ck_assert_str_eq(field(exported_json(session, cases[i][0]), "kind"), cases[i][1]);
}
END_TEST

START_TEST(a_reduction_is_written_as_it_was_made) {
    static const char whole[] = ":reduce innermost: not (not (not 0))";
    enter_scratch_folder();
    Session *session = test_session();
    json_t *shown = results_of(session, whole);
    json_array_remove(shown, json_array_size(shown) - 1);
    ck_assert(json_equal(json_object_get(exported_json(session, whole), "reducts"), shown));
    json_t *picked = json_object_get(exported_json(session, ":back 5\n:pick 1"), "reducts");
    ck_assert_uint_eq(json_array_size(picked), 3);
    ck_assert(json_equal(json_array_get(picked, 0), json_array_get(shown, 0)));
    ck_assert_uint_eq(json_array_size(json_object_get(json_array_get(picked, 1), "redex")), 0);
}
END_TEST

START_TEST(a_range_takes_those_steps) {
    enter_scratch_folder();
    Session *session = test_session();
    json_t *all = results_of(session, ":trace #2 not 0");
    text_of(session, ":export steps 3..5 out.json");
    json_t *some = json_object_get(json_loads(file_read("out.json", NOWHERE)->text, 0, NULL),
                                   "configurations");
    ck_assert_uint_eq(json_array_size(some), 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert(json_equal(json_array_get(some, i), json_array_get(all, 3 + i)));
}
END_TEST

START_TEST(text_files_hold_every_node) {
    enter_scratch_folder();
    Session *session = test_session();
    text_of(session, ":set color always\n:derive #100\n:export out.txt");
    size_t axioms = 0;
    const char *text = file_read("out.txt", NOWHERE)->text;
    for (const char *found = text; (found = strstr(found, "Ax ")); found++)
        axioms++;
    ck_assert_uint_eq(axioms, 101);
    ck_assert_ptr_null(strchr(text, '\033'));
}
END_TEST

START_TEST(a_refused_export_keeps_the_old_file) {
    static const char *const too_big[] = {":derive #20000\n:export out.tex",
                                          ":derive #20000\n:export out.html",
                                          ":step #30 (\\x. if x then x else x) 0\n:export out.tex"};
    enter_scratch_folder();
    file_write("out.tex", "old", NOWHERE);
    file_write("out.html", "old", NOWHERE);
    for (size_t i = 0; i < sizeof too_big / sizeof *too_big; i++)
        ck_assert(strstr(text_of(test_session(), too_big[i]), "passes the limit"));
    ck_assert_str_eq(file_read("out.tex", NOWHERE)->text, "old");
    ck_assert_str_eq(file_read("out.html", NOWHERE)->text, "old");
}
END_TEST

void add_export_tests(TCase *tests) {
    tcase_add_test(tests, json_files_hold_what_the_commands_give);
    tcase_add_test(tests, what_was_shown_last_is_written);
    tcase_add_test(tests, a_reduction_is_written_as_it_was_made);
    tcase_add_test(tests, a_range_takes_those_steps);
    tcase_add_test(tests, text_files_hold_every_node);
    tcase_add_test(tests, a_refused_export_keeps_the_old_file);
}
