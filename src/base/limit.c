#include "base/limit.h"

#include "base/memory.h"
#include "base/problem.h"
#include "base/stack.h"
#include "base/text.h"
#include "base/watch.h"

#include <signal.h>
#include <time.h>

enum {
    MOST_POLLS_PER_CHECK = 2048,
    SMALL_ENTRY_BYTES = 512 << 10,
    STACK_BYTES_PER_POLL = 8 << 10,
    STACK_MARGIN = 512 << 10, // for the libraries, the collector and signal handlers
};

int limit_countdown;

static Limits current;
static bool imposed;
static size_t next_collection;

static double elapsed;
static double last_reading;
static volatile sig_atomic_t has_resumed;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static uint64_t chosen_bytes(void) {
    return saturating_multiply(current.megabytes, 1 << 20);
}

// Stopping short of what the system allows leaves room to say so, and to save the session.
static size_t allowed_bytes(void) {
    return (size_t)MIN(chosen_bytes(), memory_ceiling() / 4 * 3);
}

void limit_impose(Limits limits) {
    current = limits;
    imposed = true;
    has_resumed = 0;
    last_reading = now();
    elapsed = 0;
    // Whatever is held already, there is room to look at it and to save it.
    next_collection = MAX(allowed_bytes(), memory_held() + SMALL_ENTRY_BYTES);
}

void limit_lift(void) {
    imposed = false;
}

void limit_note_resumed(void) {
    has_resumed = 1;
}

// The time since the last reading is dropped if the process was stopped in it.
double limit_seconds_elapsed(void) {
    double reading = now();
    if (has_resumed) {
        has_resumed = 0;
        last_reading = now();
    } else {
        elapsed += reading - last_reading;
        last_reading = reading;
    }
    return elapsed;
}

uint64_t limit_transitions(void) {
    return imposed && current.transitions ? current.transitions : UINT64_MAX;
}

// The limits are lifted before each failure, because wording it allocates.
void limit_too_many_transitions(void) {
    limit_lift();
    fail(PROBLEM_LIMIT, NOWHERE, "the run passes the limit of %s transitions (max-steps)",
         with_commas(current.transitions));
}

void limit_out_of_memory(void) {
    static const Problem problem = {.class = PROBLEM_LIMIT, .message = LIMIT_NO_MEMORY};
    limit_lift();
    problem_raise(&problem);
}

void limit_out_of_stack(void) {
    static const Problem problem = {.class = PROBLEM_LIMIT, .message = LIMIT_NO_STACK};
    limit_lift();
    problem_raise(&problem);
}

static void check_memory(size_t wanted) {
    if (saturating_add(memory_held(), wanted) <= next_collection)
        return;
    uint64_t needed = saturating_add(memory_collect(), wanted);
    if (needed > allowed_bytes() && !watch_interrupted()) { // or the collection was abandoned
        limit_lift();
        if (needed <= chosen_bytes())
            fail(PROBLEM_LIMIT, NOWHERE,
                 "this needs more than the %s MB of memory that the system's limit leaves (ulimit)",
                 with_commas(allowed_bytes() >> 20));
        fail(PROBLEM_LIMIT, NOWHERE,
             "this needs more than the limit of %s MB of memory (max-memory)",
             with_commas(current.megabytes));
    }
    // Some slack, or an entry just under the limit would collect at every check.
    next_collection = MAX(allowed_bytes(), memory_held() + wanted + allowed_bytes() / 8);
}

void limit_check_kept(void) {
    next_collection = allowed_bytes();
    if (imposed)
        check_memory(0);
}

void limit_check(size_t wanted) {
    size_t room = stack_room();
    if (room < STACK_MARGIN)
        limit_out_of_stack();
    limit_countdown = (int)MIN((room - STACK_MARGIN) / STACK_BYTES_PER_POLL, MOST_POLLS_PER_CHECK);
    if (!imposed)
        return;
    if (watch_interrupted()) {
        limit_lift();
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    }
    if (current.seconds > 0 && limit_seconds_elapsed() > current.seconds) {
        limit_lift();
        fail(PROBLEM_LIMIT, NOWHERE, "this takes longer than the time limit of %g s (timeout)",
             current.seconds);
    }
    check_memory(wanted);
}
