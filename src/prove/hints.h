// Hints come from inference: the last rule of the derivation that it finds for the goal.
#ifndef STAB_PROVE_HINTS_H
#define STAB_PROVE_HINTS_H

#include "prove/proof.h"

typedef enum {
    HINT_STEP,
    HINT_NONE_FOUND,
    // A goal certainly has no derivation:
    HINT_OUTSIDE_BOX, // the assumption has too few ! for (sp)
    HINT_NO_COPIES,   // it is needed twice, and has no ! to spend
    HINT_WRONG_FORM,
    HINT_WRONG_TYPE,
} HintKind;

typedef struct {
    HintKind kind;
    size_t goal; // among the open ones, from 0
    union {
        const Derivation *derivation; // whose last rule is the step
        const Variable *assumption;
    };
} Hint;

// About the first goal that has become impossible, or else the current one.
Hint proof_hint(const Proof *proof);

#endif
