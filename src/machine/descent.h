// The weight along one path of the big-step tree, from the root to a configuration.
#ifndef STAB_MACHINE_DESCENT_H
#define STAB_MACHINE_DESCENT_H

#include "kernel/kernel.h"
#include "machine/machine.h"

typedef struct {
    Tally step;
    Transition rule;           // none at the root; never (h), which leaves the closure as it is
    const Derivation *closure; // of the subject
} Stage;

typedef VECTOR(Stage) Descent;

// To the configuration at that step of the program's run.
Descent descent_to(const Derivation *program, Tally step);

#endif
