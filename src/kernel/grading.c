// Goes up a derivation, and counts the uses of each variable. An argument's uses are multiplied by
// the grade of its arrow, an (m) adds up those of its copies, and a (BE) takes the greatest of its
// three premises. A grading is right if no (⊸I) has more uses than its grade, and if types that the
// rules need to be equal have equal grades.
#include "kernel/grading.h"

#include "base/limit.h"
#include "base/memory.h"

const Polynomial *grade_of(const GradedType *type) {
    return type ? type->grade : polynomial_term(1, 0);
}

bool grade_at_most(const Polynomial *a, const Polynomial *b) {
    return polynomial_is(a, 1) ? !polynomial_is(b, 0) : polynomial_at_most(a, b);
}

const Polynomial *grade_max(const Polynomial *a, const Polynomial *b) {
    return grade_at_most(a, b) ? b : grade_at_most(b, a) ? a : polynomial_max(a, b);
}

static bool has_bang(const Type *type) {
    limit_poll();
    if (type->kind == TYPE_FORALL)
        return has_bang(type->forall.body);
    return type->kind == TYPE_ARROW &&
           (type->arrow.domain.bangs || has_bang(type->arrow.domain.linear) ||
            has_bang(type->arrow.result));
}

bool grading_is_same_at_each_use(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    return step->definition && !context_count(step->context) && !has_bang(step->type.linear);
}

static const GradedType *domain_of(const GradedType *type) {
    return type ? type->domain : NULL;
}

static const GradedType *result_of(const GradedType *type) {
    return type ? type->result : NULL;
}

static bool are_equal(const GradedType *a, const GradedType *b) {
    limit_poll();
    return a == b ||
           (polynomial_at_most(grade_of(a), grade_of(b)) &&
            polynomial_at_most(grade_of(b), grade_of(a)) && are_equal(domain_of(a), domain_of(b)) &&
            are_equal(result_of(a), result_of(b)));
}

// `type` lies under the `count` quantifiers that are being removed, and under `depth` more.
static const GradedType *instantiated(const Type *type, const GradedType *grades, uint32_t depth,
                                      const GradedType *const instances[], size_t count) {
    limit_poll();
    if (type->loose <= depth)
        return grades;
    if (type->kind == TYPE_BOUND)
        return instances[count - 1 - (type->index - depth)];
    if (type->kind == TYPE_FORALL)
        return instantiated(type->forall.body, grades, depth + 1, instances, count);
    return MAKE(GradedType, grade_of(grades),
                instantiated(type->arrow.domain.linear, domain_of(grades), depth, instances, count),
                instantiated(type->arrow.result, result_of(grades), depth, instances, count),
                grades ? grades->cause : NULL);
}

typedef struct {
    const GradedType *type;
    size_t input;
    SharpWeights weights; // of one occurrence
} Assumed;

typedef struct {
    uint64_t id; // of the variable
    const Polynomial *count;
} Uses;

typedef struct {
    const GradedTerm *term;
    const GradedType *type;
    const Map *uses; // a variable that is absent has 1
} Checked;

typedef struct {
    Grading rest;
    Table of_definitions;
    const Polynomial *zero;
    const Polynomial *one;
    bool is_wrong;
} Checker;

static const GradedType *next_claim(Checker *checker) {
    checker->is_wrong |= !checker->rest.count;
    if (checker->is_wrong)
        return NULL;
    checker->rest.count--;
    return *checker->rest.items++;
}

static const Polynomial *uses_of(const Checker *checker, const Map *uses, uint64_t id) {
    const Uses *found = map_get(uses, id);
    return found ? found->count : checker->one;
}

static const Map *with_uses(const Map *uses, uint64_t id, const Polynomial *count) {
    return polynomial_is(count, 1) ? uses : map_put(uses, id, MAKE(Uses, id, count), 0);
}

static const Map *greater_uses(const Checker *checker, const Map *a, const Map *b) {
    if (map_count(a) < map_count(b))
        return greater_uses(checker, b, a);
    for (size_t i = 0; i < map_count(b); i++) {
        const Uses *own = map_at(b, i);
        a = with_uses(a, own->id, grade_max(own->count, uses_of(checker, a, own->id)));
    }
    return a;
}

static const Polynomial *sum(const Polynomial *a, const Polynomial *b, uint64_t constant) {
    return polynomial_add(polynomial_add(a, b), polynomial_term(constant, 0));
}

// Twice the room that the terms take while they wait in the configuration, with 1 for their place.
static const Polynomial *twice_room(const Polynomial *input_size, uint64_t size) {
    return sum(input_size, input_size, 2 * (size + 1));
}

