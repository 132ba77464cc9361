// Type inference: from what was written to a derivation that the kernel has checked.
// Faults of scope, grammar and size are raised. A term without a type gives a refusal.
#ifndef STAB_INFER_INFER_H
#define STAB_INFER_INFER_H

#include "infer/core.h"
#include "infer/refusal.h"

typedef struct {
    const Derivation *derivation; // NULL if refused
    const Refusal *refusal;
} Inference;

Inference infer_judgement(const CoreJudgement *judgement);

// NULL, with the refusal set, if the body has no type.
const Definition *infer_definition_entry(const Scope *scope, const Entry *entry,
                                         const Refusal **refusal);

#endif
