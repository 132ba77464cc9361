// The parts of a configuration as the paper writes them: terms whose free variables are the fresh
// copies. Only what is asked for is built, so a glance at a huge configuration is cheap.
#ifndef STAB_MACHINE_READOUT_H
#define STAB_MACHINE_READOUT_H

#include "base/table.h"
#include "machine/machine.h"

typedef struct {
    const Machine *machine;
    Table variables; // binding → its copy, as a term
    bool closes;     // each copy is replaced by its value, which gives the closure (M)^A
} Readout;

const Term *readout_variable(Readout *readout, BindingId binding);
const Term *readout_value(Readout *readout, BindingId binding);
const Term *readout_subject(Readout *readout);

// The frames from `first` up to `end`, outermost first, around `hole`.
const Term *readout_b_context(Readout *readout, size_t first, size_t end, const Term *hole);

// The m-context at a position of the m-stack holds the bindings after `*before`, up to the result.
// The position just above the stack is the current m-context.
BindingId readout_context(const Machine *machine, size_t position, BindingId *before);

// A free variable that prints as exactly this text.
const Term *readout_placeholder(const char *text);

#endif
