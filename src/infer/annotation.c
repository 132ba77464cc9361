#include "infer/annotation.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/nearest.h"
#include "base/problem.h"
#include "infer/abbreviation.h"

#include <string.h>

// Where a part of an annotation stands.
typedef struct {
    TypeScope *scope;
    const Map *bound; // by the id of the name: the uint32_t depth of its quantifier
    uint32_t depth;
    bool in_result; // reached from the top through quantifiers and results only
} Site;

static void grow(Annotator *annotator, uint64_t nodes, Span span) {
    annotator->size = saturating_add(annotator->size, nodes);
    if (annotator->size > LIMIT_NODES)
        fail(PROBLEM_LIMIT, span, "this type, unfolded, passes the limit of %s nodes",
             with_commas(LIMIT_NODES));
}

static void refuse_hole_if_closed(const Annotator *annotator, Span span) {
    if (annotator->strictness == ANNOTATIONS_CLOSED)
        fail(PROBLEM_SYNTAX, span, "an abbreviation cannot leave a part to inference");
}

uint32_t annotation_index_variable(Annotator *annotator, Name name) {
    for (size_t i = 0; i < annotator->index_variables.count; i++)
        if (annotator->index_variables.items[i] == name.symbol)
            return (uint32_t)i + 1;
    if (annotator->strictness == ANNOTATIONS_CLOSED)
        problem_raise(problem_hint(
            problem_new(PROBLEM_SCOPE, name.span,
                        "the index %s is not a parameter of this abbreviation", name.symbol->text),
            "list it after the name, as in type T[%s] = ...", name.symbol->text));
    if (annotator->index_variables.count + 1 == MOST_INDEX_VARIABLES)
        fail(PROBLEM_LIMIT, name.span, "an entry passes the limit of %d index variables",
             MOST_INDEX_VARIABLES - 1);
    PUSH(annotator->index_variables, name.symbol);
    return (uint32_t)annotator->index_variables.count;
}

static Formula resolve_index(Annotator *annotator, const IndexExpr *index, Site site) {
    limit_poll();
    switch (index->kind) {
    case INDEX_NUMBER:
        return formula_constant(index->number);
    case INDEX_VARIABLE:
        return formula_variable(
            site.scope->home
                ? INDEX_HOLE_VARIABLE
                : annotation_index_variable(annotator, (Name){index->variable, index->span}));
    case INDEX_HOLE:
        refuse_hole_if_closed(annotator, index->span);
        return formula_variable(INDEX_HOLE_VARIABLE);
    case INDEX_SUM:
    case INDEX_MAX: {
        Formula left = resolve_index(annotator, index->operands[0], site);
        return (index->kind == INDEX_SUM ? formula_sum : formula_max)(
            left, resolve_index(annotator, index->operands[1], site));
    }
    }
    UNREACHABLE();
}

CountId annotation_count(Annotator *annotator, Annotation annotation) {
    uint64_t least = formula_value(annotation.bangs, NULL);
    grow(annotator, least, annotation.span);
    if (annotation.open || formula_mentions(annotation.bangs, INDEX_HOLE_VARIABLE))
        return count_at_least(annotator->system, (uint32_t)least);
    if (annotator->strictness == ANNOTATIONS_RELAXED)
        return count_at_least(annotator->system, (uint32_t)least);
    if (formula_is_constant(annotation.bangs))
        return count_exactly(annotator->system, (uint32_t)least, annotation.span);
    // A use may take any instance that the body supports, so the claim is checked apart.
    CountId count = count_at_least(annotator->system, 1);
    PUSH(annotator->claims, ((IndexClaim){count, annotation.bangs, annotation.span}));
    return count;
}

const Formula *annotation_formulas(const Annotator *annotator) {
    const System *system = annotator->system;
    Formula *formulas = NEW_ARRAY(Formula, system->counts.count);
    for (size_t i = 0; i < system->counts.count; i++)
        formulas[i] = formula_constant(system->counts.items[i].least);
    FOR_EACH (IndexClaim, claim, annotator->claims.items, annotator->claims.count)
        formulas[claim->count] = claim->formula;
    return formulas;
}

bool annotation_is_modal(Annotation annotation) {
    return formula_value(annotation.bangs, NULL) > 0;
}

