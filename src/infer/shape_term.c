// The bidirectional walk that gives each subterm a shape. Counts are only unified here;
// counts_demand.c bounds them.
#include "infer/shape_pass.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "infer/template.h"

static CountId any_count(Elaborator *elaborator) {
    return count_at_least(&elaborator->result->system, 0);
}

static Shape *any_arrow(Elaborator *elaborator) {
    return shape_arrow(any_count(elaborator), shape_unknown(), shape_unknown());
}

static bool waits(const Elaborator *elaborator) {
    return strategy_postpones(elaborator->result->strategy);
}

static bool may_guess(Elaborator *elaborator) {
    return elaborator->result->strategy == STRATEGY_POLYMORPHIC;
}

// Nothing has said what the type should be, so the term keeps its ∀.
static void settle(Elaborator *elaborator, Fit *postponed) {
    if (postponed->settled)
        return;
    postponed->settled = true;
    elaborator->result->guessed = true;
    equate(elaborator, postponed->node, postponed->found, postponed->expected);
}

// As much as can be known of a type that is needed now.
static Shape *force(Elaborator *elaborator, Shape *shape) {
    shape = shape_resolve(shape);
    if (shape->kind == SHAPE_UNKNOWN && waits(elaborator))
        settle_by_guessing(elaborator);
    else if (shape->kind == SHAPE_UNKNOWN && shape->waiters)
        settle(elaborator, shape->waiters->next->work);
    return shape_resolve(shape);
}

static void check(Elaborator *elaborator, const Core *node, Shape *expected, bool is_fixed,
                  TypeScope scope);
static Shape *infer(Elaborator *elaborator, const Core *node, TypeScope scope);

static BinderTyping annotated_binder(Elaborator *elaborator, const Binder *binder,
                                     TypeScope scope) {
    Annotation annotation =
        annotation_resolve(&elaborator->result->annotator, binder->annotation, &scope);
    elaborator->binder_is_fixed[binder->id] = true;
    return (BinderTyping){annotation_count(&elaborator->result->annotator, annotation),
                          annotation.linear};
}

// So that the order of a variable's uses does not decide whether it is polymorphic.
static void use_earlier_pass(Elaborator *elaborator, const Binder *binder, const Core *node) {
    Elaboration *result = elaborator->result;
    Shape **polymorphic = result->earlier.polymorphic;
    Shape *shape = result->binders[binder->id].shape;
    if (polymorphic && polymorphic[binder->id] && shape_resolve(shape)->kind == SHAPE_UNKNOWN)
        equate(elaborator, node, shape_outline(&result->system, polymorphic[binder->id]), shape);
}

static bool note_for_next_pass(Elaborator *elaborator, const Core *node, Shape *expected) {
    const Elaboration *result = elaborator->result;
    if (result->earlier.polymorphic || node->kind != CORE_VARIABLE ||
        elaborator->binder_is_fixed[node->variable->id])
        return false;
    if (waits(elaborator)
            ? result->strategy != STRATEGY_WHOLE_TYPES
            : shape_resolve(result->binders[node->variable->id].shape)->kind != SHAPE_ARROW)
        return false;
    if (!elaborator->polymorphic)
        elaborator->polymorphic = NEW_ARRAY(Shape *, result->judgement->binder_count);
    elaborator->polymorphic[node->variable->id] = expected;
    return !waits(elaborator); // a waiting pass may yet succeed without a second
}

