// The two files run in separate sessions. Only the student's definitions and finished proofs cross
// over, and only under names that are not the teacher's.
#include "course/grade.h"

#include "base/memory.h"
#include "course/mark_sheet.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/loading.h"
#include "session/output.h"
#include "syntax/parse.h"

enum {
    DEFAULT_MILLISECONDS = 10000,
    // After this many entries have taken half their time, each further one has a hundredth of the
    // time.
    SLOW_ENTRIES_ALLOWED = 5,
};

typedef struct {
    Exercise preamble;
    Exercises exercises;
    Table own_names;
    VECTOR(Span) given; // the arguments of :given
} Tests;

static bool is_command(const Command *command, const char *name) {
    return command && string_equal(command->name, name);
}

static bool starts_with_colon(Span entry) {
    return tokens_of(entry).next.kind == TOKEN_COLON;
}

static const Symbol *name_defined_by(const Command *command, Span entry) {
    Tokens tokens = tokens_of(command ? parse_entry(entry).argument : entry);
    TokenKind second = tokens_after_next(&tokens);
    bool defines = command ? command->generates : second == TOKEN_EQUALS || second == TOKEN_COLON;
    return defines && tokens.next.kind == TOKEN_NAME ? tokens.next.name : NULL;
}

// An assertion before any :exercise is an exercise of its own.
static Tests read_tests(const Session *session, const Source *source) {
    Tests tests = {0};
    bool has_headings = false;
    Entries entries = session_entries(session, source);
    for (Span entry; entries_next(&entries, &entry);) {
        const Command *command = starts_with_colon(entry)
                                     ? command_named(session->commands, parse_entry(entry).name)
                                     : NULL;
        Span argument = command ? parse_entry(entry).argument : NOWHERE;
        has_headings |= is_command(command, "exercise");
        if (is_command(command, "exercise") || (is_command(command, "assert") && !has_headings))
            PUSH(tests.exercises,
                 ((Exercise){.name = has_headings ? span_text(argument_words(argument))
                                                  : written_text(argument)}));
        if (is_command(command, "given"))
            PUSH(tests.given, argument);
        if (name_defined_by(command, entry))
            table_put(&tests.own_names, name_defined_by(command, entry), source);
        Exercise *exercise = tests.exercises.count ? &LAST(tests.exercises) : &tests.preamble;
        PUSH(exercise->entries, entry);
        exercise->has_assertion |= is_command(command, "assert");
    }
    FOR_EACH (Exercise, exercise, tests.exercises.items, tests.exercises.count)
        if (!exercise->has_assertion)
            fail(PROBLEM_USAGE, span_trim(exercise->entries.items[0]),
                 "this exercise has no :assert");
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

// Terms and other commands only show things, so they are passed over.
static bool can_define(Span entry, const Command *command) {
    return command ? command->effect == EFFECT_DEFINES
                   : !starts_with_colon(entry) && span_has_token(entry, TOKEN_EQUALS);
}

static void parse_only(Session *student, const void *entry) {
    (void)student;
    parse_entry(*(const Span *)entry);
}

// A mangled answer may look like a term, so its syntax error is still reported.
static void pass_over(Session *student, Span entry) {
    if (session_attempt(student, parse_only, &entry))
        session_run_entry(student, entry);
}

static void run_answers(Session *student, const void *path) {
    limit_lift();
    Entries entries = session_entries(student, file_read(path, NOWHERE));
    uint64_t *timeout = &student->state.options.value[OPTION_TIMEOUT];
    size_t slow_entries = 0;
    bool last_failed = false; // then an :undo is meant for that entry, not for the answer before
    for (Span entry; !student->interrupted && entries_next(&entries, &entry);) {
        const Command *command = command_of(student->commands, entry);
        size_t failures = student->failures;
        if (is_command(command, "undo") && last_failed && !session_is_proving(student))
            report(student, problem_new(PROBLEM_USAGE, span_trim(entry),
                                        "the entry before this failed, so :undo is ignored"));
        else if (command && command->effect == EFFECT_OUTSIDE)
            report(student, problem_new(PROBLEM_USAGE, span_trim(entry),
                                        "an answer file cannot use :%s, so it is ignored",
                                        parse_entry(entry).name.symbol->text));
        else if (can_define(entry, command))
            session_run_entry(student, entry);
        else
            pass_over(student, entry);
        last_failed = student->failures > failures || (last_failed && !can_define(entry, command));
        if (limit_seconds_elapsed() * 2000 > (double)*timeout && can_define(entry, command) &&
            ++slow_entries == SLOW_ENTRIES_ALLOWED)
            *timeout = MAX(*timeout / 100, 1);
    }
    if (session_is_proving(student))
        report(student, problem_new(PROBLEM_USAGE, NOWHERE, "the last proof is unfinished"));
}

static const Environment *with_answers(const Environment *teacher, const Environment *student,
                                       size_t first_own, const Tests *tests, Problems *notes) {
    Changes visible = environment_visible(student);
    const Environment *merged = teacher;
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        bool is_free_name = !scope_definition(&teacher->scope, change->name) &&
                            !table_get(&tests->own_names, change->name);
        if (change->number < first_own || change->space == NAMESPACE_TYPE)
            continue;
        if (change->space == NAMESPACE_PROOF || is_free_name)
            merged = environment_define(merged, *change);
        else
            PUSH(*notes,
                 problem_new(PROBLEM_SCOPE, change->text,
                             "the assertions use their own %s, not this one", change->name->text));
    }
    return merged;
}

