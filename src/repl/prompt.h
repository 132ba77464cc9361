// The interactive prompt.
#ifndef STAB_REPL_PROMPT_H
#define STAB_REPL_PROMPT_H

#include "repl/session.h"

// Reads and runs entries until :quit or the end of input.
void prompt_run(Session *session);

#endif
