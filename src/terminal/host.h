// The terminal as the host of a session: results on standard output, errors on standard error.
#ifndef STAB_TERMINAL_HOST_H
#define STAB_TERMINAL_HOST_H

#include "session/session.h"

// NULL if there is no memory for one.
Session *terminal_session(void);

// Flushes the results. Gives 0, or the value of errno with which writing them first failed.
int terminal_finish(void);

#endif
