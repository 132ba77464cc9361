#include "course/problem_set.h"

#include "base/memory.h"
#include "course/claims.h"
#include "session/arguments.h"
#include "session/loading.h"
#include "syntax/parse.h"

#include <inttypes.h>
#include <string.h>

enum { DEFAULT_MILLISECONDS = 10000, MOST_POINTS = 1000000 };

const char *points_text(uint64_t hundredths) {
    uint64_t whole = hundredths / HUNDREDTHS;
    uint64_t rest = hundredths % HUNDREDTHS;
    return !rest       ? string_format("%" PRIu64, whole)
           : rest % 10 ? string_format("%" PRIu64 ".%02" PRIu64, whole, rest)
                       : string_format("%" PRIu64 ".%" PRIu64, whole, rest / 10);
}

static uint64_t read_points(Span number) {
    const char *text = span_text(number);
    size_t digits = strspn(text, "0123456789");
    const char *decimals = text[digits] == '.' ? text + digits + 1 : text + digits;
    size_t places = strspn(decimals, "0123456789");
    uint64_t hundredths = UINT64_MAX;
    if (!decimals[places] && places <= 2 && digits + places)
        string_to_number(
            string_format("%.*s%s%.*s", (int)digits, text, decimals, (int)(2 - places), "00"),
            &hundredths);
    if (hundredths > (uint64_t)MOST_POINTS * HUNDREDTHS)
        fail(PROBLEM_USAGE, number,
             "expected points from 0 to %s, such as 3 or 1.5, but found `%s`",
             with_commas(MOST_POINTS), text);
    return hundredths;
}

static bool is_word_for_points(const char *word) {
    static const char *const words[] = {"points", "point", "pts", "pt", "marks", "mark"};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (string_equal_in_any_case(word, words[i]))
            return true;
    return false;
}

Exercise exercise_headed(Span argument) {
    Span title = argument_words(argument);
    const char *text = span_text(title);
    Exercise exercise = {text, HUNDREDTHS, .has_assertion = false};
    const char *bracket = strrchr(text, '(');
    if (!bracket || !string_ends(text, ")"))
        return exercise;
    Span number = span_trim(
        (Span){title.source, title.start + (uint32_t)(bracket - text) + 1, title.end - 1});
    Span unit = number;
    while (number.end > number.start && ascii_is_letter(title.source->text[number.end - 1]))
        number.end--;
    unit.start = number.end;
    if (!is_word_for_points(span_text(unit)) || !strpbrk(span_text(number), "0123456789") ||
        ascii_is_letter(*span_text(number)))
        return exercise;
    exercise.worth = read_points(span_trim(number));
    title.end = title.start + (uint32_t)(bracket - text);
    exercise.name = span_text(span_trim(title));
    return exercise;
}

bool exercise_mentions(const Exercise *exercise, const Symbol *name) {
    for (size_t i = exercise->entries.count; i-- > 0;) {
        Span rest = exercise->entries.items[i];
        for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;)
            if (token.kind == TOKEN_NAME && token.name == name)
                return true;
    }
    return false;
}

static const Symbol *name_defined_by(const Command *command, Span entry) {
    Tokens tokens = tokens_of(command ? parse_entry(entry).argument : entry);
    TokenKind second = tokens_after_next(&tokens);
    bool defines = command ? command->generates : second == TOKEN_EQUALS || second == TOKEN_COLON;
    return defines && tokens.next.kind == TOKEN_NAME ? tokens.next.name : NULL;
}

typedef struct {
    Exercise entries;
    VECTOR(Span) given; // the arguments of :given
} SetUp;

// An assertion before any :exercise is an exercise of its own.
static SetUp read_exercises(const Session *session, ProblemSet *set) {
    SetUp set_up = {0};
    bool has_headings = false;
    Entries entries = session_entries(session, set->source);
    for (Span entry; entries_next(&entries, &entry);) {
        const Command *command = tokens_of(entry).next.kind == TOKEN_COLON
                                     ? command_named(session->commands, parse_entry(entry).name)
                                     : NULL;
        Span argument = command ? parse_entry(entry).argument : NOWHERE;
        if (command_is(command, "exercise")) {
            has_headings = true;
            PUSH(set->exercises, exercise_headed(argument));
            set->has_points |=
                !string_equal(LAST(set->exercises).name, span_text(argument_words(argument)));
        } else if (command_is(command, "assert") && !has_headings) {
            PUSH(set->exercises, ((Exercise){.name = written_text(argument), .worth = HUNDREDTHS}));
        } else if (command_is(command, "given")) {
            PUSH(set_up.given, argument);
        }
        if (name_defined_by(command, entry))
            table_put(&set->own_names, name_defined_by(command, entry), set);
        Exercise *exercise = set->exercises.count ? &LAST(set->exercises) : &set_up.entries;
        PUSH(exercise->entries, entry);
        exercise->has_assertion |= command_is(command, "assert");
    }
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        if (!exercise->has_assertion)
            fail(PROBLEM_USAGE, span_trim(exercise->entries.items[0]),
                 "this exercise has no :assert");
    if (!set->exercises.count)
        fail(PROBLEM_USAGE, NOWHERE, "%s has no :exercise and no :assert", set->source->name);
    return set_up;
}

