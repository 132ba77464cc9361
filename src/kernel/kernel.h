// The trusted kernel: the eleven rules of STA_B, and the only maker of derivations.
// Each rule computes its own conclusion, or names the side condition that fails.
#ifndef STAB_KERNEL_KERNEL_H
#define STAB_KERNEL_KERNEL_H

#include "base/natural.h"
#include "kernel/context.h"

typedef struct Derivation Derivation;

typedef enum {
    RULE_AXIOM,
    RULE_B0_INTRO,
    RULE_B1_INTRO,
    RULE_WEAKEN,
    RULE_ARROW_INTRO,
    RULE_ARROW_ELIM,
    RULE_MULTIPLEXOR,
    RULE_PROMOTE,
    RULE_FORALL_ELIM,
    RULE_FORALL_INTRO,
    RULE_B_ELIM,
} Rule;

typedef enum {
    VIOLATION_NONE,
    VIOLATION_MALFORMED_TYPE,   // a type refers to a quantifier outside it
    VIOLATION_MODAL_ASSUMPTION, // (Ax), (w): the assumption must be linear
    VIOLATION_MODAL_PREMISE,    // (⊸I), (∀I), (BE): the premise's type must be linear
    VIOLATION_ALREADY_ASSUMED,  // (w), (m): the new variable is in the context
    VIOLATION_NOT_ASSUMED,      // (⊸I), (m): the variable is not in the context
    VIOLATION_NOT_AN_EXTENSION, // a run of (w) drops or changes an assumption
    VIOLATION_NOT_A_FUNCTION,   // (⊸E)
    VIOLATION_WRONG_ARGUMENT,   // (⊸E)
    VIOLATION_CONTEXTS_OVERLAP, // (⊸E): Γ # Δ
    VIOLATION_NO_COPIES,        // (m)
    VIOLATION_COPIES_DIFFER,    // (m): all copies have one type
    VIOLATION_NOT_QUANTIFIED,   // (∀E)
    VIOLATION_FREE_IN_CONTEXT,  // (∀I): α ∉ FTV(Γ)
    VIOLATION_TEST_NOT_BOOLEAN, // (BE)
    VIOLATION_BRANCHES_DIFFER,  // (BE)
    VIOLATION_CONTEXTS_DIFFER,  // (BE)
} Violation;

typedef struct {
    const Derivation *derivation; // NULL when the rule is refused
    Violation violation;
} Ruling;

Ruling rule_axiom(const Variable *variable, Modal type);
Ruling rule_boolean_intro(Boolean boolean);
Ruling rule_weaken(const Derivation *premise, const Variable *variable, Modal type);
Ruling rule_arrow_intro(const Derivation *premise, const Variable *variable);
Ruling rule_arrow_elim(const Derivation *function, const Derivation *argument);
Ruling rule_multiplexor(const Derivation *premise, const Variable *const copies[], size_t count,
                        const Variable *variable);
Ruling rule_promote(const Derivation *premise);
Ruling rule_boolean_elim(const Derivation *test, const Derivation *if_0, const Derivation *if_1);

// These three make a run of one rule in a single step, which keeps checking linear.
// derived.h spells a run out.
Ruling rule_forall_elim(const Derivation *premise, const Type *const instances[], size_t count);
Ruling rule_forall_intro(const Derivation *premise, const TypeVariable *const variables[],
                         size_t count);
Ruling rule_weaken_to(const Derivation *premise, Context context);

// (sp), and (m) of one copy, `times` in a row, which is at least once. These take constant time:
// each step but the last is made when derivation_step comes to it.
Ruling rule_promote_times(const Derivation *premise, uint32_t times);
Ruling rule_multiplexor_times(const Derivation *premise, const Variable *copy,
                              const Variable *variable, uint32_t times);

typedef struct {
    uint32_t times;
    const Derivation *premise; // of the first
    const Variable *copy;      // that the first (m) takes
    uint64_t first_id;         // of the variables in between
} Repetition;

// The same derivation, with its closed subject marked as the definition `name`.
const Derivation *derivation_named(const Derivation *derivation, const Variable *name);

// The same derivation, with its last (BE) marked as `and` or `or`.
const Derivation *derivation_as_connective(const Derivation *derivation);

// What a derivation ends in. Its subject is left implicit, because (m) would have to copy it.
typedef struct {
    Rule rule;
    bool is_connective;
    unsigned premise_count;
    const Derivation *premises[3];
    Context context;
    Context occurring; // the part of the context that is free in the subject
    Modal type;
    const Variable *variable; // of (Ax), (⊸I), (m) and a single (w)
    size_t count;             // of the array below
    union {
        const Variable *const *copies;         // (m)
        const Type *const *instances;          // (∀E), the first applied first
        const TypeVariable *const *quantified; // (∀I), the outermost first
    };
    const Repetition *repetition; // if this is the last of several (sp) or (m), for skipping them
    const Term *definition;       // the subject, if it is a definition
    uint32_t degree;              // the deepest nest of (sp)
    uint32_t rank;                // the greatest rank of an (m), and at least 1
    uint64_t size;                // of the subject
} Step;

const Step *derivation_step(const Derivation *derivation);
const Term *derivation_subject(const Derivation *derivation);

// For showing the start of a huge subject: after about `most` leaves, binders and ifs, the rest is
// `filler`.
const Term *derivation_subject_start(const Derivation *derivation, uint64_t most,
                                     const Term *filler);

// How many copies that the last rule, an (m), merges are free in the subject.
uint32_t derivation_multiplexor_rank(const Derivation *derivation);

// The space weight δ(Π, r).
Natural derivation_weight(const Derivation *derivation, uint64_t r);

#endif
