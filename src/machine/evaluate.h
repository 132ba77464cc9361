// The fast evaluator. Its figures are exactly those of the small-step machine of machine.h, but it
// builds none of that machine's states: it only counts the transitions, and keeps their size as one
// number.
//
// The size of a term counts its variables, booleans, λs and conditionals. A run starts with that
// size plus 1. Its transitions are these, where 0 is true:
//   (β)         binds a variable to an argument; the size stays
//   (h)         puts that argument for the variable; the size grows by the argument's, less 1
//   (if)        starts the test of a conditional; the size stays
//   (r0), (r1)  end the test with 0 or 1; all that is left of the conditional is the chosen branch
//
// Follow (λx. if x then x else 1) (not 1), for which :trace shows 13 transitions and space 17. The
// term `not 1` has size 6, and the whole has size 11.
//
// 1. code.c compiles the term, and each argument and branch, into a block of instructions. The main
//    block is "push the block of `not 1`, bind it, test x". Each block knows its size.
// 2. evaluate.c runs the blocks, on the one stack of store.h. That holds a cell for each binding,
//    and a frame for each `if` that waits for its test. The size starts at 12. Binding x is (β), so
//    the count is 1. One run may fetch x twice, and `not 1` takes work, so the cell gets a record
//    for its outcome, which is still empty.
// 3. The test pushes a frame and enters x by (h), so the count is 2 and the size 17. Then `not 1`
//    gives 0, which makes the count 6. The record keeps that outcome: "0, after 4 transitions, at
//    most 5 above the size before".
// 4. The 0 pops the frame, and every cell above it. The (if) is counted only now, together with its
//    (r0), so the count is 8. The size is 9: 7 for the binding, 1 for the branch x, and the
//    first 1.
// 5. The branch enters x again, so the count is 9. The machine would now run `not 1` a second time.
//    The evaluator adds the record's figures instead: 9 + 4 = 13 transitions, and a size of 9 + 5,
//    which is below the peak of 17.
//
// Records are why a run of 2ⁿ transitions can take time n. Other shortcuts add the figures of what
// they skip in the same way. A variable whose boolean is known is tested with no frame. Kept tests
// are in code.h, and decisions in decision.h.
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