Shape *annotation_linear(Annotation annotation, const char *place) {
    if (!annotation_is_modal(annotation))
        return annotation.linear;
    Problem *problem = problem_new(PROBLEM_SYNTAX, annotation.span,
                                   "a type with ! in front cannot stand %s", place);
    problem_raise(problem_hint(
        problem,
        "only an argument has one, to the left of -o as in !A -o B; move the ! there or drop it"));
}

static Annotation linear(Shape *shape, Span span) {
    return (Annotation){formula_constant(0), false, shape, span};
}

typedef struct {
    Annotator *annotator;
    const Abbreviation *abbreviation;
    const Formula *arguments;
    Span span;
    Shape *const *types;
    const uint64_t *sizes; // of those
} Expansion;

static CountId expand_count(CountId count, void *argument) {
    const Expansion *expansion = argument;
    Formula bangs =
        formula_substitute(expansion->abbreviation->formula_of[count], expansion->arguments);
    return annotation_count(expansion->annotator,
                            (Annotation){.bangs = bangs, .span = expansion->span});
}

// The shape as seen from under `depth` more quantifiers.
static Shape *sunk(Shape *shape, uint32_t depth, uint32_t own) {
    if (shape->loose <= own || !depth)
        return shape;
    limit_poll();
    if (shape->kind == SHAPE_BOUND)
        return shape_bound(shape->index + depth);
    if (shape->kind == SHAPE_FORALL)
        return shape_forall(shape->forall.binder, sunk(shape->forall.body, depth, own + 1));
    return shape_arrow(shape->arrow.count, sunk(shape->arrow.domain, depth, own),
                       sunk(shape->arrow.result, depth, own));
}

static Shape *expand_parameter(Shape *parameter, uint32_t depth, void *argument) {
    const Expansion *expansion = argument;
    size_t position = abbreviation_position(expansion->abbreviation, parameter);
    grow(expansion->annotator, expansion->sizes[position], expansion->span);
    return sunk(expansion->types[position], depth, 0);
}

static Annotation expand(Expansion expansion) {
    const Abbreviation *abbreviation = expansion.abbreviation;
    grow(expansion.annotator, abbreviation->size, expansion.span);
    Shape *shape =
        shape_copy(abbreviation->body, &(ShapeCopy){expand_count, expand_parameter, &expansion}, 0);
    return (Annotation){formula_substitute(abbreviation->bangs, expansion.arguments), false, shape,
                        expansion.span};
}

static Formula *all_arguments(const Abbreviation *abbreviation, Formula each) {
    Formula *arguments = NEW_ARRAY(Formula, abbreviation->arity + 1);
    for (size_t i = 1; i <= abbreviation->arity; i++)
        arguments[i] = each;
    return arguments;
}

Shape *annotation_with_holes(Annotator *annotator, const Abbreviation *abbreviation, Span span) {
    annotator->size = 0;
    return expand((Expansion){annotator, abbreviation,
                              all_arguments(abbreviation, formula_variable(INDEX_HOLE_VARIABLE)),
                              .span = span})
        .linear;
}

static Annotation resolve(Annotator *annotator, const TypeExpr *type, Site site);

static void require_type_count(const TypeExpr *type, size_t wanted) {
    const char *name = type->named.name->text;
    size_t given = type->named.arguments.count;
    if (given == wanted)
        return;
    Problem *problem =
        problem_new(wanted ? PROBLEM_SCOPE : PROBLEM_SYNTAX, type->span, "%s takes %s, not %zu",
                    name, wanted ? counted(wanted, "type") : "no type", given);
    if (!wanted)
        problem_raise(problem_hint(problem, "between two types stands -o or *"));
    problem_raise(problem_hint(
        problem,
        "the types follow the name, each in brackets unless it is one word, as in %s (B * B)",
        name));
}

