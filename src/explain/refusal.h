// Words a refusal of inference.
#ifndef STAB_EXPLAIN_REFUSAL_H
#define STAB_EXPLAIN_REFUSAL_H

#include "base/problem.h"
#include "infer/refusal.h"
#include "print/view.h"

// `subject` names what was being typed, for the hint about the type that would do.
const Problem *word_refusal(View view, const Refusal *refusal, const char *subject);

// With no search for a change that would help.
const Problem *word_refusal_alone(View view, const Refusal *refusal);

#endif
