#include "machine/readout.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/copies.h"

// The name is not interned: a long run would fill the table of symbols with its copies.
const Term *readout_placeholder(const char *text) {
    return term_free(variable_new(MAKE(Symbol, .text = text), SUGAR_NONE));
}

const Term *readout_variable(Readout *readout, BindingId binding) {
    limit_poll();
    const Binding *found = &readout->machine->bindings.items[binding - 1];
    const Term *variable = table_get(&readout->variables, found);
    if (!variable) {
        variable = readout->closes ? readout_value(readout, binding)
                                   : readout_placeholder(copy_name(readout->machine->names,
                                                                   found->binder, found->copy));
        table_put(&readout->variables, found, variable);
    }
    return variable;
}

typedef struct {
    Readout *readout;
    BindingId environment;
} Instance;

static const Term *copy_for(uint32_t index, uint32_t depth, const void *argument) {
    (void)depth;
    const Instance *instance = argument;
    return readout_variable(instance->readout, machine_look_up(instance->readout->machine,
                                                               instance->environment, index));
}

static const Term *instance_of(Readout *readout, const Term *term, BindingId environment) {
    return term_replace_loose(term, copy_for, &(Instance){readout, environment});
}

const Term *readout_value(Readout *readout, BindingId binding) {
    Closure value = readout->machine->bindings.items[binding - 1].value;
    return instance_of(readout, value.term, value.environment);
}

// Applies a term to the arguments that belong to the given depth of the B-context.
static const Term *with_arguments(Readout *readout, const Term *term, size_t depth) {
    const Machine *machine = readout->machine;
    size_t first = depth ? machine->frames.items[depth - 1].arguments : 0;
    size_t end = depth < machine->frames.count ? machine->frames.items[depth].arguments
                                               : machine->arguments.count;
    while (end-- > first)
        term = term_apply(term, instance_of(readout, machine->arguments.items[end].term,
                                            machine->arguments.items[end].environment));
    return term;
}

const Term *readout_subject(Readout *readout) {
    const Machine *machine = readout->machine;
    return with_arguments(readout,
                          instance_of(readout, machine->head.term, machine->head.environment),
                          machine->frames.count);
}

const Term *readout_b_context(Readout *readout, size_t first, size_t end, const Term *hole) {
    while (end-- > first) {
        Closure conditional = readout->machine->frames.items[end].conditional;
        const Term *if_0 =
            instance_of(readout, conditional.term->conditional.branch[0], conditional.environment);
        const Term *if_1 =
            instance_of(readout, conditional.term->conditional.branch[1], conditional.environment);
        hole = with_arguments(readout, term_if(hole, if_0, if_1), end);
    }
    return hole;
}

BindingId readout_context(const Machine *machine, size_t position, BindingId *before) {
    *before = position ? machine->frames.items[position - 1].bindings : 0;
    return position < machine->frames.count ? machine->frames.items[position].bindings
                                            : (BindingId)machine->bindings.count;
}