static void check_lambda(Elaborator *elaborator, const Core *node, Shape *expected,
                         TypeScope scope) {
    const Binder *binder = node->lambda.binder;
    Shape *arrow = shape_resolve(expected);
    NodeTyping *typing = typing_of(elaborator, node);
    typing->found_is_fixed = true;
    elaborator->binder_is_fixed[binder->id] = typing->expected_is_fixed &&
                                              arrow->kind == SHAPE_ARROW &&
                                              arrow->arrow.domain->kind != SHAPE_UNKNOWN;
    if (binder->annotation) {
        BinderTyping written = annotated_binder(elaborator, binder, scope);
        arrow = shape_arrow(written.count, written.shape, shape_unknown());
    } else if (arrow->kind != SHAPE_ARROW) {
        arrow = any_arrow(elaborator);
    }
    arrow->is_pair |= core_sugar(node) == SUGAR_PAIR;
    fit(elaborator, (Fit){node, arrow, .expected = expected});
    elaborator->result->binders[binder->id] =
        (BinderTyping){arrow->arrow.count, arrow->arrow.domain};
    use_earlier_pass(elaborator, binder, node);
    check(elaborator, node->lambda.body, arrow->arrow.result, typing->expected_is_fixed, scope);
}

static void check_argument(Elaborator *elaborator, const Core *node, const Shape *arrow,
                           TypeScope scope) {
    const Core *argument = node->apply.argument;
    typing_of(elaborator, node)->count = arrow->arrow.count;
    if (argument->kind == CORE_ANNOTATED)
        typing_of(elaborator, argument)->count = arrow->arrow.count;
    check(elaborator, argument, arrow->arrow.domain,
          typing_of(elaborator, node->apply.function)->found_is_fixed, scope);
}

// The arrow at which the function of an application is used.
static Shape *infer_function(Elaborator *elaborator, const Core *node, TypeScope scope) {
    const Core *function = node->apply.function;
    if (function->kind == CORE_APPLY)
        typing_of(elaborator, function->apply.argument)->is_followed =
            function->span.start == node->span.start;
    typing_of(elaborator, node->apply.argument)->meets_lambda = function->kind == CORE_LAMBDA;
    Shape *shape = shape_resolve(infer(elaborator, function, scope));
    if (waits(elaborator) && shape->kind == SHAPE_UNKNOWN) {
        Shape *arrow = any_arrow(elaborator);
        fit(elaborator, (Fit){node, shape, arrow, .of_function = true});
        return arrow;
    }
    shape = force(elaborator, shape);
    if (shape->kind == SHAPE_UNKNOWN && core_is_let(node) && may_guess(elaborator))
        equate(elaborator, function, shape, sugar_shape(elaborator, SUGAR_PAIR, node->span));
    if (shape_resolve(shape)->kind == SHAPE_FORALL)
        shape = instantiate(shape, &coercion_of(elaborator, node)->function_instances);
    if (shape->kind == SHAPE_UNKNOWN)
        equate(elaborator, function, shape, any_arrow(elaborator));
    shape = shape_resolve(shape);
    if (shape->kind != SHAPE_ARROW)
        refuse(elaborator, REFUSAL_NOT_A_FUNCTION, function, shape, shape);
    return shape;
}

// The body of a let is checked against the type expected of the whole. An expected ∀ is handed on
// whole if it can be, but is opened first in case it cannot, as in check_by_inferring.
static void check_let(Elaborator *elaborator, const Core *node, Shape *expected, TypeScope scope) {
    Shape *opened = expected;
    if (expected->kind == SHAPE_FORALL)
        opened = open_expected(elaborator, node, expected, &scope);
    const Shape *arrow = infer_function(elaborator, node, scope);
    if (shape_resolve(arrow->arrow.result)->kind == SHAPE_UNKNOWN) {
        if (opened != expected)
            coercion_of(elaborator, node)->quantified.count = 0;
        opened = expected;
        equate(elaborator, node, arrow->arrow.result, expected);
    }
    check_argument(elaborator, node, arrow, scope);
    fit(elaborator, (Fit){node, arrow->arrow.result, .expected = opened});
}

