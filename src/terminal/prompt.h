// The interactive prompt.
#ifndef STAB_TERMINAL_PROMPT_H
#define STAB_TERMINAL_PROMPT_H

#include "session/session.h"

// Reads and runs entries until :quit or the end of input.
void prompt_run(Session *session);

#endif
