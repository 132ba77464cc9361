#include "machine/run.h"

#include "base/limit.h"
#include "base/memory.h"

// Replaying this many moves takes a few milliseconds.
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
    if (latest->machine->moves - next->earlier->machine->moves <= now - latest->machine->moves)
        next = next->earlier;
    return MAKE(Checkpoint, latest->machine, thinned(next, now));
}

// Copying a large configuration must not cost more than the steps between two copies.
static uint64_t next_checkpoint(const Machine *machine) {
    size_t entries = machine->bindings.count + machine->frames.count + machine->arguments.count;
    return machine->moves + MAX(LEAST_INTERVAL, 4 * entries);
}

const Run *run_seek(const Run *run, Natural step, Stop stop) {
    const Tally *limit = step ? (const Tally[]){tally_of(step)} : NULL;
    const Checkpoint *checkpoints = run->checkpoints;
    while (limit && tally_less(*limit, checkpoints->machine->step))
        checkpoints = checkpoints->earlier;
    bool goes_back = limit && tally_less(*limit, run->machine.step);
    Walk walk = walk_from(machine_copy(goes_back ? checkpoints->machine : &run->machine), stop);
    const Machine *machine = &walk.machine;
    uint64_t due = next_checkpoint(checkpoints->machine);
    while ((!limit || tally_less(machine->step, *limit)) && walk_on(&walk, limit)) {
        if (machine->moves >= due) {
            checkpoints = thinned(MAKE(Checkpoint, snapshot(machine), checkpoints), machine->moves);
            due = next_checkpoint(machine);
            memory_rest();
        }
        if (stop.reached && stop.reached(machine, stop.argument))
            break;
    }
    return MAKE(Run, run->program, walk.machine, checkpoints);
}
