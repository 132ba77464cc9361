// Why inference refused a term, as data. explain/refusal.c words it.
#ifndef STAB_INFER_REFUSAL_H
#define STAB_INFER_REFUSAL_H

#include "base/source.h"
#include "base/vector.h"
#include "infer/core.h"
#include "kernel/kernel.h"

// To add a kind:
// - put it in the right group, since refusal_kind_is_modal goes by the order;
// - raise it with `refuse` of shape_fit.c if it is about two types, or else make it in refusal.c;
// - give it a case in `word` of explain/refusal.c, and in moral_of of explain/why_refused.c;
// - search explain/ for its nearest neighbour here, to find the hints and repairs that may suit it.
// Claims and JSON then know it by its group, as "type" or "modal".
typedef enum {
    // The types do not fit, even with every ! left out. These fill in `clash`.
    REFUSAL_MISMATCH,
    REFUSAL_WRONG_FORM, // an abstraction, perhaps sugar, where its like cannot stand
    REFUSAL_NOT_A_FUNCTION,
    REFUSAL_NOT_QUANTIFIED,
    REFUSAL_CIRCULAR,
    REFUSAL_ESCAPE,
    // The modal kinds: the types fit, but no placement of ! does.
    REFUSAL_BANGS_DIFFER,   // fills in `clash`
    REFUSAL_MISPLACED_BANG, // fills in `clash`
    REFUSAL_TOO_FEW_BANGS,  // fills in `count`
    REFUSAL_ENDLESS_DEMAND, // fills in `count`
    REFUSAL_INDEX,          // fills in `index`
} RefusalKind;

// One reason for a count to be as high as it is.
typedef struct {
    enum { DEMAND_VARIABLE, DEMAND_DEFINITION, DEMAND_ANNOTATION } kind;
    const Symbol *name;
    Span span;
    Span partner;   // another use that is needed together with this one, if there is one
    uint32_t boxes; // the ! of the arguments around the use
    const Definition *definition;
    const Usage *uses; // all those of the variable
} Demand;

typedef struct {
    const Symbol *name;
    uint64_t value;
} IndexValue;

typedef enum {
    SIMPLE_TYPE_UNKNOWN, // the term is too large to ask
    SIMPLE_TYPE_EXISTS,
    SIMPLE_TYPE_NONE,
    SIMPLE_TYPE_NONE_IN_DEFINITION, // but only because it uses a definition that has none
} SimpleTyping;

// What the type that was found is the type of, if not of the term at the refusal's place.
typedef enum {
    PART_NONE,
    PART_RESULT,   // of an operand of `o`
    PART_ARGUMENT, // of a composition
    PART_OF_LITERAL,
    PART_CONSUMER,           // the p of a pair λp. p M N
    PART_RESULT_OF_CONSUMER, // its p M or p M N
} HiddenPart;

typedef struct {
    RefusalKind kind;
    Span span;
    union {
        struct {
            const Type *found;
            const Type *expected;
            Span hole;        // of an escape: a _ under a forall, if there is one
            Sugar sugar;      // of a wrong form
            bool certain;     // no annotation could help
            bool is_literal;  // the term is 0 or 1
            bool is_followed; // it is a name as an argument, and not the last
            bool is_application;
            HiddenPart part;
        } clash;
        struct {
            VECTOR(Demand) demands; // the nearest cause first
            Modal declared;         // the first variable's type, if that is what is too low
            Span limit;             // what fixed the number
            uint32_t needed;
            uint32_t allowed;
        } count;
        struct {
            VECTOR(IndexValue) values;
            uint64_t needed;
            uint64_t allowed;
        } index;
    };
    const CoreJudgement *judgement;
    SimpleTyping simple; // of its term
    // The term has no simple type and was given no ∀, yet inference found one that fits. So the
    // refusal's kind is modal, and its class is not.
    bool rests_on_guess;
    bool is_of_definition;
    bool is_written_out;               // it was found with definitions written out
    const struct Elaboration *attempt; // that it comes from
} Refusal;

// The definition on the refusal's cycle that gives data of a higher index than it
// takes, or NULL.
const Demand *refusal_raiser(const Refusal *refusal);

// Whether there is such a definition, and the step of an iteration may use it.
bool refusal_raises_in_step(const Refusal *refusal);

static inline bool refusal_kind_is_modal(RefusalKind kind) {
    return kind >= REFUSAL_BANGS_DIFFER;
}

static inline bool refusal_is_modal(const Refusal *refusal) {
    return refusal_kind_is_modal(refusal->kind);
}

// The class of the error, by which exercises are marked.
static inline ProblemClass refusal_class(const Refusal *refusal) {
    return refusal_is_modal(refusal) && !refusal->rests_on_guess ? PROBLEM_MODAL : PROBLEM_TYPE;
}

#endif
