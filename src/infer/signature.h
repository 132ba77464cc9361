// Compares two types as they were written for a definition.
#ifndef STAB_INFER_SIGNATURE_H
#define STAB_INFER_SIGNATURE_H

#include "infer/scope.h"

typedef struct {
    const TypeExpr *type; // without a hole
    const Scope *scope;   // in which it was written
} Signature;

// Abbreviations and the names of variables do not count. Nor does a forall in front, because a
// definition has its type for every value of the free variables anyway.
bool signatures_equal(Signature a, Signature b);

#endif