// Indices that are not written are `usual`.
static Annotation resolve_abbreviation(Annotator *annotator, const Abbreviation *abbreviation,
                                       const TypeExpr *type, uint64_t usual, Site site) {
    size_t given = type->named.indices.count;
    if (given && given != abbreviation->arity)
        fail(PROBLEM_SCOPE, type->span, "%s takes %zu %s, not %zu", abbreviation->name->text,
             abbreviation->arity, abbreviation->arity == 1 ? "index" : "indices", given);
    Formula *arguments = all_arguments(abbreviation, formula_constant(usual));
    for (size_t i = 0; i < given; i++)
        arguments[i + 1] = resolve_index(annotator, type->named.indices.items[i], site);
    size_t count = abbreviation->type_parameters.count;
    require_type_count(type, count);
    Shape **types = NEW_ARRAY(Shape *, count);
    uint64_t *sizes = NEW_ARRAY(uint64_t, count);
    uint64_t before = annotator->size;
    site.in_result = false;
    for (size_t i = 0; i < count; i++, annotator->size = before) {
        types[i] = annotation_linear(resolve(annotator, type->named.arguments.items[i], site),
                                     "for a type parameter");
        sizes[i] = annotator->size - before - MIN(annotator->size - before, 1);
    }
    return expand((Expansion){annotator, abbreviation, arguments, type->span, types, sizes});
}

// N₂ reaches here as the name N_2.
static const Abbreviation *subscripted_abbreviation(const Scope *scope, const char *name,
                                                    uint64_t *index) {
    const char *bar = strrchr(name, '_');
    if (!bar || !string_to_number(bar + 1, index))
        return NULL;
    const Abbreviation *found =
        scope_abbreviation(scope, symbol_of_bytes(name, (size_t)(bar - name)));
    return found && found->arity == 1 ? found : NULL;
}

static const char *name_of_abbreviation(const void *abbreviation) {
    return ((const Abbreviation *)abbreviation)->name->text;
}

static _Noreturn void unknown_type(const Annotator *annotator, const TypeExpr *type,
                                   bool could_be_variable) {
    const char *name = type->named.name->text;
    Problem *problem = problem_new(PROBLEM_SCOPE, type->span, "there is no type %s", name);
    if (!could_be_variable && !type->named.indices.count)
        problem_detail(problem, "name", name);
    Nearest nearest = {.written = name};
    nearest_among(&nearest, annotator->scope->abbreviations, name_of_abbreviation);
    if (could_be_variable)
        problem_hint(problem,
                     "an abbreviation has no free variables; bind it with forall %s, or list it "
                     "before the = as a parameter",
                     name);
    else if (nearest.best)
        problem_hint(problem, "did you mean %s?", nearest.best);
    else
        problem_hint(
            problem,
            "booleans are B, numerals N and strings S; a type variable starts with a small letter");
    problem_raise(problem);
}

// A capitalised word is taken for a misspelt abbreviation. One capital alone, as in the paper, is
// not.
static bool looks_like_variable(const char *name) {
    return ascii_lower(name[0]) == name[0] || !name[1 + strspn(name + 1, "0123456789_'")];
}

bool annotation_lacks_type(const Scope *scope, const Symbol *name) {
    return !looks_like_variable(name->text) && !scope_abbreviation(scope, name) &&
           !subscripted_abbreviation(scope, name->text, &(uint64_t){0});
}

static Shape *free_variable(Annotator *annotator, const TypeExpr *type) {
    const Symbol *name = type->named.name;
    bool plausible = looks_like_variable(name->text) && !type->named.indices.count;
    if (!plausible || annotator->strictness == ANNOTATIONS_CLOSED)
        unknown_type(annotator, type, plausible);
    Shape *rigid = table_get(&annotator->free_variables, name);
    if (!rigid) {
        rigid = shape_rigid(MAKE(TypeVariable, name, annotator->birth, false));
        table_put(&annotator->free_variables, name, rigid);
    }
    return rigid;
}

static Shape *instance_of(Table *instances, const Symbol *name) {
    if (!table_get(instances, name))
        table_put(instances, name, shape_unknown());
    return table_get(instances, name);
}

static Annotation resolve_name(Annotator *annotator, const TypeExpr *type, Site site) {
    const Symbol *name = type->named.name;
    const uint32_t *depth = map_get(site.bound, name->id);
    Shape *shape = depth ? shape_bound(site.depth - 1 - *depth)
                         : (Shape *)map_get(site.scope->opened, name->id);
    if (string_equal(name->text, "B"))
        shape = shape_boolean();
    if (shape && type->named.indices.count)
        fail(PROBLEM_SCOPE, type->span, "%s takes no index", name->text);
    if (shape) {
        require_type_count(type, 0);
        return linear(shape, type->span);
    }
    const Scope *scope = site.scope->home ? site.scope->home : annotator->scope;
    const Abbreviation *abbreviation = scope_abbreviation(scope, name);
    if (abbreviation)
        return resolve_abbreviation(annotator, abbreviation, type, 1, site);
    uint64_t index;
    abbreviation = subscripted_abbreviation(scope, name->text, &index);
    if (abbreviation && !type->named.indices.count)
        return resolve_abbreviation(annotator, abbreviation, type, index, site);
    if (site.scope->home)
        return linear(instance_of(site.scope->instances, name), type->span);
    shape = free_variable(annotator, type);
    require_type_count(type, 0);
    return linear(shape, type->span);
}

