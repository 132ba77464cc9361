// Reads a student's file, in which a slip must cost only itself.
#ifndef STAB_COURSE_ANSWERS_H
#define STAB_COURSE_ANSWERS_H

#include "session/session.h"

// Runs what can define, and reports the rest as the session's errors. It is a body for
// session_attempt, and fails only if the file cannot be read.
void answers_run(Session *student, const void *path);

// In answers_text.c. The text without prompts, the output of a pasted session, and the marks of
// Markdown and of lists. Every line keeps its number.
const Source *answers_tidied(const Source *source);

// Whether the line plainly starts a definition or a command.
bool answers_starts_entry(Span line);

#endif
