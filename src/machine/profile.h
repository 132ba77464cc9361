// The size of a run's configurations over time, in bounded memory.
#ifndef STAB_MACHINE_PROFILE_H
#define STAB_MACHINE_PROFILE_H

#include "machine/machine.h"

enum { PROFILE_SAMPLES = 1024 };

typedef struct {
    uint64_t step;
    uint64_t contexts; // the m-stack and the m-context
    uint64_t b_context;
    uint64_t subject;
} Sample;

// Each sample is the largest configuration among `stride` steps, so no peak is lost.
typedef struct {
    Sample samples[PROFILE_SAMPLES];
    size_t count;
    uint64_t stride;
    uint64_t last_step;
    bool is_complete;
} Profile;

// Of at most `most_steps` transitions.
const Profile *profile_of(const Term *program, uint64_t most_steps);

// The largest sample in one of `parts` equal stretches of the run.
Sample profile_peak(const Profile *profile, size_t part, size_t parts);

static inline Sample sample_of(const Machine *machine) {
    return (Sample){machine->step, machine->measures.contexts, machine->measures.b_context,
                    machine->measures.subject};
}

static inline uint64_t sample_size(Sample sample) {
    return sample.contexts + sample.b_context + sample.subject;
}

#endif
