#include "machine/sharp.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "kernel/derived.h"
#include "machine/grades.h"
#include "machine/weights.h"

SharpBounds sharp_bounds_of_program(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    SharpBounds bounds = {.derivation = derivation,
                          .program = grading_check(derivation, find_grading(derivation))};
    if (!bounds.program)
        fail(PROBLEM_INTERNAL, NOWHERE,
             "the grades did not pass their check; this is a fault in stab");
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Assumption *input = context_at(step->context, i);
        PUSH(bounds.inputs, input->variable->name->text);
        PUSH(bounds.kinds, type_data_kind(input->type.linear));
    }
    SharpWeights weights = bounds.program->weights;
    bounds.time = derivation_shares(derivation) ? NULL : weights.time;
    // The 1 is for the hole of the B-context.
    bounds.twice_space =
        polynomial_add(weights.twice_space, polynomial_term(2 * (weights.longest_spine + 1), 0));
    return bounds;
}

// The rest of this file builds the program that a function's bounds are about: the function applied
// to its inputs, with its result read to the end.

static const Variable *named(const char *name) {
    return variable_new(symbol(name), SUGAR_NONE);
}

static const Derivation *assumed(const Variable *variable, const Type *type) {
    return granted(rule_axiom(variable, modal_linear(type)));
}

static const Derivation *constant(Boolean boolean) {
    return granted(rule_boolean_intro(boolean));
}

static const Derivation *applied(const Derivation *function, const Derivation *argument) {
    uint32_t bangs = derivation_step(function)->type.linear->arrow.domain.bangs;
    return granted(rule_arrow_elim(function, derive_promote(argument, bangs)));
}

static const Derivation *at_booleans(const Derivation *polymorphic) {
    return granted(rule_forall_elim(polymorphic, (const Type *[]){type_boolean()}, 1));
}

// The variable has no ! in the body, and may have some in the type.
static const Derivation *abstracted(const Derivation *body, const Variable *variable, Modal type) {
    const Variable *outer = type.bangs ? variable_copy(variable) : variable;
    return derive_lambda(
        type.bangs ? derive_merge(body, &variable, 1, outer, type.bangs - 1) : body, outer, type);
}

// λx. if x then 1 else 0, or for a string λb x. if b then x else (if x then 1 else 0). Each tests
// whatever it is given, so no part of the data is left unread.
static const Derivation *reading_step(DataKind kind) {
    Modal boolean = modal_linear(type_boolean());
    const Variable *b = named("b");
    const Variable *x = named("x");
    const Derivation *rest = assumed(x, type_boolean());
    const Derivation *flipped = derive_if(rest, constant(BOOLEAN_1), constant(BOOLEAN_0));
    if (kind == DATA_NUMERAL)
        return derive_lambda(flipped, x, boolean);
    return derive_lambda(
        derive_lambda(derive_if(assumed(b, type_boolean()), rest, flipped), x, boolean), b,
        boolean);
}

static const Derivation *read_whole(const Derivation *data) {
    limit_poll();
    const Type *type = derivation_step(data)->type.linear;
    DataKind kind = type_data_kind(type);
    if (kind == DATA_BOOLEAN)
        return data;
    if (kind)
        return applied(applied(at_booleans(data), reading_step(kind)), constant(BOOLEAN_0));
    Modal parts[2];
    type_as_tensor(type, parts);
    const Variable *left = named("u");
    const Variable *right = named("v");
    const Derivation *second = read_whole(assumed(right, parts[1].linear));
    const Derivation *both = derive_if(read_whole(assumed(left, parts[0].linear)), second, second);
    return applied(at_booleans(data),
                   abstracted(abstracted(both, right, parts[1]), left, parts[0]));
}

static const char *unused(Table *taken, const char *name) {
    while (table_get(taken, symbol(name)))
        name = string_format("%s'", name);
    table_put(taken, symbol(name), taken);
    return name;
}

// A variable, or a tuple of variables that are numbered from 1.
static const Derivation *input_of(const Type *type, const char *name, size_t *number,
                                  Table *taken) {
    limit_poll();
    if (type_data_kind(type))
        return assumed(
            named(unused(taken, *number ? string_format("%s[%zu]", name, (*number)++) : name)),
            type);
    *number += !*number;
    const TypeVariable *answer = MAKE(TypeVariable, NULL, type_next_birth(), true);
    Modal consumer = type_instantiate(type, (const Type *[]){type_free(answer)}, 1)->arrow.domain;
    const Variable *p = variable_new(symbol("p"), SUGAR_PAIR);
    const Derivation *pair = assumed(p, consumer.linear);
    for (int i = 0; i < 2; i++)
        pair = applied(pair, input_of(derivation_step(pair)->type.linear->arrow.domain.linear, name,
                                      number, taken));
    return granted(rule_forall_intro(abstracted(pair, p, consumer), &answer, 1));
}

// The names of the variables that will take its next arguments, as far as its head shows them.
static Lines parameters_of(const Term *function) {
    Lines names = {0};
    for (size_t given = 0;;) {
        function = term_unfold(function);
        if (function->kind != TERM_APPLY && function->kind != TERM_LAMBDA)
            return names;
        if (function->kind == TERM_APPLY && names.count)
            return names;
        if (function->kind == TERM_LAMBDA && !given && function->lambda.binder->sugar)
            return names;
        if (function->kind == TERM_LAMBDA && !given)
            PUSH(names, function->lambda.binder->name->text);
        given = function->kind == TERM_APPLY ? given + 1 : given - (given > 0);
        function = term_part(function, 0);
    }
}

SharpBounds sharp_bounds_of_function(const Derivation *derivation) {
    static const char *const usual[] = {
        [DATA_NONE] = "p", [DATA_NUMERAL] = "n", [DATA_STRING] = "w", [DATA_BOOLEAN] = "b"};
    Lines names = parameters_of(derivation_subject(derivation));
    Table taken = {0};
    const Derivation *result = derivation;
    const Type *type;
    size_t arity = 0;
    for (; (type = derivation_step(result)->type.linear)->kind == TYPE_ARROW; arity++) {
        const Type *domain = type->arrow.domain.linear;
        const char *name = arity < names.count ? names.items[arity] : usual[type_data_kind(domain)];
        result = applied(result, input_of(domain, name, &(size_t){0}, &taken));
    }
    SharpBounds bounds = sharp_bounds_of_program(read_whole(result));
    bounds.function = bounds.program;
    if (type->kind != TYPE_BOOLEAN) {
        bounds.reader = derivation_subject(read_whole(assumed(named("r"), type)));
        bounds.function = bounds.function->parts[0];
    }
    if (type->kind != TYPE_BOOLEAN && type_data_kind(type)) {
        bounds.length = grade_of(bounds.function->arrow);
        bounds.function = bounds.function->parts[0];
    }
    while (arity--)
        bounds.function = bounds.function->parts[0];
    return bounds;
}

static Natural value_at(const SharpBounds *bounds, const Polynomial *bound,
                        const uint64_t lengths[]) {
    uint64_t *values = NEW_ARRAY(uint64_t, bounds->inputs.count);
    for (size_t i = 0; i < bounds->inputs.count; i++)
        values[i] = MAX(lengths[i], 1);
    return polynomial_value(bound, values);
}

Natural sharp_time_at(const SharpBounds *bounds, const uint64_t lengths[]) {
    return bounds->time ? value_at(bounds, bounds->time, lengths) : NULL;
}

Natural sharp_space_at(const SharpBounds *bounds, const uint64_t lengths[]) {
    return natural_halve(value_at(bounds, bounds->twice_space, lengths), &(bool){false});
}
