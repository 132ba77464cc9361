// Runs a teacher's assertions against one student's answers.
#ifndef STAB_MARKING_MARK_STUDENT_H
#define STAB_MARKING_MARK_STUDENT_H

#include "marking/problem_set.h"
#include "marking/submission.h"

typedef struct {
    Problems failures; // it is passed if there are none
    uint64_t points;   // in hundredths
} Result;

typedef struct {
    const ProblemSet *set;
    const Submission *submission;
    Lines found;               // a line about each file of a folder
    const Problem *unreadable; // then every exercise has failed with this
    Result *results;           // by exercise
    Table answered;            // the names that the claims have from the student
    Problems notes;            // about the answers themselves
} Marks;

// It fails only if it is interrupted.
Marks mark_student(const ProblemSet *set, const Submission *submission);

// Rewords the failures of the quiet exercises for the student.
void marks_keep_secrets(Marks *marks);

size_t marks_passed(const Marks *marks);

// In hundredths.
uint64_t marks_total(const Marks *marks);
uint64_t marks_most(const ProblemSet *set);

#endif
