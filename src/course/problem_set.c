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
    const char *decimals =
        text[digits] == '.' || text[digits] == ',' ? text + digits + 1 : text + digits;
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

// The N of (N points), if that starts at the front of `rest`. Square brackets will do.
static bool take_points(Span *rest, Span *number) {
    const char *text = span_text(*rest);
    size_t digits = strspn(text + 1, "-0123456789., ");
    size_t length = strcspn(text, ")]");
    *number = span_trim((Span){rest->source, rest->start + 1, rest->start + 1 + (uint32_t)digits});
    if (!text[length] || span_is_empty(*number) || strchr(span_text(*number) + 1, '-') ||
        !is_word_for_points(string_slice(text + 1 + digits, length - 1 - digits)))
        return false;
    rest->start += (uint32_t)length + 1;
    return true;
}

Exercise exercise_headed(Span argument) {
    Span title = argument_words(argument);
    for (uint32_t at = title.start; at < title.end; at++) {
        Span rest = {title.source, at, title.end};
        Span number;
        if (!strchr("([", title.source->text[at]) || !take_points(&rest, &number))
            continue;
        const char *before = span_text(span_trim((Span){title.source, title.start, at}));
        return (Exercise){
            .name = string_format("%s%s", before, span_text(*before ? rest : span_trim(rest))),
            .worth = read_points(number)};
    }
    return (Exercise){.name = span_text(title), .worth = HUNDREDTHS};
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
    bool *holds; // with no answers
} Vetting;

static void survey_claim(Session *session, const void *argument) {
    const Vetting *vetting = argument;
    ProblemSet *set = vetting->set;
    Claim claim = claim_parse(&session->state.environment->scope, vetting->claim);
    claim_note_names(&claim, false, &set->term_names);
    claim_note_names(&claim, true, &set->text_names);
    if (!claim.yielding || table_get(&set->own_names, claim.yielding))
        return;
    if (!table_get(&set->term_names, claim.yielding))
        PUSH(set->doubts,
             problem_hint(problem_new(PROBLEM_USAGE, vetting->claim,
                                      "an answer may define %s, which this would then call",
                                      claim.yielding->text),
                          "for the measure, write == instead of ="));
    table_put(&set->term_names, claim.yielding, claim.yielding);
}

static bool is_claim(const Session *session, Span entry) {
    return command_is(command_of(session->commands, entry), "assert");
}

// What is wrong with a claim is left for the vetting.
static void survey_claims(ProblemSet *set) {
    Session *session = memory_copy(set->teacher, sizeof *session);
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        FOR_EACH (Span, entry, exercise->entries.items, exercise->entries.count)
            if (is_claim(session, *entry))
                session_attempt(session, survey_claim,
                                &(Vetting){set, parse_entry(*entry).argument, NULL});
}

bool problem_set_wants_failure(const ProblemSet *set, const Session *session,
                               const Problem *problem) {
    const Map *drafts = session->state.drafts;
    for (size_t i = 0; i < map_count(drafts); i++) {
        const Draft *draft = map_at(drafts, i);
        if (draft->problem == problem)
            return table_get(&set->text_names, draft->name) &&
                   (problem->class != PROBLEM_SYNTAX ||
                    !span_has_token(draft->definition, TOKEN_LAMBDA));
    }
    return false;
}

static void vet_claim(Session *session, const void *argument) {
    const Vetting *vetting = argument;
    *vetting->holds = claim_vet(session, vetting->claim);
}

// Only a missing answer may fail an entry, or what follows from that, or a limit. True if it holds.
static bool vet_entry(ProblemSet *set, Session *session, Span entry) {
    Problems problems = {0};
    session->collected = &problems;
    bool holds = true;
    const Problem *problem = NULL;
    if (is_claim(session, entry)) {
        problem = session_attempt(session, vet_claim,
                                  &(Vetting){set, parse_entry(entry).argument, &holds});
    } else {
        session_run_entry(session, entry);
        const Command *command = command_of(session->commands, entry);
        problem = problems.count ? problems.items[0] : NULL;
        if (problem && (problem_detail_of(problem, "name") ||
                        problem_set_wants_failure(set, session, problem) ||
                        (problem->class == PROBLEM_USAGE && !command_is(command, "set"))))
            problem = NULL;
    }
    session->collected = NULL;
    if (!problem)
        return holds;
    problem = problem->marks.count
                  ? problem
                  : problem_mark(memory_copy(problem, sizeof *problem), span_trim(entry), NULL);
    if (problem->class != PROBLEM_LIMIT)
        problem_raise(problem);
    PUSH(set->doubts,
         problem_hint(memory_copy(problem, sizeof *problem),
                      "that is so with no answers at all, so nobody will pass this exercise"));
    return false;
}

// The exercises are run with no answers.
static void vet_exercises(ProblemSet *set) {
    Session *session = memory_copy(set->teacher, sizeof *session);
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count) {
        bool holds = true;
        FOR_EACH (Span, entry, exercise->entries.items, exercise->entries.count)
            holds &= vet_entry(set, session, *entry);
        if (holds)
            PUSH(set->doubts, problem_new(PROBLEM_USAGE, span_trim(exercise->entries.items[0]),
                                          "this exercise is passed with no answers at all"));
    }
}

const ProblemSet *problem_set_read(const Session *base, const Source *source) {
    ProblemSet *set = MAKE(ProblemSet, .source = source);
    SetUp set_up = read_exercises(base, set);
    set->teacher = teacher_after(base, &set_up);
    survey_claims(set);
    const Problems *problems = set->teacher->collected;
    for (size_t i = 0; i < problems->count; i++)
        if (!problem_set_wants_failure(set, set->teacher, problems->items[i]))
            problem_raise(problems->items[i]);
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
