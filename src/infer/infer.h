// Type inference: from what was written to a derivation that the kernel has checked.
// Faults of scope, grammar and size are raised. A term without a type gives a refusal.
//
// A type is B, for the booleans, or σ ⊸ τ, for functions. An argument may be copied only if its
// type has a ! in front. kernel/rules.c has the rules that are named below.
//
// Follow (λf x. f (f x)) not through the stages. The files of a stage start with its name.
//
// 1. core resolves the names, expands sugar, and finds the uses of each variable. Here f has two
//    uses, on the two sides of an application.
// 2. shape, from shape_term.c, finds the types by unification, as in ML. It leaves each number of !
//    as an unknown, which we call a count. The λ gets !ᵃ(!ᶜB ⊸ B) ⊸ !ᵇB ⊸ B, with counts a, b and
//    c. The definition `not` is not typed again, since template.c has kept its results.
// 3. counts, from counts_demand.c, turns the uses into lower bounds. A use needs the ! of every
//    argument between it and its λ. It needs one more if the variable is on both sides of an
//    application, which is copying; the three parts of an `if` share it for nothing. The inner use
//    of f gives a ≥ c + 1, and x gives b ≥ 2c. The outer use of f is skipped, as it can never need
//    more than the inner one. The least solution is a = 1 and b = c = 0.
// 4. index, from index_claims.c, checks a signature such as N[i] ⊸ N[i+1] for every i. Our term has
//    none.
// 5. derivation has the kernel build the tree. As a = 1, `not` gets its ! by the rule (sp), whose
//    premise we call a box, and the rule (m) joins the two copies of f. So the type is B ⊸ B. The
//    degree, or depth of boxes, is 1. The rank, or most copies in one (m), is 2.
// 6. refusal takes the place of stage 5 if two shapes clash or the bounds have no solution. It
//    traces the failure to a place in the term, and explain/refusal.c puts that into words.
//
// attempt.c takes a term through stages 2 to 4 once. One attempt is not always enough, because
// stage 2 must guess where ∀ goes. So infer.c tries the strategies of elaboration.h in turn, then
// again with definitions written out (write_out.c), and last with closed booleans typed apart
// (parts.c).
//
// Of the other files, annotation.c and abbreviation.c make shapes of written types. function.c and
// unshared.c find the one derivation that :complexity needs for all the inputs of a function.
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
