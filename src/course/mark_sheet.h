// The result of grading one file, as text or JSON.
#ifndef STAB_COURSE_MARK_SHEET_H
#define STAB_COURSE_MARK_SHEET_H

#include "session/session.h"

typedef struct {
    const char *name;
    VECTOR(Span) entries;
    bool has_assertion;
    Problems problems; // it is passed if there are none
} Exercise;

typedef VECTOR(Exercise) Exercises;

size_t exercises_passed(Exercises exercises);

// `notes` are the problems in the answers themselves.
void show_mark_sheet(Session *session, const char *answers, Exercises exercises, Problems notes);

#endif
