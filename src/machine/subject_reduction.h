// The proof of subject reduction, as a program. Inference could fail on a reduct, since reduction
// loses annotations; this rewrites the derivation instead, through the kernel.
#ifndef STAB_MACHINE_SUBJECT_REDUCTION_H
#define STAB_MACHINE_SUBJECT_REDUCTION_H

#include "kernel/kernel.h"

// A derivation with the same context and type, of the subject with the redex contracted.
// Its rank is no greater, and neither is its weight at any r from the old rank up.
const Derivation *reduce_derivation(const Derivation *derivation, const TermPath *redex);

#endif
