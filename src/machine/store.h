// The evaluator's memory. Private to machine/.
//
// (r0) and (r1) drop every binding made since their (if), and only a boolean comes back. So
// bindings and frames share one stack, and nothing is collected while a program runs.
#ifndef STAB_MACHINE_STORE_H
#define STAB_MACHINE_STORE_H

#include "machine/code.h"
#include "machine/tally.h"

// A variable bound to a variable is bound at once to what that one stands for; `hops` counts the
// (h) transitions that this skips.
typedef struct {
    const Instruction *code;
    uint32_t hops;
    bool is_displayed; // in a Cell: it has been put in the display since it was made
    void *environment; // a Cell, or for OP_RECORD a Record
} Thunk;

typedef struct Cell {
    Thunk thunk;
    struct Cell *parent;
} Cell;

// A binding that is reached with no argument is a boolean. Its value, its transitions and how far
// it raises the size are the same every time, so a record of the first time stands for the others.
typedef struct {
    const Instruction *code;
    Cell *environment;
    bool is_known;
    Boolean value;
    uint64_t rise;
    Tally transitions;
} Record;

typedef enum { FRAME_TEST, FRAME_RECORD, FRAME_CHUNK, FRAME_BOTTOM } FrameKind;

typedef struct Frame {
    struct Frame *outer;
    FrameKind kind;
    uint32_t arguments; // how many were pending
    uint64_t size;
    union {
        struct {
            const Branch *branches;
            Cell *environment;
        } test;
        struct {
            Record *record;
            uint64_t peak;
        } recording;
    };
} Frame;

typedef struct {
    Frame frame;
    Tally start;
} RecordFrame;

// The stack grows by chunks, so that nothing on it ever moves. Each starts with a frame, by which
// a return finds its way back to the chunk before.
typedef struct Chunk {
    Frame frame;
    struct Chunk *previous;
    struct Chunk *next;
    char *end; // beyond it there is still room for what one instruction reserves
} Chunk;

typedef struct {
    Chunk *chunk;
    char *end;
    Thunk *arguments;
    size_t argument_capacity;
    // The cells of one environment by level, from `display_low` up to `display_high`. A program
    // mostly goes on in nearly the same environment, so far variables are found here at once.
    Cell **display;
    uint32_t display_low;
    uint32_t display_high;
    Natural large; // the large part of the count of transitions
    uint64_t next_poll;
} Store;

// The first frame of its chunk is the bottom one.
Store store_new(uint32_t levels);

// Moves to a new chunk, whose frame has `outer` outside it.
void store_enter_chunk(Store *store, Frame *outer);
void store_leave_chunk(Store *store);
void store_grow_arguments(Store *store);

// Makes the display show the environment, whose innermost cell is at `top`, down to `level`.
void store_display(Store *store, Cell *environment, uint32_t top, uint32_t level);

// Enforces the limits, and keeps the small part of the count from overflowing. Returns that part.
uint64_t store_poll(Store *store, uint64_t steps, uint64_t peak);

#endif
