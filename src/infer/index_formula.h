// Numbers of ! that depend on variables: a formula is the maximum of some linear forms.
// All arithmetic saturates.
#ifndef STAB_INFER_INDEX_FORMULA_H
#define STAB_INFER_INDEX_FORMULA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t variable;
    uint32_t factor;
} Summand;

typedef struct {
    uint32_t constant;
    size_t count;
    const Summand *summands; // in order of variable
} Form;

typedef struct {
    size_t count; // at least 1
    const Form *forms;
} Formula;

Formula formula_constant(uint64_t constant);
Formula formula_variable(uint32_t variable);
Formula formula_sum(Formula a, Formula b);
Formula formula_max(Formula a, Formula b);
Formula formula_scale(Formula formula, uint32_t factor);
Formula formula_substitute(Formula formula, const Formula values[]);

bool formula_is_constant(Formula formula);
bool formula_mentions(Formula formula, uint32_t variable);

// With no `values`, every variable is 1.
uint64_t formula_value(Formula formula, const uint64_t values[]);

// Whether a ≥ b can be seen term by term.
bool form_dominates(Form a, Form b);

#endif
