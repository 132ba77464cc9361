// A program compiled for the evaluator. Private to machine/.
//
// A block is the spine of a term: it binds and pushes arguments, and ends at the head. An if that
// is the test of another is compiled away: its branches lead straight to the other's. So is a
// redex whose argument is a variable: its binder becomes another name for that variable's cell.
#ifndef STAB_MACHINE_CODE_H
#define STAB_MACHINE_CODE_H

#include "calculus/term.h"
#include "machine/decision.h"
#include "machine/tally.h"

typedef enum {
    OP_BIND,          // (β)
    OP_BIND_SHARED,   // (β), for a variable that may be reached more than once
    OP_PASS,          // (β), for variables that are only handed on: their arguments stay in place
    OP_PUSH,          // an argument
    OP_PUSH_VARIABLE, // an argument that is a variable
    OP_PUSH_CONSTANT, // an argument that is a boolean
    OP_PUSH_NEGATION, // an argument that is the negation of a variable
    OP_ENTER,         // (h)
    OP_TEST,          // (if); the test's code follows
    OP_TEST_VARIABLE, // (if) and (h)
    OP_TEST_KEPT,     // (if), for a test that does not mention the nearest binder; its code follows
    OP_DECIDE,  // a whole decision, if its variables are constants; otherwise its code follows
    OP_RETURN,  // a boolean, and then (r0) or (r1)
    OP_KNOWN,   // stands for a boolean whose figures are in its thunk
    OP_RECORD,  // stands for a binding that keeps its outcome
    OP_DROPPED, // only while a block is being made
    // Pairs that are common enough to share a dispatch. The second instruction follows as usual.
    OP_BIND_BIND,
    OP_BIND_ENTER,
    OP_PASS_ENTER,
    OP_PUSH_BIND_SHARED,
    OP_PUSH_ENTER,
    OP_PUSH_VARIABLE_ENTER,
    OP_PUSH_CONSTANT_ENTER,
    OP_PUSH_NEGATION_ENTER,
} Op;

typedef struct Instruction Instruction;

// Where the value of a test leads, and what the ifs that end there have cost.
typedef struct {
    const Instruction *code;
    uint32_t shrink;
    uint32_t transitions;
} Branch;

// All that a boolean does. It is the same wherever that is run.
typedef struct {
    Boolean value;
    uint64_t rise; // of the size, at its peak
    Tally transitions;
} Outcome;

// The last outcome of a test. It holds while its key, the test's innermost variable, has the same
// binding.
typedef struct {
    const Branch *branches;
    uint64_t serial; // of that binding; at first, of none
    Outcome outcome;
    Branch taken;
} KeptTest;

struct Instruction {
    uint8_t op;           // an Op
    bool worth_recording; // of a block's first: it may be a boolean that takes work
    uint16_t
        transitions; // besides those of a variable's thunk: (h) itself, and what was compiled away
    uint32_t growth; // of a block's first: its size less 1, which is what (h) adds
    union {
        uint32_t index; // of a variable or a key: how many cells are inside its own
        uint32_t count; // of the arguments that are passed
        Boolean boolean;
    };
    uint32_t level; // of a variable or a key: how many cells are outside its own
    union {
        const Instruction *argument;
        const Branch *branches;
        KeptTest *kept;
        const Decision *decision;
    };
};

// Every block that is just a boolean is one of these.
extern const Instruction CODE_CONSTANTS[2];
extern const Instruction CODE_KNOWN[2];

typedef struct {
    const Instruction *start;
    uint32_t levels; // the deepest nest of cells, of which the outermost stands for no variable
} Code;

Code code_compile(const Term *program);

#endif
