// The inequalities of the space theorem, each with what a run measures beside what is proved.
#ifndef STAB_MACHINE_BOUNDS_H
#define STAB_MACHINE_BOUNDS_H

#include "kernel/kernel.h"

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
    BOUND_COUNT,
} BoundKind;

typedef struct {
    Natural measured;
    Natural proved;
} Inequality;

// n_so(x, M) ≤ rank^n, for a binder x : !^n A
typedef struct {
    const Symbol *name;
    const Symbol *definition; // that the binder is in; may be NULL
    uint32_t bangs;
    Inequality occurrences;
} Slices;

typedef struct {
    Inequality of[BOUND_COUNT];
    VECTOR(Slices) variables;
} Bounds;

// Steps through the whole run of the program.
Bounds bounds_of(const Derivation *derivation);

static inline bool inequality_holds(Inequality inequality) {
    return natural_compare(inequality.measured, inequality.proved) <= 0;
}

#endif
