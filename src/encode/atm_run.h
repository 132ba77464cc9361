// Runs a machine directly, to set beside what its term gives.
#ifndef STAB_ENCODE_ATM_RUN_H
#define STAB_ENCODE_ATM_RUN_H

#include "encode/atm.h"

typedef enum { OUTCOME_ACCEPT, OUTCOME_REJECT, OUTCOME_CLOCK } Outcome;

typedef struct {
    Outcome outcome; // the clock, if it rejects and some branch ran out of time
    uint64_t moves;  // of the longest branch that was followed
    // At the end of the last branch. The tape has no blanks at its ends, except up to the head.
    uint32_t state;
    Symbols tape;
    size_t head;
} AtmRun;

AtmRun atm_run(const Atm *machine, const Symbols *word, uint64_t time);

#endif
