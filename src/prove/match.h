// Whether a finished proof is a proof of a given judgement.
#ifndef STAB_PROVE_MATCH_H
#define STAB_PROVE_MATCH_H

#include "prove/goal.h"

// The conclusion must be the same up to the names of its variables, and the proof may take for
// granted only the definitions that the judgement names.
bool goal_proves(const Goal *root, Sequent sequent);

#endif
