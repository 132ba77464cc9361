// What one derivation of a function says about its runs on all inputs of length up to n. The manual
// has the arguments.
#ifndef STAB_MACHINE_CERTIFICATE_H
#define STAB_MACHINE_CERTIFICATE_H

#include "infer/unshared.h"
#include "machine/weights.h"

typedef struct {
    const Derivation *derivation; // of the function
    Sharing culprit;              // outside P
    const Type *result;
    bool is_second_guess; // as infer_function says
    bool has_length;      // some input is a numeral or a string
    // These are of the function applied to its inputs. The polynomials hold for n ≥ rank.
    uint32_t degree;
    uint32_t rank; // apart from the inputs' own
    const Polynomial *weight;
    const Polynomial *size;
    const Polynomial *space;
    const Polynomial *time; // NULL outside P
} Certificate;

// For what infer_function found.
Certificate certify(const CoreJudgement *judgement, const Derivation *derivation);

#endif
