// Runs a lesson's screens in a session: their prose, their examples and the names that they define.
#ifndef STAB_LESSONS_SCREENS_H
#define STAB_LESSONS_SCREENS_H

#include "base/table.h"
#include "lessons/lesson.h"
#include "session/session.h"

// Its prose and its examples, which are run.
void screen_show_items(Session *session, const Screen *screen, size_t first_item);

// Runs an entry of a lesson as if it had been typed.
void lesson_run_entry(Session *session, Span entry);
void lesson_run_example(Session *session, Span entry); // what it defines is not the student's

// Runs in silence the examples before this screen, for their definitions and their last tree or
// run.
void lesson_replay(Session *session, const Lesson *lesson, size_t screen);

// A session with only the prelude, which prints nothing and gathers its errors.
Session *lesson_session(const Session *like);

// The names that an exercise asks for, and those that its claims take as they are written.
Table screen_answer_names(const Screen *screen);
const Table *screen_text_names(const Screen *screen);

// A copy of the session in which each name that the exercise does not ask for means what the lesson
// made it mean.
Session lesson_with_own_meanings(const Session *session, const Lesson *lesson, size_t number);

// The answers whose latest definition failed, so that an earlier one is still in force.
Lines screen_superseded(const Session *session, const Screen *screen);

#endif
