// The fast evaluator. Its figures are exactly those of the small-step machine, but it builds no
// configuration: it only counts the transitions, and keeps the size as one number.
//
// Follow (λx. if x then x else 1) (not 1), for which :trace shows 13 transitions and space 17. The
// transitions (β), (h), (if), (r0) and (r1) are those of machine.c.
//
// 1. code.c compiles the term, and each argument and branch, into a block of instructions. The main
//    block is "push the block of `not 1`, bind it, test x". Each block knows its size.
// 2. evaluate.c runs the blocks, on the one stack of store.h. That holds a cell for each binding,
//    and a frame for each `if` that waits for its test. The size starts at 12: 11 for the term, and
//    1 for the hole of the B-context. Binding x is transition 1. One run may fetch x twice, and
//    `not 1` takes work, so the cell gets a record for its outcome, which is still empty.
// 3. The test pushes a frame and enters x, which is (h). The size grows by 5, to 17. After four
//    more transitions `not 1` gives 0, and the record keeps that outcome: "0, after 4 transitions,
//    at most 5 above the size before".
// 4. The 0 pops the frame, and every cell above it. With this (if) and (r0), the count is 8 and
//    the size is 9.
// 5. The branch enters x again, which makes 9. The machine would now run `not 1` a second time. The
//    evaluator adds the record's figures instead: 9 + 4 = 13 transitions, and a size of 9 + 5,
//    which is below the peak of 17.
//
// Records are why a run of 2ⁿ transitions can take time n. Kept tests (code.h) and decisions
// (decision.h) save work in the same way, and they too add the figures of what they skip.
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
