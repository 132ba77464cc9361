// The two files run in separate sessions. Only the student's definitions, types, drafts and
// finished proofs cross over, and only under names that are not the teacher's.
#include "marking/mark_student.h"

#include "base/memory.h"
#include "claims/check.h"
#include "syntax/decode.h"

typedef VECTOR(const Draft *) Drafts;

static void take_definitions(Session *teacher, const Session *student, Marks *marks) {
    const Change *last_given = marks->set->student->state.environment->latest;
    Changes visible = environment_visible(student->state.environment);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        if ((last_given && change->number <= last_given->number) ||
            (change->space == NAMESPACE_DRAFT && !problem_set_takes(marks->set, change->name)) ||
            (change->space == NAMESPACE_TYPE && !problem_set_takes_type(marks->set, change->name)))
            continue;
        if (change->space == NAMESPACE_TERM && !problem_set_takes(marks->set, change->name)) {
            PUSH(marks->notes,
                 problem_new(PROBLEM_SCOPE, change->text,
                             "the assertions use their own %s, not this one", change->name->text));
            continue;
        }
        table_put(&marks->answered, change->name, change);
        if (change->space != NAMESPACE_DRAFT)
            teacher->state.environment = environment_define(teacher->state.environment, *change);
    }
}

// If the draft replaces the definition of its name, no claim can fall back on that definition.
static void take_draft(Session *teacher, const Draft *draft, bool replaces) {
    Environment *environment = memory_copy(teacher->state.environment, sizeof *environment);
    if (replaces)
        environment->scope = scope_with_definition(environment->scope, draft->name, NULL);
    Draft *taken = memory_copy(draft, sizeof *draft);
    taken->covers = scope_definition(&environment->scope, draft->name);
    environment->drafts =
        scope_with_draft(environment_scope_with_drafts(environment), draft->name, taken).drafts;
    teacher->state.environment = environment;
}

static Drafts drafts_of(const Session *student, const ProblemSet *set) {
    Scope scope = session_scope_with_drafts(student);
    Drafts drafts = {0};
    for (size_t i = 0; i < map_count(scope.drafts); i++) {
        const Draft *draft = map_at(scope.drafts, i);
        if (scope_draft(&scope, draft->name) && problem_set_takes(set, draft->name))
            PUSH(drafts, draft);
    }
    return drafts;
}

