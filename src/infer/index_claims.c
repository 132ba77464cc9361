#include "infer/index_claims.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

// "A form exceeds a formula somewhere" is a system of linear inequalities, which Fourier–Motzkin
// elimination decides. Signatures are small; these caps only stop a contrived one.
enum { MOST_ROWS = 2048, LARGEST_FACTOR = 1 << 30 };

// Σ factors[v] · (variable v) ≥ least
typedef struct {
    int64_t factors[MOST_INDEX_VARIABLES];
    int64_t least;
} Row;

typedef VECTOR(Row) Rows;

static _Noreturn void too_intricate(void) {
    fail(PROBLEM_LIMIT, NOWHERE,
         "these indices pass the limit of what can be checked for all values; write simpler ones");
}

static int64_t small(int64_t value) {
    if (value > LARGEST_FACTOR || value < -LARGEST_FACTOR)
        too_intricate();
    return value;
}

static int64_t divide_up(int64_t a, int64_t positive) {
    return a / positive + (a % positive > 0);
}

static int64_t common_divisor(int64_t a, int64_t b) {
    return b ? common_divisor(b, a % b) : a < 0 ? -a : a;
}

// The variables are whole numbers, so dividing through may round the right side up.
static void add_row(Rows *rows, Row row) {
    int64_t divisor = 0;
    for (int v = 0; v < MOST_INDEX_VARIABLES; v++)
        divisor = common_divisor(divisor, small(row.factors[v]));
    for (int v = 0; divisor && v < MOST_INDEX_VARIABLES; v++)
        row.factors[v] /= divisor;
    row.least = small(divisor ? divide_up(row.least, divisor) : row.least);
    if (rows->count == MOST_ROWS)
        too_intricate();
    if (divisor || row.least > 0)
        PUSH(*rows, row);
}

static Rows eliminate(Rows rows, int variable) {
    Rows rest = {0};
    FOR_EACH (Row, lower, rows.items, rows.count) {
        int64_t up = lower->factors[variable];
        if (!up)
            add_row(&rest, *lower);
        for (const Row *upper = rows.items; up > 0 && upper < rows.items + rows.count; upper++) {
            int64_t down = -upper->factors[variable];
            if (down <= 0)
                continue;
            Row sum = {.least = down * lower->least + up * upper->least};
            for (int v = 0; v < MOST_INDEX_VARIABLES; v++)
                sum.factors[v] = down * lower->factors[v] + up * upper->factors[v];
            add_row(&rest, sum);
        }
    }
    return rest;
}

// Finds values of the variables from `variable` on that satisfy the rows, each as low as it can be.
static bool satisfy(Rows rows, int variable, uint64_t values[]) {
    if (variable == MOST_INDEX_VARIABLES)
        return !rows.count;
    Row positive = {.least = 1};
    positive.factors[variable] = 1;
    add_row(&rows, positive);
    if (!satisfy(eliminate(rows, variable), variable + 1, values))
        return false;
    int64_t value = 1;
    FOR_EACH (Row, row, rows.items, rows.count) {
        int64_t rest = row->least;
        for (int v = variable + 1; v < MOST_INDEX_VARIABLES; v++)
            rest = small(rest - row->factors[v] * (int64_t)values[v]);
        if (row->factors[variable] > 0)
            value = MAX(value, divide_up(rest, row->factors[variable]));
    }
    values[variable] = (uint64_t)value;
    return true;
}

static bool exceeds_somewhere(Form form, Formula formula, uint64_t values[]) {
    for (size_t i = 0; i < formula.count; i++)
        if (form_dominates(formula.forms[i], form))
            return false;
    Rows rows = {0};
    FOR_EACH (Form, other, formula.forms, formula.count) {
        Row row = {.least = (int64_t)other->constant + 1 - form.constant};
        for (size_t i = 0; i < form.count; i++)
            row.factors[form.summands[i].variable] += form.summands[i].factor;
        for (size_t i = 0; i < other->count; i++)
            row.factors[other->summands[i].variable] -= other->summands[i].factor;
        add_row(&rows, row);
    }
    return satisfy(rows, 0, values);
}

typedef struct {
    const Plan *plan;
    Formula *value_of; // by component, over the index variables
    const Counterexample *found;
} Checker;

static void require(Checker *checker, Formula allowed, Formula needed, Span span) {
    for (size_t i = 0; i < needed.count && !checker->found; i++) {
        Counterexample example = {.span = span};
        if (!exceeds_somewhere(needed.forms[i], allowed, example.values))
            continue;
        example.needed = formula_value(needed, example.values);
        example.allowed = formula_value(allowed, example.values);
        if (example.needed <= example.allowed)
            too_intricate(); // only fractions refute it, as far as elimination can tell
        checker->found = memory_copy(&example, sizeof example);
    }
}

static Formula demand_on(const Checker *checker, const Component *component) {
    const Plan *plan = checker->plan;
    Formula demand = formula_constant(component->least);
    for (uint32_t i = 0; i < component->bound_count; i++) {
        const Bound *bound = plan->bounds[component->first_bound + i];
        const Summand *summands = bound_summands(plan->system, bound);
        Formula sum = formula_constant(bound->constant);
        for (uint32_t j = 0; j < bound->summand_count; j++)
            sum = formula_sum(
                sum, formula_scale(checker->value_of[plan->component_of[summands[j].variable]],
                                   summands[j].factor));
        demand = formula_max(demand, sum);
    }
    return demand;
}

const Counterexample *indices_refute(const Summary *summary, const IndexClaim claims[],
                                     size_t claim_count) {
    const Plan *plan = plan_of(&summary->system);
    Checker checker = {plan, NEW_ARRAY(Formula, plan->components.count), NULL};
    const IndexClaim **claim_on = NEW_ARRAY(const IndexClaim *, plan->components.count);
    FOR_EACH (IndexClaim, claim, claims, claim_count) {
        const IndexClaim **first =
            &claim_on[plan->component_of[summary_slot(summary, claim->count)]];
        *first = *first ? *first : claim;
        require(&checker, claim->formula, (*first)->formula, claim->span);
        require(&checker, (*first)->formula, claim->formula, (*first)->span);
    }
    for (size_t i = 0; i < plan->components.count && !checker.found; i++) {
        const Component *component = &plan->components.items[i];
        Formula value = demand_on(&checker, component);
        Span span = claim_on[i] ? claim_on[i]->span : claims[0].span;
        if (claim_on[i]) {
            require(&checker, claim_on[i]->formula, value, span);
            value = claim_on[i]->formula;
        }
        if (component->exact)
            require(&checker, formula_constant(component->least), value, span);
        checker.value_of[i] = value;
    }
    return checker.found;
}
