#include "calculus/term.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

static uint64_t last_id;

enum { NEAR_MASK = (1 << TERM_NEAR_BINDERS) - 1 };

const Variable *variable_new(const Symbol *name, Sugar sugar) {
    last_id++;
    return MAKE(Variable, last_id, last_id, name, sugar);
}

uint64_t variable_reserve(uint32_t count) {
    last_id += count;
    return last_id - count + 1;
}

const Variable *variable_reserved_copy(const Variable *original, uint64_t id) {
    return MAKE(Variable, id, original->origin, original->name, SUGAR_NONE);
}

const Variable *variable_copy(const Variable *original) {
    return variable_reserved_copy(original, variable_reserve(1));
}
const Term *term_bound(uint32_t index) {
    static const Term *small[16];
    if (index < LENGTH(small) && small[index])
        return small[index];
    const Term *term = MAKE(Term, .kind = TERM_BOUND,
                            .near = index < TERM_NEAR_BINDERS ? 1U << index & NEAR_MASK : 0,
                            .loose = index + 1, .size = 1, .index = index);
    if (index < LENGTH(small))
        small[index] = term;
    return term;
}

const Term *term_free(const Variable *variable) {
    return MAKE(Term, .kind = TERM_FREE, .has_free = true, .size = 1, .variable = variable);
}

const Term *term_boolean(Boolean boolean) {
    static const Term booleans[] = {{.kind = TERM_BOOLEAN, .size = 1, .boolean = BOOLEAN_0},
                                    {.kind = TERM_BOOLEAN, .size = 1, .boolean = BOOLEAN_1}};
    return &booleans[boolean];
}

static void absorb(Term *term, const Term *part) {
    term->has_free |= part->has_free;
    term->has_beta |= part->has_beta;
    term->has_delta |= part->has_delta;
    term->near |= part->near;
    term->loose = MAX(term->loose, part->loose);
    term->size = saturating_add(term->size, part->size);
}

// |λx.M| = |M| + 1
const Term *term_lambda(const Variable *binder, const Term *body) {
    Term *term = MAKE(Term, .kind = TERM_LAMBDA, .size = 1, .lambda = {binder, body});
    absorb(term, body);
    // Whether the body mentions the first index beyond its bits is not known.
    term->near =
        (body->near | (uint32_t)(body->loose > TERM_NEAR_BINDERS) << TERM_NEAR_BINDERS) >> 1 &
        NEAR_MASK;
    term->loose -= term->loose > 0;
    return term;
}

// |M N| = |M| + |N|
const Term *term_apply(const Term *function, const Term *argument) {
    Term *term = MAKE(Term, .kind = TERM_APPLY, .apply = {function, argument});
    term->has_beta = term_is_beta_redex(term);
    absorb(term, function);
    absorb(term, argument);
    return term;
}

// |if M then N0 else N1| = |M| + |N0| + |N1| + 1
const Term *term_if(const Term *test, const Term *if_0, const Term *if_1) {
    Term *term = MAKE(Term, .kind = TERM_IF, .size = 1, .conditional = {test, {if_0, if_1}});
    term->has_delta = term_is_delta_redex(term);
    absorb(term, test);
    absorb(term, if_0);
    absorb(term, if_1);
    return term;
}

const Term *term_connective(const Term *test, const Term *if_0, const Term *if_1) {
    Term *term = (Term *)term_if(test, if_0, if_1);
    term->is_connective = true;
    return term;
}

static bool is_constant(const Term *term, Boolean boolean) {
    return term->kind == TERM_BOOLEAN && term->boolean == boolean;
}

unsigned term_connective_side(const Term *term) {
    for (Boolean side = BOOLEAN_0; term->is_connective && side <= BOOLEAN_1; side++) {
        const Term *second = term->conditional.branch[side];
        if (is_constant(term->conditional.branch[!side], !side) && second->kind == TERM_IF &&
            is_constant(second->conditional.branch[0], BOOLEAN_0) &&
            is_constant(second->conditional.branch[1], BOOLEAN_1))
            return side + 1;
    }
    return 0;
}

const Term *term_defined(const Variable *name, const Term *body) {
    Term *term = MAKE(Term, .kind = TERM_DEFINED, .defined = {name, body});
    absorb(term, body);
    return term;
}

const Term *term_unfold(const Term *term) {
    while (term->kind == TERM_DEFINED)
        term = term->defined.body;
    return term;
}

unsigned term_part_count(const Term *term) {
    TermKind kind = term_unfold(term)->kind;
    return kind == TERM_IF ? 3 : kind == TERM_APPLY ? 2 : kind == TERM_LAMBDA;
}

const Term *term_part(const Term *term, unsigned position) {
    term = term_unfold(term);
    if (term->kind == TERM_LAMBDA)
        return term->lambda.body;
    if (term->kind == TERM_APPLY)
        return position ? term->apply.argument : term->apply.function;
    return position ? term->conditional.branch[position - 1] : term->conditional.test;
}

const Term *term_with_parts(const Term *term, const Term *const parts[]) {
    switch ((TermKind)term->kind) {
    case TERM_BOUND:
    case TERM_FREE:
    case TERM_BOOLEAN:
        return term;
    case TERM_LAMBDA:
        return term_lambda(term->lambda.binder, parts[0]);
    case TERM_APPLY:
        return term_apply(parts[0], parts[1]);
    case TERM_IF:
        return (term->is_connective ? term_connective : term_if)(parts[0], parts[1], parts[2]);
    case TERM_DEFINED:
        return term_with_parts(term_unfold(term), parts);
    }
    UNREACHABLE();
}

