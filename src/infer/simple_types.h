// Whether a term has a simple type: one without ∀ and without !, as in ML without `let`. A refusal
// says so, and no attempt at inference can tell, since an attempt may guess a ∀ or follow an
// annotation. Private to infer/.
#ifndef STAB_INFER_SIMPLE_TYPES_H
#define STAB_INFER_SIMPLE_TYPES_H

#include "infer/refusal.h"

// Annotations are ignored, and definitions are written out.
SimpleTyping simple_typing_of(const CoreJudgement *judgement);

// Whether a type that is written in it has a ∀, or an abbreviation that may.
bool judgement_states_forall(const CoreJudgement *judgement);

#endif
