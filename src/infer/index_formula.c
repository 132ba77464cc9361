#include "infer/index_formula.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

// A sum of maxima multiplies out, so a short index can stand for very many forms.
enum { MOST_FORMS = 1024 };

static uint32_t clamp(uint64_t value) {
    return (uint32_t)MIN(value, UINT32_MAX);
}

static Formula single(Form form) {
    return (Formula){1, memory_copy(&form, sizeof form)};
}

Formula formula_constant(uint64_t constant) {
    static const Form zero = {0};
    return constant ? single((Form){.constant = clamp(constant)}) : (Formula){1, &zero};
}

Formula formula_variable(uint32_t variable) {
    return single((Form){0, 1, MAKE(Summand, variable, 1)});
}

bool form_dominates(Form a, Form b) {
    size_t i = 0;
    for (size_t j = 0; j < b.count; j++) {
        while (i < a.count && a.summands[i].variable < b.summands[j].variable)
            i++;
        if (i == a.count || a.summands[i].variable != b.summands[j].variable ||
            a.summands[i].factor < b.summands[j].factor)
            return false;
    }
    return a.constant >= b.constant;
}

typedef VECTOR(Form) Forms;

static void include(Forms *forms, Form form) {
    for (size_t i = 0; i < forms->count; i++)
        if (form_dominates(forms->items[i], form))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < forms->count; i++)
        if (!form_dominates(form, forms->items[i]))
            forms->items[kept++] = forms->items[i];
    forms->count = kept;
    if (kept == MOST_FORMS)
        fail(PROBLEM_LIMIT, NOWHERE, "an index passes the limit of %d cases of max", MOST_FORMS);
    PUSH(*forms, form);
}

// a + factor · b
static Form form_add(Form a, uint32_t factor, Form b) {
    Summand *merged = NEW_ARRAY(Summand, a.count + b.count);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a.count || j < b.count; count++) {
        uint32_t variable = MIN(i < a.count ? a.summands[i].variable : UINT32_MAX,
                                j < b.count ? b.summands[j].variable : UINT32_MAX);
        uint64_t total = 0;
        if (i < a.count && a.summands[i].variable == variable)
            total += a.summands[i++].factor;
        if (j < b.count && b.summands[j].variable == variable)
            total += (uint64_t)factor * b.summands[j++].factor;
        merged[count] = (Summand){variable, clamp(total)};
    }
    return (Form){clamp(a.constant + (uint64_t)factor * b.constant), count, merged};
}

static Formula add_scaled(Formula a, uint32_t factor, Formula b) {
    Forms forms = {0};
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count; j++)
            include(&forms, form_add(a.forms[i], factor, b.forms[j]));
    return (Formula){forms.count, forms.items};
}

Formula formula_sum(Formula a, Formula b) {
    return add_scaled(a, 1, b);
}

Formula formula_scale(Formula formula, uint32_t factor) {
    return factor == 1 ? formula : add_scaled(formula_constant(0), factor, formula);
}

Formula formula_max(Formula a, Formula b) {
    Forms forms = {memory_copy(a.forms, a.count * sizeof(Form)), a.count, a.count};
    for (size_t i = 0; i < b.count; i++)
        include(&forms, b.forms[i]);
    return (Formula){forms.count, forms.items};
}

Formula formula_substitute(Formula formula, const Formula values[]) {
    if (formula_is_constant(formula))
        return formula;
    Formula result = formula_constant(0);
    FOR_EACH (Form, form, formula.forms, formula.count) {
        Formula sum = formula_constant(form->constant);
        for (size_t i = 0; i < form->count; i++)
            sum = add_scaled(sum, form->summands[i].factor, values[form->summands[i].variable]);
        result = formula_max(result, sum);
    }
    return result;
}

bool formula_is_constant(Formula formula) {
    return formula.count == 1 && !formula.forms[0].count;
}

bool formula_mentions(Formula formula, uint32_t variable) {
    FOR_EACH (Form, form, formula.forms, formula.count)
        for (size_t i = 0; i < form->count; i++)
            if (form->summands[i].variable == variable)
                return true;
    return false;
}

uint64_t formula_value(Formula formula, const uint64_t values[]) {
    uint64_t greatest = 0;
    FOR_EACH (Form, form, formula.forms, formula.count) {
        uint64_t sum = form->constant;
        FOR_EACH (Summand, term, form->summands, form->count)
            sum = saturating_add(
                sum, saturating_multiply(term->factor, values ? values[term->variable] : 1));
        greatest = MAX(greatest, sum);
    }
    return greatest;
}
