#include "infer/signature.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/annotation.h"

typedef struct {
    Formula bangs;
    Shape *body;             // with its leading quantifiers opened
    const Formula *formulas; // by count
    size_t index_variables;
} Resolved;

typedef struct {
    Resolved sides[2];
    Formula renaming[MOST_INDEX_VARIABLES]; // of the first side's index variables
    Table partners[2];                      // the type variables that have been paired so far
} Comparison;

static Shape *new_rigid(const TypeVariable *binder, void *unused) {
    (void)unused;
    return shape_rigid(type_variable_new(binder->name));
}

static Resolved resolved(Signature signature) {
    System system = system_new();
    Annotator annotator = {.system = &system, .scope = signature.scope, .birth = type_next_birth()};
    Annotation annotation = annotation_resolve(&annotator, signature.type, &(TypeScope){0});
    return (Resolved){annotation.bangs, shape_open(annotation.linear, SIZE_MAX, new_rigid, NULL),
                      annotation_formulas(&annotator), annotator.index_variables.count};
}

// An index is at least 1, so max(i, 1) is i. The forms are compared from that least value up.
static bool is_at_least(Formula a, Formula b) {
    Formula from_one[MOST_INDEX_VARIABLES];
    for (uint32_t i = 0; i < MOST_INDEX_VARIABLES; i++)
        from_one[i] = formula_sum(formula_variable(i), formula_constant(1));
    a = formula_substitute(a, from_one);
    b = formula_substitute(b, from_one);
    FOR_EACH (Form, form, b.forms, b.count) {
        size_t i = 0;
        while (i < a.count && !form_dominates(a.forms[i], *form))
            i++;
        if (i == a.count)
            return false;
    }
    return true;
}

static bool same_bangs(const Comparison *comparison, Formula a, Formula b) {
    if (formula_is_constant(a) && formula_is_constant(b))
        return formula_value(a, NULL) == formula_value(b, NULL);
    a = formula_substitute(a, comparison->renaming);
    return is_at_least(a, b) && is_at_least(b, a);
}

static bool same_shape(Comparison *comparison, const Shape *a, const Shape *b) {
    limit_poll();
    if (a->kind != b->kind)
        return false;
    Table *partners = comparison->partners;
    switch ((ShapeKind)a->kind) {
    case SHAPE_RIGID:
        if (!table_get(&partners[0], a->variable) && !table_get(&partners[1], b->variable)) {
            table_put(&partners[0], a->variable, b->variable);
            table_put(&partners[1], b->variable, a->variable);
        }
        return table_get(&partners[0], a->variable) == b->variable;
    case SHAPE_BOUND:
        return a->index == b->index;
    case SHAPE_ARROW:
        return same_bangs(comparison, comparison->sides[0].formulas[a->arrow.count],
                          comparison->sides[1].formulas[b->arrow.count]) &&
               same_shape(comparison, a->arrow.domain, b->arrow.domain) &&
               same_shape(comparison, a->arrow.result, b->arrow.result);
    case SHAPE_FORALL:
        return same_shape(comparison, a->forall.body, b->forall.body);
    case SHAPE_BOOLEAN:
    case SHAPE_UNKNOWN:
        return a->kind == SHAPE_BOOLEAN;
    }
    UNREACHABLE();
}

// Index variables are numbered as they appear, and j + i has another order than i + j. So this
// tries each way to rename those from `first` on, unless there are too many ways.
static bool same_under_some_renaming(Comparison *comparison, size_t first) {
    enum { MOST_PERMUTED = 6 };
    const Resolved *sides = comparison->sides;
    size_t last = sides[0].index_variables;
    if (first >= last || last > MOST_PERMUTED)
        return same_bangs(comparison, sides[0].bangs, sides[1].bangs) &&
               same_shape(comparison, sides[0].body, sides[1].body);
    for (size_t other = first; other <= last; other++) {
        Comparison swapped = *comparison;
        swapped.renaming[first] = comparison->renaming[other];
        swapped.renaming[other] = comparison->renaming[first];
        if (same_under_some_renaming(&swapped, first + 1))
            return true;
    }
    return false;
}

bool signatures_equal(Signature a, Signature b) {
    Comparison comparison = {.sides = {resolved(a), resolved(b)}};
    for (uint32_t i = 0; i < MOST_INDEX_VARIABLES; i++)
        comparison.renaming[i] = formula_variable(i);
    return same_under_some_renaming(&comparison, 1);
}
