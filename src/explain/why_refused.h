// What :why says after a refusal: the rules that could not be met, and the types in full.
#ifndef STAB_EXPLAIN_WHY_REFUSED_H
#define STAB_EXPLAIN_WHY_REFUSED_H

#include "base/problem.h"
#include "infer/refusal.h"
#include "print/view.h"

// Why a refusal of some kind happens, and the rules that it comes from.
typedef struct {
    const char *reason;
    size_t rule_count;
    Rule rules[2];
} Moral;

Moral moral_of(const Refusal *refusal);

// The type that was found and then the one that was expected; or none, if no two types clash.
Lines clashing_types(View view, const Refusal *refusal);

// The problem must have a refusal as its cause.
const char *explain_refusal(View view, const Problem *problem);

#endif