static Shape *infer_annotated(Elaborator *elaborator, const Core *node, TypeScope scope) {
    Elaboration *result = elaborator->result;
    Annotation annotation = annotation_resolve(&result->annotator, node->typed.type, &scope);
    if (result->annotator.strictness == ANNOTATIONS_RELAXED_INSIDE)
        result->annotator.strictness = ANNOTATIONS_RELAXED;
    CountId box = typing_of(elaborator, node)->count;
    if (annotation_is_modal(annotation) && box) {
        CountId written = annotation_count(&result->annotator, annotation);
        system_add_bound(&result->system, box, 0, node);
        system_add_summand(&result->system, (Summand){written, 1});
    } else if (annotation_is_modal(annotation)) {
        defer(elaborator, REFUSAL_MISPLACED_BANG, node, annotation.linear, annotation.linear);
    }
    if (node->typed.term->kind == CORE_ANNOTATED)
        typing_of(elaborator, node->typed.term)->count = box;
    check(elaborator, node->typed.term, annotation.linear, true, scope);
    return annotation.linear;
}

static Shape *the_instance(const TypeVariable *binder, void *instance) {
    (void)binder;
    return instance;
}

static Shape *infer_instance(Elaborator *elaborator, const Core *node, TypeScope scope) {
    const Core *term = node->typed.term;
    Shape *shape =
        core_is_literal(term) ? sugar_shape(elaborator, core_sugar(term), term->span) : NULL;
    if (term->kind == CORE_IF) // inferring would instantiate its branches
        shape = shape_unknown();
    if (shape)
        check(elaborator, term, shape, false, scope);
    shape = force(elaborator, shape ? shape : infer(elaborator, term, scope));
    if (shape->kind != SHAPE_FORALL)
        refuse(elaborator, REFUSAL_NOT_QUANTIFIED, term, shape, shape);
    Annotation written =
        annotation_resolve(&elaborator->result->annotator, node->typed.type, &scope);
    Shape *instance = annotation_linear(written, "for a type variable");
    PUSH(coercion_of(elaborator, node)->instances, instance);
    return shape_open(shape, 1, the_instance, instance);
}

// An if in head position takes the instantiated type of its first branch.
static Shape *infer_if(Elaborator *elaborator, const Core *node, TypeScope scope) {
    if (waits(elaborator)) {
        Shape *either = shape_unknown();
        check(elaborator, node, either, false, scope);
        return either;
    }
    check(elaborator, node->parts[0], shape_boolean(), true, scope);
    Shape *shape = force(elaborator, infer(elaborator, node->parts[1], scope));
    if (shape->kind == SHAPE_FORALL)
        shape = instantiate(shape, &coercion_of(elaborator, node->parts[1])->instances);
    check(elaborator, node->parts[2], shape, false, scope);
    return shape;
}

static Shape *infer_definition(Elaborator *elaborator, const Core *node) {
    Elaboration *result = elaborator->result;
    NodeTyping *typing = typing_of(elaborator, node);
    typing->template = template_for(node->definition, result->strategy);
    result->guessed |= template_is_guessed(node->definition);
    return template_copy(typing->template, &result->system, node, &typing->count);
}

static Shape *infer_by_kind(Elaborator *elaborator, const Core *node, TypeScope scope) {
    switch (node->kind) {
    case CORE_VARIABLE:
        return elaborator->result->binders[node->variable->id].shape;
    case CORE_BOOLEAN:
    case CORE_PART:
        return shape_boolean();
    case CORE_DEFINITION:
        return infer_definition(elaborator, node);
    case CORE_LAMBDA: {
        Shape *arrow = any_arrow(elaborator);
        check_lambda(elaborator, node, arrow, scope);
        return arrow;
    }
    case CORE_APPLY: {
        const Shape *arrow = infer_function(elaborator, node, scope);
        check_argument(elaborator, node, arrow, scope);
        return arrow->arrow.result;
    }
    case CORE_IF:
        return infer_if(elaborator, node, scope);
    case CORE_ANNOTATED:
        return infer_annotated(elaborator, node, scope);
    case CORE_INSTANCE:
        return infer_instance(elaborator, node, scope);
    }
    UNREACHABLE();
}

