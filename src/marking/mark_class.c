#include "marking/mark_class.h"

#include "base/memory.h"
#include "marking/write_gradebook.h"
#include "marking/write_sheets.h"
#include "session/output.h"

#include <string.h>

static void require_full_marks(Session *session, const ProblemSet *set, const char *solution) {
    Submission submission = submission_of_file(solution);
    Marks marks = mark_student(set, &submission);
    if (marks.unreadable)
        problem_raise(marks.unreadable);
    Lines failed = {0};
    for (size_t i = 0; i < set->exercises.count; i++) {
        for (size_t j = 0; j < marks.results[i].failures.count; j++)
            report(session, marks.results[i].failures.items[j]);
        if (marks.results[i].failures.count)
            PUSH(failed, set->exercises.items[i].name);
    }
    if (!failed.count)
        return;
    Problem *problem =
        problem_new(PROBLEM_USAGE, NOWHERE,
                    "the solution %s does not get full marks, so nothing is marked; it fails %s",
                    solution, lines_join(failed, "; "));
    View view = session_view(session);
    view.width = SIZE_MAX / 8;
    for (size_t i = 0; i < MIN(marks.notes.count, 5); i++) {
        const char *note = notes_text(&view, (Problems){&marks.notes.items[i], 1, 1}, "");
        problem_hint(problem, "%.*s", (int)strlen(note) - 1, note);
    }
    problem_raise(problem);
}

static void write_out(Session *session, const char *text) {
    session->host->write(session->host->context, CHANNEL_RESULTS, text);
}

// Excel takes a CSV for UTF-8 only if it starts with a byte-order mark.
static void write_csv(Session *session, MarksFormat format, const char *line, bool is_first) {
    bool is_excel = format == MARKS_EXCEL;
    write_out(session, string_format("%s%s%s", is_excel && is_first ? "\ufeff" : "",
                                     style_plain(line), is_excel ? "\r\n" : "\n"));
}

// A row of zeros does not say that a PDF is waiting to be marked by hand.
static void warn_of_unread(Session *session, const Marks *marks) {
    const char *name = marks->submission->name;
    for (size_t i = 0; i < marks->found.count; i++)
        if (strstr(marks->found.items[i], " was not read: "))
            warn(session,
                 problem_new(PROBLEM_USAGE, NOWHERE, "%s: %s", name, marks->found.items[i]));
    for (size_t i = 0; i < marks->notes.count; i++) {
        const Problem *note = marks->notes.items[i];
        if (problem_detail_of(note, "rival"))
            warn(session, problem_new(PROBLEM_USAGE, NOWHERE, "%s: %s: %s", name,
                                      note->marks.items[0].span.source->name, note->message));
    }
    if (marks->submission->is_folder && !marks->answered.count)
        warn(session,
             problem_new(PROBLEM_USAGE, NOWHERE, "%s has no answers, and gets 0 points", name));
}

static void show_marks(Session *session, MarksFormat format, const Marks *marks) {
    if (marks->unreadable)
        report(session, marks->unreadable);
    if (format == MARKS_CSV || format == MARKS_EXCEL) {
        warn_of_unread(session, marks);
        write_csv(session, format, csv_row(marks), false);
    } else if (format == MARKS_GRADESCOPE) {
        write_out(session, gradescope_results(session_view(session), marks));
    } else if (!marks->unreadable) {
        show_mark_sheet(session, marks);
    }
    output_flush(session);
}

static const ProblemSet *checked_set(Session *base, const Marking *marking) {
    const ProblemSet *set = problem_set_read(base, file_read(marking->tests, NOWHERE));
    // A program that reads the JSON may expect nothing but grades.
    for (size_t i = 0; i < set->warnings.count && !base->json; i++)
        warn(base, set->warnings.items[i]);
    for (size_t i = 0; i < set->missing_types.count && !base->json && !marking->solution; i++) {
        Problem *problem = memory_copy(set->missing_types.items[i], sizeof *problem);
        problem->hints.count = 0;
        warn(base, problem_hint(problem, "so the answers must define it; if that is meant, "
                                         "--solution checks it and ends this warning"));
    }
    if (marking->solution)
        require_full_marks(base, set, marking->solution);
    return set;
}

static Submissions submissions_of(Session *base, const Marking *marking) {
    FileNames teachers = {0};
    PUSH(teachers, marking->tests);
    if (marking->solution)
        PUSH(teachers, marking->solution);
    return submissions_find(base, marking->answers, teachers,
                            marking->format == MARKS_GRADESCOPE ? ALL_TOGETHER : marking->grouping);
}

Marked mark_class(Session *base, const Marking *marking) {
    const ProblemSet *set = checked_set(base, marking);
    if (!marking->answers.count) {
        say(base, "%s gets full marks", marking->solution);
        return MARKED_ALL_PASSED;
    }
    Submissions submissions = submissions_of(base, marking);
    if (marking->format == MARKS_CSV || marking->format == MARKS_EXCEL)
        write_csv(base, marking->format, csv_header(set), true);
    ClassResult result = {marking->grouping == EACH_FOLDER ? "student" : "file",
                          .passes = NEW_ARRAY(size_t, set->exercises.count)};
    bool has_failure = false;
    FOR_EACH (Submission, submission, submissions.items, submissions.count) {
        Marks marks = mark_student(set, submission);
        marks_keep_secrets(&marks);
        show_marks(base, marking->format, &marks);
        ++*(marks.unreadable ? &result.unreadable : &result.files);
        result.points += marks_total(&marks);
        for (size_t i = 0; i < set->exercises.count; i++)
            result.passes[i] += !marks.results[i].failures.count;
        has_failure |= marks_passed(&marks) < set->exercises.count;
    }
    bool has_folder = false;
    for (size_t i = 0; i < marking->answers.count; i++)
        has_folder |= file_is_folder(marking->answers.items[i]);
    // A program that reads the JSON of some files may expect nothing but grades.
    if (marking->format == MARKS_SHEETS && (has_folder || (submissions.count > 1 && !base->json)))
        show_class_result(base, set, &result);
    return result.unreadable ? MARKED_SOME_UNREAD
           : has_failure     ? MARKED_SOME_FAILED
                             : MARKED_ALL_PASSED;
}
