// The current reduction, with the steps that led to it.
#ifndef STAB_REPL_REDUCTION_H
#define STAB_REPL_REDUCTION_H

#include "machine/reduce.h"
#include "repl/session.h"

struct Reduction {
    Reduct reduct;
    const Reduction *earlier;
};

// What :next and :back do while the user is picking redexes.
void reduction_move(Session *session, uint64_t steps, bool forward);

#endif
