// Sharing a boolean is harmless. If a test and a branch both use the boolean x, the conditional C
// can be written `if x then C[0/x] else C[1/x]`, which has the same value and uses x once.
#ifndef STAB_EXPLAIN_TEST_FIRST_H
#define STAB_EXPLAIN_TEST_FIRST_H

#include "machine/certificate.h"
#include "print/view.h"

// For a function outside P: the text of one that is rewritten so, and has been found to be in P.
// NULL if there is none.
const char *rewritten_to_test_first(View view, const Certificate *certificate);

#endif
