#include "machine/bounds.h"

#include "base/limit.h"
#include "base/map.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "machine/evaluate.h"
#include "machine/occurrences.h"
#include "machine/sharp.h"
#include "machine/walk.h"

typedef struct {
    Bounds *bounds;
    uint32_t rank;
    Table seen;
} Slicing;

// The paper's n_so for one variable, which is known by the number of binders outside its own.
typedef struct {
    uint64_t level;
    uint64_t count;
} Occurrences;

static uint64_t count_at(const Map *found, uint64_t level) {
    const Occurrences *occurrences = map_get(found, level);
    return occurrences ? occurrences->count : 0;
}

// Of the parts of an if only the greatest counts. Merging the smaller map into the larger keeps a
// deep nest of binders from taking quadratic time.
static const Map *merged(const Map *a, const Map *b, bool is_additive) {
    if (map_count(a) < map_count(b))
        return merged(b, a, is_additive);
    for (size_t i = 0; i < map_count(b); i++) {
        Occurrences own = *(const Occurrences *)map_at(b, i);
        uint64_t other = count_at(a, own.level);
        uint64_t count = is_additive ? MAX(own.count, other) : own.count + other;
        a = map_put(a, own.level, MAKE(Occurrences, own.level, count), 0);
    }
    return a;
}

// Lists the binders, and gives the occurrences of the variables that are bound outside the term.
static const Map *find_slices(Slicing *slicing, const Derivation *derivation, const Term *term,
                              uint64_t depth, const Symbol *definition) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    if (step->definition) {
        if (table_get(&slicing->seen, derivation))
            return NULL;
        table_put(&slicing->seen, derivation, derivation);
        definition = step->definition->defined.name->name;
    }
    if (term->kind == TERM_BOUND) {
        uint64_t level = depth - 1 - term->index;
        return map_put(NULL, level, MAKE(Occurrences, level, 1), 0);
    }
    if (step->rule == RULE_ARROW_INTRO) {
        size_t row = slicing->bounds->variables.count;
        uint32_t bangs = step->type.linear->arrow.domain.bangs;
        Inequality occurrences = {.proved = natural_scaled_power(1, slicing->rank, bangs)};
        PUSH(slicing->bounds->variables,
             ((Slices){step->variable->name, definition, bangs, .occurrences = occurrences}));
        const Map *found =
            find_slices(slicing, step->premises[0], term_part(term, 0), depth + 1, definition);
        slicing->bounds->variables.items[row].occurrences.measured =
            natural_new(count_at(found, depth));
        return map_remove(found, depth);
    }
    if (step->repetition)
        return find_slices(slicing, step->repetition->premise, term, depth, definition);
    const Map *found = NULL;
    for (unsigned i = 0; i < step->premise_count; i++) {
        const Term *part = step->premise_count > 1 ? term_part(term, i) : term;
        found = merged(found, find_slices(slicing, step->premises[i], part, depth, definition),
                       step->rule == RULE_B_ELIM);
    }
    return found;
}

static void measure_run(Bounds *bounds, const Derivation *derivation, const Term *program) {
    const Step *step = derivation_step(derivation);
    uint64_t size = step->size;
    uint64_t degree = step->degree;
    Walk walk = walk_from(machine_start(program), (Stop){0});
    while (walk_on(&walk, NULL))
        continue;
    Machine machine = walk.machine;
    Peaks most = walk.peaks;
    Inequality *of = bounds->of;
    Natural weight = of[BOUND_WEIGHT].measured;
    of[BOUND_SPACE] = (Inequality){natural_new(machine.space), space_bound(size, degree)};
    of[BOUND_M_CONTEXT] =
        (Inequality){natural_new(most.contexts), natural_scaled_power(2, size, degree + 2)};
    of[BOUND_SUBJECT] =
        (Inequality){natural_new(most.subject), natural_scaled_power(2, size, 2 * degree + 2)};
    of[BOUND_B_CONTEXT] =
        (Inequality){natural_new(most.b_context), natural_scaled_power(2, size, 3 * degree + 3)};
    of[BOUND_PATH] = (Inequality){natural_new(most.path), weight};
    of[BOUND_HEADS] = (Inequality){natural_new(most.heads.count),
                                   natural_scaled_power(most.heads.allowance, size, degree)};
    of[BOUND_FRAMES] =
        (Inequality){natural_new(most.frames.count), natural_new(most.frames.allowance)};
    of[BOUND_SPACE_BY_WEIGHT] =
        (Inequality){natural_new(machine.space), natural_multiply(weight, natural_new(size + 1))};
    SharpBounds sharp = sharp_bounds_of_program(derivation);
    of[BOUND_SHARP_SPACE] = (Inequality){natural_new(machine.space), sharp_space_at(&sharp, NULL)};
    if (!sharp.time)
        return;
    of[BOUND_TIME] = (Inequality){tally_value(machine.step), time_weight(derivation, step->rank)};
    of[BOUND_SHARP_TIME] = (Inequality){tally_value(machine.step), sharp_time_at(&sharp, NULL)};
}

Bounds bounds_of(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    const Term *subject = derivation_subject(derivation);
    Bounds bounds = {.weight = weight_in_r(derivation, WEIGHT_SPACE)};
    bounds.of[BOUND_WEIGHT_AT_ONE] =
        (Inequality){derivation_weight(derivation, 1), natural_new(2 * step->size)};
    bounds.of[BOUND_WEIGHT] =
        (Inequality){derivation_weight(derivation, step->rank),
                     natural_scaled_power(2, step->size, step->degree + 1ULL)};
    if (is_program(derivation))
        measure_run(&bounds, derivation, subject);
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Assumption *assumption = context_at(step->context, i);
        Inequality occurrences = {natural_new(sliced_occurrences(subject, assumption->variable)),
                                  natural_scaled_power(1, step->rank, assumption->type.bangs)};
        PUSH(bounds.variables,
             ((Slices){assumption->variable->name, NULL, assumption->type.bangs, occurrences, true,
                       variable_height(derivation, assumption->variable)}));
    }
    find_slices(&(Slicing){.bounds = &bounds, .rank = step->rank}, derivation, subject, 0, NULL);
    return bounds;
}
