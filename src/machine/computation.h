// Computations of the big-step machine. A tree may be exponentially large, so the premises of a
// node are found when they are asked for.
#ifndef STAB_MACHINE_COMPUTATION_H
#define STAB_MACHINE_COMPUTATION_H

#include "machine/machine.h"

// Contexts are numbered from 0 in the order they arise. NULL is the empty one.
typedef struct MContext {
    uint64_t number;
    const struct MContext *earlier; // this is `earlier`@[variable := value]
    const Term *variable;
    const Term *value;
} MContext;

typedef struct BContext {
    uint64_t number;
    const struct BContext *outer; // this is `outer`[frame]
    const Term *frame;            // (if ◦ then N0 else N1) V1 … Vn
} BContext;

typedef enum { BIG_AXIOM, BIG_BETA, BIG_HEAD, BIG_IF_0, BIG_IF_1 } BigRule;

// C, A ⊨ M ⇓ b
typedef struct Computation {
    const BContext *b_context;
    const MContext *m_context;
    const Term *subject;
    Boolean value;
    uint64_t size;
    uint64_t step; // of the small-step run, which visits the tree left and depth first
    // These are set by computation_expand.
    BigRule rule;
    size_t premise_count;
    struct Computation *premises[2];
    const Machine *unexpanded;
} Computation;

Computation *computation_of(const Term *program);
Computation *computation_expand(Computation *computation);

// The hole of every frame: a free variable, which the renderer names.
const Variable *computation_hole(void);

#endif
