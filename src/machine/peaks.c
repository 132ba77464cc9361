#include "machine/peaks.h"

static Witness witness_moved(Witness witness, Witness from, Witness to) {
    return (Witness){witness.count - from.count + to.count,
                     witness.allowance - from.allowance + to.allowance};
}

Peaks peaks_moved(Peaks peaks, const Peaks *from, const Peaks *to) {
    peaks.largest.step =
        tally_sum(to->largest.step, tally_difference(peaks.largest.step, from->largest.step));
    peaks.largest.contexts += to->contexts - from->contexts;
    peaks.largest.b_context += to->b_context - from->b_context;
    peaks.contexts += to->contexts - from->contexts;
    peaks.b_context += to->b_context - from->b_context;
    peaks.path += to->path - from->path;
    peaks.heads = witness_moved(peaks.heads, from->heads, to->heads);
    peaks.frames = witness_moved(peaks.frames, from->frames, to->frames);
    return peaks;
}
