#include "infer/counts_summary.h"

#include "base/limit.h"
#include "base/map.h"
#include "base/memory.h"

// A hidden count is replaced by its formula, unless that grows past these; then it gets a slot.
enum { MOST_FORMS = 8, MOST_SUMMANDS = 8 };

typedef struct {
    const Plan *plan;
    Summary *summary;
    Formula *value_of;   // by component, over slots; no forms until it is known
    const Map *ceilings; // exact value → Ceiling
} Reducer;

// What has been demanded of one slot and not yet written as bounds.
typedef struct {
    CountId slot;
    Formula demanded;
} Ceiling;

static void write_bounds(Reducer *reducer, CountId slot, Formula formula) {
    System *system = &reducer->summary->system;
    FOR_EACH (Form, form, formula.forms, formula.count) {
        if (!form->count) {
            system->counts.items[slot].least =
                MAX(system->counts.items[slot].least, form->constant);
            continue;
        }
        system_add_bound(system, slot, form->constant, NULL);
        for (size_t i = 0; i < form->count; i++)
            system_add_summand(system, form->summands[i]);
    }
}

static Formula kept_small(Reducer *reducer, Formula formula) {
    bool small = formula.count <= MOST_FORMS;
    for (size_t i = 0; i < formula.count; i++)
        small = small && formula.forms[i].count <= MOST_SUMMANDS;
    if (small)
        return formula;
    CountId slot = count_at_least(&reducer->summary->system, 0);
    write_bounds(reducer, slot, formula);
    return formula_variable(slot);
}

// All demands on one exact value share a slot, so that a chain of definitions does not pile them
// up.
static void cap(Reducer *reducer, uint32_t most, Formula formula) {
    if (formula_is_constant(formula))
        return;
    Ceiling *ceiling = (Ceiling *)map_get(reducer->ceilings, most);
    if (!ceiling) {
        ceiling = MAKE(Ceiling, count_exactly(&reducer->summary->system, most, NOWHERE), formula);
        reducer->ceilings = map_put(reducer->ceilings, most, ceiling, 0);
    }
    ceiling->demanded = kept_small(reducer, formula_max(ceiling->demanded, formula));
}

static Formula value_of(Reducer *reducer, uint32_t index);

// The right side of a bound, less the summands from its own component.
static Formula outer_part(Reducer *reducer, const Bound *bound) {
    const Plan *plan = reducer->plan;
    const Summand *summands = bound_summands(plan->system, bound);
    Formula sum = formula_constant(bound->constant);
    for (uint32_t i = 0; i < bound->summand_count; i++) {
        uint32_t index = plan->component_of[summands[i].variable];
        if (index != plan->component_of[bound->target])
            sum = kept_small(reducer, formula_sum(sum, formula_scale(value_of(reducer, index),
                                                                     summands[i].factor)));
    }
    return sum;
}

static Formula value_of(Reducer *reducer, uint32_t index) {
    if (reducer->value_of[index].count)
        return reducer->value_of[index];
    const Plan *plan = reducer->plan;
    const Component *component = &plan->components.items[index];
    Formula value = formula_constant(component->least);
    bool must_be_zero = false;
    for (uint32_t i = 0; i < component->bound_count; i++) {
        const Bound *bound = plan->bounds[component->first_bound + i];
        uint64_t times = bound_self_reference(plan, bound);
        if (times)
            cap(reducer, 0, outer_part(reducer, bound));
        else
            value = kept_small(reducer, formula_max(value, outer_part(reducer, bound)));
        must_be_zero |= times > 1;
    }
    CountId slot = reducer->summary->slot_of[index];
    if (component->exact || must_be_zero) {
        cap(reducer, component->least, value);
        value = formula_constant(component->least);
        if (slot)
            reducer->summary->system.counts.items[slot].exact = true;
    }
    if (slot) {
        write_bounds(reducer, slot, value);
        if (!reducer->summary->system.counts.items[slot].exact)
            value = formula_variable(slot);
    }
    return reducer->value_of[index] = value;
}

// Whether the component can make an instance fail.
static bool constrains(const Plan *plan, const Component *component) {
    for (uint32_t i = 0; i < component->bound_count; i++)
        if (component->exact ||
            bound_self_reference(plan, plan->bounds[component->first_bound + i]))
            return true;
    return false;
}

const Summary *summarize(const Plan *plan, const CountId visible[], size_t visible_count) {
    size_t count = plan->components.count;
    Summary *summary = MAKE(Summary, system_new(), plan, NEW_ARRAY(CountId, count));
    Reducer reducer = {plan, summary, NEW_ARRAY(Formula, count), NULL};
    for (size_t i = 0; i < visible_count; i++) {
        CountId *slot = &summary->slot_of[plan->component_of[visible[i]]];
        if (!*slot)
            *slot = count_at_least(&summary->system, 0);
    }
    for (uint32_t i = 0; i < count; i++)
        if (summary->slot_of[i] || constrains(plan, &plan->components.items[i]))
            value_of(&reducer, i);
    for (size_t i = 0; i < map_count(reducer.ceilings); i++) {
        const Ceiling *ceiling = map_at(reducer.ceilings, i);
        write_bounds(&reducer, ceiling->slot, ceiling->demanded);
    }
    return summary;
}
