// Loading, reloading and saving.
#include "base/memory.h"
#include "session/files.h"
#include "session/writing.h"
#include "support/generate.h"
#include "support/harness.h"
#include "unit/suites.h"

#include <string.h>

static const char *const NAMES[] = {"a", "b", "c", "not"};

static const char *random_entry(Random *random) {
    const char *name = NAMES[random_below(random, LENGTH(NAMES))];
    const char *other = NAMES[random_below(random, LENGTH(NAMES))];
    const char *entries[] = {
        string_format("%s = #%u", name, random_below(random, 9)),
        string_format("%s = <%s,\n  %u>", name, other, random_below(random, 2)),
        string_format("%s = \\(x : T_2). %s", name, other),
        string_format("type T[i] = !^i N[%u] -o B", 1 + random_below(random, 5))};
    return entries[random_below(random, LENGTH(entries))];
}

static const char *observe(Session *session) {
    Text text = {0};
    for (size_t i = 0; i < LENGTH(NAMES); i++) {
        json_t *result = result_of(session, string_format(":type %s", NAMES[i]));
        text_format(&text, "%s : %s\n", field(result, "term"), field(result, "type"));
    }
    text_add(&text, text_of(session, ":list"));
    return text_string(&text);
}

START_TEST(a_saved_file_loads_back_to_the_same_environment) {
    static const char *const commands[] = {":reload",   ":reload",     ":load lib",     ":undo",
                                           ":forget a", ":forget not", ":forget type T"};
    enter_scratch_folder();
    Random random = {9};
    for (int round = 0; round < 60; round++) {
        Session *session = test_session();
        for (int i = 0; i < 25; i++) {
            if (i % 8 == 0) {
                const char *first = random_entry(&random);
                file_write("lib.stab", string_format("%s\n%s\n", first, random_entry(&random)),
                           NOWHERE);
            }
            text_of(session, random_below(&random, 2)
                                 ? random_entry(&random)
                                 : commands[random_below(&random, LENGTH(commands))]);
        }
        text_of(session, ":save saved.stab");
        Session *fresh = test_session();
        const char *output = text_of(fresh, ":load saved.stab");
        const char *saved = file_read("saved.stab", NOWHERE)->text;
        REQUIRE(!fresh->failures, "%s\n%s", saved, output);
        REQUIRE(string_equal(observe(session), observe(fresh)), "%s", saved);
    }
}
END_TEST

START_TEST(reloading_drops_what_the_file_no_longer_defines) {
    enter_scratch_folder();
    Session *session = test_session();
    file_write("lib.stab", "gone = 0\nkept = 0\nnot = \\x. x\n", NOWHERE);
    text_of(session, ":load lib.stab\nmine = gone");
    file_write("lib.stab", "kept = 1\n", NOWHERE);
    text_of(session, ":reload");
    ck_assert_str_eq(field(result_of(session, "gone"), "class"), "scope");
    ck_assert_str_eq(field(result_of(session, "kept"), "value"), "1");
    ck_assert_str_eq(field(result_of(session, "not 0"), "value"), "1");
    ck_assert_str_eq(field(result_of(session, "mine"), "value"), "0");
    ck_assert_str_eq(field(result_of(session, ":undo\ngone"), "value"), "0");

    ck_assert(remove("lib.stab") == 0);
    ck_assert_str_eq(field(result_of(session, ":reload"), "class"), "io");
    ck_assert_str_eq(field(result_of(session, "gone"), "value"), "0");
}
END_TEST

START_TEST(reloading_does_not_swell_a_saved_file) {
    enter_scratch_folder();
    file_write("lib.stab", "-- one\none = 1\n", NOWHERE);
    text_of(test_session(), ":load lib\n:reload\n:reload\n:save saved.stab");
    ck_assert_str_eq(file_read("saved.stab", NOWHERE)->text, "-- one\none = 1\n");
}
END_TEST

START_TEST(a_file_cannot_load_itself) {
    enter_scratch_folder();
    file_write("a.stab", ":load b\nfrom_a = 0\n", NOWHERE);
    file_write("b.stab", ":load ./a.stab\n", NOWHERE);
    Session *session = test_session();
    ck_assert(strstr(text_of(session, ":load a"),
                     "b.stab:1:7: error: ./a.stab loads itself, by way of b.stab"));
    ck_assert_str_eq(field(result_of(session, "from_a"), "value"), "0");
}
END_TEST

START_TEST(a_slip_is_found_among_many_names) {
    static const char *const slips[][2] = {
        {"valeu300", "value300"}, {"vlue301", "value301"}, {"valuue302", "value302"},
        {"Value303", "value303"}, {"nto", "not"},          {"0 : Tpye300", "Type300"}};
    Session *session = test_session();
    for (int i = 0; i < 600; i++)
        text_of(session, string_format("value%d = 0\ntype Type%d = B", i, i));
    for (size_t i = 0; i < LENGTH(slips); i++)
        REQUIRE(strstr(text_of(session, slips[i][0]), string_format("mean %s?", slips[i][1])), "%s",
                text_of(session, slips[i][0]));
}
END_TEST

START_TEST(the_last_abbreviation_that_fits_is_shown) {
    static const char *const steps[][2] = {
        {"type Exact = !!B -o B", "Exact"}, {"type Open[i] = !^i B -o B", "Open₂"},
        {"type Other = !B -o B", "Open₂"},  {"type Newest = !!B -o B", "Newest"},
        {"type Newest = B", "Open₂"},       {":forget type Open", "Exact"},
        {":forget type Newest", "Newest"}};
    Session *session = test_session();
    for (size_t i = 0; i < LENGTH(steps); i++) {
        text_of(session, steps[i][0]);
        const char *shown = text_of(session, ":type \\(x : !!B). 0");
        REQUIRE(strstr(shown, string_format(" : %s ", steps[i][1])), "after %s: %s", steps[i][0],
                shown);
    }
}
END_TEST

void add_environment_tests(TCase *tests) {
    tcase_add_test(tests, a_slip_is_found_among_many_names);
    tcase_add_test(tests, the_last_abbreviation_that_fits_is_shown);
    tcase_add_test(tests, a_saved_file_loads_back_to_the_same_environment);
    tcase_add_test(tests, reloading_drops_what_the_file_no_longer_defines);
    tcase_add_test(tests, reloading_does_not_swell_a_saved_file);
    tcase_add_test(tests, a_file_cannot_load_itself);
}
