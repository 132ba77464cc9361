#include "kernel/context.h"

#include "base/memory.h"

// An assumption's tag is the latest birth of a variable in its type, or this.
static const uint64_t MALFORMED = UINT64_MAX;

size_t context_count(Context context) {
    return map_count(context.assumptions);
}

const Assumption *context_at(Context context, size_t position) {
    return map_at(context.assumptions, position);
}

const Assumption *context_find(Context context, const Variable *variable) {
    return map_get(context.assumptions, variable->id);
}

Context context_add(Context context, const Variable *variable, Modal type) {
    const Assumption *assumption = MAKE(Assumption, variable, type);
    uint64_t tag = type.linear->loose ? MALFORMED : type.linear->youngest;
    return (Context){map_put(context.assumptions, variable->id, assumption, tag)};
}

Context context_remove(Context context, const Variable *variable) {
    return (Context){map_remove(context.assumptions, variable->id)};
}

Context context_remove_all(Context context, const Variable *const variables[], size_t count) {
    uint64_t *ids = memory_allocate_bytes(count * sizeof *ids);
    for (size_t i = 0; i < count; i++)
        ids[i] = variables[i]->id;
    return (Context){map_remove_all(context.assumptions, ids, count)};
}

Context context_union(Context a, Context b) {
    return (Context){map_union(a.assumptions, b.assumptions)};
}

Context context_promote(Context context, uint32_t times) {
    Context promoted = {0};
    for (size_t i = 0; i < context_count(context); i++) {
        const Assumption *old = context_at(context, i);
        promoted = context_add(promoted, old->variable,
                               (Modal){old->type.bangs + times, old->type.linear});
    }
    return promoted;
}

static bool same_type(const void *a, const void *b) {
    return modal_equal(((const Assumption *)a)->type, ((const Assumption *)b)->type);
}

bool context_within(Context part, Context whole) {
    return map_within(part.assumptions, whole.assumptions, same_type);
}

bool context_equal(Context a, Context b) {
    return context_count(a) == context_count(b) && context_within(a, b);
}

bool context_has_malformed_type(Context context) {
    return map_greatest_tag(context.assumptions) == MALFORMED;
}

static bool mentions(const void *assumption, const void *variable) {
    return type_mentions(((const Assumption *)assumption)->type.linear, variable);
}

const Assumption *context_mentioning(Context context, const TypeVariable *variable) {
    return map_find(context.assumptions, variable->birth, mentions, variable);
}
