#include "machine/machine.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "machine/copies.h"
#include "machine/reuse.h"

Machine machine_start(const Term *program) {
    const CopyNames *names = copy_names_of(program);
    // The hole of the empty B-context counts as a variable.
    Machine machine = {.head = {program, 0},
                       .measures = {.b_context = 1, .subject = program->size},
                       .names = names,
                       .copies_made = NEW_ARRAY(Tally, copy_names_counters(names)),
                       .records = NEW(Table),
                       .reused = reused_binders(program)};
    machine.space = machine_size(&machine);
    return machine;
}

#define COPY_VECTOR(vector)              \
    ((vector).capacity = (vector).count, \
     (vector).items = memory_copy((vector).items, (vector).count * sizeof *(vector).items))

Machine machine_copy(const Machine *machine) {
    Machine copy = *machine;
    COPY_VECTOR(copy.arguments);
    COPY_VECTOR(copy.bindings);
    COPY_VECTOR(copy.frames);
    copy.copies_made =
        memory_copy(copy.copies_made, copy_names_counters(copy.names) * sizeof(Tally));
    return copy;
}

static const Term *toward_head(const Term *term) {
    return term->kind == TERM_APPLY     ? term->apply.function
           : term->kind == TERM_DEFINED ? term->defined.body
                                        : NULL;
}

const Term *machine_head(const Machine *machine) {
    const Term *term = machine->head.term;
    while (toward_head(term))
        term = toward_head(term);
    return term;
}

BindingId machine_look_up(const Machine *machine, BindingId environment, uint32_t index) {
    while (index--)
        environment = machine->bindings.items[environment - 1].parent;
    return environment;
}

bool machine_is_at(const Machine *machine, const Symbol *name) {
    const Term *term = machine->head.term;
    for (; toward_head(term); term = toward_head(term))
        if (term->kind == TERM_DEFINED && term->defined.name->name == name)
            return true;
    if (term->kind != TERM_BOUND)
        return false;
    return machine->bindings
               .items[machine_look_up(machine, machine->head.environment, term->index) - 1]
               .binder->name == name;
}

static Transition transition_for(const Machine *machine, const Term *head) {
    if (head->kind == TERM_BOOLEAN)
        return !machine->frames.count       ? TRANSITION_NONE
               : head->boolean == BOOLEAN_0 ? TRANSITION_R0
                                            : TRANSITION_R1;
    return head->kind == TERM_LAMBDA ? TRANSITION_BETA
           : head->kind == TERM_IF   ? TRANSITION_IF
                                     : TRANSITION_HEAD;
}

Transition machine_next(const Machine *machine) {
    return transition_for(machine, machine_head(machine));
}

// ⟨S, C, A ≻ (λx.M) N V…⟩ ↦ ⟨S, C, A@[x' := N] ≻ M[x'/x] V…⟩
static void beta(Machine *machine, const Term *lambda) {
    Closure argument = machine->arguments.items[--machine->arguments.count];
    uint32_t counter = (uint32_t)copy_names_counter_of(machine->names, lambda->lambda.binder);
    machine->copies_made[counter].small++;
    PUSH(machine->bindings,
         ((Binding){argument, lambda->lambda.binder, machine->copies_made[counter], counter,
                    machine->head.environment, NULL}));
    machine->head = (Closure){lambda->lambda.body, (BindingId)machine->bindings.count};
    machine->betas++;
    machine->measures.contexts += argument.term->size + 1;
    machine->measures.subject -= argument.term->size + 1;
}

// ⟨S, C, A ≻ x V…⟩ ↦ ⟨S, C, A ≻ N V…⟩, where x := N is in S or A. Only this one makes a
// configuration larger.
static void head(Machine *machine, const Term *variable) {
    const Binding *binding =
        &machine->bindings
             .items[machine_look_up(machine, machine->head.environment, variable->index) - 1];
    machine->head = binding->value;
    machine->entered = binding->binder;
    machine->measures.subject += machine->head.term->size - 1;
    machine->measures.heads++;
    machine->space = MAX(machine->space, machine_size(machine));
}

// ⟨S, C, A ≻ (if M then N0 else N1) V…⟩ ↦ ⟨S·A, C[(if ◦ then N0 else N1) V…], ε ≻ M⟩
static void test(Machine *machine, const Term *conditional) {
    Measures *measures = &machine->measures;
    measures->ifs++;
    machine->tests++;
    Closure closure = {conditional, machine->head.environment};
    PUSH(machine->frames, ((Frame){closure, (uint32_t)machine->bindings.count,
                                   (uint32_t)machine->arguments.count, *measures}));
    machine->head.term = conditional->conditional.test;
    measures->b_context += measures->subject - machine->head.term->size;
    measures->subject = machine->head.term->size;
}

// ⟨S·A, C[(if ◦ then N0 else N1) V…], A' ≻ b⟩ ↦ ⟨S, C, A ≻ Nb V…⟩
static void resume(Machine *machine, Boolean boolean) {
    const Frame *frame = &machine->frames.items[--machine->frames.count];
    const Term *branch = frame->conditional.term->conditional.branch[boolean];
    machine->head = (Closure){branch, frame->conditional.environment};
    machine->bindings.count = frame->bindings;
    machine->measures = frame->measures;
    machine->measures.subject -= frame->conditional.term->size - branch->size;
}

static void count(Machine *machine, Transition transition) {
    machine->last = transition;
    machine->step.small++;
    machine->moves++;
}

void machine_return(Machine *machine, Boolean value) {
    resume(machine, value);
    count(machine, value == BOOLEAN_0 ? TRANSITION_R0 : TRANSITION_R1);
}

bool machine_step(Machine *machine) {
    limit_poll();
    const Term *term = machine->head.term;
    for (; toward_head(term); term = toward_head(term))
        if (term->kind == TERM_APPLY)
            PUSH(machine->arguments, ((Closure){term->apply.argument, machine->head.environment}));
    Transition transition = transition_for(machine, term);
    switch (transition) {
    case TRANSITION_NONE:
        return false;
    case TRANSITION_BETA:
        beta(machine, term);
        break;
    case TRANSITION_HEAD:
        head(machine, term);
        break;
    case TRANSITION_IF:
        test(machine, term);
        break;
    case TRANSITION_R0:
    case TRANSITION_R1:
        resume(machine, term->boolean);
        break;
    }
    count(machine, transition);
    return true;
}
