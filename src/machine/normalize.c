// Normalisation by evaluation, with each argument evaluated at most once.
#include "machine/normalize.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

typedef struct Value Value;

// A list with skew-binary jumps, so that a far variable is found in logarithmic time.
typedef struct Environment {
    Value *value;
    const struct Environment *parent;
    const struct Environment *jump;
    uint32_t length;
} Environment;

typedef enum {
    VALUE_DELAYED,
    VALUE_CLOSURE,
    VALUE_LEVEL,
    VALUE_STUCK_APPLY,
    VALUE_STUCK_IF
} ValueKind;

struct Value {
    ValueKind kind;
    uint32_t level;
    const Term *term; // a λ, boolean or free variable in a closure; the if that is stuck
    union {
        const Environment *environment;
        Value *argument;
    };
    const Value *stuck; // the function or the test
};

static const Environment empty = {.jump = &empty};

static const Environment *extend(const Environment *parent, Value *value) {
    const Environment *near = parent->jump;
    bool doubles = parent->length - near->length == near->length - near->jump->length;
    return MAKE(Environment, value, parent, doubles ? near->jump : parent, parent->length + 1);
}

static Value *look_up(const Environment *environment, uint32_t index) {
    uint32_t length = environment->length - index;
    while (environment->length > length)
        environment = environment->jump->length >= length ? environment->jump : environment->parent;
    return environment->value;
}

static Value *delay(const Term *term, const Environment *environment) {
    if (term->kind == TERM_BOUND)
        return look_up(environment, term->index);
    return MAKE(Value, VALUE_DELAYED, .term = term, .environment = environment);
}

static const Value *force(Value *value) {
    if (value->kind != VALUE_DELAYED)
        return value;
    const Term *term = value->term;
    const Environment *environment = value->environment;
    for (;;) {
        limit_poll();
        term = term_unfold(term);
        if (term->kind == TERM_BOUND) {
            *value = *force(look_up(environment, term->index));
            return value;
        }
        if (term->kind != TERM_APPLY && term->kind != TERM_IF) {
            *value = (Value){VALUE_CLOSURE, .term = term, .environment = environment};
            return value;
        }
        const Value *head = force(delay(term_part(term, 0), environment));
        if (head->kind != VALUE_CLOSURE || head->term->kind == TERM_FREE) {
            *value =
                term->kind == TERM_IF
                    ? (Value){VALUE_STUCK_IF, .term = term, .environment = environment,
                              .stuck = head}
                    : (Value){VALUE_STUCK_APPLY,
                              .argument = delay(term->apply.argument, environment), .stuck = head};
            return value;
        }
        if (term->kind == TERM_IF) {
            term = term->conditional.branch[head->term->boolean];
        } else {
            environment = extend(head->environment, delay(term->apply.argument, environment));
            term = head->term->lambda.body;
        }
    }
}

static const Term *quote(const Value *value, uint32_t depth, uint64_t *size);

static const Term *quote_term(const Term *term, const Environment *environment, uint32_t depth,
                              uint64_t *size) {
    return quote(force(delay(term, environment)), depth, size);
}

// A loop along the arguments, since a large numeral would fill a browser's stack.
static const Term *quote_applications(const Value *value, uint32_t depth, uint64_t *size) {
    VECTOR(const Term *) functions = {0};
    for (; value->kind == VALUE_STUCK_APPLY; value = force(value->argument)) {
        const Term *function = quote(value->stuck, depth, size);
        PUSH(functions, function);
    }
    const Term *term = quote(value, depth, size);
    while (functions.count)
        term = term_apply(functions.items[--functions.count], term);
    return term;
}

static const Term *quote(const Value *value, uint32_t depth, uint64_t *size) {
    *size += value->kind != VALUE_STUCK_APPLY;
    if (*size > LIMIT_NODES)
        fail(PROBLEM_LIMIT, NOWHERE, "the normal form passes the limit of %s nodes",
             with_commas(LIMIT_NODES));
    const Term *term = value->term;
    switch (value->kind) {
    case VALUE_CLOSURE: {
        if (term->kind != TERM_LAMBDA)
            return term;
        const Environment *inside =
            extend(value->environment, MAKE(Value, VALUE_LEVEL, .level = depth));
        return term_lambda(term->lambda.binder,
                           quote_term(term->lambda.body, inside, depth + 1, size));
    }
    case VALUE_LEVEL:
        return term_bound(depth - 1 - value->level);
    case VALUE_STUCK_APPLY:
        return quote_applications(value, depth, size);
    case VALUE_STUCK_IF:
        return (term->is_connective ? term_connective : term_if)(
            quote(value->stuck, depth, size),
            quote_term(term->conditional.branch[0], value->environment, depth, size),
            quote_term(term->conditional.branch[1], value->environment, depth, size));
    case VALUE_DELAYED:
        break;
    }
    UNREACHABLE();
}

const Term *normalize(const Term *term) {
    uint64_t size = 0;
    return quote_term(term, &empty, 0, &size);
}

const Term *eta_reduce(const Term *term) {
    limit_poll();
    const Term *parts[3] = {0};
    term = term_unfold(term);
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = eta_reduce(term_part(term, i));
    const Term *body = term->kind == TERM_LAMBDA ? parts[0] : NULL;
    if (body && body->kind == TERM_APPLY && term_equal(body->apply.argument, term_bound(0)) &&
        !term_mentions(body->apply.function, 0))
        return term_substitute(body->apply.function, term_boolean(BOOLEAN_0));
    return term_part_count(term) ? term_with_parts(term, parts) : term;
}

static const Term *sweetened(const Term *lambda, Sugar sugar, const Term *body) {
    return term_lambda(variable_new(lambda->lambda.binder->name, sugar), body);
}

const Term *read_back(const Term *normal, const Type *type) {
    limit_poll();
    if (normal->kind != TERM_LAMBDA)
        return normal;
    if (type_numeral_index(type) || type_string_index(type))
        return sweetened(normal, type_numeral_index(type) ? SUGAR_NUMERAL : SUGAR_STRING,
                         normal->lambda.body);
    Modal types[2];
    const Term *parts[2];
    // The printer shows sugar only where the term has exactly that form, so the shape is enough
    // here.
    if (type_has_tensor_shape(type, types) && term_has_pair_shape(normal, parts)) {
        const Term *first = term_apply(term_bound(0), read_back(parts[0], types[0].linear));
        return sweetened(normal, SUGAR_PAIR,
                         term_apply(first, read_back(parts[1], types[1].linear)));
    }
    if (type->kind == TYPE_FORALL)
        return read_back(normal, type->forall.body);
    return type->kind == TYPE_ARROW
               ? term_lambda(normal->lambda.binder,
                             read_back(normal->lambda.body, type->arrow.result))
               : normal;
}
