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

// What an abbreviation leaves open decides how much of a type can serve to find it.
typedef enum { OPEN_NOTHING, OPEN_INDICES, OPEN_TYPES } Openness;

static uint64_t form_of(const Type *type, Openness openness) {
    return openness == OPEN_TYPES ? 0
                                  : (uint64_t)type->outline << 32 |
                                        (openness == OPEN_INDICES ? 1 : type->bangs_hash | 2);
}

// Of a body without type parameters, with the least number of ! in each place.
static const Type *least_instance(const Shape *shape, const Formula *formula_of) {
    if (shape->kind == SHAPE_ARROW)
        return type_arrow((Modal){(uint32_t)formula_value(formula_of[shape->arrow.count], NULL),
                                  least_instance(shape->arrow.domain, formula_of)},
                          least_instance(shape->arrow.result, formula_of));
    if (shape->kind == SHAPE_FORALL)
        return type_forall(shape->forall.binder, least_instance(shape->forall.body, formula_of));
    return shape->kind == SHAPE_BOUND ? type_bound(shape->index) : type_boolean();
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
    TypeScope parameters_in_scope = {0};
    TypeVariables variables = {0};
    const BinderList *written = &entry->abbreviation.type_parameters;
    FOR_EACH (BinderExpr, parameter, written->items, written->count) {
        const Symbol *name = parameter->name.symbol;
        if (map_get(parameters_in_scope.opened, name->id))
            fail(PROBLEM_SCOPE, parameter->name.span, "the parameter %s is listed twice",
                 name->text);
        if (string_equal(name->text, "B") || string_equal(name->text, "_"))
            fail(PROBLEM_SYNTAX, parameter->name.span, "`%s` cannot be the name of a type variable",
                 name->text);
        PUSH(variables, type_variable_new(name));
        parameters_in_scope.opened =
            map_put(parameters_in_scope.opened, name->id, shape_rigid(LAST(variables)), 0);
    }
    annotator.strictness = ANNOTATIONS_CLOSED;
    Annotation body =
        annotation_resolve(&annotator, entry->abbreviation.body, &parameters_in_scope);
    annotation_count(&annotator, body); // counts the ! in front towards the limit

    const Formula *formula_of = annotation_formulas(&annotator);
    Openness openness = variables.count     ? OPEN_TYPES
                        : parameters->count ? OPEN_INDICES
                                            : OPEN_NOTHING;
    return MAKE(Abbreviation, entry->name.symbol, parameters->count, body.bangs, body.linear,
                formula_of, nodes_without_bangs(body.linear) - 1, entry->span, variables,
                form_of(least_instance(body.linear, formula_of), openness));
}

typedef struct {
    const Abbreviation *abbreviation;
    uint64_t indices[MOST_INDEX_VARIABLES];
    const Type **arguments;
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

// The type as seen from outside `depth` quantifiers; NULL if it mentions one of them.
static const Type *lifted_out(const Type *type, uint32_t depth, uint32_t own) {
    if (type->loose <= own)
        return type;
    limit_poll();
    if (type->kind == TYPE_BOUND)
        return type->index < own + depth ? NULL : type_bound(type->index - depth);
    bool is_forall = type->kind == TYPE_FORALL;
    const Type *last =
        lifted_out(is_forall ? type->forall.body : type->arrow.result, depth, own + is_forall);
    if (is_forall || !last)
        return last ? type_forall(type->forall.binder, last) : NULL;
    const Type *domain = lifted_out(type->arrow.domain.linear, depth, own);
    return domain ? type_arrow((Modal){type->arrow.domain.bangs, domain}, last) : NULL;
}

static bool match_parameter(Match *match, const Shape *rigid, const Type *type, uint32_t depth) {
    const Type **known = &match->arguments[abbreviation_position(match->abbreviation, rigid)];
    type = lifted_out(type, depth, 0);
    *known = *known ? *known : type;
    return type && type_equal(*known, type);
}

static bool match_shape(Match *match, const Shape *shape, const Type *type, uint32_t depth) {
    limit_poll();
    switch ((ShapeKind)shape->kind) {
    case SHAPE_BOOLEAN:
        return type->kind == TYPE_BOOLEAN;
    case SHAPE_BOUND:
        return type->kind == TYPE_BOUND && type->index == shape->index;
    case SHAPE_ARROW:
        return type->kind == TYPE_ARROW &&
               match_count(match, shape->arrow.count, type->arrow.domain.bangs) &&
               match_shape(match, shape->arrow.domain, type->arrow.domain.linear, depth) &&
               match_shape(match, shape->arrow.result, type->arrow.result, depth);
    case SHAPE_FORALL:
        return type->kind == TYPE_FORALL &&
               match_shape(match, shape->forall.body, type->forall.body, depth + 1);
    case SHAPE_RIGID:
        return match_parameter(match, shape, type, depth);
    case SHAPE_UNKNOWN:
        return false;
    }
    UNREACHABLE();
}

size_t abbreviation_position(const Abbreviation *abbreviation, const Shape *parameter) {
    size_t position = 0;
    while (abbreviation->type_parameters.items[position] != parameter->variable)
        position++;
    return position;
}

// One with parameters such as `a -o b` would fit nearly every type, so it must be a data type.
static bool is_worth_showing(const Abbreviation *abbreviation) {
    const Shape *body = abbreviation->body;
    if (body->kind == SHAPE_BOOLEAN || formula_value(abbreviation->bangs, NULL) > 0)
        return false;
    return !abbreviation->type_parameters.count ||
           (body->kind == SHAPE_FORALL && !body->forall.binder->is_of_tensor);
}

static const AbbreviationUse *use_as(const Abbreviation *abbreviation, const Type *type) {
    size_t parameters = abbreviation->type_parameters.count;
    if (!is_worth_showing(abbreviation) || type->size <= abbreviation->size ||
        (!parameters && (type->loose || type->youngest)))
        return NULL;
    Match match = {abbreviation,
                   .arguments = parameters ? NEW_ARRAY(const Type *, parameters) : NULL,
                   .guessing = true};
    for (size_t i = 1; i <= abbreviation->arity; i++)
        match.indices[i] = 1;
    if (!match_shape(&match, abbreviation->body, type, 0))
        return NULL;
    match.guessing = false;
    for (size_t i = 0; i < parameters; i++)
        if (!match.arguments[i])
            return NULL;
    return match_shape(&match, abbreviation->body, type, 0)
               ? MAKE(AbbreviationUse, abbreviation,
                      memory_copy(match.indices, sizeof match.indices), match.arguments)
               : NULL;
}

const AbbreviationUse *abbreviation_for(const Scope *scope, const Type *type, const Table *hidden) {
    const AbbreviationUse *best = NULL;
    for (Openness openness = OPEN_NOTHING; openness <= (best ? OPEN_INDICES : OPEN_TYPES);
         openness++) {
        const Map *candidates = map_get(scope->by_form, form_of(type, openness));
        for (size_t i = map_count(candidates); i-- > 0;) {
            const Abbreviation *candidate = map_at(candidates, i);
            if (best && candidate->name->id < best->abbreviation->name->id)
                break;
            const AbbreviationUse *use =
                table_get(hidden, candidate->name) ? NULL : use_as(candidate, type);
            best = use ? use : best;
        }
    }
    return best;
}
