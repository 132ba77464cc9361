// The fast evaluator. Its figures are exactly those of the small-step machine.
#ifndef STAB_MACHINE_EVALUATE_H
#define STAB_MACHINE_EVALUATE_H

#include "base/natural.h"
#include "calculus/term.h"

typedef struct {
    Boolean value;
    Natural transitions;
    uint64_t space;
} Evaluation;

// The program must be closed and have type B.
Evaluation evaluate(const Term *program);

// Fails if the run is too long for `what` to hold every configuration of it.
void require_listable(const char *what, uint64_t transitions, uint64_t space);
void require_listable_run(const Term *program, const char *what, uint64_t most_configurations);

// 6·size^(3·degree + 3), the theorem's bound on space.
Natural space_bound(uint64_t size, uint64_t degree);

#endif
