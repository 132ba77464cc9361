// Type inference: from what was written to a derivation that the kernel has checked.
// Faults of scope, grammar and size are raised. A term without a type gives a refusal.
//
// The files are named after the stages:
//   core        names are resolved, sugar is expanded, and each variable's uses are found
//   shape       each subterm gets a type whose numbers of ! are still unknown counts
//   counts      the uses put bounds on those, which are solved, and summarised for a definition
//   index       a signature's index variables are checked for all their values
//   derivation  the kernel builds it from the least solution
//   refusal     or else the failure is traced to its cause
// attempt.c takes a term through them once, and infer.c chooses among attempts. Annotations and
// abbreviations make shapes of written types, and a template is what a definition keeps.
// function.c and unshared.c find the derivation that bounds a function on all its inputs.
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

// The judgement that a definition was made from.
const CoreJudgement *definition_judgement(const Definition *definition);

// What would have come of it if every number of ! that is written were only a least value, or if
// the definitions were written out without their signatures.
Inference infer_with_more_bangs(const Refusal *refusal);
Inference infer_without_signatures(const Refusal *refusal);

#endif
