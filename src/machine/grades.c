// Each arrow of each type gets an unknown grade. Where a rule needs two types to be equal,
// union-find makes their grades one. Each (⊸I) then demands that its grade is at least the uses of
// its variable, which is a formula in other grades.
//
// In `\n s z. s (n s z)`, s is used once directly, and once inside the box that n takes. If that
// box has grade g, the demand on the arrow for s is 1 + g.
//
// The demands can always be met. To add uses takes an (m) and to multiply them takes a box, and
// each of those spends a !. So a grade depends only on arrows with fewer !, or is at least a grade
// with just as many. Arrows are therefore solved in order of their number of !.
#include "machine/grades.h"

#include "base/limit.h"
#include "base/memory.h"

#include <stdlib.h>

// The grades of a type. It is opened into its parts only when a rule looks inside, so a large type
// that is just passed along costs nothing.
typedef struct Unknown Unknown;
struct Unknown {
    Unknown *same_as;
    Unknown *domain; // NULL until it is opened
    Unknown *result;
    struct Grade *grade;
    const GradedType *solved;
};

typedef struct Grade {
    struct Grade *same_as;
    const Polynomial *value; // NULL for 1
    const GradeCause *cause;
} Grade;

// How often a variable is used. NULL is once.
typedef struct Formula Formula;
struct Formula {
    enum { FORMULA_LENGTH, FORMULA_BOXED, FORMULA_SUM, FORMULA_MAX } kind;
    Grade *box;
    size_t count; // of the parts
    const Formula **parts;
    const GradeCause *cause; // of a length or a sum
};

typedef struct {
    uint64_t id; // of the variable
    const Formula *formula;
} Uses;

typedef struct {
    Grade *grade;
    uint32_t bangs;
    size_t position; // in the order that they were made
    const Formula *formula;
    const GradeCause *nesting;
} Demand;

typedef struct {
    VECTOR(Unknown *) claims;
    VECTOR(Demand) demands;
    Table seen; // the definitions that are graded once
    const Term *definition;
} Finder;

typedef struct {
    Unknown *type;
    const Map *uses;
} Found;

static Unknown *class_of(Unknown *type) {
    for (; type->same_as; type = type->same_as)
        type->same_as = type->same_as->same_as ? type->same_as->same_as : type->same_as;
    return type;
}

static Grade *grade_class(Grade *grade) {
    for (; grade->same_as; grade = grade->same_as)
        grade->same_as = grade->same_as->same_as ? grade->same_as->same_as : grade->same_as;
    return grade;
}

static Unknown *opened(Unknown *arrow) {
    arrow = class_of(arrow);
    if (!arrow->domain)
        *arrow = (Unknown){.domain = NEW(Unknown), .result = NEW(Unknown), .grade = NEW(Grade)};
    return arrow;
}

static void equate(Unknown *a, Unknown *b) {
    limit_poll();
    a = class_of(a);
    b = class_of(b);
    if (a == b)
        return;
    *(a->domain ? &b->same_as : &a->same_as) = a->domain ? a : b;
    if (!a->domain || !b->domain)
        return;
    if (grade_class(a->grade) != grade_class(b->grade))
        grade_class(b->grade)->same_as = grade_class(a->grade);
    equate(a->domain, b->domain);
    equate(a->result, b->result);
}

// `type` lies under the `count` quantifiers that are being removed, and under `depth` more.
static Unknown *instantiated(const Type *type, Unknown *grades, uint32_t depth,
                             Unknown *const instances[], size_t count) {
    limit_poll();
    if (type->loose <= depth)
        return grades;
    if (type->kind == TYPE_BOUND)
        return instances[count - 1 - (type->index - depth)];
    if (type->kind == TYPE_FORALL)
        return instantiated(type->forall.body, grades, depth + 1, instances, count);
    const Unknown *arrow = opened(grades);
    return MAKE(Unknown, .grade = arrow->grade,
                .domain =
                    instantiated(type->arrow.domain.linear, arrow->domain, depth, instances, count),
                .result = instantiated(type->arrow.result, arrow->result, depth, instances, count));
}

static Unknown *new_claim(Finder *finder) {
    PUSH(finder->claims, NEW(Unknown));
    return LAST(finder->claims);
}

static const Formula *uses_of(const Map *uses, uint64_t id) {
    const Uses *found = map_get(uses, id);
    return found ? found->formula : NULL;
}

static const Map *with_uses(const Map *uses, uint64_t id, const Formula *formula) {
    return formula ? map_put(uses, id, MAKE(Uses, id, formula), 0) : uses;
}

static const Formula **two(const Formula *first, const Formula *second) {
    return memory_copy((const Formula *[]){first, second}, 2 * sizeof(Formula *));
}

