// The limits on one entry, and the poll that enforces them and notices an interruption.
#ifndef STAB_BASE_LIMIT_H
#define STAB_BASE_LIMIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    LIMIT_SOURCE_BYTES = 16 << 20,
    LIMIT_NESTING = 100000,
    LIMIT_NODES = 1000000,
    LIMIT_DEFAULT_MEGABYTES = 2048,
};

typedef struct {
    uint64_t megabytes;
    double seconds;       // 0 for no limit
    uint64_t transitions; // 0 for no limit
} Limits;

// Starts the clock and enforces `limits` until limit_lift.
void limit_impose(Limits limits);
void limit_lift(void);

uint64_t limit_transitions(void); // UINT64_MAX when there is no limit
_Noreturn void limit_too_many_transitions(void);

#define LIMIT_NO_MEMORY "the system has no more memory to give"
#define LIMIT_NO_STACK "this passes the limit on nesting: the stack is full"

// These two allocate nothing.
_Noreturn void limit_out_of_memory(void);
_Noreturn void limit_out_of_stack(void);

double limit_seconds_elapsed(void);

// The process was stopped, which is not the entry's time. A signal handler may call this.
void limit_note_resumed(void);

// Fails if a limit is passed, or would be by allocating `wanted` more bytes.
void limit_check(size_t wanted);

// A small entry may pass the limit on memory, unless it calls this to keep what it has made.
void limit_check_kept(void);

// Cheap enough for any loop or recursion.
extern int limit_countdown;
static inline void limit_poll(void) {
    if (--limit_countdown < 0)
        limit_check(0);
}

static inline uint64_t saturating_add(uint64_t a, uint64_t b) {
    return a + b < a ? UINT64_MAX : a + b;
}

static inline uint64_t saturating_multiply(uint64_t a, uint64_t b) {
    return b && a > UINT64_MAX / b ? UINT64_MAX : a * b;
}

static inline size_t saturating_size(uint64_t number) {
    return number > SIZE_MAX ? SIZE_MAX : (size_t)number;
}

#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define MIN(a, b) ((a) < (b) ? (a) : (b))

#endif
