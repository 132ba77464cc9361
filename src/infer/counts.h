// Counts, which are unknown numbers of !, the lower bounds on them, and their least solution.
#ifndef STAB_INFER_COUNTS_H
#define STAB_INFER_COUNTS_H

#include "base/source.h"
#include "base/vector.h"
#include "infer/index_formula.h"

typedef uint32_t CountId;
enum { NO_COUNT = 0 };

typedef struct {
    CountId same_as; // itself, for the representative of its class
    uint32_t least;
    bool exact; // it may not grow past `least`
    Span origin;
} Count;

// The part of the term that a bound comes from, for explanations.
struct Core;

// target ≥ constant + Σ factor · count
typedef struct {
    CountId target;
    uint32_t constant;
    uint32_t first_summand;
    uint32_t summand_count;
    const struct Core *reason; // NULL if the target only names a sum
} Bound;

typedef struct {
    VECTOR(Count) counts;
    VECTOR(Bound) bounds;
    VECTOR(Summand) summands;
} System;

System system_new(void);
CountId count_at_least(System *system, uint32_t least);
CountId count_exactly(System *system, uint32_t value, Span origin);
CountId count_find(const System *system, CountId count);

// Makes two counts one. False, and no change, if an exact value forbids it.
bool count_unify(System *system, CountId a, CountId b);

// Starts a bound, to which system_add_summand then adds.
void system_add_bound(System *system, CountId target, uint32_t constant, const struct Core *reason);
void system_add_summand(System *system, Summand summand);

// Copies all of `part`. Its count c becomes c plus the result.
CountId system_append(System *system, const System *part, const struct Core *reason, Span origin);

static inline const Summand *bound_summands(const System *system, const Bound *bound) {
    return system->summands.items ? system->summands.items + bound->first_summand : NULL;
}

#endif