static void load_given(Session *student, const void *argument) {
    session_load_named(student, *(const Span *)argument);
}

// A name that the teacher has forgotten is an exercise, which `mul = mul` must not pass.
static const Environment *without_forgotten(const Environment *student,
                                            const Environment *teacher) {
    for (const Change *change = teacher->latest; change; change = change->earlier) {
        const Change *known = environment_find(student, change->space, change->name);
        if (known && !environment_find(teacher, change->space, change->name))
            student = environment_forget(student, known);
    }
    return student;
}

// No answer can cause these, so they must not cost the student a mark.
static void refuse_faulty_tests(Problems problems) {
    for (size_t i = 0; i < problems.count; i++)
        if (problems.items[i]->class == PROBLEM_SYNTAX || problems.items[i]->class == PROBLEM_IO)
            problem_raise(problems.items[i]);
}

GradeResult grade(Session *base, const Source *tests_source, const char *answers) {
    Tests tests = read_tests(base, tests_source);
    Session *teacher = session_like(base, NULL);
    run_entries(teacher, &tests.preamble);
    if (tests.preamble.problems.count)
        problem_raise(tests.preamble.problems.items[0]);

    Problems notes = {0};
    Session *student = session_like(base, &notes);
    student->state.options = teacher->state.options;
    for (size_t i = 0; i < tests.given.count; i++)
        session_attempt(student, load_given, &tests.given.items[i]);
    student->state.environment =
        without_forgotten(student->state.environment, teacher->state.environment);
    student->state.undo = NULL;
    // What the answers keep alive must leave room for the assertions.
    uint64_t *megabytes = &student->state.options.value[OPTION_MAX_MEMORY];
    *megabytes -= *megabytes / 2;
    const Change *last_given = student->state.environment->latest;
    const Problem *unreadable = session_attempt(student, run_answers, answers);
    if (unreadable && unreadable->class != PROBLEM_INTERRUPT) {
        report(base, unreadable);
        return GRADE_NO_ANSWERS;
    }

    teacher->state.environment =
        with_answers(teacher->state.environment, student->state.environment,
                     last_given ? last_given->number + 1 : 0, &tests, &notes);
    teacher->interrupted = student->interrupted;
    for (size_t i = 0; i < tests.exercises.count && !teacher->interrupted; i++) {
        run_entries(teacher, &tests.exercises.items[i]);
        refuse_faulty_tests(tests.exercises.items[i].problems);
    }
    if (teacher->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    if (teacher->has_lost_error) // an exercise would pass that has not
        limit_out_of_memory();
    show_mark_sheet(base, answers, tests.exercises, notes);
    return exercises_passed(tests.exercises) == tests.exercises.count ? GRADE_PASSED : GRADE_FAILED;
}
