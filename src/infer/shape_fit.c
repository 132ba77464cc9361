// Fitting a type to its place: unification, with the ∀ rules where they are needed.
#include "infer/shape_pass.h"

#include "base/memory.h"
#include "base/problem.h"

const Problem SHAPES_REFUSED = {.class = PROBLEM_TYPE};

// The nodes that sugar makes all have its span.
void refuse(Elaborator *elaborator, RefusalKind kind, const Core *node, Shape *found,
            Shape *expected) {
    const Core *sugar = elaborator->within.node;
    bool is_made =
        sugar && sugar->span.start == node->span.start && sugar->span.end == node->span.end;
    elaborator->result->clash =
        (Clash){kind, node, found, expected, is_made ? elaborator->within : (Within){0}};
    problem_raise(&SHAPES_REFUSED);
}

void defer(Elaborator *elaborator, RefusalKind kind, const Core *node, Shape *found,
           Shape *expected) {
    if (!elaborator->result->clash.node)
        elaborator->result->clash = (Clash){kind, node, found, .expected = expected};
}

Coercion *coercion_of(Elaborator *elaborator, const Core *node) {
    NodeTyping *typing = typing_of(elaborator, node);
    return typing->coercion ? typing->coercion : (typing->coercion = NEW(Coercion));
}

static Shape *new_unknown_for(const TypeVariable *binder, void *instances) {
    (void)binder;
    PUSH(*(ShapeList *)instances, shape_unknown());
    return LAST(*(ShapeList *)instances);
}

Shape *instantiate(Shape *shape, ShapeList *instances) {
    return shape_open(shape, SIZE_MAX, new_unknown_for, instances);
}

typedef struct {
    Coercion *coercion;
    TypeScope *scope;
    uint64_t birth;
} Opening;

static Shape *new_rigid_for(const TypeVariable *binder, void *argument) {
    const Opening *opening = argument;
    bool in_scope = map_get(opening->scope->awaited, binder->birth) == binder;
    const TypeVariable *variable =
        MAKE(TypeVariable, in_scope ? binder->name : NULL,
             opening->birth ? opening->birth : type_next_birth(), binder->is_of_tensor);
    Shape *rigid = shape_rigid(variable);
    PUSH(opening->coercion->quantified, variable);
    if (in_scope)
        opening->scope->opened = map_put(opening->scope->opened, binder->name->id, rigid, 0);
    return rigid;
}

Shape *open_expected(Elaborator *elaborator, const Core *node, Shape *expected, TypeScope *scope) {
    Coercion *coercion = coercion_of(elaborator, node);
    coercion->after = coercion->after ? coercion->after : expected;
    return shape_open(expected, SIZE_MAX, new_rigid_for,
                      &(Opening){coercion, scope, typing_of(elaborator, node)->birth});
}

void equate(Elaborator *elaborator, const Core *node, Shape *found, Shape *expected) {
    static const RefusalKind kinds[] = {[UNIFY_MISMATCH] = REFUSAL_MISMATCH,
                                        [UNIFY_CIRCULAR] = REFUSAL_CIRCULAR,
                                        [UNIFY_ESCAPE] = REFUSAL_ESCAPE};
    elaborator->unifier.ignores_counts = node == elaborator->result->earlier.clashing;
    Unified result = unify(&elaborator->unifier, found, expected);
    if (result)
        refuse(elaborator, kinds[result], node, found, expected);
    if (elaborator->unifier.counts_clashed)
        defer(elaborator, REFUSAL_BANGS_DIFFER, node, found, expected);
    elaborator->unifier.counts_clashed = false;
    if (elaborator->waking)
        return;
    elaborator->waking = true;
    for (const Waiter *waiter; (waiter = waiters_take(&elaborator->unifier.woken));) {
        Fit *woken = waiter->work;
        if (!woken->settled) {
            woken->settled = true;
            fit(elaborator, *woken);
        }
    }
    elaborator->waking = false;
}

static void postpone(Elaborator *elaborator, Fit fit) {
    fit.settled = false;
    Fit *postponed = memory_copy(&fit, sizeof fit);
    PUSH(elaborator->postponed, postponed);
    if (fit.found->kind == SHAPE_UNKNOWN)
        waiters_add(&fit.found->waiters, MAKE(Waiter, .work = postponed));
    if (fit.expected->kind == SHAPE_UNKNOWN)
        waiters_add(&fit.expected->waiters, MAKE(Waiter, .work = postponed));
}

// An unknown may yet turn out to be a ∀, unless it is given B or a type variable.
static bool must_wait(Strategy strategy, const Shape *found, const Shape *expected) {
    if (strategy_postpones(strategy))
        return found->kind == SHAPE_UNKNOWN ||
               (expected->kind == SHAPE_UNKNOWN &&
                (found->kind == SHAPE_ARROW || found->kind == SHAPE_FORALL));
    return strategy == STRATEGY_POLYMORPHIC && found->kind == SHAPE_FORALL &&
           expected->kind == SHAPE_UNKNOWN;
}

void fit(Elaborator *elaborator, Fit fit) {
    Strategy strategy = elaborator->result->strategy;
    fit.found = shape_resolve(fit.found);
    fit.expected = shape_resolve(fit.expected);
    if (fit.found == fit.expected)
        return;
    bool opens = fit.expected->kind == SHAPE_FORALL &&
                 (strategy_postpones(strategy) || fit.found->kind != SHAPE_UNKNOWN);
    if (opens)
        fit.expected = open_expected(elaborator, fit.node, fit.expected, &(TypeScope){0});
    if ((!opens || strategy_postpones(strategy)) && must_wait(strategy, fit.found, fit.expected)) {
        postpone(elaborator, fit);
        return;
    }
    const Core *subterm = fit.of_function ? fit.node->apply.function : fit.node;
    if (fit.found->kind == SHAPE_FORALL) {
        Coercion *coercion = coercion_of(elaborator, fit.node);
        coercion->before = fit.of_function ? coercion->before : fit.found;
        fit.found = instantiate(fit.found, fit.of_function ? &coercion->function_instances
                                                           : &coercion->instances);
    }
    if (fit.of_function && (fit.found->kind == SHAPE_BOOLEAN || fit.found->kind == SHAPE_RIGID))
        refuse(elaborator, REFUSAL_NOT_A_FUNCTION, subterm, fit.found, fit.found);
    equate(elaborator, subterm, fit.found, fit.expected);
}

Shape *sugar_shape(Elaborator *elaborator, Sugar sugar, Span span) {
    elaborator->result->guessed = true;
    if (sugar == SUGAR_NUMERAL || sugar == SUGAR_STRING) {
        Scope initial = scope_initial();
        const Abbreviation *type =
            scope_abbreviation(&initial, symbol(sugar == SUGAR_NUMERAL ? "N" : "S"));
        return annotation_with_holes(&elaborator->result->annotator, type, span);
    }
    System *system = &elaborator->result->system;
    CountId counts[] = {count_at_least(system, 0), count_at_least(system, 0)};
    return shape_tensor(system, counts, (Shape *[]){shape_unknown(), shape_unknown()}, span);
}
