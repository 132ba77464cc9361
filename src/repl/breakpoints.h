// Where a run is to stop.
#ifndef STAB_REPL_BREAKPOINTS_H
#define STAB_REPL_BREAKPOINTS_H

#include "repl/session.h"

// A rule or a name.
Breakpoint *breakpoint_in(Span word);

Stop breakpoints_stop(const Breakpoint *breakpoints);

#endif
