// βδ-normal forms.
#ifndef STAB_MACHINE_NORMALIZE_H
#define STAB_MACHINE_NORMALIZE_H

#include "calculus/term.h"
#include "calculus/type.h"

// The term must be typable, so that it has one. Fails if it passes the limit on nodes.
const Term *normalize(const Term *term);

// With every λx. M x, where M has no x, made M.
const Term *eta_reduce(const Term *term);

// Marks the numerals, strings and tuples that the type says a normal form holds, for printing.
const Term *read_back(const Term *normal, const Type *type);

#endif