static SharpWeights of_leaf(const Checker *checker) {
    return (SharpWeights){checker->one, checker->zero, checker->zero, 1, 1};
}

static Checked check(Checker *checker, const Derivation *derivation, const Map *assumed);

//  τ      σ
static Checked check_abstraction(Checker *checker, const Step *step, const Map *assumed) {
    const GradedType *claim = next_claim(checker);
    uint64_t id = step->variable->id;
    const Assumed *own = MAKE(Assumed, domain_of(claim), 0, of_leaf(checker));
    Checked body = check(checker, step->premises[0], map_put(assumed, id, own, 0));
    checker->is_wrong |= !grade_at_most(uses_of(checker, body.uses, id), grade_of(claim));
    SharpWeights weights = body.term->weights;
    weights.spine++;
    weights.longest_spine = MAX(weights.longest_spine, weights.spine);
    return (Checked){
        MAKE(GradedTerm, step, .parts = {body.term}, .weights = weights),
        MAKE(GradedType, grade_of(claim), own->type, body.type, claim ? claim->cause : NULL),
        map_remove(body.uses, id)};
}

//  τ(M) + g τ(N) + 1      σ(M) + g σ(N) + |N| + 1
static Checked check_application(Checker *checker, const Step *step, const Map *assumed) {
    Checked function = check(checker, step->premises[0], assumed);
    Checked argument = check(checker, step->premises[1], assumed);
    checker->is_wrong |= !are_equal(domain_of(function.type), argument.type);
    const Polynomial *grade = grade_of(function.type);
    checker->is_wrong |= polynomial_is(grade, 0);
    const Step *box = derivation_step(step->premises[1]);
    for (size_t i = 0; i < context_count(box->occurring) && !polynomial_is(grade, 1); i++) {
        uint64_t id = context_at(box->occurring, i)->variable->id;
        argument.uses = with_uses(argument.uses, id,
                                  polynomial_multiply(grade, uses_of(checker, argument.uses, id)));
    }
    SharpWeights m = function.term->weights;
    SharpWeights n = argument.term->weights;
    SharpWeights weights = {
        sum(m.time, polynomial_multiply(grade, n.time), 1),
        polynomial_add(sum(m.twice_space, polynomial_multiply(grade, n.twice_space), 0),
                       twice_room(n.input_size, box->size)),
        polynomial_add(m.input_size, n.input_size), m.spine, MAX(m.longest_spine, n.longest_spine)};
    return (Checked){MAKE(GradedTerm, step, .arrow = function.type,
                          .parts = {function.term, argument.term}, .weights = weights),
                     result_of(function.type), map_union(function.uses, argument.uses)};
}

//  τ(M) + max(τ(N₀), τ(N₁)) + 1      max(σ(M) + |N₀| + |N₁| + 1, σ(N₀), σ(N₁))
static Checked check_conditional(Checker *checker, const Step *step, const Map *assumed) {
    Checked parts[3];
    for (int i = 0; i < 3; i++)
        parts[i] = check(checker, step->premises[i], assumed);
    checker->is_wrong |= !are_equal(parts[1].type, parts[2].type);
    SharpWeights test = parts[0].term->weights;
    SharpWeights if_0 = parts[1].term->weights;
    SharpWeights if_1 = parts[2].term->weights;
    const Polynomial *in_branches = polynomial_add(if_0.input_size, if_1.input_size);
    const Polynomial *frame = twice_room(in_branches, derivation_step(step->premises[1])->size +
                                                          derivation_step(step->premises[2])->size);
    SharpWeights weights = {sum(test.time, polynomial_max(if_0.time, if_1.time), 1),
                            polynomial_max(polynomial_add(test.twice_space, frame),
                                           polynomial_max(if_0.twice_space, if_1.twice_space)),
                            polynomial_add(test.input_size, in_branches), test.spine,
                            MAX(test.longest_spine, MAX(if_0.longest_spine, if_1.longest_spine))};
    return (Checked){
        MAKE(GradedTerm, step, .parts = {parts[0].term, parts[1].term, parts[2].term},
             .weights = weights),
        parts[1].type,
        greater_uses(checker, parts[0].uses, greater_uses(checker, parts[1].uses, parts[2].uses))};
}

