// Tab completion of commands, names, options, topics and files.
#ifndef STAB_REPL_COMPLETION_H
#define STAB_REPL_COMPLETION_H

#include "repl/session.h"

void completion_start(const Session *session);

#endif
