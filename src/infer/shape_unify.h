// Unification of shapes.
#ifndef STAB_INFER_SHAPE_UNIFY_H
#define STAB_INFER_SHAPE_UNIFY_H

#include "infer/shape.h"

typedef enum {
    UNIFIED,
    UNIFY_MISMATCH,
    UNIFY_CIRCULAR, // an unknown would contain itself
    UNIFY_ESCAPE,   // a type variable would leave its quantifier
} Unified;

typedef struct {
    System *system;
    // Two exact counts met and differ. That is no reason to stop: whether the term has a simple
    // type is settled first.
    bool counts_clashed;
    bool ignores_counts; // as if every pair clashed
    Waiter *woken;       // the last of a ring of waiters whose unknowns are now solved
} Unifier;

Unified unify(Unifier *unifier, Shape *a, Shape *b);

// A ring is known by its last waiter, and NULL is the empty one.
void waiters_add(Waiter **ring, Waiter *waiter);
Waiter *waiters_take(Waiter **ring);

#endif
