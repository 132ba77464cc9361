// A proof by hand. Proofs are persistent, so taking a step back keeps an older one.
#ifndef STAB_PROVE_PROOF_H
#define STAB_PROVE_PROOF_H

#include "infer/refusal.h"
#include "prove/goal.h"

// A goal as it would be typed, with its sugar, which is the form that inference takes.
typedef Judgement AsWritten(const Scope *scope, Sequent sequent);

typedef struct Proof Proof;
struct Proof {
    Scope scope; // as it was at the start
    AsWritten *as_written;
    const Goal *root;
    size_t current; // the open goal that the next step is for
    Judgement judgement;
    const Map *type_variables; // by the id of the name
    const Map *copy_names;     // likewise: those that (m) has made
    const char *entry;         // that led from `earlier` to this
    size_t steps;
    const Proof *earlier;
};

// Makes the judgement the one goal of a proof that has only its scope and `as_written`. Types that
// are left out are inferred, and if that is refused, this gives the refusal.
const Refusal *proof_state(Proof *proof, Judgement judgement);

// New type variables are entered in the proof.
Modal proof_read_type(Proof *proof, const TypeExpr *type);

static inline Sequent proof_goal(const Proof *proof) {
    return goal_nth_open(proof->root, proof->current)->sequent;
}

// What inference makes of a goal; NULL if it finds no derivation.
const Derivation *proof_infer(const Proof *proof, Sequent goal);

// The derivation of a goal whose term is a definition and whose context is empty, or NULL.
const Derivation *proof_instance(const Proof *proof, Sequent goal);

// The entries that made it, one a line.
const char *proof_script(const Proof *proof);

#endif
