// A proof by hand, as the session keeps it. Proofs are persistent, so :undo keeps an older one.
#ifndef STAB_REPL_PROOF_H
#define STAB_REPL_PROOF_H

#include "infer/goal.h"
#include "repl/session.h"

struct Proof {
    const Goal *root;
    size_t current; // the open goal that the next step is for
    Scope scope;    // as it was at :prove
    Judgement judgement;
    const Map *type_variables; // by the id of the name
    const Map *copy_names;     // likewise: those that (m) has made
    const char *entry;         // that led from `earlier` to this
    size_t steps;
    const Proof *earlier;
};

// Types that are left out are inferred. The type variables are entered in the proof.
Sequent proof_read_sequent(const Session *session, Proof *proof, Span judgement);

// Carries out the words after :by.
void proof_take_step(const Session *session, Proof *proof, Span words);

// The next step for the current goal, or the goal that has become impossible.
const char *proof_hint(const Session *session, const Proof *proof);

// What inference makes of a goal; NULL if it finds no derivation.
const Derivation *proof_infer(const Scope *scope, Sequent sequent);

// Whether one of the finished proofs has this conclusion, up to the names of its variables, and
// takes for granted only the definitions that it names.
bool proof_exists(const Environment *environment, Sequent sequent);

static inline Sequent proof_goal(const Proof *proof) {
    return goal_nth_open(proof->root, proof->current)->sequent;
}

// The derivation of a goal whose term is a definition and whose context is empty, or NULL.
const Derivation *proof_instance(const Proof *proof, Sequent goal);

// Makes it the session's proof, and shows its goals or its derivation.
void proof_show(Session *session, const Proof *proof);

// The entries that made it, one a line.
const char *proof_script(const Proof *proof);

// New type variables are entered in the proof.
Modal proof_read_type(Proof *proof, const TypeExpr *type);

#endif
