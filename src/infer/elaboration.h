// One attempt to type a judgement, and the stages that it goes through. Private to infer/.
#ifndef STAB_INFER_ELABORATION_H
#define STAB_INFER_ELABORATION_H

#include "infer/annotation.h"
#include "infer/core.h"
#include "infer/refusal.h"

// Where ∀ goes is undecidable in general, so each strategy is one way to guess it.
typedef enum {
    // The eager strategies decide each unknown where the text first meets it. They come first,
    // since the types and figures that they give are the ones that users have.
    STRATEGY_POLYMORPHIC, // Literals get their polymorphic types, and a ∀ is kept where it can be.
    STRATEGY_SIMPLE,      // This is ML's inference, which is complete for derivations without ∀.
    // The others postpone each guess until they have seen the whole term, whatever its order.
    STRATEGY_POSTPONING,   // Sugar, such as #2 or a pair, still has its polymorphic type.
    STRATEGY_DESUGARED,    // Sugar is only the λ-term that it stands for.
    STRATEGY_GENERALIZING, // Besides that, a λ with several uses is typed alone, like a definition.
    // The same, but a variable's ∀ is not read off one of its applications, which shows only an
    // instance. It comes from the λ that the variable is bound to, or from a function that takes
    // it.
    STRATEGY_WHOLE_TYPES,
} Strategy;

enum { EAGER_STRATEGIES = 2, STRATEGY_COUNT = 6 };

static inline bool strategy_postpones(Strategy strategy) {
    return strategy >= STRATEGY_POSTPONING;
}

typedef struct Template Template;

// The ∀ rules around one node: first (∀E), then (∀I).
typedef struct {
    ShapeList function_instances; // of an application: (∀E) on its function
    ShapeList instances;
    VECTOR(const TypeVariable *) quantified; // outermost first
    Shape *before;                           // the type with a ∀ that (∀E) starts from, or NULL
    Shape *after;                            // the one that (∀I) ends in, or NULL
} Coercion;

typedef struct {
    Coercion *coercion; // NULL if there is none
    Template *template; // of a definition
    // Of an application: the ! on its argument. Of an annotation: that of the argument it stands
    // for, if it does. Of a definition: the offset of its template's counts.
    CountId count;
    // For refusals. A type is fixed if it comes from annotations, definitions and the form of
    // terms, and not from other uses of a variable, which a ∀ might set free.
    bool found_is_fixed;
    bool expected_is_fixed;
    bool is_followed;  // it is an argument, and not the last
    bool meets_lambda; // it is the argument of a redex
    uint64_t birth;    // for the variables of a late (∀I), which are older than all inside; or 0
} NodeTyping;

typedef struct {
    CountId count;
    Shape *shape;
} BinderTyping;

// The λ of a piece of sugar, and the type that it is checked against.
typedef struct {
    const Core *node; // NULL if there is none
    Shape *expected;
} Within;

// Why the shapes do not fit.
typedef struct {
    RefusalKind kind;
    const Core *node; // NULL if they do
    Shape *found;
    Shape *expected;
    Within sugar; // that the node was made for
} Clash;

// What one pass over the term has learnt for the next.
typedef struct {
    // By binder, or NULL for none: the ∀ that was asked of a variable after an earlier use had
    // given it a type without one.
    Shape **polymorphic;
    const Core *clashing; // its counts are kept apart, so that the refusal can show both
} EarlierPass;

typedef struct Elaboration {
    const CoreJudgement *judgement;
    Strategy strategy;
    EarlierPass earlier;
    System system;
    Annotator annotator;
    NodeTyping *nodes;     // by id
    BinderTyping *binders; // by id
    BinderTyping root;
    VECTOR(const TypeVariable *) generalized;
    bool guessed; // the other strategy might have done otherwise
    Clash clash;
    const Plan *plan;
    Solution least;
    const Refusal *refusal;
} Elaboration;

// The stages are numbered as in infer.h.

// Stage 2, shape_term.c: shapes. The free variables of the type are generalised if asked. False if
// it has learnt something that calls for another pass.
bool elaborate(Elaboration *elaboration, bool generalize);

// Stage 3, counts_demand.c: the bounds that the uses of variables put on counts.
void add_demands(Elaboration *elaboration);

// Stage 5, derivation.c: the derivation. For a definition's use, the ! in front of the root are
// left out.
const Derivation *build_derivation(const Elaboration *elaboration, const Solution *solution,
                                   bool with_root_bangs);

// Stage 6, refusal.c.
const Refusal *explain_clash(const Elaboration *elaboration, const Solution *solution);
const Refusal *explain_conflict(const Elaboration *elaboration, const Solution *solution);
const Refusal *explain_counterexample(const Elaboration *elaboration,
                                      const Counterexample *counterexample);

// attempt.c: stages 2 to 4.
Elaboration *attempt(const CoreJudgement *judgement, Strategy strategy, Strictness strictness,
                     bool generalize);

#endif
