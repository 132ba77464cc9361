#include "calculus/type.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "base/text.h"

uint64_t type_next_birth(void) {
    static uint64_t clock;
    return ++clock;
}

const TypeVariable *type_variable_new(const Symbol *name) {
    return MAKE(TypeVariable, name, type_next_birth(), false);
}

static uint32_t mixed(uint32_t a, uint32_t b) {
    uint64_t product = ((uint64_t)a << 32 | b) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    return (uint32_t)((product ^ product >> 29) * UINT64_C(0xBF58476D1CE4E5B9) >> 32);
}

const Type *type_boolean(void) {
    static const Type boolean = {.kind = TYPE_BOOLEAN, .size = 1};
    return &boolean;
}

const Type *type_free(const TypeVariable *variable) {
    return MAKE(Type, .kind = TYPE_FREE, .youngest = variable->birth, .size = 1,
                .variable = variable);
}

const Type *type_bound(uint32_t index) {
    return MAKE(Type, .kind = TYPE_BOUND, .loose = index + 1, .size = 1, .outline = index + 1,
                .index = index);
}

const Type *type_arrow(Modal domain, const Type *result) {
    uint64_t parts = saturating_add(domain.linear->size, result->size);
    return MAKE(Type, .kind = TYPE_ARROW, .loose = MAX(domain.linear->loose, result->loose),
                .youngest = MAX(domain.linear->youngest, result->youngest),
                .size = saturating_add(parts, (uint64_t)domain.bangs + 1),
                .outline = mixed(domain.linear->outline, result->outline),
                .bangs_hash = mixed(domain.linear->bangs_hash + domain.bangs, result->bangs_hash),
                .arrow = {domain, result});
}

const Type *type_forall(const TypeVariable *binder, const Type *body) {
    return MAKE(Type, .kind = TYPE_FORALL, .loose = body->loose - (body->loose > 0),
                .youngest = body->youngest, .size = saturating_add(body->size, 1),
                .outline = mixed(body->outline, UINT32_MAX), .bangs_hash = body->bangs_hash,
                .forall = {binder, body});
}

// Types share their parts, and written out may be exponentially large. So each walk remembers what
// it found for the parts above this size.
enum { WORTH_REMEMBERING = 64 };

static bool equal(const Type *a, const Type *b, Table *twins) {
    if (a == b)
        return true;
    if (a->kind != b->kind || a->size != b->size)
        return false;
    limit_poll();
    if (a->size > WORTH_REMEMBERING) {
        if (table_get(twins, a) == b)
            return true;
        table_put(twins, a, b); // a difference ends the whole walk
    }
    switch (a->kind) {
    case TYPE_BOOLEAN:
        return true;
    case TYPE_FREE:
        return a->variable == b->variable;
    case TYPE_BOUND:
        return a->index == b->index;
    case TYPE_ARROW:
        return a->arrow.domain.bangs == b->arrow.domain.bangs &&
               equal(a->arrow.domain.linear, b->arrow.domain.linear, twins) &&
               equal(a->arrow.result, b->arrow.result, twins);
    case TYPE_FORALL:
        return equal(a->forall.body, b->forall.body, twins);
    }
    UNREACHABLE();
}

bool type_equal(const Type *a, const Type *b) {
    return equal(a, b, &(Table){0});
}

bool modal_equal(Modal a, Modal b) {
    return a.bangs == b.bangs && type_equal(a.linear, b.linear);
}

static bool mentions(const Type *type, const TypeVariable *variable, Table *seen) {
    if (type->youngest < variable->birth || table_get(seen, type))
        return false;
    limit_poll();
    if (type->size > WORTH_REMEMBERING)
        table_put(seen, type, type);
    if (type->kind == TYPE_ARROW)
        return mentions(type->arrow.domain.linear, variable, seen) ||
               mentions(type->arrow.result, variable, seen);
    if (type->kind == TYPE_FORALL)
        return mentions(type->forall.body, variable, seen);
    return type->variable == variable;
}

bool type_mentions(const Type *type, const TypeVariable *variable) {
    return mentions(type, variable, &(Table){0});
}

static void add_free_variables(TypeVariables *variables, const Type *type, Table *seen) {
    const void *key = type->kind == TYPE_FREE ? (const void *)type->variable : type;
    if (!type->youngest || table_get(seen, key))
        return;
    limit_poll();
    table_put(seen, key, key);
    if (type->kind == TYPE_FREE) {
        PUSH(*variables, type->variable);
    } else if (type->kind == TYPE_ARROW) {
        add_free_variables(variables, type->arrow.domain.linear, seen);
        add_free_variables(variables, type->arrow.result, seen);
    } else {
        add_free_variables(variables, type->forall.body, seen);
    }
}

TypeVariables type_free_variables(const Type *type) {
    TypeVariables variables = {0};
    add_free_variables(&variables, type, &(Table){0});
    return variables;
}

// Closes over free variables or replaces them, or opens bound ones.
typedef struct {
    size_t count;
    const Type *const *instances; // NULL when closing
    Table positions;              // when closing: variable → 1 + its position
    const Table *replacements;
    uint64_t oldest;
    Table done; // type → Rewritten
} Rewrite;

typedef struct {
    uint32_t depth;
    const Type *type;
} Rewritten;

static const Type *rewrite(Rewrite *how, const Type *type, uint32_t depth);