static Annotation resolve_tensor(Annotator *annotator, const TypeExpr *left, const TypeExpr *right,
                                 Span span, Site site) {
    enum { NODES_OF_A_TENSOR = 5 };
    grow(annotator, NODES_OF_A_TENSOR, span);
    site.depth++;
    site.in_result = false;
    CountId counts[2];
    Shape *parts[2];
    for (int i = 0; i < 2; i++) {
        Annotation part = resolve(annotator, i ? right : left, site);
        counts[i] = annotation_count(annotator, part);
        parts[i] = part.linear;
    }
    return linear(shape_tensor(annotator->system, counts, parts, span), span);
}

static Annotation resolve_power(Annotator *annotator, const TypeExpr *type, Site site) {
    if (type->power.exponent == 1)
        return resolve(annotator, type->power.base, site);
    if (type->power.exponent > LIMIT_NODES)
        grow(annotator, type->power.exponent, type->span);
    TypeExpr rest = *type;
    rest.power.exponent--;
    return resolve_tensor(annotator, type->power.base, &rest, type->span, site);
}

static Annotation resolve_arrow(Annotator *annotator, const TypeExpr *type, Site site) {
    Site left = site;
    left.in_result = false;
    Annotation domain = resolve(annotator, type->sides[0], left);
    CountId count = annotation_count(annotator, domain);
    Shape *result =
        annotation_linear(resolve(annotator, type->sides[1], site), "to the right of -o");
    return linear(shape_arrow(count, domain.linear, result), type->span);
}

static Annotation resolve_forall(Annotator *annotator, const TypeExpr *type, Site site) {
    const TypeVariable *binder = type_variable_new(type->forall.binder);
    if (site.in_result)
        site.scope->awaited = map_put(site.scope->awaited, binder->birth, binder, 0);
    site.bound = map_put(site.bound, type->forall.binder->id, MAKE(uint32_t, site.depth), 0);
    site.depth++;
    return linear(
        shape_forall(
            binder, annotation_linear(resolve(annotator, type->forall.body, site), "under forall")),
        type->span);
}

static Annotation resolve(Annotator *annotator, const TypeExpr *type, Site site) {
    limit_poll();
    bool is_node = type->kind == TYPE_EXPR_ARROW || type->kind == TYPE_EXPR_FORALL ||
                   type->kind == TYPE_EXPR_NAME;
    grow(annotator, is_node, type->span);
    switch (type->kind) {
    case TYPE_EXPR_NAME:
        return resolve_name(annotator, type, site);
    case TYPE_EXPR_HOLE:
        refuse_hole_if_closed(annotator, type->span);
        if (site.bound)
            annotator->quantified_hole = type->span;
        return (Annotation){formula_constant(0), true, shape_unknown(), type->span};
    case TYPE_EXPR_BANG: {
        Formula count = type->bang.count ? resolve_index(annotator, type->bang.count, site)
                                         : formula_constant(0);
        Annotation body = resolve(annotator, type->bang.body, site);
        return (Annotation){formula_sum(count, body.bangs), body.open || !type->bang.count,
                            body.linear, type->span};
    }
    case TYPE_EXPR_ARROW:
        return resolve_arrow(annotator, type, site);
    case TYPE_EXPR_TENSOR:
        return resolve_tensor(annotator, type->sides[0], type->sides[1], type->span, site);
    case TYPE_EXPR_POWER:
        return resolve_power(annotator, type, site);
    case TYPE_EXPR_FORALL:
        return resolve_forall(annotator, type, site);
    }
    UNREACHABLE();
}

Annotation annotation_resolve(Annotator *annotator, const TypeExpr *type, TypeScope *scope) {
    annotator->size = 0;
    return resolve(annotator, type, (Site){.scope = scope, .in_result = true});
}
