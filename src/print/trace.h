// A stretch of a run, in which each context has a name and is spelt out once.
#ifndef STAB_PRINT_TRACE_H
#define STAB_PRINT_TRACE_H

#include "print/configuration.h"

typedef struct {
    Configuration configuration; // with names for the contexts, in focus where they have changed
    Lines introduced;            // NAME = …, for the names that are new at this step
} TraceRow;

typedef struct Tracer Tracer;

Tracer *tracer_new(View view);

// Each configuration after the first must be the next of the run.
TraceRow tracer_row(Tracer *tracer, const Machine *machine);

#endif
