#include "infer/simple_types.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/shape_unify.h"

#include <string.h>

// With definitions written out. Beyond this a refusal would be slow to come.
enum { MOST_NODES = 200000 };

typedef struct {
    Unifier unifier;
    uint64_t nodes;
    bool has_clash;        // in the text that is being read
    bool definition_lacks; // one that it uses has no simple type
} Checker;

static Shape *type_of(Checker *checker, const Core *core, Shape *binders[]);

static void require_equal(Checker *checker, Shape *a, Shape *b) {
    checker->has_clash = checker->has_clash || unify(&checker->unifier, a, b) != UNIFIED;
}

static Shape *type_of_judgement(Checker *checker, const CoreJudgement *judgement) {
    Shape **binders = NEW_ARRAY(Shape *, judgement->binder_count);
    for (size_t i = 0; i < judgement->context.count; i++)
        binders[judgement->context.items[i]->id] = shape_unknown();
    return type_of(checker, judgement->root, binders);
}

// A definition that needs ∀ is not the fault of the term that uses it, so it may have any type.
static Shape *type_of_definition(Checker *checker, const Definition *definition) {
    Shape *type = type_of_judgement(checker, definition->source);
    if (!checker->has_clash)
        return type;
    checker->has_clash = false;
    checker->definition_lacks = true;
    return shape_unknown();
}

static Shape *type_of(Checker *checker, const Core *core, Shape *binders[]) {
    limit_poll();
    if (checker->has_clash || ++checker->nodes > MOST_NODES)
        return shape_unknown();
    switch (core->kind) {
    case CORE_VARIABLE:
        return binders[core->variable->id];
    case CORE_BOOLEAN:
        return shape_boolean();
    case CORE_PART:
        return type_of_judgement(checker, core->part->judgement);
    case CORE_DEFINITION:
        return type_of_definition(checker, core->definition);
    case CORE_LAMBDA: {
        Shape *domain = binders[core->lambda.binder->id] = shape_unknown();
        return shape_arrow(NO_COUNT, domain, type_of(checker, core->lambda.body, binders));
    }
    case CORE_APPLY: {
        Shape *function = type_of(checker, core->apply.function, binders);
        Shape *argument = type_of(checker, core->apply.argument, binders);
        Shape *result = shape_unknown();
        require_equal(checker, function, shape_arrow(NO_COUNT, argument, result));
        return result;
    }
    case CORE_IF: {
        require_equal(checker, type_of(checker, core->parts[0], binders), shape_boolean());
        Shape *branch = type_of(checker, core->parts[1], binders);
        require_equal(checker, branch, type_of(checker, core->parts[2], binders));
        return branch;
    }
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        return type_of(checker, core->typed.term, binders);
    }
    UNREACHABLE();
}

SimpleTyping simple_typing_of(const CoreJudgement *judgement) {
    System system = system_new();
    Checker checker = {.unifier.system = &system};
    type_of_judgement(&checker, judgement);
    return checker.has_clash            ? SIMPLE_TYPE_NONE
           : checker.definition_lacks   ? SIMPLE_TYPE_NONE_IN_DEFINITION
           : checker.nodes > MOST_NODES ? SIMPLE_TYPE_UNKNOWN
                                        : SIMPLE_TYPE_EXISTS;
}

static bool states_forall(const Scope *scope, const TypeExpr *type) {
    limit_poll();
    if (!type || type->kind == TYPE_EXPR_HOLE)
        return false;
    if (type->kind == TYPE_EXPR_BANG)
        return states_forall(scope, type->bang.body);
    if (type->kind == TYPE_EXPR_ARROW)
        return states_forall(scope, type->sides[0]) || states_forall(scope, type->sides[1]);
    // An abbreviation may be spelt with its index, as N₂ is.
    return type->kind != TYPE_EXPR_NAME || scope_abbreviation(scope, type->named.name) ||
           strchr(type->named.name->text, '_');
}

bool judgement_states_forall(const CoreJudgement *judgement) {
    bool found = false;
    for (size_t i = 0; i < judgement->context.count; i++)
        found |= states_forall(&judgement->scope, judgement->context.items[i]->annotation);
    Cores subterms = core_subterms(judgement->root);
    for (size_t i = 0; i < subterms.count; i++) {
        const Core *core = subterms.items[i];
        found |= states_forall(&judgement->scope, core->kind == CORE_LAMBDA
                                                      ? core->lambda.binder->annotation
                                                  : core->kind == CORE_ANNOTATED ? core->typed.type
                                                                                 : NULL);
    }
    return found;
}
