// Tab completion: the session's words, and the user's files.
#ifndef STAB_TERMINAL_COMPLETION_H
#define STAB_TERMINAL_COMPLETION_H

#include "session/session.h"

void completion_start(const Session *session);

#endif
