#include "infer/counts_solve.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

#include <string.h>

static uint32_t *new_numbers(size_t count) {
    return memset(memory_allocate_bytes(count * sizeof(uint32_t)), 0, count * sizeof(uint32_t));
}

// Tarjan's algorithm. Numbers in the arrays count from 1, so that 0 is "none".
typedef struct {
    Plan *plan;
    uint32_t *first_bound; // by count
    uint32_t *next_bound;  // by bound
    uint32_t *visit;       // by count; FINISHED once it is in a component
    uint32_t visits;
    VECTOR(CountId) open;
    uint32_t bounds_placed;
} Search;

static const uint32_t FINISHED = UINT32_MAX;

static void close_component(Search *search, CountId root) {
    Plan *plan = search->plan;
    const Count *counts = plan->system->counts.items;
    Component component = {.first_bound = search->bounds_placed};
    CountId member;
    do {
        member = search->open.items[--search->open.count];
        search->visit[member] = FINISHED;
        plan->component_of[member] = (uint32_t)plan->components.count;
        component.least = MAX(component.least, counts[member].least);
        if (counts[member].exact &&
            (!component.exact || counts[member].least < counts[component.exact].least))
            component.exact = member;
        for (uint32_t b = search->first_bound[member]; b; b = search->next_bound[b - 1])
            plan->bounds[search->bounds_placed++] = &plan->system->bounds.items[b - 1];
    } while (member != root);
    component.bound_count = search->bounds_placed - component.first_bound;
    PUSH(plan->components, component);
}

// The earliest open visit that the count reaches.
static uint32_t visit(Search *search, CountId count) {
    if (search->visit[count])
        return search->visit[count];
    limit_poll();
    const System *system = search->plan->system;
    uint32_t earliest = search->visit[count] = ++search->visits;
    PUSH(search->open, count);
    for (uint32_t b = search->first_bound[count]; b; b = search->next_bound[b - 1]) {
        const Bound *bound = &system->bounds.items[b - 1];
        for (uint32_t i = 0; i < bound->summand_count; i++) {
            uint32_t reached =
                visit(search, count_find(system, bound_summands(system, bound)[i].variable));
            earliest = MIN(earliest, reached);
        }
    }
    if (earliest < search->visit[count])
        return earliest;
    close_component(search, count);
    return FINISHED;
}

const Plan *plan_of(const System *system) {
    size_t counts = system->counts.count;
    size_t bounds = system->bounds.count;
    Plan *plan = MAKE(Plan, .system = system, .component_of = new_numbers(counts),
                      .bounds = NEW_ARRAY(const Bound *, bounds));
    Search search = {plan, new_numbers(counts), new_numbers(bounds), .visit = new_numbers(counts)};
    for (uint32_t b = (uint32_t)bounds; b; b--) {
        CountId target = count_find(system, system->bounds.items[b - 1].target);
        search.next_bound[b - 1] = search.first_bound[target];
        search.first_bound[target] = b;
    }
    for (CountId count = 0; count < counts; count++) {
        CountId representative = count_find(system, count);
        visit(&search, representative);
        plan->component_of[count] = plan->component_of[representative];
    }
    return plan;
}

uint64_t bound_self_reference(const Plan *plan, const Bound *bound) {
    const Summand *summands = bound_summands(plan->system, bound);
    uint64_t times = 0;
    for (uint32_t i = 0; i < bound->summand_count; i++)
        if (plan->component_of[summands[i].variable] == plan->component_of[bound->target])
            times += summands[i].factor;
    return times;
}

static uint32_t right_side(const Solution *solution, const Bound *bound) {
    const Summand *summands = bound_summands(solution->plan->system, bound);
    uint64_t sum = bound->constant;
    for (uint32_t i = 0; i < bound->summand_count; i++)
        sum = saturating_add(sum, (uint64_t)summands[i].factor *
                                      solution_value(solution, summands[i].variable));
    return (uint32_t)MIN(sum, UINT32_MAX);
}

static void record(Solution *solution, ConflictKind kind, uint32_t component, const Bound *bound) {
    if (solution->conflict.kind)
        return;
    solution->conflict.kind = kind;
    solution->conflict.component = component;
    solution->conflict.bound = bound;
    solution->conflict.needed = solution->values[component];
}

static void solve_component(Solution *solution, uint32_t index) {
    const Plan *plan = solution->plan;
    const Component *component = &plan->components.items[index];
    const Bound **bounds = plan->bounds + component->first_bound;
    uint32_t *value = &solution->values[index];
    *value = MAX(*value, component->least);
    for (uint32_t i = 0; i < component->bound_count; i++) {
        uint32_t needed =
            bound_self_reference(plan, bounds[i]) ? 0 : right_side(solution, bounds[i]);
        if (needed > *value) {
            *value = needed;
            solution->witnesses[index] = bounds[i];
        }
    }
    for (uint32_t i = 0; i < component->bound_count; i++)
        if (right_side(solution, bounds[i]) > *value)
            record(solution, CONFLICT_ENDLESS, index, bounds[i]);
    uint32_t allowed = plan->system->counts.items[component->exact].least;
    if (component->exact && *value > allowed) {
        record(solution, CONFLICT_EXCEEDED, index, solution->witnesses[index]);
        *value = allowed;
    }
}

Solution solve(const Plan *plan, const Floor floors[], size_t floor_count) {
    size_t count = plan->components.count;
    Solution solution = {
        .plan = plan, .values = new_numbers(count), .witnesses = NEW_ARRAY(const Bound *, count)};
    for (size_t i = 0; i < floor_count; i++)
        solution.values[plan->component_of[floors[i].count]] = floors[i].least;
    for (uint32_t i = 0; i < count; i++) {
        limit_poll();
        solve_component(&solution, i);
        if (solution.values[i] > LIMIT_NODES && !solution.conflict.kind)
            fail(PROBLEM_LIMIT, NOWHERE,
                 "a type here needs so many ! that it passes the limit of %s nodes",
                 with_commas(LIMIT_NODES));
    }
    return solution;
}
