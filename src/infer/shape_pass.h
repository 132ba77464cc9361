// What the walk over a term and the solver of its postponed fits share. Private to infer/.
#ifndef STAB_INFER_SHAPE_PASS_H
#define STAB_INFER_SHAPE_PASS_H

#include "base/problem.h"
#include "infer/elaboration.h"
#include "infer/shape_unify.h"

// The ∀ rules are to take a subterm from the type that it has to the one that its place needs.
typedef struct {
    const Core *node;
    Shape *found;
    Shape *expected;
    bool of_function; // the subterm is the function of `node`, and takes (∀E) only
    bool settled;     // of one that was postponed
} Fit;

typedef VECTOR(Fit *) Fits;

typedef struct {
    Elaboration *result;
    Unifier unifier;
    Fits postponed;
    bool *binder_is_fixed; // by id; see NodeTyping
    Within within;
    Shape **polymorphic; // for the next pass
    uint64_t work;       // of the guessing so far
    bool waking;
    bool generalize;
} Elaborator;

static inline NodeTyping *typing_of(const Elaborator *elaborator, const Core *node) {
    return &elaborator->result->nodes[node->id];
}

static inline bool core_is_literal(const Core *node) {
    return core_sugar(node) == SUGAR_NUMERAL || core_sugar(node) == SUGAR_STRING ||
           core_sugar(node) == SUGAR_PAIR;
}

// shape_fit.c

// Ends the pass, which `elaborate` catches.
extern const Problem SHAPES_REFUSED;
_Noreturn void refuse(Elaborator *elaborator, RefusalKind kind, const Core *node, Shape *found,
                      Shape *expected);

// The first clash over ! counts only if the term turns out to have a simple type.
void defer(Elaborator *elaborator, RefusalKind kind, const Core *node, Shape *found,
           Shape *expected);

Coercion *coercion_of(Elaborator *elaborator, const Core *node);
Shape *instantiate(Shape *shape, ShapeList *instances);

// Has `node` end in (∀I), and gives the type that it needs above that.
Shape *open_expected(Elaborator *elaborator, const Core *node, Shape *expected, TypeScope *scope);

// Unifies, and takes up the fits that were waiting for that.
void equate(Elaborator *elaborator, const Core *node, Shape *found, Shape *expected);

// Now if enough is known, and otherwise when it is.
void fit(Elaborator *elaborator, Fit fit);

// The polymorphic type that the sugar stands for.
Shape *sugar_shape(Elaborator *elaborator, Sugar sugar, Span span);

// shape_guess.c: decides the unknowns that postponed fits wait for, until none is left.
void settle_by_guessing(Elaborator *elaborator);

#endif
