// Runs a teacher's assertions against one student's file.
#ifndef STAB_COURSE_GRADE_H
#define STAB_COURSE_GRADE_H

#include "course/problem_set.h"

typedef struct {
    const ProblemSet *set;
    const char *file;
    const Problem *unreadable; // then every exercise has failed with this
    Problems *failures;        // by exercise, which is passed if there are none
    Problems notes;            // about the answers themselves
} Marks;

Marks grade(const ProblemSet *set, const char *file);

size_t marks_passed(const Marks *marks);

// In hundredths.
uint64_t marks_for(const Marks *marks, size_t exercise);
uint64_t marks_total(const Marks *marks);
uint64_t marks_most(const ProblemSet *set);

#endif