static const Map *greater_uses(const Map *a, const Map *b) {
    if (map_count(a) < map_count(b))
        return greater_uses(b, a);
    for (size_t i = 0; i < map_count(b); i++) {
        const Uses *own = map_at(b, i);
        const Formula *other = uses_of(a, own->id);
        a = with_uses(
            a, own->id,
            other ? MAKE(Formula, FORMULA_MAX, .count = 2, .parts = two(other, own->formula))
                  : own->formula);
    }
    return a;
}

// A maximum is two demands, so that each can have its own cause.
static void demand(Finder *finder, Demand own) {
    limit_poll();
    const Formula *formula = own.formula;
    for (size_t i = 0; formula && formula->kind == FORMULA_MAX && i < formula->count; i++) {
        own.formula = formula->parts[i];
        demand(finder, own);
    }
    own.position = finder->demands.count;
    if (formula && formula->kind != FORMULA_MAX)
        PUSH(finder->demands, own);
}

static Found visit(Finder *finder, const Derivation *derivation, const Map *types);

static Found visit_abstraction(Finder *finder, const Step *step, const Map *types) {
    Unknown *arrow = opened(new_claim(finder));
    uint64_t id = step->variable->id;
    Found body = visit(finder, step->premises[0], map_put(types, id, arrow->domain, 0));
    if (uses_of(body.uses, id))
        demand(finder,
               (Demand){arrow->grade, step->type.linear->arrow.domain.bangs,
                        .formula = uses_of(body.uses, id),
                        .nesting = MAKE(GradeCause, CAUSE_NESTING, .variable = step->variable,
                                        .definition = finder->definition)});
    return (Found){
        MAKE(Unknown, .domain = arrow->domain, .result = body.type, .grade = arrow->grade),
        map_remove(body.uses, id)};
}

static Found visit_application(Finder *finder, const Step *step, const Map *types) {
    Found function = visit(finder, step->premises[0], types);
    Found argument = visit(finder, step->premises[1], types);
    const Unknown *arrow = opened(function.type);
    equate(arrow->domain, argument.type);
    const Step *box = derivation_step(step->premises[1]);
    for (size_t i = 0; i < context_count(box->occurring) && box->type.bangs; i++) {
        uint64_t id = context_at(box->occurring, i)->variable->id;
        argument.uses = with_uses(argument.uses, id,
                                  MAKE(Formula, FORMULA_BOXED, arrow->grade, 1,
                                       .parts = two(uses_of(argument.uses, id), NULL)));
    }
    return (Found){arrow->result, map_union(function.uses, argument.uses)};
}

static Found visit_multiplexor(Finder *finder, const Step *step, const Map *types) {
    const Derivation *premise = step->repetition ? step->repetition->premise : step->premises[0];
    const Variable *const *copies = step->repetition ? &step->repetition->copy : step->copies;
    const Unknown *original = map_get(types, step->variable->id);
    for (size_t i = 0; i < step->count; i++)
        types = map_put(types, copies[i]->id, original, 0);
    Found result = visit(finder, premise, types);
    const Formula **parts = NEW_ARRAY(const Formula *, step->count);
    uint32_t rank = 0;
    for (size_t i = 0; i < step->count; i++) {
        if (context_find(derivation_step(premise)->occurring, copies[i]))
            parts[rank++] = uses_of(result.uses, copies[i]->id);
        result.uses = map_remove(result.uses, copies[i]->id);
    }
    const Formula *total = rank > 1
                               ? MAKE(Formula, FORMULA_SUM, NULL, rank, parts,
                                      MAKE(GradeCause, CAUSE_COPIES, .variable = step->variable,
                                           .copies = rank, .definition = finder->definition))
                               : parts[0];
    result.uses = with_uses(result.uses, step->variable->id, total);
    return result;
}

static Found visit_step(Finder *finder, const Step *step, const Map *types) {
    switch (step->rule) {
    case RULE_AXIOM:
        return (Found){(Unknown *)map_get(types, step->variable->id), NULL};
    case RULE_B0_INTRO:
    case RULE_B1_INTRO:
        return (Found){NEW(Unknown), NULL};
    case RULE_ARROW_INTRO:
        return visit_abstraction(finder, step, types);
    case RULE_ARROW_ELIM:
        return visit_application(finder, step, types);
    case RULE_B_ELIM: {
        Found test = visit(finder, step->premises[0], types);
        Found if_0 = visit(finder, step->premises[1], types);
        Found if_1 = visit(finder, step->premises[2], types);
        equate(if_0.type, if_1.type);
        return (Found){if_0.type, greater_uses(test.uses, greater_uses(if_0.uses, if_1.uses))};
    }
    case RULE_MULTIPLEXOR:
        return visit_multiplexor(finder, step, types);
    case RULE_FORALL_ELIM: {
        Unknown **instances = NEW_ARRAY(Unknown *, step->count);
        const Type *body = derivation_step(step->premises[0])->type.linear;
        for (size_t i = 0; i < step->count; i++, body = body->forall.body)
            instances[i] = new_claim(finder);
        Found result = visit(finder, step->premises[0], types);
        return (Found){instantiated(body, result.type, 0, instances, step->count), result.uses};
    }
    case RULE_WEAKEN:
    case RULE_PROMOTE:
    case RULE_FORALL_INTRO:
        break;
    }
    return visit(finder, step->repetition ? step->repetition->premise : step->premises[0], types);
}