static TypeScope scope_within(const Core *node, TypeScope outer) {
    return node->home ? (TypeScope){.home = node->home, .instances = NEW(Table)} : outer;
}

static Shape *infer(Elaborator *elaborator, const Core *node, TypeScope scope) {
    scope = scope_within(node, scope);
    limit_poll();
    Shape *shape = infer_by_kind(elaborator, node, scope);
    bool is_fixed = node->kind != CORE_IF;
    if (node->kind == CORE_VARIABLE)
        is_fixed = elaborator->binder_is_fixed[node->variable->id];
    else if (node->kind == CORE_APPLY)
        is_fixed = typing_of(elaborator, node->apply.function)->found_is_fixed;
    typing_of(elaborator, node)->found_is_fixed = is_fixed && shape->kind != SHAPE_UNKNOWN;
    return shape;
}

// An expected ∀ is opened before the term is looked at, so that the term's unknowns may mention its
// variables. If the term's type turns out to be an older unknown, that takes the ∀ whole instead.
static void check_by_inferring(Elaborator *elaborator, const Core *node, Shape *expected,
                               TypeScope scope) {
    if (expected->kind != SHAPE_FORALL) {
        fit(elaborator, (Fit){node, infer(elaborator, node, scope), .expected = expected});
        return;
    }
    if (note_for_next_pass(elaborator, node, expected))
        return;
    Shape *opened = open_expected(elaborator, node, expected, &scope);
    Coercion *coercion = coercion_of(elaborator, node);
    Shape *found = shape_resolve(infer(elaborator, node, scope));
    if (!waits(elaborator) && found->kind == SHAPE_UNKNOWN &&
        found->birth < coercion->quantified.items[0]->birth) {
        coercion->quantified.count = 0;
        opened = expected;
    }
    fit(elaborator, (Fit){node, found, .expected = opened});
}

static void check_if(Elaborator *elaborator, const Core *node, Shape *expected, TypeScope scope) {
    bool is_fixed = typing_of(elaborator, node)->expected_is_fixed;
    bool is_open = expected->kind == SHAPE_UNKNOWN;
    check(elaborator, node->parts[0], shape_boolean(), true, scope);
    check(elaborator, node->parts[1], expected, is_fixed, scope);
    is_fixed |= is_open && typing_of(elaborator, node->parts[1])->found_is_fixed;
    check(elaborator, node->parts[2], shape_resolve(expected), is_fixed, scope);
}

static void check(Elaborator *elaborator, const Core *node, Shape *expected, bool is_fixed,
                  TypeScope scope) {
    limit_poll();
    typing_of(elaborator, node)->expected_is_fixed = is_fixed && expected->kind != SHAPE_UNKNOWN;
    expected = shape_resolve(expected);
    scope = scope_within(node, scope);
    if (waits(elaborator))
        typing_of(elaborator, node)->birth = type_next_birth();
    // A fit that waits needs no help to reach the body of a let, but a scoped type variable does.
    bool reaches_body = core_is_let(node) && (!waits(elaborator) || scope.awaited);
    if (node->kind != CORE_LAMBDA && node->kind != CORE_IF && !reaches_body) {
        check_by_inferring(elaborator, node, expected, scope);
        return;
    }
    if (expected->kind == SHAPE_UNKNOWN && core_is_literal(node) && may_guess(elaborator)) {
        equate(elaborator, node, sugar_shape(elaborator, core_sugar(node), node->span), expected);
        expected = shape_resolve(expected);
    }
    Within outer = elaborator->within;
    if (core_sugar(node))
        elaborator->within = (Within){node, expected};
    // An if or a let hands a ∀ on whole, unless annotations inside may name its variable.
    if (expected->kind == SHAPE_FORALL &&
        (node->kind == CORE_LAMBDA || map_get(scope.awaited, expected->forall.binder->birth)))
        expected = open_expected(elaborator, node, expected, &scope);
    if (node->kind == CORE_LAMBDA)
        check_lambda(elaborator, node, expected, scope);
    else if (node->kind == CORE_IF)
        check_if(elaborator, node, expected, scope);
    else
        check_let(elaborator, node, expected, scope);
    elaborator->within = outer;
}

