// The size of a run's configurations over time, in bounded memory.
#ifndef STAB_MACHINE_PROFILE_H
#define STAB_MACHINE_PROFILE_H

#include "machine/peaks.h"

enum { PROFILE_SAMPLES = 1024 };

// Each sample is the largest configuration among `stride` steps, so no peak is lost.
typedef struct {
    Sample samples[PROFILE_SAMPLES];
    size_t count;
    Natural stride;
    Natural last_step;
    bool is_complete;
} Profile;

// Up to a step that the run reaches.
const Profile *profile_of(const Term *program, Natural last_step);

// For one who moves in a run, which may be endless for all purposes. At first, with NULL for
// `known`, it has what a million moves reach. It is made again after a move far beyond that.
const Profile *profile_reaching(const Profile *known, const Term *program, Natural step);

// The largest sample in one of `parts` equal stretches of the run.
Sample profile_peak(const Profile *profile, size_t part, size_t parts);

#endif
