// Takes a lesson from start to end with its own solutions, for a lecturer.
#ifndef STAB_COURSE_REHEARSAL_H
#define STAB_COURSE_REHEARSAL_H

#include "course/lesson.h"
#include "export/handout.h"
#include "session/session.h"

// Runs every example, solution and wrong answer, and reports each surprise. Gives their number.
size_t rehearse(Session *session, const Lesson *lesson);

Handout handout_of(const Session *session, const Lesson *lesson, bool with_solutions);

#endif
