// The greatest values that a stretch of a run reaches.
#ifndef STAB_MACHINE_PEAKS_H
#define STAB_MACHINE_PEAKS_H

#include "base/extensions.h"
#include "base/limit.h"
#include "machine/machine.h"

// The size of one configuration, by its parts.
typedef struct {
    Tally step;
    uint64_t contexts; // the m-stack and the m-context
    uint64_t b_context;
    uint64_t subject;
} Sample;

// A count, and what bounds it in the same configuration.
typedef struct {
    uint64_t count;
    uint64_t allowance;
} Witness;

// Of several configurations with the greatest value, each field has the first.
typedef struct {
    Sample largest;
    uint64_t contexts;
    uint64_t b_context;
    uint64_t subject;
    uint64_t path;  // #β + #if
    Witness heads;  // #h, and #(A)
    Witness frames; // #(C), and #if
} Peaks;

static inline Sample sample_of(const Machine *machine) {
    return (Sample){machine->step, machine->measures.contexts, machine->measures.b_context,
                    machine->measures.subject};
}

static inline uint64_t sample_size(Sample sample) {
    return sample.contexts + sample.b_context + sample.subject;
}

// Of this configuration alone.
static inline Peaks peaks_at(const Machine *machine) {
    const Measures *now = &machine->measures;
    return (Peaks){sample_of(machine),
                   now->contexts,
                   now->b_context,
                   now->subject,
                   machine->bindings.count + now->ifs,
                   {now->heads, machine->bindings.count},
                   {machine->frames.count, now->ifs}};
}

INLINE void peaks_extend(Peaks *peaks, const Peaks *later) {
    if (sample_size(later->largest) > sample_size(peaks->largest))
        peaks->largest = later->largest;
    peaks->contexts = MAX(peaks->contexts, later->contexts);
    peaks->b_context = MAX(peaks->b_context, later->b_context);
    peaks->subject = MAX(peaks->subject, later->subject);
    peaks->path = MAX(peaks->path, later->path);
    if (later->heads.count > peaks->heads.count)
        peaks->heads = later->heads;
    if (later->frames.count > peaks->frames.count)
        peaks->frames = later->frames;
}

// Extends them to this configuration. Each transition can raise only a few.
INLINE void peaks_follow(Peaks *peaks, const Machine *machine) {
    const Measures *now = &machine->measures;
    if (machine->last == TRANSITION_HEAD) {
        if (machine_size(machine) > sample_size(peaks->largest))
            peaks->largest = sample_of(machine);
        peaks->subject = MAX(peaks->subject, now->subject);
        if (now->heads > peaks->heads.count)
            peaks->heads = (Witness){now->heads, machine->bindings.count};
        return;
    }
    peaks->path = MAX(peaks->path, machine->bindings.count + now->ifs);
    peaks->contexts = MAX(peaks->contexts, now->contexts);
    if (machine->last == TRANSITION_IF) {
        peaks->b_context = MAX(peaks->b_context, now->b_context);
        if (machine->frames.count > peaks->frames.count)
            peaks->frames = (Witness){machine->frames.count, now->ifs};
    }
}

// The same stretch, had it begun at `to` and not at `from`. These have the same subject, and the
// stretch does not leave their test.
Peaks peaks_moved(Peaks peaks, const Peaks *from, const Peaks *to);

#endif
