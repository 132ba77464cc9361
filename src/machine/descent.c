#include "machine/descent.h"

#include "machine/subject_reduction.h"
#include "machine/walk.h"

// The run may be exponentially longer than the path, so the path is found first.
Descent descent_to(const Derivation *program, Tally step) {
    Descent path = {0};
    VECTOR(size_t) open_tests = {0};
    PUSH(path, ((Stage){.closure = program}));
    Walk walk = walk_from(machine_start(derivation_subject(program)), (Stop){0});
    const Machine *machine = &walk.machine;
    while (tally_less(machine->step, step) && walk_on(&walk, &step)) {
        if (machine->last == TRANSITION_IF)
            PUSH(open_tests, path.count);
        else if (machine->frames.count < open_tests.count)
            path.count = open_tests.items[--open_tests.count];
        if (machine->last != TRANSITION_HEAD)
            PUSH(path, ((Stage){machine->step, machine->last, NULL}));
    }
    for (size_t i = 1; i < path.count; i++)
        path.items[i].closure = derivation_after(path.items[i - 1].closure, path.items[i].rule);
    return path;
}
