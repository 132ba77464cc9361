#include "marking/submission.h"

#include "base/memory.h"
#include "session/output.h"
#include "syntax/decode.h"

#include <stdlib.h>
#include <string.h>

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && string_equal_in_any_case(dot, extension);
}

static HandedFile handed_file(const char *path, size_t folder_length) {
    // A folder that could not be listed counts as a file, so that reading it says what is wrong.
    bool is_folder = file_kind(path) == FILE_FOLDER;
    bool is_plain = file_kind(path) != FILE_OTHER;
    return (HandedFile){
        path, decode_windows_1252(path + folder_length), is_plain,
        is_folder || (is_plain && (has_extension(path, ".stab") || has_extension(path, ".txt") ||
                                   has_extension(path, ".md")))};
}

const char *handed_file_fault(const HandedFile *file) {
    return file->is_plain ? "it does not end in .stab, .txt or .md" : "it is a link or a device";
}

static const char *with_slash(const char *folder) {
    return string_ends(folder, "/") ? folder : string_format("%s/", folder);
}

// The paths in a folder, in order, without what the system hides and what is the teacher's.
static FileNames paths_in(const char *folder, FileNames teachers) {
    FileNames names = file_names_in(folder);
    FileNames paths = {0};
    if (names.count)
        qsort(names.items, names.count, sizeof *names.items, by_name);
    for (size_t i = 0; i < names.count; i++) {
        const char *path = string_format("%s%s", with_slash(folder), names.items[i]);
        bool is_left_out = *names.items[i] == '.' || string_equal(names.items[i], "__MACOSX");
        for (size_t j = 0; j < teachers.count; j++)
            is_left_out |= file_is_same(path, teachers.items[j]);
        if (!is_left_out)
            PUSH(paths, path);
    }
    return paths;
}

static void add_files(HandedFiles *files, const char *folder, FileNames teachers,
                      size_t top_length) {
    if (!file_names_in(folder).count) // not even . and ..
        PUSH(*files, handed_file(folder, 0));
    FileNames paths = paths_in(folder, teachers);
    for (size_t i = 0; i < paths.count; i++) {
        if (file_kind(paths.items[i]) == FILE_FOLDER)
            add_files(files, paths.items[i], teachers, top_length);
        else
            PUSH(*files, handed_file(paths.items[i], top_length));
    }
}

Submission submission_of_file(const char *path) {
    Submission submission = {.name = decode_windows_1252(path)};
    PUSH(submission.files, ((HandedFile){path, submission.name, true, true}));
    return submission;
}

static Submission submission_of_folder(const char *folder, FileNames teachers) {
    size_t length = strlen(folder);
    while (length > 1 && folder[length - 1] == '/')
        length--;
    Submission submission = {decode_windows_1252(string_slice(folder, length)), .is_folder = true};
    add_files(&submission.files, folder, teachers, strlen(with_slash(folder)));
    return submission;
}

static void warn_unmarked(Session *session, const char *path, const char *reason) {
    warn(session, problem_new(PROBLEM_USAGE, NOWHERE, "%s is not marked: %s",
                              decode_windows_1252(path), reason));
}

static void add_each_file(Session *session, Submissions *found, const char *folder,
                          FileNames teachers) {
    size_t before = found->count;
    bool misses_a_folder = false;
    HandedFiles files = submission_of_folder(folder, teachers).files;
    FOR_EACH (HandedFile, file, files.items, files.count) {
        if (file->may_hold_answers)
            PUSH(*found, submission_of_file(file->path));
        else
            warn_unmarked(session, file->path, handed_file_fault(file));
        misses_a_folder |= !file->may_hold_answers && strchr(file->name, '/');
    }
    if (misses_a_folder)
        warn(session, problem_new(PROBLEM_USAGE, NOWHERE,
                                  "each file counts as one student; if each student has a folder, "
                                  "add --each=folder"));
    if (found->count == before)
        fail(PROBLEM_USAGE, NOWHERE, "the folder %s has no file of answers",
             decode_windows_1252(folder));
}

// A folder that holds folders is a class. If it holds none, nothing is added.
static void add_class(Session *session, Submissions *found, const char *folder,
                      FileNames teachers) {
    FileNames paths = paths_in(folder, teachers);
    bool is_class = false;
    for (size_t i = 0; i < paths.count; i++)
        is_class |= file_kind(paths.items[i]) == FILE_FOLDER;
    for (size_t i = 0; i < paths.count && is_class; i++) {
        const char *path = paths.items[i];
        FileKind kind = file_kind(path);
        if (kind == FILE_FOLDER) {
            PUSH(*found, submission_of_folder(path, teachers));
        } else if (kind == FILE_PLAIN && has_extension(path, ".stab")) {
            PUSH(*found, submission_of_file(path));
            warn(session,
                 problem_hint(
                     problem_new(
                         PROBLEM_USAGE, NOWHERE,
                         "%s is in no student's folder, so it is marked as a student of its own",
                         LAST(*found).name),
                     "a single folder that holds folders is taken as the class"));
        } else {
            warn_unmarked(session, path,
                          kind == FILE_PLAIN ? "it is in no student's folder"
                                             : handed_file_fault(&(HandedFile){0}));
        }
    }
}

static Submission all_together(FileNames paths, FileNames teachers) {
    if (paths.count == 1 && !file_is_folder(paths.items[0]))
        return submission_of_file(paths.items[0]);
    Submission submission = {decode_windows_1252(paths.items[0]), .is_folder = true};
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (file_is_folder(path))
            add_files(&submission.files, path, teachers, strlen(with_slash(path)));
        else
            PUSH(submission.files, handed_file(path, strlen(file_folder(path))));
    }
    return submission;
}

Submissions submissions_find(Session *session, FileNames paths, FileNames teachers,
                             Grouping grouping) {
    Submissions found = {0};
    if (grouping == ALL_TOGETHER)
        PUSH(found, all_together(paths, teachers));
    else if (grouping == EACH_FOLDER && paths.count == 1)
        add_class(session, &found, paths.items[0], teachers);
    if (found.count)
        return found;
    for (size_t i = 0; i < paths.count; i++) {
        if (!file_is_folder(paths.items[i]))
            PUSH(found, submission_of_file(paths.items[i]));
        else if (grouping == EACH_FOLDER)
            PUSH(found, submission_of_folder(paths.items[i], teachers));
        else
            add_each_file(session, &found, paths.items[i], teachers);
    }
    return found;
}
