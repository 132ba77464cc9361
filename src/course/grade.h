// Runs a teacher's assertions against a student's file, and reports each exercise.
#ifndef STAB_COURSE_GRADE_H
#define STAB_COURSE_GRADE_H

#include "session/session.h"

typedef enum { GRADE_PASSED, GRADE_FAILED, GRADE_NO_ANSWERS } GradeResult;

// `base` has the prelude and the options, and is left as it was. Fails if the teacher's own file
// is at fault before its first exercise.
GradeResult grade(Session *base, const Source *tests, const char *answers);

#endif
