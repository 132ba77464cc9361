// Shapes: linear types under inference. Each arrow has a count for the ! on its domain, and an
// unknown stands for a linear type, perhaps a polymorphic one.
#ifndef STAB_INFER_SHAPE_H
#define STAB_INFER_SHAPE_H

#include "calculus/type.h"
#include "infer/counts_solve.h"

typedef enum {
    SHAPE_BOOLEAN,
    SHAPE_UNKNOWN,
    SHAPE_RIGID,
    SHAPE_BOUND,
    SHAPE_ARROW,
    SHAPE_FORALL
} ShapeKind;

// Work that is put off until an unknown is solved.
typedef struct Waiter {
    void *work;
    struct Waiter *next; // in a ring
} Waiter;

typedef struct Shape Shape;
struct Shape {
    ShapeKind kind : 8;
    bool is_pair : 1; // of an arrow: it is that of a pair, to be shown as a tensor
    uint32_t loose;   // how many enclosing quantifiers it reaches into
    // No unknown or rigid variable inside was born later. An unknown may only stand for a type
    // whose variables are no younger than it, so that none escapes its quantifier.
    uint64_t birth;
    Shape *same_as;
    union {
        Waiter *waiters;
        const TypeVariable *variable;
        uint32_t index;
        struct {
            CountId count;
            Shape *domain;
            Shape *result;
        } arrow;
        struct {
            const TypeVariable *binder;
            Shape *body;
        } forall;
    };
    struct {
        uint64_t reading;
        const Type *type;
    } cached;
};

typedef VECTOR(Shape *) ShapeList;

Shape *shape_boolean(void);
Shape *shape_unknown(void);
Shape *shape_rigid(const TypeVariable *variable);
Shape *shape_bound(uint32_t index);
Shape *shape_arrow(CountId count, Shape *domain, Shape *result);
Shape *shape_forall(const TypeVariable *binder, Shape *body);

// σ ⊗ τ. The two parts must already count the new quantifier in their indices.
Shape *shape_tensor(System *system, const CountId counts[2], Shape *const parts[2], Span origin);

Shape *shape_resolve(Shape *shape);

// Replaces all leading quantifiers at once, each by what `instance_for` gives.
Shape *shape_open(Shape *shape, size_t most,
                  Shape *(*instance_for)(const TypeVariable *binder, void *argument),
                  void *argument);

// A copy of a shape with other counts, and other rigid variables if `variable` is given.
typedef struct {
    CountId (*count)(CountId count, void *argument);
    Shape *(*variable)(Shape *rigid, uint32_t depth, void *argument);
    void *argument;
} ShapeCopy;
Shape *shape_copy(Shape *shape, const ShapeCopy *how, uint32_t depth);

// A copy with the same counts, and other unknowns and rigid variables for those born after a time.
typedef struct {
    uint64_t older_than_all;
    Shape *(*leaf)(Shape *leaf, uint32_t depth, void *argument);
    void *argument;
} ShapeReplace;
Shape *shape_replace(Shape *shape, const ShapeReplace *how, uint32_t depth);

// What a ∀ says of its own variables. All else, counts too, is left to inference again.
Shape *shape_outline(System *system, const Shape *forall);

// Turns shapes into types. Without a solution, each count has its least value so far.
typedef struct {
    const System *system;
    const Solution *solution;
    bool names_unknowns; // an unknown becomes a new type variable, not B
    uint64_t id;
} Reading;

Reading reading_new(const System *system, const Solution *solution, bool names_unknowns);
const Type *shape_read(Shape *shape, const Reading *reading);
Modal shape_read_modal(CountId count, Shape *shape, const Reading *reading);

// Solves an unknown with a new type variable of its own.
void shape_make_rigid(Shape *unknown, bool is_of_tensor);

// The unknown that the arrow of a pair ends in, or NULL.
Shape *shape_pair_answer(Shape *shape);

#endif
