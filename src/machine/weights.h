// The weights of a derivation as polynomials in r, and the sharing that the time weight forbids.
#ifndef STAB_MACHINE_WEIGHTS_H
#define STAB_MACHINE_WEIGHTS_H

#include "base/polynomial.h"
#include "kernel/kernel.h"

// The two differ only at (BE): δ has the greatest of the three premises, and τ has the test and
// the greater branch.
typedef enum { WEIGHT_SPACE, WEIGHT_TIME } WeightKind;

// Each maximum is taken coefficient by coefficient. Where neither side is the greater in all, the
// result is only a bound.
typedef struct {
    const Polynomial *polynomial;
    bool is_exact;
} Weight;

Weight weight_in_r(const Derivation *derivation, WeightKind kind);

Natural time_weight(const Derivation *derivation, uint64_t r);

// Whether some (BE) has a variable that is free both in its test and in a branch.
bool derivation_shares(const Derivation *derivation);

#endif
