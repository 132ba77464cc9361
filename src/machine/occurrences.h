// The paper's two measures of a variable in a judgement.
#ifndef STAB_MACHINE_OCCURRENCES_H
#define STAB_MACHINE_OCCURRENCES_H

#include "kernel/kernel.h"

// n_so(x, M): of the three parts of an if, only the one with the most counts.
uint64_t sliced_occurrences(const Term *term, const Variable *variable);

// The measure that the substitution lemma is proved by. The variable must be in the context.
uint64_t variable_height(const Derivation *derivation, const Variable *variable);

#endif
