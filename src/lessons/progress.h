// What a student has done, which the host keeps from one session to the next.
#ifndef STAB_LESSONS_PROGRESS_H
#define STAB_LESSONS_PROGRESS_H

#include "lessons/lesson.h"
#include "session/session.h"

typedef struct Achievements Achievements;

// Read afresh, since another session may have added to it.
const Achievements *progress_recall(const Session *session);

bool progress_is_done(const Achievements *achievements, const Lesson *lesson, const Screen *screen);

typedef struct {
    size_t exercises;
    size_t done;
} Standing;

Standing progress_standing(const Achievements *achievements, const Lesson *lesson);

bool progress_has_place(const Achievements *achievements);

// The lesson that was open last, and its screen; or NULL.
const Lesson *progress_place(const Achievements *achievements, size_t *screen);

// Defines again the answers to this lesson that the session lacks. False if there were none.
bool progress_restore(Session *session, const Achievements *achievements, const Lesson *lesson);

// These warn if the host cannot keep it. An answer that has passed gives way only to another such.
void progress_note_place(Session *session, const Lesson *lesson, size_t screen);
void progress_note_answer(Session *session, const Lesson *lesson, const Screen *screen,
                          bool has_passed);

// Adds the records that a file carries, each in a comment that starts `-- progress: `. False if it
// has none.
bool progress_take(Session *session, const Source *file);

#endif
