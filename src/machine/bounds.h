// The inequalities of the space theorem, each with what a run measures beside what is proved.
#ifndef STAB_MACHINE_BOUNDS_H
#define STAB_MACHINE_BOUNDS_H

#include "machine/weights.h"

typedef enum {
    BOUND_SPACE,         // space ≤ 6|M|^(3d+3)
    BOUND_M_CONTEXT,     // |A| ≤ 2|M|^(d+2)
    BOUND_SUBJECT,       // |N| ≤ 2|M|^(2d+2)
    BOUND_B_CONTEXT,     // |C| ≤ 2|M|^(3d+3)
    BOUND_PATH,          // #β + #if ≤ δ(Π, rank)
    BOUND_HEADS,         // #h ≤ #(A)·|M|^d, at the configuration with the most (h) on its path
    BOUND_FRAMES,        // #(C) ≤ #if, at the configuration with the deepest B-context
    BOUND_WEIGHT_AT_ONE, // δ(Π, 1) ≤ 2|M|
    BOUND_WEIGHT,        // δ(Π, rank) ≤ 2|M|^(d+1)
    // The rest are not the paper's. These two are looser than the next, and only JSON has them.
    BOUND_SPACE_BY_WEIGHT, // space ≤ δ(Π, rank)·(|M| + 1)
    BOUND_TIME,            // transitions ≤ τ(Π, rank), if no conditional shares
    BOUND_SHARP_SPACE,     // space ≤ σ + the longest spine + 1
    BOUND_SHARP_TIME,      // transitions ≤ τ, by the grades, if no conditional shares
    BOUND_COUNT,
} BoundKind;

typedef struct {
    Natural measured; // NULL if the inequality does not apply
    Natural proved;
} Inequality;

// n_so(x, M) ≤ rank^n, for a binder or an assumption x : !^n A
typedef struct {
    const Symbol *name;
    const Symbol *definition; // that the binder is in; may be NULL
    uint32_t bangs;
    Inequality occurrences;
    bool is_assumed;
    uint64_t height; // of an assumption
} Slices;

typedef struct {
    Inequality of[BOUND_COUNT];
    VECTOR(Slices) variables;
    Weight weight;
} Bounds;

// Of any judgement. For a program it steps through the whole run.
Bounds bounds_of(const Derivation *derivation);

static inline bool inequality_holds(Inequality inequality) {
    return natural_compare(inequality.measured, inequality.proved) <= 0;
}

#endif
