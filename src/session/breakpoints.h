// Where a run is to stop.
#ifndef STAB_SESSION_BREAKPOINTS_H
#define STAB_SESSION_BREAKPOINTS_H

#include "session/session.h"

// A rule or a name.
Breakpoint *breakpoint_in(Span word);

Stop breakpoints_stop(const Breakpoint *breakpoints);

#endif
