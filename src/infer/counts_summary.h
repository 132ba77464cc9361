// Reduces the bounds of a definition to what they say about the counts in its type, so that a use
// costs the size of the type and not that of the unfolded term.
#ifndef STAB_INFER_COUNTS_SUMMARY_H
#define STAB_INFER_COUNTS_SUMMARY_H

#include "infer/counts_solve.h"

typedef struct {
    System system; // has no cycles
    const Plan *original;
    CountId *slot_of; // by component of the original, for those that are visible
} Summary;

// The plan must have a solution.
const Summary *summarize(const Plan *plan, const CountId visible[], size_t visible_count);

// The count of the summary that stands for a visible count.
static inline CountId summary_slot(const Summary *summary, CountId visible) {
    return summary->slot_of[summary->original->component_of[visible]];
}

#endif
