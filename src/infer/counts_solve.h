// The least solution of a system of bounds, in linear time.
//
// Counts that bound one another in a cycle must all be equal. So each strongly connected component
// has one value, set by the bounds from outside it; a bound inside it either holds at that value
// or never does.
#ifndef STAB_INFER_COUNTS_SOLVE_H
#define STAB_INFER_COUNTS_SOLVE_H

#include "infer/counts.h"

typedef struct {
    uint32_t least;
    CountId exact;        // its member with the lowest exact value, or NO_COUNT
    uint32_t first_bound; // in Plan.bounds
    uint32_t bound_count;
} Component;

typedef struct {
    const System *system;
    VECTOR(Component) components; // each after those it depends on
    uint32_t *component_of;       // by count
    const Bound **bounds;
} Plan;

typedef enum { CONFLICT_NONE, CONFLICT_EXCEEDED, CONFLICT_ENDLESS } ConflictKind;

typedef struct {
    const Plan *plan;
    uint32_t *values;        // by component
    const Bound **witnesses; // by component: the bound that set its value, if any did
    struct {
        ConflictKind kind;
        uint32_t component;
        const Bound *bound;
        uint32_t needed;
    } conflict; // the first
} Solution;

typedef struct {
    CountId count;
    uint32_t least;
} Floor;

// The system must not change afterwards.
const Plan *plan_of(const System *system);

Solution solve(const Plan *plan, const Floor floors[], size_t floor_count);

// How often the bound's own component stands among its summands.
uint64_t bound_self_reference(const Plan *plan, const Bound *bound);

static inline uint32_t solution_value(const Solution *solution, CountId count) {
    return solution->values[solution->plan->component_of[count]];
}

#endif
