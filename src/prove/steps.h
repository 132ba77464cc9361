// Reads the words of a step, and fills in what they leave out.
#ifndef STAB_PROVE_STEPS_H
#define STAB_PROVE_STEPS_H

#include "prove/proof.h"

// Why a step does not apply to the current goal.
typedef struct {
    enum {
        MISSTEP_RULE,        // a condition of the rule fails
        MISSTEP_NOT_ASSUMED, // (w), (m)
        MISSTEP_NAME_TAKEN,  // (⊸I)
        MISSTEP_NEEDS_TYPE,  // (⊸E), (∀E)
        MISSTEP_DEFINITION,  // def
    } kind;
    Span place;
    Tactic tactic;
    union {
        Refinement refinement; // of MISSTEP_RULE
        const Symbol *name;    // that is not assumed, or is taken
    };
} Misstep;

// NULL if the step is taken. Fails on words that are no step.
const Misstep *proof_take_step(Proof *proof, Span words);

#endif
