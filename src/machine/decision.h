// A decision is a term made of ifs, variables and booleans alone, such as the matrix of a formula.
// If all its variables are bound to constants, it needs no frame and no lookup: the evaluator keeps
// the nearest constants as the bits of one word, and walks a graph of tests on those bits. Private
// to machine/.
#ifndef STAB_MACHINE_DECISION_H
#define STAB_MACHINE_DECISION_H

#include "calculus/term.h"

// The word has two bits for each of the nearest cells, the innermost lowest: the value, and above
// it whether the cell holds a constant at all.
enum { CELLS_IN_A_WORD = 31 };

typedef struct BitTest BitTest;

typedef struct {
    const BitTest *next;
    uint64_t transitions;
} BitEdge;

typedef struct {
    uint64_t bit; // 0 at the two ends, where the value is known and both edges lead back
    BitEdge edges[2];
} BitFork;

// The walk spends its time waiting for each next pointer. So a test holds a copy of the two that
// may follow it, and one pointer serves for two tests.
struct BitTest {
    BitFork own;
    BitFork then[2]; // their transitions include those of the edge that leads to them
    Boolean value;
};

typedef struct {
    uint64_t needed; // the bits that say that its variables are constants
    BitEdge start;
} Decision;

typedef struct {
    uint32_t cells_inside; // of the variable's own
    uint32_t transitions;  // that a fetch of it takes
} Fetch;

// NULL unless the term is a decision on the nearest cells.
const Decision *decision_compile(const Term *term, Fetch (*fetch_of)(uint32_t index, const void *),
                                 const void *argument);

#endif