// Makes the unknowns of a shape type variables, and lists the variables not seen before.
static void collect_variables(Elaboration *result, Shape *shape, Table *seen) {
    shape = shape_resolve(shape);
    if (!shape->birth || table_get(seen, shape))
        return;
    limit_poll();
    table_put(seen, shape, shape);
    if (shape->kind == SHAPE_UNKNOWN)
        shape_make_rigid(shape, false);
    if (shape->kind == SHAPE_RIGID)
        PUSH(result->generalized, shape->variable);
    if (shape->kind == SHAPE_FORALL)
        collect_variables(result, shape->forall.body, seen);
    if (shape->kind == SHAPE_ARROW) {
        collect_variables(result, shape->arrow.domain, seen);
        collect_variables(result, shape->arrow.result, seen);
    }
}

static void generalize_root(Elaboration *result, bool generalize) {
    Table seen = {0};
    for (size_t i = 0; i < result->judgement->context.count; i++)
        collect_variables(result, result->binders[result->judgement->context.items[i]->id].shape,
                          &seen);
    result->generalized.count = 0;
    Shape *answer = shape_pair_answer(result->root.shape);
    if (answer)
        shape_make_rigid(answer, true);
    collect_variables(result, result->root.shape, &seen);
    if (!generalize)
        result->generalized.count = 0;
}

static void elaborate_judgement(void *argument) {
    Elaborator *elaborator = argument;
    Elaboration *result = elaborator->result;
    const Core *root = result->judgement->root;
    for (size_t i = 0; i < result->judgement->context.count; i++) {
        const Binder *binder = result->judgement->context.items[i];
        result->binders[binder->id] = binder->annotation
                                          ? annotated_binder(elaborator, binder, (TypeScope){0})
                                          : (BinderTyping){any_count(elaborator), shape_unknown()};
        use_earlier_pass(elaborator, binder, root);
    }
    result->root = (BinderTyping){any_count(elaborator), shape_unknown()};
    if (root->kind == CORE_ANNOTATED)
        typing_of(elaborator, root)->count = result->root.count;
    if (root->kind == CORE_LAMBDA || root->kind == CORE_IF || core_is_let(root))
        check(elaborator, root, result->root.shape, false, (TypeScope){0});
    else
        result->root.shape = infer(elaborator, root, (TypeScope){0});
    if (waits(elaborator))
        settle_by_guessing(elaborator);
    for (size_t i = 0; i < elaborator->postponed.count; i++)
        settle(elaborator, elaborator->postponed.items[i]);
    if (!result->clash.node)
        generalize_root(result, elaborator->generalize);
}

bool elaborate(Elaboration *elaboration, bool generalize) {
    Elaborator elaborator = {.result = elaboration,
                             .unifier.system = &elaboration->system,
                             .binder_is_fixed =
                                 NEW_ARRAY(bool, elaboration->judgement->binder_count),
                             .generalize = generalize};
    const Problem *problem = protect(elaborate_judgement, &elaborator);
    if (problem && problem != &SHAPES_REFUSED)
        problem_raise(problem);
    EarlierPass *earlier = &elaboration->earlier;
    if (elaborator.polymorphic && (!waits(&elaborator) || problem))
        earlier->polymorphic = elaborator.polymorphic;
    else if (elaboration->clash.kind == REFUSAL_BANGS_DIFFER && !earlier->clashing)
        earlier->clashing = elaboration->clash.node;
    else
        return true;
    return false;
}
