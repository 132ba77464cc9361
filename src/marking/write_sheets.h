// Marks for people to read, and with --json the same for programs.
#ifndef STAB_MARKING_WRITE_SHEETS_H
#define STAB_MARKING_WRITE_SHEETS_H

#include "marking/mark_student.h"

void show_mark_sheet(Session *session, const Marks *marks);

// Lines for the student, each after `indent`.
const char *failures_text(const View *view, Problems failures, const char *indent);
const char *notes_text(const View *view, Problems notes, const char *indent);
const char *found_text(const View *view, const Marks *marks, const char *indent);

// What a class came to.
typedef struct {
    const char *unit; // "file" or "student"
    size_t files;
    size_t unreadable;
    size_t *passes;  // by exercise
    uint64_t points; // of all the files, in hundredths
} ClassResult;

void show_class_result(Session *session, const ProblemSet *set, const ClassResult *result);

#endif
