#include "machine/computation.h"

#include "base/memory.h"
#include "machine/evaluate.h"
#include "machine/readout.h"
#include "machine/walk.h"

const Variable *computation_hole(void) {
    static const Variable *hole;
    return hole ? hole : (hole = variable_new(symbol("hole"), SUGAR_NONE));
}

// A premise has the contexts and the value of its conclusion until they are changed.
static Computation *node_at(Machine machine, const Computation *conclusion) {
    const Machine *kept = memory_copy(&machine, sizeof machine);
    return MAKE(Computation, conclusion->b_context, conclusion->m_context,
                readout_subject(&(Readout){.machine = kept}), conclusion->value, machine_size(kept),
                kept->step.small, .unexpanded = kept);
}

Computation *computation_of(const Term *program) {
    return node_at(machine_start(program), &(Computation){.value = evaluate(program).value});
}

static void expand_conditional(Computation *result, Computation *test) {
    const Machine *start = test->unexpanded;
    size_t depth = start->frames.count;
    const Term *frame = readout_b_context(&(Readout){.machine = start}, depth - 1, depth,
                                          term_free(computation_hole()));
    test->b_context = MAKE(BContext, start->tests - 1, result->b_context, frame);
    Machine machine = machine_copy(start);
    while (machine.frames.count >= depth)
        run_advance(&machine);
    test->value = machine.last == TRANSITION_R0 ? BOOLEAN_0 : BOOLEAN_1;
    result->rule = machine.last == TRANSITION_R0 ? BIG_IF_0 : BIG_IF_1;
    result->premises[result->premise_count++] = node_at(machine, result);
}

Computation *computation_expand(Computation *computation) {
    if (!computation->unexpanded)
        return computation;
    Computation result = *computation; // so that an interruption changes nothing
    result.unexpanded = NULL;
    if (computation->subject->size > 1 || term_unfold(computation->subject)->kind != TERM_BOOLEAN) {
        Machine machine = machine_copy(computation->unexpanded);
        machine_step(&machine);
        Computation *first = result.premises[result.premise_count++] = node_at(machine, &result);
        result.rule = machine.last == TRANSITION_BETA ? BIG_BETA : BIG_HEAD;
        Readout readout = {.machine = &machine};
        BindingId last = (BindingId)machine.bindings.count;
        if (machine.last == TRANSITION_BETA)
            first->m_context =
                MAKE(MContext, machine.betas - 1, result.m_context,
                     readout_variable(&readout, last), readout_value(&readout, last));
        if (machine.last == TRANSITION_IF)
            expand_conditional(&result, first);
    }
    *computation = result;
    return computation;
}
