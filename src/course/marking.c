#include "course/marking.h"

#include "base/memory.h"
#include "course/gradebook.h"
#include "course/mark_sheet.h"
#include "session/output.h"

#include <stdlib.h>
#include <string.h>

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool may_hold_answers(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && (string_equal_in_any_case(dot, ".stab") ||
                   string_equal_in_any_case(dot, ".txt") || string_equal_in_any_case(dot, ".md"));
}

// A course's site gives each student a folder. What is left out is named, lest someone's work be
// lost in silence.
static void add_folder(Session *session, const Marking *marking, const char *folder,
                       FileNames *files) {
    FileNames names = file_names_in(folder);
    if (!names.count) // not even . and ..
        file_read(folder, NOWHERE);
    qsort(names.items, names.count, sizeof *names.items, by_name);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const char *path =
            string_format("%s%s%s", folder, string_ends(folder, "/") ? "" : "/", name);
        if (*name == '.' || string_equal(name, "__MACOSX") || file_is_same(path, marking->tests) ||
            (marking->solution && file_is_same(path, marking->solution)))
            continue;
        FileKind kind = file_kind(path);
        if (kind == FILE_FOLDER)
            add_folder(session, marking, path, files);
        else if (kind == FILE_PLAIN && may_hold_answers(name))
            PUSH(*files, path);
        else
            warn(session, problem_new(PROBLEM_USAGE, NOWHERE, "%s is not marked: %s", path,
                                      kind == FILE_PLAIN ? "it does not end in .stab, .txt or .md"
                                                         : "it is a link or a device"));
    }
}

static FileNames files_of(Session *session, const Marking *marking, bool *has_folder) {
    FileNames files = {0};
    for (size_t i = 0; i < marking->answers.count; i++) {
        const char *path = marking->answers.items[i];
        size_t before = files.count;
        if (!file_is_folder(path)) {
            PUSH(files, path);
            continue;
        }
        *has_folder = true;
        add_folder(session, marking, path, &files);
        if (files.count == before)
            fail(PROBLEM_USAGE, NOWHERE, "the folder %s has no file of answers", path);
    }
    return files;
}

static void require_full_marks(Session *session, const ProblemSet *set, const char *solution) {
    Marks marks = grade(set, solution);
    if (marks.unreadable)
        problem_raise(marks.unreadable);
    Lines failed = {0};
    for (size_t i = 0; i < set->exercises.count; i++) {
        for (size_t j = 0; j < marks.failures[i].count; j++)
            report(session, marks.failures[i].items[j]);
        if (marks.failures[i].count)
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

static void show_marks(Session *session, MarksFormat format, const Marks *marks) {
    if (marks->unreadable)
        report(session, marks->unreadable);
    if (format == MARKS_CSV)
        write_out(session, style_plain(csv_row(marks)));
    else if (format == MARKS_GRADESCOPE)
        write_out(session, gradescope_results(session_view(session), marks));
    else if (!marks->unreadable)
        show_mark_sheet(session, marks);
    output_flush(session);
}

Marked mark_class(Session *base, const Marking *marking) {
    const ProblemSet *set = problem_set_read(base, file_read(marking->tests, NOWHERE));
    // A program that reads the JSON may expect nothing but grades.
    for (size_t i = 0; i < set->doubts.count && !base->json; i++)
        warn(base, set->doubts.items[i]);
    if (marking->solution)
        require_full_marks(base, set, marking->solution);
    if (!marking->answers.count) {
        say(base, "%s gets full marks", marking->solution);
        return MARKED_ALL_PASSED;
    }
    bool has_folder = false;
    FileNames files = files_of(base, marking, &has_folder);
    if (marking->format == MARKS_GRADESCOPE && files.count > 1)
        fail(PROBLEM_USAGE, NOWHERE,
             "--marks=gradescope is for one file of answers, but there are %s",
             with_commas(files.count));
    if (marking->format == MARKS_CSV)
        write_out(base, style_plain(csv_header(set)));
    ClassResult result = {.passes = NEW_ARRAY(size_t, set->exercises.count)};
    bool has_failure = false;
    for (size_t i = 0; i < files.count; i++) {
        Marks marks = grade(set, files.items[i]);
        show_marks(base, marking->format, &marks);
        ++*(marks.unreadable ? &result.unreadable : &result.files);
        result.points += marks_total(&marks);
        for (size_t j = 0; j < set->exercises.count; j++)
            result.passes[j] += !marks.failures[j].count;
        has_failure |= marks_passed(&marks) < set->exercises.count;
    }
    // A program that reads the JSON of some files may expect nothing but grades.
    if (marking->format == MARKS_SHEETS && (has_folder || (files.count > 1 && !base->json)))
        show_class_result(base, set, &result);
    return result.unreadable ? MARKED_SOME_UNREAD
           : has_failure     ? MARKED_SOME_FAILED
                             : MARKED_ALL_PASSED;
}
