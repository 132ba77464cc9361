// Decides whether a signature holds for all values of its index variables from 1 up.
#ifndef STAB_INFER_INDEX_CLAIMS_H
#define STAB_INFER_INDEX_CLAIMS_H

#include "infer/counts_summary.h"

enum { MOST_INDEX_VARIABLES = 32 };

// An annotation says that a count equals a formula over the index variables.
typedef struct {
    CountId count;
    Formula formula;
    Span span;
} IndexClaim;

typedef struct {
    Span span; // of the claim that fails, or of the first claim if only an exact count does
    uint64_t values[MOST_INDEX_VARIABLES];
    uint64_t needed;
    uint64_t allowed;
} Counterexample;

// NULL if the claims hold. Every claimed count must be visible in the summary.
const Counterexample *indices_refute(const Summary *summary, const IndexClaim claims[],
                                     size_t claim_count);

#endif
