// Entries with their expected output: tests/scripts, and the examples of the README, the manual and
// :help.
//
// In a script, the lines that start with `-->` are the output of the entries above them. With
// STAB_REWRITE=1 a script or a document is rewritten to what it prints, for reading with git diff.
#include "commands/commands.h"
#include "session/files.h"
#include "session/writing.h"
#include "support/harness.h"
#include "unit/suites.h"

#include <stdlib.h>
#include <string.h>

static Lines scripts(void) {
    return project_files("tests/scripts/*.stab");
}

static void require_same_lines(const char *name, const char *expected, const char *found) {
    size_t same = 0;
    while (expected[same] && expected[same] == found[same])
        same++;
    Span place = {source_new(name, expected), (uint32_t)same, (uint32_t)same};
    size_t start = span_line(place).start;
    REQUIRE(expected[same] == found[same], "%s:%zu: expected\n%.400s\nbut found\n%.400s", name,
            span_position(place).line, expected + start, found + start);
}

static void add_prefixed(Text *text, const char *prefix, const char *lines) {
    Span rest = source_whole(source_new(NULL, lines));
    for (Span line; span_next_line(&rest, &line);)
        text_format(text, "%s%s%s\n", prefix, span_is_empty(line) ? "" : " ", span_text(line));
}

// A blank line, or the start of the expected output, ends a group of entries.
START_TEST(a_script_prints_what_it_says) {
    const char *name = scripts().items[_i];
    const Source *script = project_file(name);
    enter_scratch_folder();
    Session *session = test_session();
    Text found = {0};
    Text entries = {0};
    Span rest = source_whole(script);
    for (Span line; span_next_line(&rest, &line) || entries.length;) {
        bool is_output = string_starts(span_text(line), "-->");
        if (!is_output && !span_is_empty(line)) {
            text_format(&entries, "%s\n", span_text(line));
            line.end = line.start;
            continue;
        }
        text_add(&found, text_string(&entries));
        add_prefixed(&found, "-->", text_of(session, text_string(&entries)));
        entries = (Text){0};
        text_add(&found, is_output || span_is_empty(rest) ? "" : "\n");
    }
    if (getenv("STAB_REWRITE"))
        file_write(project_path(name), text_string(&found), NOWHERE);
    else
        require_same_lines(name, script->text, text_string(&found));
}
END_TEST

static Lines documents(void) {
    Lines names = project_files("man/*");
    PUSH(names, "README");
    return names;
}

static const char *without_roff(const char *line) {
    Text text = {0};
    for (; *line; line++) {
        bool is_escape = line[0] == '\\' && line[1] && strchr("e-&", line[1]);
        line += is_escape;
        text_add_bytes(&text, is_escape && *line == 'e' ? "\\" : line, !is_escape || *line != '&');
    }
    return text_string(&text);
}

static void add_as_example(Text *text, const char *output, bool is_roff) {
    Span rest = source_whole(source_new(NULL, output));
    for (Span line; span_next_line(&rest, &line); text_add(text, "\n")) {
        const char *c = span_text(line);
        text_add(text, !is_roff ? "    " : *c == '.' || *c == '\'' || !*c ? "\\&" : "");
        for (; *c; c++)
            text_add(text, is_roff && *c == '\\'  ? "\\e"
                           : is_roff && *c == '-' ? "\\-"
                                                  : string_slice(c, 1));
    }
}

// An example is `stab> ENTRY` and then its output, up to the next one or the end of the block.
// An output of … stands for any that is no error.
START_TEST(a_documents_examples_hold) {
    const char *name = documents().items[_i];
    bool is_roff = string_starts(name, "man/");
    const char *indent = is_roff ? "" : "    ";
    Span rest = source_whole(project_file(name));
    enter_scratch_folder();
    Session *session = test_session();
    session->state.options.value[OPTION_WIDTH] = 72;
    const char *entry = NULL;
    Text expected = {0};
    Text rewritten = {0};
    size_t examples = 0;
    for (Span span; span_next_line(&rest, &span);) {
        const char *line = is_roff ? without_roff(span_text(span)) : span_text(span);
        bool in_block =
            string_starts(line, indent) && !span_is_empty(span) && !string_equal(line, ".EE");
        line += in_block ? strlen(indent) : 0;
        bool is_entry =
            in_block && (string_starts(line, "stab> ") || string_starts(line, "goal> "));
        if (entry && (is_entry || !in_block)) {
            size_t failures = session->failures;
            const char *found = text_of(session, entry);
            if (string_equal(text_string(&expected), "…\n") && session->failures == failures)
                found = "…\n";
            add_as_example(&rewritten, found, is_roff);
            if (!getenv("STAB_REWRITE"))
                require_same_lines(string_format("%s, at %s", name, entry), text_string(&expected),
                                   found);
            entry = NULL;
            examples++;
        }
        if (is_entry || !entry)
            text_format(&rewritten, "%s\n", span_text(span));
        if (is_entry) {
            entry = line + strlen("stab> ");
            expected = (Text){0};
        } else if (entry) {
            text_format(&expected, "%s\n", line);
        }
    }
    ck_assert_uint_gt(examples, 0);
    if (getenv("STAB_REWRITE"))
        file_write(project_path(name), text_string(&rewritten), NOWHERE);
}
END_TEST

START_TEST(a_command_is_in_the_manual_and_its_example_runs) {
    const Command *command = command_at(ALL_COMMANDS, (size_t)_i);
    enter_scratch_folder();
    Session *session = test_session();
    const char *output = text_of(session, command->example);
    // tests/explorer.sh has the terminal that :explore needs.
    REQUIRE(string_equal(command->name, "explore") ? strstr(output, "needs a terminal") != NULL
                                                   : !session->failures,
            "%s", output);
    const char *name = string_format(":%s", command->name);
    ck_assert(strstr(command->example, name));
    const char *heading =
        string_format(".TP\n.B %s%s%s\n", name, *command->argument ? " " : "", command->argument);
    ck_assert_msg(strstr(without_roff(project_file("man/stab.1")->text), heading),
                  "the manual lacks %s", heading);
}
END_TEST

START_TEST(every_option_is_in_the_manual) {
    const char *manual = without_roff(project_file("man/stab.1")->text);
    for (Option option = 0; option < OPTION_COUNT; option++)
        ck_assert_msg(strstr(manual, string_format(".B %s %s\n", OPTIONS[option].name,
                                                   option_choices(option))),
                      "the manual lacks %s", OPTIONS[option].name);
}
END_TEST

void add_transcript_tests(TCase *tests) {
    int commands = 0;
    while (command_at(ALL_COMMANDS, (size_t)commands))
        commands++;
    tcase_add_loop_test(tests, a_script_prints_what_it_says, 0, MAX((int)scripts().count, 1));
    tcase_add_loop_test(tests, a_documents_examples_hold, 0, (int)documents().count);
    tcase_add_loop_test(tests, a_command_is_in_the_manual_and_its_example_runs, 0, commands);
    tcase_add_test(tests, every_option_is_in_the_manual);
}
