// Running the entries of files. Each of these is one step for :undo.
#ifndef STAB_SESSION_LOADING_H
#define STAB_SESSION_LOADING_H

#include "session/session.h"

void session_load(Session *session, const char *path, Span place);

// With one line for the whole file, in place of one for each definition.
void session_load_quietly(Session *session, const char *path, Span place);

// The same, for the file that a command's argument names.
void session_load_named(Session *session, Span argument);

void session_load_prelude(Session *session);

#endif
