// βδ-reduction, one redex at a time.
#ifndef STAB_MACHINE_REDUCE_H
#define STAB_MACHINE_REDUCE_H

#include "kernel/kernel.h"

typedef enum {
    REDUCE_OUTERMOST,  // the leftmost of the outermost redexes
    REDUCE_INNERMOST,  // the leftmost of the innermost
    REDUCE_BETA_FIRST, // the innermost β while there is any, and then the outermost δ
    REDUCE_PICK,       // the user's choice; left to itself, the outermost
} ReductionStrategy;

typedef struct Reduct {
    const Term *term;
    const Derivation *derivation; // NULL if the first term has no type
    uint32_t first_rank;
    uint64_t steps;
    uint64_t greatest_size;
    bool by_beta; // or else by δ, unless this is the first term
} Reduct;

Reduct reduct_first(const Term *term, const Derivation *derivation);

// Contracts the redex, and carries the derivation along.
Reduct reduct_next(const Reduct *reduct, const TermPath *redex);

// False if the term is normal.
bool find_redex(const Term *term, ReductionStrategy strategy, TermPath *redex);

// The redex with this number, counted from 0 in the order that they start. False if there are
// fewer.
bool find_nth_redex(const Term *term, uint64_t number, TermPath *redex);

// A reduct and how it was reached. The steps since `earlier` were the strategy's, and are made
// again when they are wanted, unless there is the one redex that was picked.
typedef struct Reduction {
    Reduct reduct;
    ReductionStrategy strategy;
    const struct Reduction *earlier; // NULL at the first term
    const TermPath *picked;
} Reduction;

const Reduction *reduction_at(const Reduction *reduction, uint64_t earlier_step);

// Each reduct from the first, with the redex that is contracted next, or NULL at the last.
void reduction_replay(const Reduction *reduction,
                      void (*visit)(const Reduct *reduct, const TermPath *redex, void *argument),
                      void *argument);

#endif
