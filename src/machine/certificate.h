// What one derivation of a function says about its runs on all inputs. The manual has the
// arguments.
#ifndef STAB_MACHINE_CERTIFICATE_H
#define STAB_MACHINE_CERTIFICATE_H

#include "infer/function.h"
#include "infer/unshared.h"
#include "machine/sharp.h"
#include "machine/weights.h"

typedef struct {
    const FunctionTyping *typing;
    const Derivation *derivation; // of the function
    Sharing culprit;              // outside P
    SharpBounds sharp;
    // The rest is of the function applied to its inputs. These polynomials have one length n for
    // all inputs and every box, and hold for n ≥ rank. They are far looser, and only JSON has them.
    uint32_t degree;
    uint32_t rank; // apart from the inputs' own
    const Polynomial *weight;
    const Polynomial *space;
    const Polynomial *time; // NULL outside P
} Certificate;

// The verdict must be FUNCTION_OF_DATA.
const Certificate *certify(const FunctionTyping *typing);

#endif
