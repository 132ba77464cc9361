#include "machine/bounds.h"

#include "base/limit.h"
#include "machine/evaluate.h"
#include "machine/run.h"

typedef struct {
    Bounds *bounds;
    uint32_t rank;
    Table seen;
} Slicing;

static void find_slices(Slicing *slicing, const Derivation *derivation, const Term *term,
                        const Symbol *definition) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    if (step->definition) {
        if (table_get(&slicing->seen, derivation))
            return;
        table_put(&slicing->seen, derivation, derivation);
        definition = step->definition->defined.name->name;
    }
    if (step->rule == RULE_ARROW_INTRO) {
        uint32_t bangs = step->type.linear->arrow.domain.bangs;
        Inequality occurrences = {natural_new(term_sliced_occurrences(term_part(term, 0), 0)),
                                  natural_scaled_power(1, slicing->rank, bangs)};
        PUSH(slicing->bounds->variables,
             ((Slices){step->variable->name, definition, bangs, occurrences}));
    }
    bool builds_term = step->rule == RULE_ARROW_INTRO || step->premise_count > 1;
    for (unsigned i = 0; i < step->premise_count; i++)
        find_slices(slicing, step->premises[i], builds_term ? term_part(term, i) : term,
                    definition);
}

// A count, and what bounds it in the same configuration.
typedef struct {
    uint64_t count;
    uint64_t allowance;
    bool broken;
} Witness;

// Keeps the greatest count, unless some configuration breaks the inequality.
static void witness(Witness *kept, uint64_t count, uint64_t allowance, uint64_t factor) {
    bool broken = count > allowance && count > saturating_multiply(allowance, factor);
    if (!kept->broken && (broken || count > kept->count))
        *kept = (Witness){count, allowance, broken};
}

Bounds bounds_of(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    const Term *program = derivation_subject(derivation);
    uint64_t size = step->size;
    uint64_t degree = step->degree;
    Natural power = natural_scaled_power(1, size, degree);
    uint64_t small_power = mpz_fits_ulong_p(power) ? mpz_get_ui(power) : UINT64_MAX;

    Machine machine = machine_start(program);
    Measures most = {0};
    uint64_t longest_path = 0;
    Witness heads = {0};
    Witness frames = {0};
    do {
        const Measures *now = &machine.measures;
        most.contexts = MAX(most.contexts, now->contexts);
        most.subject = MAX(most.subject, now->subject);
        most.b_context = MAX(most.b_context, now->b_context);
        longest_path = MAX(longest_path, machine.bindings.count + now->ifs);
        witness(&heads, now->heads, machine.bindings.count, small_power);
        witness(&frames, machine.frames.count, now->ifs, 1);
    } while (run_advance(&machine));

    Natural weight = derivation_weight(derivation, step->rank);
    Bounds bounds = {
        .of = {
            [BOUND_SPACE] = {natural_new(machine.space), space_bound(size, degree)},
            [BOUND_M_CONTEXT] = {natural_new(most.contexts),
                                 natural_scaled_power(2, size, degree + 2)},
            [BOUND_SUBJECT] = {natural_new(most.subject),
                               natural_scaled_power(2, size, 2 * degree + 2)},
            [BOUND_B_CONTEXT] = {natural_new(most.b_context),
                                 natural_scaled_power(2, size, 3 * degree + 3)},
            [BOUND_PATH] = {natural_new(longest_path), weight},
            [BOUND_HEADS] = {natural_new(heads.count),
                             natural_scaled_power(heads.allowance, size, degree)},
            [BOUND_FRAMES] = {natural_new(frames.count), natural_new(frames.allowance)},
            [BOUND_WEIGHT_AT_ONE] = {derivation_weight(derivation, 1), natural_new(2 * size)},
            [BOUND_WEIGHT] = {weight, natural_scaled_power(2, size, degree + 1)},
        }};
    find_slices(&(Slicing){.bounds = &bounds, .rank = step->rank}, derivation, program, NULL);
    return bounds;
}
