// Shows a lesson's screens, and marks its exercises.
#ifndef STAB_COURSE_PRACTICE_H
#define STAB_COURSE_PRACTICE_H

#include "base/table.h"
#include "course/lesson.h"
#include "session/session.h"

// Its prose and its examples, which are run.
void practice_show_items(Session *session, const Screen *screen, size_t first_item);

// Runs an entry of a lesson as if it had been typed.
void practice_run(Session *session, Span entry);

// Runs in silence the examples before this screen, for their definitions and their last tree or
// run.
void practice_replay(Session *session, const Lesson *lesson, size_t screen);

// A session with only the prelude, which prints nothing and gathers its errors.
Session *practice_session(const Session *like);

// The names that an exercise asks for, and those that its claims take as they are written.
Table practice_answer_names(const Screen *screen);
const Table *practice_text_names(const Screen *screen);

// Fails unless the session's definitions and proofs meet the claims. Any name that the exercise
// does not ask for means what the lesson made it mean.
void practice_check(const Session *session, const Lesson *lesson, size_t screen);

// The answers whose latest definition failed, so that an earlier one is still in force.
Lines practice_superseded(const Session *session, const Screen *screen);

#endif