const Term *term_at(const Term *term, const TermPath *path) {
    for (size_t i = 0; i < path->count; i++)
        term = term_part(term, path->items[i]);
    return term;
}

bool term_is_beta_redex(const Term *term) {
    term = term_unfold(term);
    return term->kind == TERM_APPLY && term_unfold(term->apply.function)->kind == TERM_LAMBDA;
}

bool term_is_delta_redex(const Term *term) {
    term = term_unfold(term);
    return term->kind == TERM_IF && term_unfold(term->conditional.test)->kind == TERM_BOOLEAN;
}

bool term_equal(const Term *a, const Term *b) {
    limit_poll();
    if (a->kind == TERM_DEFINED && b->kind == TERM_DEFINED && a->defined.name == b->defined.name)
        return true;
    a = term_unfold(a);
    b = term_unfold(b);
    if (a == b)
        return true;
    if (a->kind != b->kind || a->size != b->size)
        return false;
    if (a->kind == TERM_BOUND)
        return a->index == b->index;
    if (a->kind == TERM_FREE)
        return a->variable == b->variable;
    if (a->kind == TERM_BOOLEAN)
        return a->boolean == b->boolean;
    unsigned last = term_part_count(a) - 1;
    for (unsigned i = 0; i < last; i++)
        if (!term_equal(term_part(a, i), term_part(b, i)))
            return false;
    return term_equal(term_part(a, last), term_part(b, last)); // a tail call, for large numerals
}

bool term_mentions(const Term *term, uint32_t index) {
    limit_poll();
    if (term->loose <= index + 1)
        return term->loose == index + 1;
    for (unsigned i = 0; i < term_part_count(term); i++)
        if (term_mentions(term_part(term, i), index + (term->kind == TERM_LAMBDA)))
            return true;
    return false;
}

static bool is_index(const Term *term, uint32_t index) {
    return term->kind == TERM_BOUND && term->index == index;
}

static const Term *under_two_binders(const Term *term) {
    return term->kind == TERM_LAMBDA && term->lambda.body->kind == TERM_LAMBDA
               ? term->lambda.body->lambda.body
               : NULL;
}

bool term_as_numeral(const Term *term, uint64_t *number) {
    term = under_two_binders(term);
    for (*number = 0; term && term->kind == TERM_APPLY && is_index(term->apply.function, 1);
         ++*number)
        term = term->apply.argument;
    return term && is_index(term, 0);
}

const char *term_as_string(const Term *term) {
    Text bits = {0};
    for (term = under_two_binders(term); term && term->kind == TERM_APPLY;
         term = term->apply.argument) {
        const Term *cell = term->apply.function;
        if (cell->kind != TERM_APPLY || !is_index(cell->apply.function, 1) ||
            cell->apply.argument->kind != TERM_BOOLEAN)
            return NULL;
        text_add_byte(&bits, cell->apply.argument->boolean == BOOLEAN_0 ? '0' : '1');
    }
    return term && is_index(term, 0) ? text_string(&bits) : NULL;
}

bool term_has_pair_shape(const Term *term, const Term *parts[2]) {
    if (term->kind != TERM_LAMBDA)
        return false;
    term = term->lambda.body;
    for (int i = 1; i >= 0; i--, term = term->apply.function) {
        if (term->kind != TERM_APPLY)
            return false;
        parts[i] = term->apply.argument;
    }
    return is_index(term, 0);
}

bool term_as_pair(const Term *term, const Term *parts[2]) {
    return term_has_pair_shape(term, parts) && !term_mentions(parts[0], 0) &&
           !term_mentions(parts[1], 0);
}

static const Term *replace_below(const Term *term, uint32_t depth, TermReplace replace,
                                 const void *argument) {
    if (term->loose <= depth)
        return term;
    if (term->kind == TERM_BOUND)
        return replace(term->index - depth, depth, argument);
    const Term *parts[3] = {0};
    depth += term->kind == TERM_LAMBDA;
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = replace_below(term_part(term, i), depth, replace, argument);
    return term_with_parts(term, parts);
}

const Term *term_replace_loose(const Term *term, TermReplace replace, const void *argument) {
    return replace_below(term, 0, replace, argument);
}

static const Term *replace_free(const Term *term, uint32_t depth,
                                const Term *(*replace)(const Term *, uint32_t, void *),
                                void *argument) {
    if (!term->has_free || term->kind == TERM_FREE)
        return term->has_free ? replace(term, depth, argument) : term;
    const Term *parts[3] = {0};
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = replace_free(term_part(term, i), depth + (term->kind == TERM_LAMBDA), replace,
                                argument);
    return term_with_parts(term, parts);
}

const Term *term_replace_free(const Term *term,
                              const Term *(*replace)(const Term *, uint32_t, void *),
                              void *argument) {
    return replace_free(term, 0, replace, argument);
}

static const Term *namesake(const Term *variable, uint32_t depth, void *by_name) {
    (void)depth;
    return table_get(by_name, variable->variable->name);
}

const Term *term_rename_free(const Term *term, Table *by_name) {
    return term_replace_free(term, namesake, by_name);
}

static const Term *shift_index(uint32_t index, uint32_t depth, const void *distance) {
    return term_bound(index + depth + *(const uint32_t *)distance);
}

static const Term *substitute_index(uint32_t index, uint32_t depth, const void *argument) {
    if (index)
        return term_bound(index + depth - 1);
    return depth ? term_replace_loose(argument, shift_index, &depth) : argument;
}

const Term *term_substitute(const Term *body, const Term *argument) {
    return term_replace_loose(body, substitute_index, argument);
}
