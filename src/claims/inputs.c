#include "claims/inputs.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/core.h"

#include <inttypes.h>

typedef struct {
    Ranges ranges;
    uint64_t *least; // by position: the sum of the sizes from there on
    uint64_t *most;
    bool (*visit)(const Input *input, void *argument);
    void *argument;
} Tour;

static uint64_t strings_of_length(uint64_t length) {
    return length < 64 ? UINT64_C(1) << length : UINT64_MAX;
}

static Input with_value(const Input *input, const Range *range, uint64_t size, uint64_t number) {
    const Symbol *name = range->name.symbol;
    Scope scope = input->scope;
    Expr value = {range->kind == RANGE_BOOLEANS ? EXPR_BOOLEAN : EXPR_NUMERAL, .number = size};
    const char *shown = string_format("%" PRIu64, size);
    if (range->kind == RANGE_NUMERALS)
        scope = scope_with_value(scope, core_parameter_input(name), value);
    if (range->kind == RANGE_STRINGS) {
        Text bits = {0};
        for (uint64_t i = size; i-- > 0;)
            text_add_byte(&bits, i < 64 && number >> i & 1 ? '1' : '0');
        value = (Expr){EXPR_STRING, .bits = text_string(&bits)};
        shown = string_format("\"%s\"", value.bits);
    }
    return (Input){
        scope_with_value(scope, name, value),
        string_format("%s%s%s = %s", input->text, *input->text ? ", " : "", name->text, shown)};
}

// Those whose sizes from this position on add up to `total`.
static bool visit_from(const Tour *tour, size_t position, uint64_t total, const Input *input) {
    if (position == tour->ranges.count)
        return tour->visit(input, tour->argument);
    const Range *range = &tour->ranges.items[position];
    uint64_t least = MAX(range->first, total - MIN(total, tour->most[position + 1]));
    uint64_t most = MIN(range->last, total - tour->least[position + 1]);
    for (uint64_t size = least; size <= most; size++) {
        limit_poll();
        uint64_t count = (size - range->first) % range->stride ? 0
                         : range->kind == RANGE_STRINGS        ? strings_of_length(size)
                                                               : 1;
        for (uint64_t number = 0; number < count; number++) {
            Input further = with_value(input, range, size, number);
            if (!visit_from(tour, position + 1, total - size, &further))
                return false;
        }
    }
    return true;
}

void inputs_visit(Scope scope, Ranges ranges, bool (*visit)(const Input *input, void *argument),
                  void *argument) {
    Tour tour = {ranges, NEW_ARRAY(uint64_t, ranges.count + 1),
                 NEW_ARRAY(uint64_t, ranges.count + 1), visit, argument};
    for (size_t i = ranges.count; i-- > 0;) {
        tour.least[i] = tour.least[i + 1] + ranges.items[i].first;
        tour.most[i] = tour.most[i + 1] + ranges.items[i].last;
    }
    for (uint64_t total = tour.least[0]; total <= tour.most[0]; total++)
        if (!visit_from(&tour, 0, total, &(Input){scope, ""}))
            return;
}

void inputs_require_few(Ranges ranges) {
    enum { MOST_INPUTS = 1000000 };
    uint64_t inputs = 1;
    FOR_EACH (Range, range, ranges.items, ranges.count) {
        uint64_t values = 0;
        for (uint64_t size = range->first; size <= range->last;
             size = saturating_add(size, range->stride))
            values =
                saturating_add(values, range->kind == RANGE_STRINGS ? strings_of_length(size) : 1);
        inputs = saturating_multiply(inputs, values);
        if (inputs > MOST_INPUTS)
            fail(PROBLEM_LIMIT, range->name.span, "the ranges pass the limit of %s inputs",
                 with_commas(MOST_INPUTS));
    }
}
