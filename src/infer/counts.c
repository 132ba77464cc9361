#include "infer/counts.h"

#include "base/limit.h"

System system_new(void) {
    System system = {0};
    count_exactly(&system, 0, NOWHERE); // NO_COUNT
    return system;
}

static CountId add_count(System *system, uint32_t least, bool exact, Span origin) {
    CountId id = (CountId)system->counts.count;
    PUSH(system->counts, ((Count){id, least, exact, origin}));
    return id;
}

CountId count_at_least(System *system, uint32_t least) {
    return add_count(system, least, false, NOWHERE);
}

CountId count_exactly(System *system, uint32_t value, Span origin) {
    return add_count(system, value, true, origin);
}

CountId count_find(const System *system, CountId count) {
    Count *counts = system->counts.items;
    while (counts[count].same_as != count)
        count = counts[count].same_as = counts[counts[count].same_as].same_as;
    return count;
}

bool count_unify(System *system, CountId a, CountId b) {
    a = count_find(system, a);
    b = count_find(system, b);
    Count *kept = &system->counts.items[MIN(a, b)];
    Count *merged = &system->counts.items[MAX(a, b)];
    if ((kept->exact && kept->least < merged->least) ||
        (merged->exact && merged->least < kept->least))
        return false;
    if (!kept->exact)
        *kept =
            (Count){kept->same_as, MAX(kept->least, merged->least), merged->exact, merged->origin};
    merged->same_as = kept->same_as;
    return true;
}

void system_add_bound(System *system, CountId target, uint32_t constant,
                      const struct Core *reason) {
    PUSH(system->bounds, ((Bound){target, constant, (uint32_t)system->summands.count, 0, reason}));
}

void system_add_summand(System *system, Summand summand) {
    PUSH(system->summands, summand);
    LAST(system->bounds).summand_count++;
}

CountId system_append(System *system, const System *part, const struct Core *reason, Span origin) {
    CountId offset = (CountId)system->counts.count - 1;
    for (size_t i = 1; i < part->counts.count; i++)
        add_count(system, part->counts.items[i].least, part->counts.items[i].exact, origin);
    for (size_t i = 0; i < part->bounds.count; i++) {
        const Bound *bound = &part->bounds.items[i];
        system_add_bound(system, offset + bound->target, bound->constant, reason);
        for (uint32_t j = 0; j < bound->summand_count; j++) {
            Summand summand = bound_summands(part, bound)[j];
            system_add_summand(system, (Summand){offset + summand.variable, summand.factor});
        }
    }
    return offset;
}
