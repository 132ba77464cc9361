// Moves the machine forwards, past what it has seen before.
//
// When (if) or (h) leaves a closure alone as the subject of a test, all that follows up to the (r0)
// or (r1) depends on that closure only, and leaves nothing behind but counts. A record of the first
// time stands for the others. It is kept in the binding of the closure's innermost variable, so it
// goes when that does, and the memory stays polynomial.
#ifndef STAB_MACHINE_WALK_H
#define STAB_MACHINE_WALK_H

#include "machine/peaks.h"

// What a walk must not skip.
typedef struct {
    bool (*reached)(const Machine *machine, const void *argument); // may be NULL
    const void *argument;
    // Otherwise `reached` may depend only on the last rule and on the subject's head, and equal
    // arguments must mean the same condition.
    bool sees_all;
} Stop;

typedef struct {
    uint32_t counter;
    Tally amount;
} Copies;

typedef struct Recording Recording;

typedef struct {
    Machine machine;
    Stop stop;
    Peaks peaks; // since the start, or since the caller last set them
    uint64_t most_transitions;
    VECTOR(Recording) recordings; // the innermost last
    VECTOR(Copies) made;          // since the outermost began
    uint32_t *position_of;        // by counter; all 0 between uses
} Walk;

Walk walk_from(Machine machine, Stop stop);

// One transition, or a whole recorded test if that ends no later than `limit`, which may be NULL.
// It keeps to the limit on transitions, and reports progress. False at the end of the run.
bool walk_on(Walk *walk, const Tally *limit);

// One transition, under the same limit.
bool run_advance(Machine *machine);

#endif
