// The two files run in separate sessions. Only the student's definitions, drafts and finished
// proofs cross over, and only under names that are not the teacher's.
#include "course/grade.h"

#include "base/memory.h"
#include "course/answers.h"

typedef VECTOR(const Draft *) Drafts;

static void take_definitions(Session *teacher, const Session *student, Marks *marks) {
    const Change *last_given = marks->set->student->state.environment->latest;
    Changes visible = environment_visible(student->state.environment);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        if ((last_given && change->number <= last_given->number) || change->space == NAMESPACE_TYPE)
            continue;
        if (change->space == NAMESPACE_PROOF || problem_set_takes(marks->set, change->name))
            teacher->state.environment = environment_define(teacher->state.environment, *change);
        else
            PUSH(marks->notes,
                 problem_new(PROBLEM_SCOPE, change->text,
                             "the assertions use their own %s, not this one", change->name->text));
    }
}

// The draft takes the place of any definition of its name.
static void take_draft(Session *teacher, const Draft *draft) {
    Environment *environment = memory_copy(teacher->state.environment, sizeof *environment);
    environment->scope = scope_with_definition(environment->scope, draft->name, NULL);
    teacher->state.environment = environment;
    Draft *alone = memory_copy(draft, sizeof *draft);
    alone->covers = NULL;
    teacher->state.drafts =
        scope_with_draft(session_scope_with_drafts(teacher), draft->name, alone).drafts;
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

// An answer that has passed a limit once would take as long at each further claim.
static Problems run_exercise(const ProblemSet *set, Session *teacher, const Exercise *exercise) {
    Problems *problems = teacher->collected = NEW(Problems);
    FOR_EACH (Span, entry, exercise->entries.items, exercise->entries.count) {
        bool is_claim = command_is(command_of(teacher->commands, *entry), "assert");
        if (!teacher->interrupted &&
            !(is_claim && problems->count && LAST(*problems)->class == PROBLEM_LIMIT))
            session_run_entry(teacher, *entry);
        problems->count -=
            problems->count && problem_set_wants_failure(set, teacher, LAST(*problems));
    }
    if (teacher->interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    if (teacher->has_lost_error) // an exercise would pass that has not
        limit_out_of_memory();
    return *problems;
}

// Where the claims take an answer as written, it is the last one, or there would be two guesses.
static bool is_the_answer(const ProblemSet *set, const Draft *draft) {
    return !draft->covers || table_get(&set->text_names, draft->name);
}

// Where they want a term with a type, a definition that failed may be a slip after the answer, or
// the answer itself. A whole exercise must hold of one of the two.
static Problems mark_exercise(const ProblemSet *set, Session *teacher, const Exercise *exercise,
                              Drafts drafts) {
    Session other = *teacher;
    Problems problems = run_exercise(set, teacher, exercise);
    bool has_other = false;
    bool was_refused = false;
    for (size_t i = 0; i < drafts.count && problems.count; i++) {
        const Draft *draft = drafts.items[i];
        if (is_the_answer(set, draft) || !exercise_mentions(exercise, draft->name))
            continue;
        take_draft(&other, draft);
        has_other = true;
        was_refused |= draft->problem->class > PROBLEM_SCOPE;
    }
    Problems second = has_other ? run_exercise(set, &other, exercise) : problems;
    return !second.count || was_refused ? second : problems;
}

// The failure of a definition is no fault where it was the answer wanted.
static Problems notes_without_answers(const Marks *marks, const Session *student, Drafts drafts) {
    Table answers = {0};
    for (size_t i = 0; i < drafts.count; i++) {
        size_t passed = 0;
        size_t failed = 0;
        for (size_t j = 0; j < marks->set->exercises.count && !drafts.items[i]->covers; j++)
            if (exercise_mentions(&marks->set->exercises.items[j], drafts.items[i]->name))
                ++*(marks->failures[j].count ? &failed : &passed);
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

Marks grade(const ProblemSet *set, const char *file) {
    Marks marks = {set, file, .failures = NEW_ARRAY(Problems, set->exercises.count)};
    Session student = *set->student;
    student.collected = &marks.notes;
    const Problem *problem = session_attempt(&student, answers_run, file);
    if (student.interrupted)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    if (problem) {
        marks.unreadable = problem;
        for (size_t i = 0; i < set->exercises.count; i++)
            PUSH(marks.failures[i], problem);
        return marks;
    }
    Session teacher = *set->teacher;
    take_definitions(&teacher, &student, &marks);
    Drafts drafts = drafts_of(&student, set);
    for (size_t i = 0; i < drafts.count; i++)
        if (is_the_answer(set, drafts.items[i]))
            take_draft(&teacher, drafts.items[i]);
    for (size_t i = 0; i < set->exercises.count; i++)
        marks.failures[i] = mark_exercise(set, &teacher, &set->exercises.items[i], drafts);
    marks.notes = notes_without_answers(&marks, &student, drafts);
    return marks;
}

size_t marks_passed(const Marks *marks) {
    size_t passed = 0;
    for (size_t i = 0; i < marks->set->exercises.count; i++)
        passed += !marks->failures[i].count;
    return passed;
}

uint64_t marks_for(const Marks *marks, size_t exercise) {
    return marks->failures[exercise].count ? 0 : marks->set->exercises.items[exercise].worth;
}

uint64_t marks_total(const Marks *marks) {
    uint64_t total = 0;
    for (size_t i = 0; i < marks->set->exercises.count; i++)
        total += marks_for(marks, i);
    return total;
}

uint64_t marks_most(const ProblemSet *set) {
    uint64_t most = 0;
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        most += exercise->worth;
    return most;
}
