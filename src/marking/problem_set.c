#include "marking/problem_set.h"

#include "base/memory.h"
#include "claims/check.h"
#include "infer/abbreviation.h"
#include "session/arguments.h"
#include "session/loading.h"
#include "syntax/parse.h"

enum { DEFAULT_MILLISECONDS = 10000 };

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
            Exercise exercise = exercise_headed(argument, &set->warnings);
            PUSH(set->exercises, exercise);
            set->has_points |= exercise.has_points || exercise.is_split;
        } else if (command_is(command, "assert") && !has_headings) {
            PUSH(set->exercises, ((Exercise){.name = written_text(argument), .worth = HUNDREDTHS}));
        } else if (command_is(command, "given")) {
            PUSH(set_up.given, argument);
        }
        if (command_defined_name(command, entry) &&
            !string_starts(span_text(span_trim(entry)), "type "))
            table_put(&set->own_names, command_defined_name(command, entry), set);
        Exercise *exercise = set->exercises.count ? &LAST(set->exercises) : &set_up.entries;
        PUSH(exercise->entries, entry);
        exercise->claims += command_is(command, "assert");
    }
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        if (!exercise->claims)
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
    claim_note_names(&claim, claim_takes_number, &set->number_names);
    claim_note_names(&claim, NULL, &set->term_names);
    claim_note_names(&claim, claim_takes_text, &set->text_names);
    if (!claim.yielding || table_get(&set->own_names, claim.yielding))
        return;
    if (!table_get(&set->term_names, claim.yielding))
        PUSH(set->warnings,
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
    const Map *drafts = session->state.environment->drafts;
    for (size_t i = 0; i < map_count(drafts); i++) {
        const Draft *draft = map_at(drafts, i);
        if (draft->problem == problem)
            return table_get(&set->text_names, draft->name)
                       ? problem->class != PROBLEM_SYNTAX ||
                             !span_has_token(draft->definition, TOKEN_LAMBDA)
                       : draft->is_word && table_get(&set->number_names, draft->name);
    }
    return false;
}

static void vet_claim(Session *session, const void *argument) {
    const Vetting *vetting = argument;
    *vetting->holds = claim_vet(session, vetting->claim, &vetting->set->missing_types);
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
    PUSH(set->warnings,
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
            PUSH(set->warnings, problem_new(PROBLEM_USAGE, span_trim(exercise->entries.items[0]),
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

// A student's `type a = B` must not change a claim about the type variable a.
bool problem_set_takes_type(const ProblemSet *set, const Symbol *name) {
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        if (exercise_mentions(exercise, name))
            return annotation_lacks_type(&set->teacher->state.environment->scope, name);
    return false;
}
