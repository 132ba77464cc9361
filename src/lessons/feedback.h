// Marks an exercise of a lesson, and tells the student what to look at.
#ifndef STAB_LESSONS_FEEDBACK_H
#define STAB_LESSONS_FEEDBACK_H

#include "lessons/lesson.h"
#include "session/session.h"

// Fails unless the session's definitions and proofs meet the claims of that screen.
void feedback_check(const Session *session, const Lesson *lesson, size_t screen);

#endif
