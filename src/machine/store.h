// The evaluator's memory. Private to machine/.
//
// (r0) and (r1) drop every binding made since their (if), and only a boolean comes back. So
// bindings and frames share one stack, and nothing is collected while a program runs.
#ifndef STAB_MACHINE_STORE_H
#define STAB_MACHINE_STORE_H

#include "machine/code.h"
#include "machine/tally.h"

// A variable bound to a variable is bound at once to what that one stands for; `hops` counts the
// (h) transitions that this skips, and for OP_KNOWN all those that lead to the value.
typedef struct {
    const Instruction *code;
    uint64_t hops;
    void *environment; // a Cell; for OP_RECORD a Record; for OP_KNOWN not a pointer, but the rise
} Thunk;

typedef struct Cell {
    Thunk thunk;
    struct Cell *parent;
    uint64_t serial; // tells it from the cells that had its address before; 0 until it is asked for
    uint64_t constants; // the word that decision.h describes; 0 until it is asked for
} Cell;

// A binding that is reached with no argument is a boolean, so the outcome of the first time stands
// for the others.
typedef struct {
    const Instruction *code; // NULL once the outcome is known
    Cell *environment;
    Outcome outcome;
} Record;

typedef enum { FRAME_TEST, FRAME_RECORD, FRAME_KEPT, FRAME_CHUNK, FRAME_BOTTOM } FrameKind;

typedef struct Frame {
    struct Frame *outer;
    FrameKind kind;
    uint32_t arguments; // the bytes of those that were pending
    uint64_t size;
    union {
        struct {
            const Branch *branches;
            Cell *environment;
        } test;
        struct {
            union {
                Record *record;
                KeptTest *kept;
            };
            uint64_t peak;
        } recording;
    };
} Frame;

typedef struct {
    Frame frame;
    Tally start;
    uint64_t serial; // of a kept test's key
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
    Cell *cell;
    uint64_t serial;
} Displayed;

typedef struct {
    Chunk *chunk;
    char *end;
    Thunk *arguments;
    Thunk *arguments_end;
    // The cells of one environment by level, from `display_low` up to `display_high`. A program
    // mostly goes on in nearly the same environment, so far variables are found here at once.
    Displayed *display;
    uint32_t display_low;
    uint32_t display_high;
    uint64_t displayed; // the serial at `display_high`
    uint64_t last_serial;
    Natural large; // the large part of the count of transitions
    uint64_t next_poll;
    bool has_polled;
} Store;

// The first frame of its chunk is the bottom one.
Store store_new(uint32_t levels);

// Moves to a new chunk, whose frame has `outer` outside it.
COLD void store_enter_chunk(Store *store, Frame *outer);
COLD void store_leave_chunk(Store *store);

// The arguments are full. Moves them, and gives their new top.
COLD Thunk *store_grow_arguments(Store *store);

static inline uint64_t store_serial(Store *store, Cell *cell) {
    if (!cell->serial)
        cell->serial = ++store->last_serial;
    return cell->serial;
}

// Makes the display show the environment, whose innermost cell is at `top`, down to `level`.
// Gives the cell at that level.
COLD Cell *store_display(Store *store, Cell *environment, uint32_t top, uint32_t level);

// Enforces the limits, and keeps the small part of the count from overflowing. Returns that part.
COLD uint64_t store_poll(Store *store, uint64_t steps, uint64_t peak);

#endif
