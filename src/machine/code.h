// A program compiled for the evaluator. Private to machine/.
//
// A block is the spine of a term: it binds and pushes arguments, and ends at the head. An if that
// is the test of another is compiled away: its branches lead straight to the other's.
#ifndef STAB_MACHINE_CODE_H
#define STAB_MACHINE_CODE_H

#include "calculus/term.h"

typedef enum {
    OP_BIND,          // (β)
    OP_BIND_SHARED,   // (β), for a variable that may be reached more than once
    OP_PUSH,          // an argument
    OP_PUSH_VARIABLE, // an argument that is a variable
    OP_ENTER,         // (h)
    OP_TEST,          // (if); the test's code follows
    OP_TEST_VARIABLE, // (if) and (h)
    OP_RETURN,        // a boolean, and then (r0) or (r1)
    OP_RECORD,        // stands for a binding that keeps its outcome
    // Pairs that are common enough to share a dispatch. The second instruction follows as usual.
    OP_BIND_BIND,
    OP_BIND_ENTER,
    OP_PUSH_ENTER,
    OP_PUSH_VARIABLE_ENTER,
} Op;

typedef struct Instruction Instruction;

// Where the value of a test leads, and what the ifs that end there have cost.
typedef struct {
    const Instruction *code;
    uint32_t shrink;
    uint32_t transitions;
} Branch;

struct Instruction {
    uint8_t op;           // an Op
    bool worth_recording; // of a block's first: it may be a boolean that takes work

    uint32_t growth; // of a block's first: its size less 1, which is what (h) adds
    union {
        uint32_t index;
        Boolean boolean;
    };
    uint32_t level; // of a variable: how many binders are outside its own
    union {
        const Instruction *argument;
        const Branch *branches;
    };
};

// Every block that is just a boolean is one of these.
extern const Instruction CODE_CONSTANTS[2];

typedef struct {
    const Instruction *start;
    uint32_t levels; // the deepest nest of binders
} Code;

Code code_compile(const Term *program);

#endif
