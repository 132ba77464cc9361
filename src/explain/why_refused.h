// What :why says after a refusal: the rules that could not be met, and the types in full.
#ifndef STAB_EXPLAIN_WHY_REFUSED_H
#define STAB_EXPLAIN_WHY_REFUSED_H

#include "base/problem.h"
#include "print/view.h"

// The problem must have a refusal as its cause.
const char *explain_refusal(View view, const Problem *problem);

#endif
