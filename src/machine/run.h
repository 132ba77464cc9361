// A run of the machine that can move both ways. Going back replays from a checkpoint, and the
// checkpoints thin out with distance, so there are only logarithmically many.
#ifndef STAB_MACHINE_RUN_H
#define STAB_MACHINE_RUN_H

#include "machine/machine.h"

typedef struct Checkpoint Checkpoint;

// Runs are immutable: a move that is interrupted leaves the old one as it was.
typedef struct {
    const Term *program;
    Machine machine;
    const Checkpoint *checkpoints; // the latest first
} Run;

typedef struct {
    bool (*reached)(const Machine *machine, const void *argument);
    const void *argument;
} Stop;

const Run *run_start(const Term *program);

// Moves to the step, or stops before it: at the end, or after a transition for which `stop` holds.
const Run *run_seek(const Run *run, uint64_t step, Stop stop);

// One transition under the limit on transitions, with progress reports. False at the end.
bool run_advance(Machine *machine);

#endif
