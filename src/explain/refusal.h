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

// Offers another way to write the term itself, if one has a type. Gives whether there is one.
bool hint_at_rewriting(Problem *problem, View view, const Refusal *refusal);

#endif
