#include "infer/shape_unify.h"

#include "base/limit.h"
#include "base/problem.h"
#include "base/table.h"

static void splice(Waiter **ring, Waiter *more) {
    if (!more)
        return;
    if (*ring) {
        Waiter *first = (*ring)->next;
        (*ring)->next = more->next;
        more->next = first;
    }
    *ring = more;
}

void waiters_add(Waiter **ring, Waiter *waiter) {
    waiter->next = waiter;
    splice(ring, waiter);
}

Waiter *waiters_take(Waiter **ring) {
    if (!*ring)
        return NULL;
    Waiter *first = (*ring)->next;
    (*ring)->next = first->next;
    if (first == *ring)
        *ring = NULL;
    return first;
}

// Checks that `shape` may solve `unknown`, and makes the unknowns inside as old as that one.
// Parts that are older already need no visit.
static Unified admit(const Shape *unknown, Shape *shape, Table *seen) {
    shape = shape_resolve(shape);
    if (shape == unknown)
        return UNIFY_CIRCULAR;
    if (shape->birth < unknown->birth)
        return UNIFIED;
    if (shape->kind == SHAPE_RIGID)
        return UNIFY_ESCAPE;
    if (shape->kind == SHAPE_UNKNOWN) {
        shape->birth = unknown->birth;
        return UNIFIED;
    }
    if (shape->birth == unknown->birth) { // a part visited in this walk has at most this birth
        if (table_get(seen, shape))
            return UNIFIED;
        table_put(seen, shape, shape);
    }
    limit_poll();
    Shape *first = shape->kind == SHAPE_ARROW ? shape->arrow.domain : shape->forall.body;
    Shape *second = shape->kind == SHAPE_ARROW ? shape->arrow.result : shape_boolean();
    Unified result = admit(unknown, first, seen);
    result = result ? result : admit(unknown, second, seen);
    if (!result)
        shape->birth = MAX(shape_resolve(first)->birth, shape_resolve(second)->birth);
    return result;
}

static Unified assign(Unifier *unifier, Shape *unknown, Shape *shape) {
    Unified result = shape->loose ? UNIFY_ESCAPE : admit(unknown, shape, &(Table){0});
    if (result)
        return result;
    splice(shape->kind == SHAPE_UNKNOWN ? &shape->waiters : &unifier->woken, unknown->waiters);
    unknown->same_as = shape;
    return UNIFIED;
}

static Unified unify_parts(Unifier *unifier, Shape *a, Shape *b) {
    switch ((ShapeKind)a->kind) {
    case SHAPE_BOOLEAN:
    case SHAPE_UNKNOWN:
        return UNIFIED;
    case SHAPE_RIGID:
        return a->variable == b->variable ? UNIFIED : UNIFY_MISMATCH;
    case SHAPE_BOUND:
        return a->index == b->index ? UNIFIED : UNIFY_MISMATCH;
    case SHAPE_ARROW: {
        unifier->counts_clashed |= unifier->ignores_counts ||
                                   !count_unify(unifier->system, a->arrow.count, b->arrow.count);
        Unified result = unify(unifier, a->arrow.domain, b->arrow.domain);
        return result ? result : unify(unifier, a->arrow.result, b->arrow.result);
    }
    case SHAPE_FORALL:
        return unify(unifier, a->forall.body, b->forall.body);
    }
    UNREACHABLE();
}

Unified unify(Unifier *unifier, Shape *a, Shape *b) {
    limit_poll();
    a = shape_resolve(a);
    b = shape_resolve(b);
    if (a == b)
        return UNIFIED;
    if (a->kind == SHAPE_UNKNOWN && (b->kind != SHAPE_UNKNOWN || a->birth > b->birth))
        return assign(unifier, a, b);
    if (b->kind == SHAPE_UNKNOWN)
        return assign(unifier, b, a);
    Unified result = a->kind == b->kind ? unify_parts(unifier, a, b) : UNIFY_MISMATCH;
    // Equal arrows are merged, so that shared parts are compared once. After a clash they stay
    // apart, for the message to show both.
    if (!result && a->kind == SHAPE_ARROW && !a->loose && !unifier->counts_clashed) {
        a = shape_resolve(a);
        b = shape_resolve(b);
        a->is_pair = b->is_pair = a->is_pair || b->is_pair;
        if (a != b)
            *(a->birth > b->birth ? &a->same_as : &b->same_as) = a->birth > b->birth ? b : a;
    }
    return result;
}
