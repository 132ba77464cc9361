// Finds what each student handed in.
#ifndef STAB_MARKING_SUBMISSION_H
#define STAB_MARKING_SUBMISSION_H

#include "session/files.h"
#include "session/session.h"

typedef struct {
    const char *path;
    const char *name; // in UTF-8, and from the student's folder down
    bool is_plain;    // it is no link and no device
    bool may_hold_answers;
} HandedFile;

typedef VECTOR(HandedFile) HandedFiles;

typedef struct {
    const char *name; // the path of its file or folder, in UTF-8
    bool is_folder;   // otherwise it has exactly one file
    HandedFiles files;
} Submission;

typedef VECTOR(Submission) Submissions;

// What counts as the work of one student.
typedef enum { EACH_FILE, EACH_FOLDER, ALL_TOGETHER } Grouping;

// Takes files and folders, and leaves out the teacher's own files. Whatever else belongs to no
// student is named in a warning, so that no work is lost in silence.
Submissions submissions_find(Session *session, FileNames paths, FileNames teachers,
                             Grouping grouping);

Submission submission_of_file(const char *path);

// Why such a file is not read, to follow its name.
const char *handed_file_fault(const HandedFile *file);

// In submission_reading.c. Runs its answers in the student's session, and gives a line about each
// file of a folder. It fails only if a submission of one file cannot be read.
Lines submission_read(const Submission *submission, Session *student);

#endif
