#include "machine/profile.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/walk.h"

static Sample larger(Sample a, Sample b) {
    return sample_size(b) > sample_size(a) ? b : a;
}

const Profile *profile_of(const Term *program, Natural last_step) {
    Profile *profile = NEW(Profile);
    profile->last_step = last_step;
    profile->stride = natural_new(1);
    while (natural_compare(natural_multiply(profile->stride, natural_new(PROFILE_SAMPLES)),
                           last_step) <= 0)
        profile->stride = natural_add(profile->stride, profile->stride);
    Walk walk = walk_from(machine_start(program), (Stop){0});
    for (bool is_last = false; !is_last;) {
        Natural next = natural_multiply(profile->stride, natural_new(profile->count + 1));
        is_last = natural_compare(next, last_step) > 0;
        Tally end = tally_of(is_last ? last_step : natural_subtract(next, natural_new(1)));
        while (tally_less(walk.machine.step, end) && walk_on(&walk, &end))
            continue;
        profile->samples[profile->count++] = walk.peaks.largest;
        if (!is_last) {
            walk_on(&walk, &end);
            walk.peaks = peaks_at(&walk.machine);
        }
    }
    profile->is_complete = machine_next(&walk.machine) == TRANSITION_NONE;
    return profile;
}

static Natural soon_reached(const Term *program) {
    enum { MOVES = 1 << 20 };
    Walk walk = walk_from(machine_start(program), (Stop){0});
    Tally allowed = tally_of(natural_new(limit_transitions()));
    const Tally *limit = limit_transitions() < UINT64_MAX ? &allowed : NULL;
    while (walk.machine.moves < MOVES && (!limit || tally_less(walk.machine.step, allowed)) &&
           walk_on(&walk, limit))
        continue;
    return tally_value(walk.machine.step);
}

// Making it again costs as much as the run so far.
const Profile *profile_reaching(const Profile *known, const Term *program, Natural step) {
    known = known ? known : profile_of(program, soon_reached(program));
    return natural_compare(step, natural_add(known->last_step, known->last_step)) > 0
               ? profile_of(program, step)
               : known;
}

Sample profile_peak(const Profile *profile, size_t part, size_t parts) {
    size_t first = part * profile->count / parts;
    Sample peak = profile->samples[first];
    for (size_t i = first + 1; i < (part + 1) * profile->count / parts; i++)
        peak = larger(peak, profile->samples[i]);
    return peak;
}