static const Type *rewrite_node(Rewrite *how, const Type *type, uint32_t depth) {
    switch (type->kind) {
    case TYPE_BOOLEAN:
        return type;
    case TYPE_FREE: {
        const Type *replacement =
            how->replacements ? table_get(how->replacements, type->variable) : NULL;
        if (replacement)
            return replacement;
        size_t position = table_get_number(&how->positions, type->variable);
        return position ? type_bound(depth + (uint32_t)(how->count - position)) : type;
    }
    case TYPE_BOUND:
        return how->instances[how->count - 1 - (type->index - depth)];
    case TYPE_ARROW: {
        Modal domain = {type->arrow.domain.bangs, rewrite(how, type->arrow.domain.linear, depth)};
        const Type *result = rewrite(how, type->arrow.result, depth);
        bool same = domain.linear == type->arrow.domain.linear && result == type->arrow.result;
        return same ? type : type_arrow(domain, result);
    }
    case TYPE_FORALL: {
        const Type *body = rewrite(how, type->forall.body, depth + 1);
        return body == type->forall.body ? type : type_forall(type->forall.binder, body);
    }
    }
    UNREACHABLE();
}

static const Type *rewrite(Rewrite *how, const Type *type, uint32_t depth) {
    if (how->instances ? type->loose <= depth : type->youngest < how->oldest)
        return type;
    limit_poll();
    if (type->size <= WORTH_REMEMBERING)
        return rewrite_node(how, type, depth);
    const Rewritten *known = table_get(&how->done, type);
    if (known && known->depth == depth)
        return known->type;
    const Type *result = rewrite_node(how, type, depth);
    table_put(&how->done, type, MAKE(Rewritten, depth, result));
    return result;
}

const Type *type_generalize(const Type *type, const TypeVariable *const variables[], size_t count) {
    Rewrite how = {.count = count, .oldest = UINT64_MAX};
    for (size_t i = 0; i < count; i++) {
        table_put_number(&how.positions, variables[i], i + 1);
        how.oldest = MIN(how.oldest, variables[i]->birth);
    }
    type = rewrite(&how, type, 0);
    while (count--)
        type = type_forall(variables[count], type);
    return type;
}

const Type *type_instantiate(const Type *type, const Type *const instances[], size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (type->kind != TYPE_FORALL)
            return NULL;
        type = type->forall.body;
    }
    return count ? rewrite(&(Rewrite){.count = count, .instances = instances}, type, 0) : type;
}

const Type *type_replace(const Type *type, const Table *replacements) {
    return replacements->count
               ? rewrite(&(Rewrite){.replacements = replacements, .oldest = 1}, type, 0)
               : type;
}

static bool mentions_index(const Type *type, uint32_t index) {
    if (type->loose <= index + 1)
        return type->loose == index + 1;
    limit_poll();
    if (type->kind == TYPE_ARROW)
        return mentions_index(type->arrow.domain.linear, index) ||
               mentions_index(type->arrow.result, index);
    return type->kind == TYPE_FORALL && mentions_index(type->forall.body, index + 1);
}

static bool is_innermost_bound(const Type *type) {
    return type->kind == TYPE_BOUND && type->index == 0;
}

static bool is_linear_arrow(const Type *type) {
    return type->kind == TYPE_ARROW && type->arrow.domain.bangs == 0;
}

bool type_has_tensor_shape(const Type *type, Modal parts[2]) {
    if (type->kind != TYPE_FORALL || !type->forall.binder->is_of_tensor ||
        !is_linear_arrow(type->forall.body) || !is_innermost_bound(type->forall.body->arrow.result))
        return false;
    const Type *rest = type->forall.body->arrow.domain.linear;
    for (int i = 0; i < 2; i++, rest = rest->arrow.result) {
        if (rest->kind != TYPE_ARROW)
            return false;
        parts[i] = rest->arrow.domain;
    }
    return is_innermost_bound(rest);
}

bool type_as_tensor(const Type *type, Modal parts[2]) {
    return type_has_tensor_shape(type, parts) && !mentions_index(parts[0].linear, 0) &&
           !mentions_index(parts[1].linear, 0);
}

// α ⊸ α
static bool is_endomorphism(const Type *type) {
    return is_linear_arrow(type) && is_innermost_bound(type->arrow.domain.linear) &&
           is_innermost_bound(type->arrow.result);
}

// The σ of ∀α. σ ⊸ α ⊸ α, or no type.
static Modal iterated_step(const Type *type) {
    bool iterates = type->kind == TYPE_FORALL && type->forall.body->kind == TYPE_ARROW &&
                    is_endomorphism(type->forall.body->arrow.result);
    return iterates ? type->forall.body->arrow.domain : (Modal){0};
}

uint32_t type_numeral_index(const Type *type) {
    Modal step = iterated_step(type);
    return step.linear && is_endomorphism(step.linear) ? step.bangs : 0;
}

uint32_t type_string_index(const Type *type) {
    Modal step = iterated_step(type);
    bool reads_boolean = step.linear && is_linear_arrow(step.linear) &&
                         step.linear->arrow.domain.linear->kind == TYPE_BOOLEAN;
    return reads_boolean && is_endomorphism(step.linear->arrow.result) ? step.bangs : 0;
}

const Symbol *type_letter(size_t position, bool unicode) {
    static const char *const greek[] = {"α", "β", "γ", "δ", "ε", "ζ", "η", "θ", "κ", "μ", "ξ", "ρ"};
    static const char *const latin[] = {"a", "b", "c", "d", "e", "f", "g", "h", "k", "m", "n", "r"};
    const char *letter = (unicode ? greek : latin)[position % LENGTH(greek)];
    return symbol(position < LENGTH(greek)
                      ? letter
                      : string_format("%s%zu", letter, position / LENGTH(greek)));
}
