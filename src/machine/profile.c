#include "machine/profile.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/run.h"

static Sample larger(Sample a, Sample b) {
    return sample_size(b) > sample_size(a) ? b : a;
}

static void begin_sample(Profile *profile) {
    if (profile->count == PROFILE_SAMPLES) {
        profile->count /= 2;
        profile->stride *= 2;
        for (size_t i = 0; i < profile->count; i++)
            profile->samples[i] = larger(profile->samples[2 * i], profile->samples[2 * i + 1]);
    }
    profile->samples[profile->count++] = (Sample){0};
}

const Profile *profile_of(const Term *program, uint64_t most_steps) {
    Profile *profile = NEW(Profile);
    profile->stride = 1;
    Machine machine = machine_start(program);
    do {
        if (machine.step == profile->count * profile->stride)
            begin_sample(profile);
        Sample *last = &profile->samples[profile->count - 1];
        *last = larger(*last, sample_of(&machine));
    } while (machine.step < most_steps && run_advance(&machine));
    profile->last_step = machine.step;
    profile->is_complete = machine_next(&machine) == TRANSITION_NONE;
    return profile;
}

Sample profile_peak(const Profile *profile, size_t part, size_t parts) {
    size_t first = part * profile->count / parts;
    Sample peak = profile->samples[first];
    for (size_t i = first + 1; i < (part + 1) * profile->count / parts; i++)
        peak = larger(peak, profile->samples[i]);
    return peak;
}
