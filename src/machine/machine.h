// The small-step machine, one transition at a time.
//
// Terms are never renamed or copied: a subterm of the program stands for its instance through a
// chain of bindings. (r0) and (r1) drop every binding made since their (if), so the m-stack and
// the m-context are one array, which the frames of the B-context divide.
#ifndef STAB_MACHINE_MACHINE_H
#define STAB_MACHINE_MACHINE_H

#include "base/vector.h"
#include "calculus/term.h"
#include "machine/tally.h"

typedef enum {
    TRANSITION_NONE,
    TRANSITION_BETA,
    TRANSITION_HEAD,
    TRANSITION_IF,
    TRANSITION_R0,
    TRANSITION_R1
} Transition;

// The number of bindings up to and including one; 0 for none.
typedef uint32_t BindingId;

typedef struct {
    const Term *term;
    BindingId environment;
} Closure;

typedef struct {
    Closure value;
    const Variable *binder;
    Tally copy;       // how many copies of this name were made before, plus 1
    uint32_t counter; // of that name
    BindingId parent; // the next binding out in the environment of the binder's body
    Table *records;   // for walk.c: of the closures that have this environment; may be NULL
} Binding;

// The sizes of the parts of a configuration, and what the big-step path to it has done.
typedef struct {
    uint64_t contexts; // |S| + |A|
    uint64_t b_context;
    uint64_t subject;
    uint64_t heads; // #h
    uint64_t ifs;   // #if
} Measures;

// (if ◦ then N0 else N1) V1 … Vn
typedef struct {
    Closure conditional;
    uint32_t bindings;  // how many there were at the (if)
    uint32_t arguments; // likewise; its own are those after the previous frame's
    Measures measures;
} Frame;

typedef struct CopyNames CopyNames;

typedef struct {
    Closure head;
    VECTOR(Closure) arguments; // the next one last
    VECTOR(Binding) bindings;
    VECTOR(Frame) frames;
    Measures measures;
    Tally step;
    // Of the transitions so far, less any that a walk has skipped.
    uint64_t moves;
    uint64_t betas;
    uint64_t tests;
    uint64_t space; // the greatest size so far
    Transition last;
    const CopyNames *names;
    Tally *copies_made; // by name
    // For walk.c:
    Table *records; // of closed terms
    const Table *reused;
    const Variable *entered; // the binder of the last (h)
} Machine;

// The program must be closed and have type B, so that the machine never sticks.
Machine machine_start(const Term *program);
Machine machine_copy(const Machine *machine);

// The transition that comes next, or none at the end.
Transition machine_next(const Machine *machine);

// False, and no change, at the end.
bool machine_step(Machine *machine);

// The (r0) or (r1) that ends the innermost test, whatever has become of that.
void machine_return(Machine *machine, Boolean value);

// Whether the head of the subject is this definition, or a copy of this variable.
bool machine_is_at(const Machine *machine, const Symbol *name);

// What is left of the subject's head once its arguments are taken off.
const Term *machine_head(const Machine *machine);

BindingId machine_look_up(const Machine *machine, BindingId environment, uint32_t index);

static inline uint64_t machine_size(const Machine *machine) {
    return machine->measures.contexts + machine->measures.b_context + machine->measures.subject;
}

#endif
