// What the lemmas of the space theorem say at one configuration.
#ifndef STAB_EXPLAIN_WHY_PATH_H
#define STAB_EXPLAIN_WHY_PATH_H

#include "kernel/kernel.h"
#include "machine/machine.h"
#include "print/view.h"

// #β, #h and #if
const char *path_counts(const View *view, const Machine *machine);

// (M)^A, and the counts.
const char *explain_closure(View view, const Machine *machine);

// δ at r of each closure on the way from the program to that step.
const char *explain_descent(View view, const Derivation *program, Tally step, uint64_t r);

#endif
