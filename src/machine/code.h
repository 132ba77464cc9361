// A program compiled for the evaluator. Private to machine/.
//
// A block is the spine of a term: it binds and pushes arguments, and ends at the head.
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
} Op;

typedef struct Instruction Instruction;

typedef struct {
    const Instruction *code;
    uint64_t shrink; // how much smaller the branch is than the whole if
} Branch;

struct Instruction {
    Op op : 8;
    bool worth_recording : 1; // of a block's first: it may be a boolean that takes work
    uint32_t growth;          // of a block's first: its size less 1, which is what (h) adds
    union {
        uint32_t index;
        Boolean boolean;
    };
    union {
        const Instruction *argument;
        const Branch *branches;
    };
};

const Instruction *code_compile(const Term *program);

#endif