static Checked check_multiplexor(Checker *checker, const Step *step, const Map *assumed) {
    const Derivation *premise = step->repetition ? step->repetition->premise : step->premises[0];
    const Variable *const *copies = step->repetition ? &step->repetition->copy : step->copies;
    const Assumed *original = map_get(assumed, step->variable->id);
    for (size_t i = 0; i < step->count; i++)
        assumed = map_put(assumed, copies[i]->id, original, 0);
    Checked result = check(checker, premise, assumed);
    const Polynomial *total = checker->zero;
    for (size_t i = 0; i < step->count; i++) {
        if (context_find(derivation_step(premise)->occurring, copies[i]))
            total = polynomial_add(total, uses_of(checker, result.uses, copies[i]->id));
        result.uses = map_remove(result.uses, copies[i]->id);
    }
    if (!polynomial_is(total, 0))
        result.uses = with_uses(result.uses, step->variable->id, total);
    return result;
}

static Checked check_instance(Checker *checker, const Step *step, const Map *assumed) {
    const GradedType **instances = NEW_ARRAY(const GradedType *, step->count);
    const Type *body = derivation_step(step->premises[0])->type.linear;
    for (size_t i = 0; i < step->count; i++, body = body->forall.body)
        instances[i] = next_claim(checker);
    Checked result = check(checker, step->premises[0], assumed);
    result.type = instantiated(body, result.type, 0, instances, step->count);
    return result;
}

static Checked check_step(Checker *checker, const Step *step, const Map *assumed) {
    switch (step->rule) {
    case RULE_AXIOM: {
        const Assumed *own = map_get(assumed, step->variable->id);
        return (Checked){MAKE(GradedTerm, step, .input = own->input, .weights = own->weights),
                         own->type, NULL};
    }
    case RULE_B0_INTRO:
    case RULE_B1_INTRO:
        return (Checked){.term = MAKE(GradedTerm, step, .weights = of_leaf(checker))};
    case RULE_ARROW_INTRO:
        return check_abstraction(checker, step, assumed);
    case RULE_ARROW_ELIM:
        return check_application(checker, step, assumed);
    case RULE_B_ELIM:
        return check_conditional(checker, step, assumed);
    case RULE_MULTIPLEXOR:
        return check_multiplexor(checker, step, assumed);
    case RULE_FORALL_ELIM:
        return check_instance(checker, step, assumed);
    case RULE_WEAKEN:
    case RULE_PROMOTE: // its grade is counted at the application that takes the box
    case RULE_FORALL_INTRO:
        break;
    }
    return check(checker, step->repetition ? step->repetition->premise : step->premises[0],
                 assumed);
}

static Checked check(Checker *checker, const Derivation *derivation, const Map *assumed) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    const Checked *known =
        step->definition ? table_get(&checker->of_definitions, derivation) : NULL;
    if (known)
        return *known;
    Checked result = check_step(checker, step, assumed);
    if (step->definition) {
        GradedTerm *named = memory_copy(result.term, sizeof *named);
        named->definition = step->definition;
        result.term = named;
    }
    if (grading_is_same_at_each_use(derivation))
        table_put(&checker->of_definitions, derivation, memory_copy(&result, sizeof result));
    return result;
}

// A numeral of length n has τ = 2n + 1, σ = n(n + 3)/2 and size n + 3. A string has 4n + 1, n² + 3n
// and 2n + 3. Either uses its step n times, and the other arrows of its type have no !.
static const Assumed *input_at(Checker *checker, size_t position, DataKind kind) {
    const GradedType *claim = next_claim(checker);
    checker->is_wrong |= kind == DATA_NONE;
    if (kind == DATA_BOOLEAN)
        return MAKE(Assumed, claim, position + 1, of_leaf(checker));
    const Polynomial *n = polynomial_variable(position);
    const GradedType *step = domain_of(claim);
    checker->is_wrong |= !grade_at_most(n, grade_of(claim)) || !are_equal(step, NULL) ||
                         !are_equal(result_of(claim), NULL);
    const Polynomial *applications = kind == DATA_STRING ? polynomial_add(n, n) : n;
    return MAKE(Assumed, claim, position + 1,
                {sum(applications, applications, 1),
                 polynomial_multiply(applications, sum(n, checker->zero, 3)),
                 sum(applications, checker->zero, 2), 3, 3});
}

const GradedTerm *grading_check(const Derivation *derivation, Grading grading) {
    Checker checker = {grading, .zero = polynomial_term(0, 0), .one = polynomial_term(1, 0)};
    Context inputs = derivation_step(derivation)->context;
    const Map *assumed = NULL;
    for (size_t i = 0; i < context_count(inputs); i++) {
        const Assumption *input = context_at(inputs, i);
        assumed = map_put(assumed, input->variable->id,
                          input_at(&checker, i, type_data_kind(input->type.linear)), 0);
    }
    const GradedTerm *term = check(&checker, derivation, assumed).term;
    return checker.is_wrong || checker.rest.count ? NULL : term;
}
