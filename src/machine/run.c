#include "machine/run.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/watch.h"

// Replaying this many steps takes a few milliseconds.
enum { LEAST_INTERVAL = 1 << 18 };

struct Checkpoint {
    const Machine *machine;
    const Checkpoint *earlier;
};

static const Machine *snapshot(const Machine *machine) {
    Machine copy = machine_copy(machine);
    return memory_copy(&copy, sizeof copy);
}

const Run *run_start(const Term *program) {
    Machine machine = machine_start(program);
    return MAKE(Run, program, machine, MAKE(Checkpoint, snapshot(&machine), NULL));
}

// Drops each checkpoint whose neighbours are nearer to one another than they are to the present.
static const Checkpoint *thinned(const Checkpoint *latest, uint64_t now) {
    const Checkpoint *next = latest->earlier;
    if (!next || !next->earlier)
        return latest;
    if (latest->machine->step - next->earlier->machine->step <= now - latest->machine->step)
        next = next->earlier;
    return MAKE(Checkpoint, latest->machine, thinned(next, now));
}

// Copying a large configuration must not cost more than the steps between two copies.
static uint64_t next_checkpoint(const Machine *machine) {
    size_t entries = machine->bindings.count + machine->frames.count + machine->arguments.count;
    return machine->step + MAX(LEAST_INTERVAL, 4 * entries);
}

bool run_advance(Machine *machine) {
    enum { STEPS_BETWEEN_REPORTS = 1 << 12 };
    if (!machine_step(machine))
        return false;
    if (machine->step > limit_transitions())
        limit_too_many_transitions();
    if (machine->step % STEPS_BETWEEN_REPORTS == 0)
        watch_progress(PROGRESS_TRANSITIONS, (double)machine->step, machine->space);
    return true;
}

const Run *run_seek(const Run *run, uint64_t step, Stop stop) {
    const Checkpoint *checkpoints = run->checkpoints;
    while (checkpoints->machine->step > step)
        checkpoints = checkpoints->earlier;
    Machine machine = machine_copy(step < run->machine.step ? checkpoints->machine : &run->machine);
    uint64_t due = next_checkpoint(checkpoints->machine);
    while (machine.step < step && run_advance(&machine)) {
        if (machine.step >= due) {
            checkpoints = thinned(MAKE(Checkpoint, snapshot(&machine), checkpoints), machine.step);
            due = next_checkpoint(&machine);
            memory_rest();
        }
        if (stop.reached && stop.reached(&machine, stop.argument))
            break;
    }
    return MAKE(Run, run->program, machine, checkpoints);
}