static Found visit(Finder *finder, const Derivation *derivation, const Map *types) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    if (!step->definition)
        return visit_step(finder, step, types);
    if (table_get(&finder->seen, derivation))
        return (Found){NEW(Unknown), NULL};
    const Term *outer = finder->definition;
    finder->definition = step->definition;
    Found found = visit_step(finder, step, types);
    finder->definition = outer;
    if (grading_is_same_at_each_use(derivation))
        table_put(&finder->seen, derivation, derivation);
    return found;
}

static const Polynomial *value_of(Grade *grade) {
    return grade_class(grade)->value ? grade_class(grade)->value : polynomial_term(1, 0);
}

static const Polynomial *evaluated(const Formula *formula) {
    limit_poll();
    if (!formula)
        return polynomial_term(1, 0);
    if (formula->kind == FORMULA_LENGTH)
        return polynomial_variable(formula->cause->input);
    const Polynomial *value = evaluated(formula->parts[0]);
    for (size_t i = 1; i < formula->count; i++)
        value = (formula->kind == FORMULA_SUM ? polynomial_add
                                              : grade_max)(value, evaluated(formula->parts[i]));
    return formula->kind == FORMULA_BOXED ? polynomial_multiply(value_of(formula->box), value)
                                          : value;
}

// A variable that is only handed on to one box has that box's cause.
static const GradeCause *cause_of(const Formula *formula, const GradeCause *nesting) {
    limit_poll();
    if (formula->kind != FORMULA_BOXED)
        return formula->cause ? formula->cause : nesting;
    if (polynomial_is(evaluated(formula->parts[0]), 1))
        return grade_class(formula->box)->cause;
    return grade_class(formula->box)->value ? nesting : cause_of(formula->parts[0], nesting);
}

// Whether the grade had to rise.
static bool meet(const Demand *demand) {
    Grade *grade = grade_class(demand->grade);
    const Polynomial *wanted = evaluated(demand->formula);
    if (grade_at_most(wanted, value_of(grade)))
        return false;
    GradeCause cause = *cause_of(demand->formula, demand->nesting);
    cause.also = grade_at_most(value_of(grade), wanted) ? cause.also : grade->cause;
    grade->cause = memory_copy(&cause, sizeof cause);
    grade->value = grade_max(value_of(grade), wanted);
    return true;
}

static int by_bangs(const void *first, const void *second) {
    const Demand *a = first;
    const Demand *b = second;
    return a->bangs != b->bangs ? (a->bangs < b->bangs ? -1 : 1)
                                : (a->position > b->position) - (a->position < b->position);
}

// Among arrows with the same number of !, a grade may be handed on in either direction of the text.
static void solve(Demand demands[], size_t count) {
    if (count)
        qsort(demands, count, sizeof *demands, by_bangs);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && demands[end].bangs == demands[first].bangs)
            end++;
        for (bool has_risen = true, is_forward = true; has_risen; is_forward = !is_forward) {
            has_risen = false;
            for (size_t i = 0; i < end - first; i++)
                has_risen |= meet(&demands[is_forward ? first + i : end - 1 - i]);
        }
    }
}

static const GradedType *solved(Unknown *type) {
    limit_poll();
    type = class_of(type);
    if (type->domain && !type->solved)
        type->solved = MAKE(GradedType, value_of(type->grade), solved(type->domain),
                            solved(type->result), grade_class(type->grade)->cause);
    return type->solved;
}

Grading find_grading(const Derivation *derivation) {
    Finder finder = {0};
    Context inputs = derivation_step(derivation)->context;
    const Map *types = NULL;
    for (size_t i = 0; i < context_count(inputs); i++) {
        const Assumption *input = context_at(inputs, i);
        Unknown *type = new_claim(&finder);
        types = map_put(types, input->variable->id, type, 0);
        const Formula *length =
            MAKE(Formula, FORMULA_LENGTH, .cause = MAKE(GradeCause, CAUSE_INPUT, .input = i));
        if (input->type.linear->kind != TYPE_BOOLEAN)
            demand(&finder, (Demand){opened(type)->grade, .formula = length});
    }
    visit(&finder, derivation, types);
    solve(finder.demands.items, finder.demands.count);
    Grading grading = {0};
    for (size_t i = 0; i < finder.claims.count; i++)
        PUSH(grading, solved(finder.claims.items[i]));
    return grading;
}
