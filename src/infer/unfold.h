// Puts the bodies of definitions for their names. The type that was inferred for a body is only
// one of its types, since with ∀ none is principal. Private to infer/.
#ifndef STAB_INFER_UNFOLD_H
#define STAB_INFER_UNFOLD_H

#include "infer/core.h"

typedef enum {
    UNFOLD_PLAIN, // the definitions with no signature and no annotation
    UNFOLD_ALL,   // the others too, without those
} Unfolding;

// NULL if that changes nothing; for UNFOLD_ALL, nothing more than UNFOLD_PLAIN.
const CoreJudgement *core_unfold(const CoreJudgement *judgement, Unfolding unfolding);

#endif
