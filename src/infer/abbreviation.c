#include "infer/abbreviation.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "infer/annotation.h"

static uint64_t nodes_without_bangs(const Shape *shape) {
    if (shape->kind == SHAPE_ARROW)
        return 1 + nodes_without_bangs(shape->arrow.domain) +
               nodes_without_bangs(shape->arrow.result);
    return 1 + (shape->kind == SHAPE_FORALL ? nodes_without_bangs(shape->forall.body) : 0);
}

const Abbreviation *abbreviation_define(const Scope *scope, const Entry *entry) {
    const BinderList *parameters = &entry->abbreviation.parameters;
    if (string_equal(entry->name.symbol->text, "B") || string_equal(entry->name.symbol->text, "_"))
        fail(PROBLEM_SCOPE, entry->name.span, "%s is part of the language, and cannot be redefined",
             entry->name.symbol->text);
    System system = system_new();
    Annotator annotator = {.system = &system, .scope = scope};
    for (size_t i = 0; i < parameters->count; i++) {
        Name name = parameters->items[i].name;
        if (annotation_index_variable(&annotator, name) != i + 1)
            fail(PROBLEM_SCOPE, name.span, "the parameter %s is listed twice", name.symbol->text);
    }
    annotator.strictness = ANNOTATIONS_CLOSED;
    Annotation body = annotation_resolve(&annotator, entry->abbreviation.body, &(TypeScope){0});
    annotation_count(&annotator, body); // counts the ! in front towards the limit

    Formula *formula_of = NEW_ARRAY(Formula, system.counts.count);
    for (size_t i = 0; i < system.counts.count; i++)
        formula_of[i] = formula_constant(system.counts.items[i].least);
    for (size_t i = 0; i < annotator.claims.count; i++)
        formula_of[annotator.claims.items[i].count] = annotator.claims.items[i].formula;
    return MAKE(Abbreviation, entry->name.symbol, parameters->count, body.bangs, body.linear,
                formula_of, nodes_without_bangs(body.linear) - 1, entry->span);
}

typedef struct {
    const Abbreviation *abbreviation;
    uint64_t indices[MOST_INDEX_VARIABLES];
    bool guessing; // the first walk reads the indices off, and the second checks them
} Match;

static bool match_count(Match *match, CountId count, uint32_t bangs) {
    Formula formula = match->abbreviation->formula_of[count];
    if (!match->guessing || formula_is_constant(formula))
        return formula_value(formula, match->indices) == bangs;
    const Form *form = formula.forms;
    if (formula.count == 1 && form->count == 1 && bangs > form->constant)
        match->indices[form->summands[0].variable] =
            MAX((bangs - form->constant) / form->summands[0].factor, 1);
    return true;
}

static bool match_shape(Match *match, const Shape *shape, const Type *type) {
    limit_poll();
    switch (shape->kind) {
    case SHAPE_BOOLEAN:
        return type->kind == TYPE_BOOLEAN;
    case SHAPE_BOUND:
        return type->kind == TYPE_BOUND && type->index == shape->index;
    case SHAPE_ARROW:
        return type->kind == TYPE_ARROW &&
               match_count(match, shape->arrow.count, type->arrow.domain.bangs) &&
               match_shape(match, shape->arrow.domain, type->arrow.domain.linear) &&
               match_shape(match, shape->arrow.result, type->arrow.result);
    case SHAPE_FORALL:
        return type->kind == TYPE_FORALL &&
               match_shape(match, shape->forall.body, type->forall.body);
    case SHAPE_UNKNOWN:
    case SHAPE_RIGID:
        return false;
    }
    UNREACHABLE();
}

const uint64_t *abbreviation_match(const Abbreviation *abbreviation, const Type *type) {
    bool plain =
        abbreviation->body->kind == SHAPE_BOOLEAN || formula_value(abbreviation->bangs, NULL) > 0;
    if (plain || type->loose || type->youngest || type->size <= abbreviation->size)
        return NULL;
    Match match = {.abbreviation = abbreviation, .guessing = true};
    for (size_t i = 1; i <= abbreviation->arity; i++)
        match.indices[i] = 1;
    if (!match_shape(&match, abbreviation->body, type))
        return NULL;
    match.guessing = false;
    return match_shape(&match, abbreviation->body, type)
               ? memory_copy(match.indices, sizeof match.indices)
               : NULL;
}
