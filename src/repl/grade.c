// The two files run in separate sessions. Only the student's definitions and finished proofs cross
// over, and only under names that are not the teacher's.
#include "repl/grade.h"

#include "base/memory.h"
#include "repl/arguments.h"
#include "repl/commands.h"
#include "repl/files.h"
#include "repl/output.h"
#include "syntax/entries.h"
#include "syntax/parse.h"

enum {
    DEFAULT_MILLISECONDS = 10000,
    // After this many entries have taken half their time, each further one has a hundredth of the
    // time.
    SLOW_ENTRIES_ALLOWED = 5,
    MOST_PROBLEMS_KEPT = 20,
};

typedef struct {
    const char *name;
    VECTOR(Span) entries;
    Problems problems;
} Exercise;

typedef struct {
    Exercise preamble;
    VECTOR(Exercise) exercises;
    Table own_names;
    VECTOR(Span) given; // the arguments of :given
} Tests;

// The command that an entry starts with, or NULL. This never fails.
static CommandFunction *command_of(Span entry, Span *argument) {
    if (tokens_of(entry).next.kind != TOKEN_COLON)
        return NULL;
    Entry parsed = parse_entry(entry);
    const Command *command = command_find(parsed.name.symbol->text);
    *argument = parsed.argument;
    return command ? command->run : command_help;
}

static const Symbol *name_defined_by(Span entry) {
    Span argument;
    CommandFunction *command = command_of(entry, &argument);
    Tokens tokens = tokens_of(command ? argument : entry);
    TokenKind second = tokens_after_next(&tokens);
    bool defines = command
                       ? command == command_poly || command == command_qbf || command == command_atm
                       : second == TOKEN_EQUALS || second == TOKEN_COLON;
    return defines && tokens.next.kind == TOKEN_NAME ? tokens.next.name : NULL;
}

// An assertion before any :exercise is an exercise of its own.
static Tests read_tests(const Source *source) {
    Tests tests = {0};
    bool has_headings = false;
    Entries entries = entries_of(source_whole(source), command_takes_term);
    for (Span entry, argument; entries_next(&entries, &entry);) {
        CommandFunction *command = command_of(entry, &argument);
        has_headings |= command == command_exercise;
        if (command == command_exercise || (command == command_assert && !has_headings))
            PUSH(tests.exercises,
                 ((Exercise){.name = has_headings ? span_text(argument_words(argument))
                                                  : written_text(argument)}));
        if (command == command_given)
            PUSH(tests.given, argument);
        if (name_defined_by(entry))
            table_put(&tests.own_names, name_defined_by(entry), source);
        Exercise *exercise = tests.exercises.count ? &LAST(tests.exercises) : &tests.preamble;
        PUSH(exercise->entries, entry);
    }
    if (!tests.exercises.count)
        fail(PROBLEM_USAGE, NOWHERE, "%s has no :exercise and no :assert", source->name);
    return tests;
}

static Session *session_like(const Session *base, Problems *problems) {
    Session *session = memory_copy(base, sizeof *base);
    session->quiet = true;
    session->collected = problems;
    uint64_t *timeout = &session->state.options.value[OPTION_TIMEOUT];
    *timeout = *timeout ? *timeout : DEFAULT_MILLISECONDS;
    return session;
}

static void run_entries(Session *session, Exercise *exercise) {
    session->collected = &exercise->problems;
    for (size_t i = 0; i < exercise->entries.count; i++)
        session_run_entry(session, exercise->entries.items[i]);
}

static bool reaches_outside(CommandFunction *command) {
    return command == command_load || command == command_given || command == command_reload ||
           command == command_save || command == command_export || command == command_qbf ||
           command == command_atm || command == command_set || command == command_quit;
}

// Terms and other commands only show things, so they are passed over.
static bool can_define(Span entry, CommandFunction *command) {
    if (command)
        return command == command_prove || command == command_by || command == command_goal ||
               command == command_qed || command == command_undo || command == command_forget ||
               command == command_poly;
    for (Token token; (token = lexer_next(&entry)).kind != TOKEN_END;)
        if (token.kind == TOKEN_EQUALS)
            return true;
    return false;
}

static void run_answers(Session *student, const void *path) {
    limit_lift();
    Entries entries = entries_of(source_whole(file_read(path, NOWHERE)), command_takes_term);
    uint64_t *timeout = &student->state.options.value[OPTION_TIMEOUT];
    size_t slow_entries = 0;
    for (Span entry, argument; !student->interrupted && entries_next(&entries, &entry);) {
        CommandFunction *command = command_of(entry, &argument);
        if (reaches_outside(command))
            report(student,
                   problem_new(PROBLEM_USAGE, span_trim(entry),
                               "an answer file cannot use this command, so it is ignored"));
        else if (can_define(entry, command))
            session_run_entry(student, entry);
        if (limit_seconds_elapsed() * 2000 > (double)*timeout && can_define(entry, command) &&
            ++slow_entries == SLOW_ENTRIES_ALLOWED)
            *timeout = MAX(*timeout / 100, 1);
    }
}

