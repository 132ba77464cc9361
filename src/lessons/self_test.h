// What --check-lesson does: it takes a lesson from start to end with the lesson's own solutions.
#ifndef STAB_LESSONS_SELF_TEST_H
#define STAB_LESSONS_SELF_TEST_H

#include "lessons/lesson.h"
#include "session/session.h"

// Runs every example, solution and wrong answer, and reports each surprise. Gives their number.
size_t lesson_self_test(Session *session, const Lesson *lesson);

#endif
