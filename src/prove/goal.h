// Derivations built by hand, from the root. A goal is refined by one rule at a time, and only when
// none is open does the kernel make a derivation of the whole.
#ifndef STAB_PROVE_GOAL_H
#define STAB_PROVE_GOAL_H

#include "infer/scope.h"

typedef struct {
    Context context;
    const Term *term;
    Modal type;
} Sequent;

typedef struct Goal Goal;
struct Goal {
    Sequent sequent;
    size_t open; // how many open goals it holds, itself included
    bool has_rule;
    const Derivation *given; // that of a definition, in place of a rule
    Rule rule;
    const Variable *variable;
    VECTOR(const Variable *) copies;
    VECTOR(const Type *) instances;
    const TypeVariable *quantified;
    VECTOR(const Goal *) premises;
};

// A rule, with what it needs beyond the goal.
typedef struct {
    Rule rule;
    const Variable *variable;        // (w), (m): an assumption. (⊸I): a new variable
    const TypeVariable *quantified;  // (∀I)
    Modal type;                      // (⊸E): the argument's. (∀E): the premise's
    VECTOR(const Variable *) copies; // (m): the copy for each occurrence from the left, or just one
} Tactic;

typedef enum {
    FAULT_NONE,
    FAULT_WRONG_TERM, // the rule is for another form of term
    FAULT_WRONG_TYPE, // or of type
    FAULT_MODAL_TYPE, // it concludes a linear type
    FAULT_OTHER_ASSUMPTION,
    FAULT_MODAL_ASSUMPTION,
    FAULT_LINEAR_ASSUMPTION,
    FAULT_ASSUMED_OTHERWISE, // (Ax): at another type
    FAULT_OCCURS,            // (w)
    FAULT_ON_BOTH_SIDES,     // (⊸E)
    FAULT_FREE_IN_CONTEXT,   // (∀I)
    FAULT_FREE_IN_TYPE,      // (∀I)
    FAULT_NO_INSTANCE,       // (∀E)
} Fault;

typedef struct {
    const Goal *goal; // NULL if the rule does not apply
    Fault fault;
    const Assumption *culprit; // may be NULL
} Refinement;

const Goal *goal_open(Sequent sequent);
const Goal *goal_given(Sequent sequent, const Derivation *derivation);
Refinement goal_refine(Sequent sequent, const Tactic *tactic);

static inline bool goal_is_open(const Goal *goal) {
    return !goal->has_rule && !goal->given;
}

// Open goals are numbered from 0, left to right.
const Goal *goal_nth_open(const Goal *root, size_t number);
const Goal *goal_with_nth_open(const Goal *root, size_t number, const Goal *replacement);

// No goal may be open.
const Derivation *goal_derivation(const Goal *root);

// For each occurrence of the variable from the left, its number among the sliced occurrences: the
// parts of an if count from the same start.
typedef VECTOR(uint64_t) Slots;
Slots occurrence_slots(const Term *term, const Variable *variable);

#endif
