// What --grade does: a problem set, the files of a class, and their marks in one format.
#ifndef STAB_MARKING_MARK_CLASS_H
#define STAB_MARKING_MARK_CLASS_H

#include "marking/submission.h"

typedef enum { MARKS_SHEETS, MARKS_CSV, MARKS_EXCEL, MARKS_GRADESCOPE } MarksFormat;

typedef struct {
    const char *tests;
    const char *solution; // may be NULL
    MarksFormat format;
    Grouping grouping;
    FileNames answers; // files and folders
} Marking;

// From the best to the worst.
typedef enum { MARKED_ALL_PASSED, MARKED_SOME_FAILED, MARKED_SOME_UNREAD } Marked;

// `base` has the prelude and the options. Fails, before it marks any file, if the teacher's own
// files are at fault.
Marked mark_class(Session *base, const Marking *marking);

#endif
