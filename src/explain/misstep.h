// The words for a step of a proof by hand that does not apply.
#ifndef STAB_EXPLAIN_MISSTEP_H
#define STAB_EXPLAIN_MISSTEP_H

#include "base/problem.h"
#include "print/view.h"
#include "prove/steps.h"

// The condition that fails, and what to do about it.
const Problem *word_misstep(View view, const Proof *proof, const Misstep *misstep);

#endif
