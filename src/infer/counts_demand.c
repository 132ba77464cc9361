// The bounds that decide where ! must go. For each occurrence of a variable x,
//
//     count(x) ≥ the counts of the arguments around the occurrence, inside x's binder
//                + 1 if some junction between the two splits x, as an application does
//
// An occurrence is skipped if another always needs as many.
// The bounds are necessary and sufficient, and their least solution has the least degree.
#include "infer/elaboration.h"

#include "base/limit.h"
#include "base/memory.h"

enum { LEVELS = 32 };

typedef struct {
    Elaboration *elaboration;
    uint32_t depth;     // the arguments around the current node that may have a !
    uint32_t *bound_at; // by binder: the depth outside it
    // blocks[k] has, for each aligned run of 2^k of those arguments, a count for their sum if one
    // has been needed. A path then takes few summands, however long it is.
    VECTOR(CountId) blocks[LEVELS];
} Demands;

static void enter_argument(Demands *demands, CountId count) {
    demands->depth++;
    for (unsigned level = 0; demands->depth % (1U << level) == 0; level++) {
        demands->blocks[level].count = (demands->depth >> level) - 1;
        PUSH(demands->blocks[level], level ? NO_COUNT : count);
    }
}

static CountId block_sum(Demands *demands, unsigned level, uint32_t position) {
    CountId *sum = &demands->blocks[level].items[position];
    if (!*sum) {
        System *system = &demands->elaboration->system;
        CountId halves[] = {block_sum(demands, level - 1, 2 * position),
                            block_sum(demands, level - 1, 2 * position + 1)};
        *sum = count_at_least(system, 0);
        system_add_bound(system, *sum, 0, NULL);
        system_add_summand(system, (Summand){halves[0], 1});
        system_add_summand(system, (Summand){halves[1], 1});
    }
    return *sum;
}

static void demand_for_use(Demands *demands, const Core *use) {
    CountId path[2 * LEVELS];
    size_t length = 0;
    for (uint32_t from = demands->bound_at[use->variable->id]; from < demands->depth;) {
        unsigned level = 0;
        while (from % (2U << level) == 0 && from + (2U << level) <= demands->depth)
            level++;
        path[length++] = block_sum(demands, level, from >> level);
        from += 1U << level;
    }
    bool shared = use->usage->partner != NULL;
    if (!length && !shared)
        return;
    System *system = &demands->elaboration->system;
    system_add_bound(system, demands->elaboration->binders[use->variable->id].count, shared, use);
    for (size_t i = 0; i < length; i++)
        system_add_summand(system, (Summand){path[i], 1});
}

static void visit(Demands *demands, const Core *core);

static void visit_argument(Demands *demands, const Core *argument, CountId count) {
    const System *system = &demands->elaboration->system;
    const Count *known = &system->counts.items[count_find(system, count)];
    uint32_t outer = demands->depth;
    if (!known->exact || known->least)
        enter_argument(demands, count);
    visit(demands, argument);
    demands->depth = outer;
}

static void visit(Demands *demands, const Core *core) {
    limit_poll();
    switch (core->kind) {
    case CORE_VARIABLE:
        if (!core->usage->dominated)
            demand_for_use(demands, core);
        break;
    case CORE_BOOLEAN:
    case CORE_PART:
    case CORE_DEFINITION:
        break;
    case CORE_LAMBDA:
        demands->bound_at[core->lambda.binder->id] = demands->depth;
        visit(demands, core->lambda.body);
        break;
    case CORE_APPLY:
        visit(demands, core->apply.function);
        visit_argument(demands, core->apply.argument, demands->elaboration->nodes[core->id].count);
        break;
    case CORE_IF:
        for (int i = 0; i < 3; i++)
            visit(demands, core->parts[i]);
        break;
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        visit(demands, core->typed.term);
        break;
    }
}

void add_demands(Elaboration *elaboration) {
    Demands demands = {.elaboration = elaboration,
                       .bound_at = NEW_ARRAY(uint32_t, elaboration->judgement->binder_count)};
    visit_argument(&demands, elaboration->judgement->root, elaboration->root.count);
}
