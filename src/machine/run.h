// A run of the machine that can move both ways. Going back replays from a checkpoint, and the
// checkpoints thin out with distance, so there are only logarithmically many.
#ifndef STAB_MACHINE_RUN_H
#define STAB_MACHINE_RUN_H

#include "machine/walk.h"

typedef struct Checkpoint Checkpoint;

// Runs are immutable: a move that is interrupted leaves the old one as it was.
typedef struct {
    const Term *program;
    Machine machine;
    const Checkpoint *checkpoints; // the latest first
} Run;

const Run *run_start(const Term *program);

// Moves to the step, or stops before it: at the end, or after a transition for which `stop` holds.
// With NULL for the step, only those stop it.
const Run *run_seek(const Run *run, Natural step, Stop stop);

#endif