static const Environment *with_answers(const Environment *teacher, const Environment *student,
                                       size_t first_own, const Tests *tests) {
    Changes visible = environment_visible(student);
    const Environment *merged = teacher;
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        bool is_free_name = !scope_definition(&teacher->scope, change->name) &&
                            !table_get(&tests->own_names, change->name);
        if (change->number >= first_own &&
            (change->space == NAMESPACE_PROOF || (change->space == NAMESPACE_TERM && is_free_name)))
            merged = environment_define(merged, *change);
    }
    return merged;
}

static json_t *problems_json(Problems problems) {
    json_t *list = json_array();
    for (size_t i = 0; i < MIN(problems.count, MOST_PROBLEMS_KEPT); i++)
        json_array_append_new(list, json_problem("error", problems.items[i]));
    return list;
}

static void add_problems(Text *text, const View *view, Problems problems) {
    for (size_t i = 0; i < MIN(problems.count, MOST_PROBLEMS_KEPT); i++) {
        const Problem *problem = problems.items[i];
        Span place = problem->marks.count ? problem->marks.items[0].span : NOWHERE;
        const char *where = place.source
                                ? string_format("%s:%zu: ", file_base_name(place.source->name),
                                                span_position(place).line)
                                : "";
        view_add_wrapped(
            text, view, "        ",
            string_format("%s%s", where,
                          style_clip(problem->message, 4 * view->width, view_ellipsis(view))));
    }
    if (problems.count > MOST_PROBLEMS_KEPT)
        text_format(text, "        and %s more\n",
                    with_commas(problems.count - MOST_PROBLEMS_KEPT));
}

static void report_grade(Session *session, const Tests *tests, const char *answers, Problems notes,
                         size_t passed) {
    View view = session_view(session);
    Text text = {0};
    json_t *exercises = json_array();
    text_format(&text, "%s: %zu of %s passed\n", styled(STYLE_STRONG, answers), passed,
                counted(tests->exercises.count, "exercise"));
    FOR_EACH (Exercise, exercise, tests->exercises.items, tests->exercises.count) {
        view_add_wrapped(&text, &view,
                         exercise->problems.count ? styled(STYLE_ERROR, "  FAIL  ")
                                                  : styled(STYLE_GOOD, "  pass  "),
                         exercise->name);
        add_problems(&text, &view, exercise->problems);
        json_array_append_new(exercises, json_pack("{sssbso}", "name", style_plain(exercise->name),
                                                   "passed", !exercise->problems.count, "errors",
                                                   problems_json(exercise->problems)));
    }
    text_add(&text, notes.count ? "  in the answers:\n" : "");
    add_problems(&text, &view, notes);
    json_t *object = json_result("grade");
    json_put_text(object, "file", answers);
    json_put_number(object, "passed", passed);
    json_put_number(object, "total", tests->exercises.count);
    json_put(object, "exercises", exercises);
    json_put(object, "errors", problems_json(notes));
    if (session->json)
        emit(session, object);
    else
        show(session, text_string(&text));
}

static void load_given(Session *student, const void *argument) {
    command_given(student, *(const Span *)argument);
}

GradeResult grade(Session *base, const Source *tests_source, const char *answers) {
    Tests tests = read_tests(tests_source);
    Session *teacher = session_like(base, NULL);
    run_entries(teacher, &tests.preamble);
    if (tests.preamble.problems.count)
        problem_raise(tests.preamble.problems.items[0]);

    Problems notes = {0};
    Session *student = session_like(base, &notes);
    student->state.options = teacher->state.options;
    for (size_t i = 0; i < tests.given.count; i++)
        session_attempt(student, load_given, &tests.given.items[i]);
    student->state.undo = NULL;
    // What the answers keep alive must leave room for the assertions.
    uint64_t *megabytes = &student->state.options.value[OPTION_MAX_MEMORY];
    *megabytes -= *megabytes / 2;
    const Change *last_given = student->state.environment->latest;
    const Problem *unreadable = session_attempt(student, run_answers, answers);
    if (unreadable)
        PUSH(notes, unreadable);

    teacher->state.environment =
        with_answers(teacher->state.environment, student->state.environment,
                     last_given ? last_given->number + 1 : 0, &tests);
    teacher->interrupted = student->interrupted;
    size_t passed = 0;
    for (size_t i = 0; i < tests.exercises.count && !teacher->interrupted; i++) {
        run_entries(teacher, &tests.exercises.items[i]);
        passed += !tests.exercises.items[i].problems.count;
    }
    if (teacher->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    report_grade(base, &tests, answers, notes, passed);
    return unreadable                        ? GRADE_NO_ANSWERS
           : passed == tests.exercises.count ? GRADE_PASSED
                                             : GRADE_FAILED;
}

void command_exercise(Session *session, Span argument) {
    if (!session->quiet)
        say(session, "%s",
            styled(STYLE_STRONG,
                   string_format("exercise %s", span_text(argument_words(argument)))));
}

void command_given(Session *session, Span argument) {
    command_load(session, argument);
}