static Session *teacher_after(const Session *base, const SetUp *set_up) {
    Session *teacher = memory_copy(base, sizeof *base);
    teacher->quiet = true;
    teacher->collected = NEW(Problems);
    uint64_t *timeout = &teacher->state.options.value[OPTION_TIMEOUT];
    *timeout = *timeout ? *timeout : DEFAULT_MILLISECONDS;
    for (size_t i = 0; i < set_up->entries.entries.count; i++)
        session_run_entry(teacher, set_up->entries.entries.items[i]);
    if (teacher->collected->count)
        problem_raise(teacher->collected->items[0]);
    return teacher;
}

static void load_given(Session *student, const void *argument) {
    session_load_named(student, *(const Span *)argument);
}

static Session *student_before(const Session *base, const Session *teacher, const SetUp *set_up) {
    Session *student = memory_copy(teacher, sizeof *teacher);
    student->state = base->state;
    student->state.options = teacher->state.options;
    for (size_t i = 0; i < set_up->given.count; i++)
        session_attempt(student, load_given, &set_up->given.items[i]);
    // A name that the teacher has forgotten is an exercise, which `mul = mul` must not pass.
    const Environment *taught = teacher->state.environment;
    for (const Change *change = taught->latest; change; change = change->earlier) {
        const Change *known =
            environment_find(student->state.environment, change->space, change->name);
        if (known && !environment_find(taught, change->space, change->name))
            student->state.environment = environment_forget(student->state.environment, known);
    }
    student->state.undo = NULL;
    // What the answers keep alive must leave room for the assertions.
    uint64_t *megabytes = &student->state.options.value[OPTION_MAX_MEMORY];
    *megabytes -= *megabytes / 2;
    return student;
}

typedef struct {
    ProblemSet *set;
    Span claim;
} Vetting;

static void note_names(Table *names, Span text) {
    for (Token token; text.source && (token = lexer_next(&text)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME)
            table_put(names, token.name, token.name);
}

static void vet_claim(Session *session, const void *argument) {
    const Vetting *vetting = argument;
    Claim claim = claim_parse(&session->state.environment->scope, vetting->claim);
    FOR_EACH (Side, side, claim.sides.items, claim.sides.count)
        note_names(&vetting->set->term_names, side->text);
    if (claim.yielding)
        table_put(&vetting->set->term_names, claim.yielding, claim.yielding);
    claim_vet(session, vetting->claim);
}

// The exercises are run with no answers at all. Then only a missing answer may fail them, or what
// follows from that, or a limit.
static void vet_exercises(ProblemSet *set) {
    Session *session = memory_copy(set->teacher, sizeof *session);
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count) {
        FOR_EACH (Span, entry, exercise->entries.items, exercise->entries.count) {
            Problems problems = {0};
            session->collected = &problems;
            bool is_claim = command_is(command_of(session->commands, *entry), "assert");
            if (!is_claim)
                session_run_entry(session, *entry);
            const Problem *problem =
                is_claim         ? session_attempt(session, vet_claim,
                                                   &(Vetting){set, parse_entry(*entry).argument})
                : problems.count ? problems.items[0]
                                 : NULL;
            if (problem && problem->class != PROBLEM_LIMIT && !problem_detail_of(problem, "name") &&
                (is_claim || problem->class != PROBLEM_USAGE))
                problem_raise(problem->marks.count
                                  ? problem
                                  : problem_mark(memory_copy(problem, sizeof *problem),
                                                 span_trim(*entry), NULL));
        }
    }
}

const ProblemSet *problem_set_read(const Session *base, const Source *source) {
    ProblemSet *set = MAKE(ProblemSet, .source = source);
    SetUp set_up = read_exercises(base, set);
    set->teacher = teacher_after(base, &set_up);
    set->student = student_before(base, set->teacher, &set_up);
    vet_exercises(set);
    return set;
}

// A definition of `transitions` would otherwise turn a measure into a call of it.
bool problem_set_takes(const ProblemSet *set, const Symbol *name) {
    return !scope_definition(&set->teacher->state.environment->scope, name) &&
           !table_get(&set->own_names, name) &&
           (!claim_has_word(name->text) || table_get(&set->term_names, name));
}
