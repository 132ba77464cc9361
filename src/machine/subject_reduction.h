// The proof of subject reduction, as a program. Inference could fail on a reduct, since reduction
// loses annotations; this rewrites the derivation instead, through the kernel.
#ifndef STAB_MACHINE_SUBJECT_REDUCTION_H
#define STAB_MACHINE_SUBJECT_REDUCTION_H

#include "kernel/kernel.h"
#include "machine/machine.h"

// A derivation with the same context and type, of the subject with the redex contracted.
// Its rank is no greater, and neither is its weight at any r from the old rank up.
const Derivation *reduce_derivation(const Derivation *derivation, const TermPath *redex);

// From the closure of a configuration's subject to that of a premise in the big-step tree: (if)
// leads to the test, and (r0) and (r1) from the whole if to a branch.
const Derivation *derivation_after(const Derivation *derivation, Transition rule);

#endif
