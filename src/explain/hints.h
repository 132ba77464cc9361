// The words of a hint in a proof by hand.
#ifndef STAB_EXPLAIN_HINTS_H
#define STAB_EXPLAIN_HINTS_H

#include "print/view.h"
#include "prove/hints.h"

const char *word_hint(View view, const Proof *proof, Hint hint);

#endif
