// The terminal as the host of a session: results on standard output, errors on standard error.
#ifndef STAB_TERMINAL_HOST_H
#define STAB_TERMINAL_HOST_H

#include "session/session.h"

// NULL if there is no memory for one.
Session *terminal_session(void);

// Flushes the results. False if any could not be written, which has been reported.
bool terminal_finish(void);

#endif