static Result run_exercise(const ProblemSet *set, Session *teacher, const Exercise *exercise) {
    Problems *problems = teacher->collected = NEW(Problems);
    size_t held = 0;
    FOR_EACH (Span, entry, exercise->entries.items, exercise->entries.count) {
        bool is_claim = command_is(command_of(teacher->commands, *entry), "assert");
        size_t before = problems->count;
        // An answer that has passed a limit once would take as long at each further claim. That is
        // only worth waiting for if those claims can still earn something.
        bool is_lost = !exercise->is_split && before && LAST(*problems)->class == PROBLEM_LIMIT;
        if (!teacher->interrupted && !(is_claim && is_lost))
            session_run_entry(teacher, *entry);
        problems->count -=
            problems->count && problem_set_wants_failure(set, teacher, LAST(*problems));
        held += is_claim && problems->count <= before;
    }
    if (teacher->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    if (teacher->has_lost_error) // an exercise would pass that has not
        limit_out_of_memory();
    if (!exercise->is_split || !exercise->claims)
        return (Result){*problems, problems->count ? 0 : exercise->worth};
    return (Result){held == exercise->claims ? (Problems){0} : *problems,
                    (exercise->worth * held + exercise->claims / 2) / exercise->claims};
}

// Where the claims take an answer as written, only the student's last definition is used. Otherwise
// they could hand in several predictions and have the best one count.
static bool is_the_answer(const ProblemSet *set, const Draft *draft) {
    return !draft->covers || table_get(&set->text_names, draft->name);
}

// Where they want a term with a type, a definition that failed may be a slip after the answer, or
// the answer itself. A whole exercise must hold of one of the two.
static Result mark_exercise(const ProblemSet *set, Session *teacher, const Exercise *exercise,
                            Drafts drafts) {
    Session other = *teacher;
    Result first = run_exercise(set, teacher, exercise);
    bool has_other = false;
    bool was_refused = false;
    for (size_t i = 0; i < drafts.count && first.failures.count; i++) {
        const Draft *draft = drafts.items[i];
        if (is_the_answer(set, draft) || draft->is_word ||
            !exercise_mentions(exercise, draft->name))
            continue;
        take_draft(&other, draft, true);
        has_other = true;
        was_refused |= draft->problem->class > PROBLEM_SCOPE;
    }
    Result second = has_other ? run_exercise(set, &other, exercise) : first;
    if (second.points != first.points)
        return second.points > first.points ? second : first;
    return !second.failures.count || was_refused ? second : first;
}

// The failure of a definition is no fault where it was the answer wanted.
static Problems notes_without_answers(const Marks *marks, const Session *student, Drafts drafts) {
    Table answers = {0};
    for (size_t i = 0; i < drafts.count; i++) {
        size_t passed = 0;
        size_t failed = 0;
        for (size_t j = 0; j < marks->set->exercises.count && !drafts.items[i]->covers; j++)
            if (exercise_mentions(&marks->set->exercises.items[j], drafts.items[i]->name))
                ++*(marks->results[j].failures.count ? &failed : &passed);
        if (passed && !failed)
            table_put(&answers, drafts.items[i]->problem, marks);
    }
    Problems notes = {0};
    for (size_t i = 0; i < marks->notes.count; i++)
        if (!table_get(&answers, marks->notes.items[i]) &&
            !problem_set_wants_failure(marks->set, student, marks->notes.items[i]))
            PUSH(notes, marks->notes.items[i]);
    return notes;
}

static void read_answers(Session *student, const void *argument) {
    Marks *marks = *(Marks *const *)argument;
    limit_lift();
    marks->found = submission_read(marks->submission, student);
}

static void mark_answers(void *argument) {
    Marks *marks = argument;
    const ProblemSet *set = marks->set;
    Session student = *set->student;
    student.collected = &marks->notes;
    const Problem *problem = session_attempt(&student, read_answers, &marks);
    if (student.interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    if (problem)
        problem_raise(problem);
    Session teacher = *set->teacher;
    take_definitions(&teacher, &student, marks);
    Drafts drafts = drafts_of(&student, set);
    for (size_t i = 0; i < drafts.count; i++)
        if (is_the_answer(set, drafts.items[i]) || drafts.items[i]->is_word)
            take_draft(&teacher, drafts.items[i], is_the_answer(set, drafts.items[i]));
    for (size_t i = 0; i < set->exercises.count; i++)
        marks->results[i] = mark_exercise(set, &teacher, &set->exercises.items[i], drafts);
    marks->notes = notes_without_answers(marks, &student, drafts);
}

Marks mark_student(const ProblemSet *set, const Submission *submission) {
    Marks marks = {set, submission, .results = NEW_ARRAY(Result, set->exercises.count)};
    const Problem *problem = protect(mark_answers, &marks);
    if (!problem)
        return marks;
    if (problem->class == PROBLEM_INTERRUPT)
        problem_raise(problem);
    Problem *readable = memory_copy(problem, sizeof *problem);
    readable->message = decode_windows_1252(problem->message); // it may name the file
    marks.unreadable = readable;
    for (size_t i = 0; i < set->exercises.count; i++) {
        marks.results[i] = (Result){0};
        PUSH(marks.results[i].failures, readable);
    }
    return marks;
}

// A claim may hold the expected value, and so may an error about its terms. Only a missing answer
// and a limit are told as they are.
static const Problem *in_secret(const Problem *failure, const Table *asked) {
    const char *claim = problem_detail_of(failure, "claim");
    if (problem_detail_of(failure, "name") || failure->class == PROBLEM_LIMIT)
        return problem_new(failure->class, NOWHERE, "%s", failure->message);
    return claim_failure_in_secret(failure, source_whole(source_new(NULL, claim ? claim : "")),
                                   asked);
}

void marks_keep_secrets(Marks *marks) {
    for (size_t i = 0; i < marks->set->exercises.count && !marks->unreadable; i++) {
        const Exercise *exercise = &marks->set->exercises.items[i];
        Problems *failures = &marks->results[i].failures;
        if (!exercise->is_quiet)
            continue;
        Problems told = {0};
        for (size_t j = 0; j < failures->count; j++) {
            const Problem *secret = in_secret(failures->items[j], &marks->answered);
            if (!told.count || !string_equal(LAST(told)->message, secret->message))
                PUSH(told, secret);
        }
        *failures = told;
    }
}

size_t marks_passed(const Marks *marks) {
    size_t passed = 0;
    for (size_t i = 0; i < marks->set->exercises.count; i++)
        passed += !marks->results[i].failures.count;
    return passed;
}

uint64_t marks_total(const Marks *marks) {
    uint64_t total = 0;
    for (size_t i = 0; i < marks->set->exercises.count; i++)
        total += marks->results[i].points;
    return total;
}

uint64_t marks_most(const ProblemSet *set) {
    uint64_t most = 0;
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        most += exercise->worth;
    return most;
}
