// A session driven as a page would drive it: through a host of its own, and no other part of the
// core. This program is linked without readline and ncurses.
#include "base/memory.h"
#include "commands/commands.h"
#include "session/completion.h"
#include "unit/suites.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Text channels[2];
    size_t flushes;
    size_t width;
    bool colors_errors;
    Progress progress;
    double stops_after; // transitions; 0 for never
    bool overflows;
    jmp_buf guard;
    const char *explored;
} Page;

static void write_text(void *page, Channel channel, const char *text) {
    text_add(&((Page *)page)->channels[channel], text);
}

static void flush(void *page) {
    ((Page *)page)->flushes++;
}

static size_t width(void *page) {
    return ((Page *)page)->width;
}

static bool has_color(void *page, Channel channel) {
    return ((Page *)page)->colors_errors && channel == CHANNEL_ERRORS;
}

static bool interrupted(void *context) {
    const Page *page = context;
    return page->stops_after > 0 && page->progress.count > page->stops_after;
}

// An overflow leaves from the middle of the work, past every handler of the core.
static void progress(void *context, Progress progress) {
    Page *page = context;
    page->progress = progress;
    if (page->overflows)
        longjmp(page->guard, 1);
}

static bool guard(void *page, void (*body)(void *), void *argument) {
    if (setjmp(((Page *)page)->guard))
        return false;
    body(argument);
    return true;
}

static bool explore(void *page, Session *session, Tree *tree) {
    ((Page *)page)->explored = tree ? tree->class->what : session->state.stepping.run ? "run" : "";
    return true;
}

static Page page;

static Session *open_page(CommandTable commands) {
    static const Host host = {&page,    write_text, flush,
                              width,    has_color,  interrupted,
                              progress, guard,      .explore = explore};
    page = (Page){.width = 80};
    Session *session = session_new(&host, commands);
    ck_assert(session_start(session));
    return session;
}

static const char *type(Session *session, const char *text, Channel channel) {
    page.channels[channel] = (Text){0};
    session_run_text(session, NULL, text, strlen(text));
    return text_string(&page.channels[channel]);
}

static const char ENDLESS[] = "#40 (\\h b. h b and h (not b)) (\\b. b or 0) 0";

START_TEST(results_and_errors_reach_the_host) {
    Session *session = open_page(ALL_COMMANDS);
    size_t flushes = page.flushes;
    ck_assert_str_eq(type(session, "yes = 0\r\nnot yes", CHANNEL_RESULTS),
                     "yes : B   -- degree 0, rank 1\n"
                     "1 : B   -- false; degree 0, rank 1; 4 transitions, space 7\n");
    ck_assert_uint_eq(page.flushes, flushes + 2);
    ck_assert(string_starts(type(session, "no", CHANNEL_ERRORS), "error: no is not defined\n"));
    page.colors_errors = true;
    page.width = 20;
    ck_assert(string_starts(type(session, "no", CHANNEL_ERRORS), "\033["));
    ck_assert_str_eq(type(session, "no = 1", CHANNEL_RESULTS),
                     "no : B\n  -- degree 0, rank\n  -- 1\n");
}
END_TEST

START_TEST(an_empty_line_repeats_the_move_and_the_host_explores) {
    Session *session = open_page(ALL_COMMANDS);
    type(session, ":step not 0\n:explore", CHANNEL_RESULTS);
    ck_assert_str_eq(page.explored, "run");
    type(session, ":next", CHANNEL_RESULTS);
    ck_assert(string_starts(type(session, "", CHANNEL_RESULTS), "step 2, by (if)"));
    type(session, ":derive not\n:explore", CHANNEL_RESULTS);
    ck_assert_str_eq(page.explored, "derivation");
}
END_TEST

START_TEST(what_stops_an_entry_loses_nothing) {
    Session *session = open_page(ALL_COMMANDS);
    type(session, "kept = 1", CHANNEL_RESULTS);
    page.stops_after = 1e6;
    ck_assert_str_eq(type(session, string_format("%s\nkept = 0", ENDLESS), CHANNEL_ERRORS),
                     "error: interrupted\n");
    page.stops_after = 0;
    page.overflows = true;
    ck_assert(strstr(type(session, ENDLESS, CHANNEL_ERRORS), "the stack is full"));
    page.overflows = false;
    ck_assert(strstr(type(session, "{\\rtf1 x", CHANNEL_ERRORS), "Rich Text Format"));
    ck_assert(!session_run_text(session, "file", "a = 0\0", 6));
    ck_assert(string_starts(type(session, "kept", CHANNEL_RESULTS), "1 : B"));
}
END_TEST

START_TEST(the_session_knows_what_is_unfinished) {
    const Session *session = open_page(ALL_COMMANDS);
    ck_assert(session_is_unfinished(session, "a = 0\nf = \\x."));
    ck_assert(session_is_unfinished(session, ":type (not"));
    ck_assert(!session_is_unfinished(session, "f = \\x.\n  x"));
    ck_assert(!session_is_unfinished(session, ":load ("));
    ck_assert(!session_is_unfinished(session, "{\\rtf1 ("));
}
END_TEST

START_TEST(the_name_of_a_rule_is_a_whole_answer) {
    Session *session = open_page(ALL_COMMANDS);
    ck_assert(session_is_unfinished(session, "t4 = if"));
    session_run(session, source_new(NULL, ":lesson 16\n:lesson next\n:lesson next"));
    ck_assert(!session_is_unfinished(session, "t4 = if"));
    ck_assert(session_is_unfinished(session, "t4 = if 0"));
}
END_TEST

START_TEST(the_session_completes_words) {
    static const char *const cases[][3] = {
        {":ex", "ex", "explore export exercise"},
        {"0\n:type (\\x.twi", "twi", "twice"},
        {":set max-", "max-", "max-steps max-memory"},
        {":set layout ", "", "auto outline"},
        {":help sy", "sy", "systemf syntax"},
        {":break r", "r", "r0 r1"},
        {":load pap", "pap", "paper.stab"},
        {":atm m examples/fol", "examples/fol", "examples/followed.tm"},
    };
    Session *session = open_page(ALL_COMMANDS);
    type(session, "twice = #2", CHANNEL_RESULTS);
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Completion completion = session_complete(session, cases[i][0]);
        ck_assert_str_eq(cases[i][0] + completion.start, cases[i][1]);
        ck_assert_str_eq(lines_join(completion.words, " "), cases[i][2]);
    }
}
END_TEST

static void greet(Session *session, Span argument) {
    (void)argument;
    session->host->write(session->host->context, CHANNEL_RESULTS, "hello\n");
}

START_TEST(a_new_command_takes_no_prefix_from_an_old_one) {
    static const Command rows[] = {{"confer", "conf", greet, .argument = ""}};
    static const CommandGroup own = {"own", rows, LENGTH(rows)};
    static const CommandGroup *const table[] = {&own, &MACHINE_COMMANDS, NULL};
    Session *session = open_page(table);
    ck_assert(strstr(type(session, ":step not 0\n:con", CHANNEL_RESULTS), "the run ends in 1"));
    ck_assert_str_eq(type(session, ":conf", CHANNEL_RESULTS), "hello\n");
    ck_assert(strstr(type(session, ":c", CHANNEL_ERRORS), "any of :confer, :continue"));
}
END_TEST

START_TEST(no_two_commands_keep_one_prefix) {
    const Command *command;
    for (size_t i = 0; (command = command_at(ALL_COMMANDS, i)); i++) {
        ck_assert(string_starts(command->name, command->shortest));
        for (size_t length = strlen(command->shortest); length <= strlen(command->name); length++)
            ck_assert_ptr_eq(command_find(ALL_COMMANDS, string_slice(command->name, length)),
                             command);
    }
}
END_TEST

void add_host_tests(TCase *tests) {
    tcase_add_test(tests, results_and_errors_reach_the_host);
    tcase_add_test(tests, an_empty_line_repeats_the_move_and_the_host_explores);
    tcase_add_test(tests, what_stops_an_entry_loses_nothing);
    tcase_add_test(tests, the_session_knows_what_is_unfinished);
    tcase_add_test(tests, the_name_of_a_rule_is_a_whole_answer);
    tcase_add_test(tests, the_session_completes_words);
    tcase_add_test(tests, a_new_command_takes_no_prefix_from_an_old_one);
    tcase_add_test(tests, no_two_commands_keep_one_prefix);
}
