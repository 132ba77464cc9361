#include "base/limit.h"

#include "base/memory.h"
#include "base/problem.h"
#include "base/text.h"

#include <pthread.h>
#include <time.h>

#ifndef STAB_CALLOC
#define GC_THREADS
#include <gc.h> // redirects pthread_create, so that the collector scans the new stack
#endif

enum {
    POLLS_PER_CHECK = 2048,
    STACK_BYTES = 1 << 30,
    // Room for the frames pushed between two checks.
    STACK_MARGIN = 16 << 20,
};

volatile sig_atomic_t limit_interrupted;
int limit_countdown;

static Limits current;
static bool imposed;
static double started;
static size_t next_collection;
static uintptr_t stack_floor;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static size_t allowed_bytes(void) {
    return saturating_multiply(current.megabytes, 1 << 20);
}

void limit_impose(Limits limits) {
    current = limits;
    imposed = true;
    started = now();
    next_collection = allowed_bytes();
}

void limit_lift(void) {
    imposed = false;
}

double limit_seconds_elapsed(void) {
    return now() - started;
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
    static const Problem problem = {.class = PROBLEM_LIMIT,
                                    .message = "the system has no more memory to give"};
    limit_lift();
    problem_raise(&problem);
}

static void check_memory(size_t wanted) {
    if (saturating_add(memory_held(), wanted) <= next_collection)
        return;
    size_t needed = saturating_add(memory_collect(), wanted);
    if (needed > allowed_bytes() && !limit_interrupted) { // or the collection was abandoned
        limit_lift();
        fail(PROBLEM_LIMIT, NOWHERE,
             "this needs more than the limit of %s MB of memory (max-memory)",
             with_commas(current.megabytes));
    }
    // Some slack, or an entry just under the limit would collect at every check.
    next_collection = MAX(allowed_bytes(), memory_held() + wanted + allowed_bytes() / 8);
}

void limit_check(size_t wanted) {
    limit_countdown = POLLS_PER_CHECK;
    if (!imposed)
        return;
    if (limit_interrupted) {
        limit_lift();
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    }
    if ((uintptr_t)__builtin_frame_address(0) < stack_floor) {
        limit_lift();
        fail(PROBLEM_LIMIT, NOWHERE, "this passes the limit on nesting: the stack is full");
    }
    if (current.seconds > 0 && limit_seconds_elapsed() > current.seconds) {
        limit_lift();
        fail(PROBLEM_LIMIT, NOWHERE, "this takes longer than the time limit of %g s (timeout)",
             current.seconds);
    }
    check_memory(wanted);
}

typedef struct {
    void (*body)(void *);
    void *argument;
    size_t stack_bytes;
    sigset_t signals;
} Task;

static void *run_task(void *argument) {
    const Task *task = argument;
    stack_floor = (uintptr_t)__builtin_frame_address(0) - task->stack_bytes + STACK_MARGIN;
    pthread_sigmask(SIG_SETMASK, &task->signals, NULL);
    task->body(task->argument);
    stack_floor = 0;
    return NULL;
}

static bool start_task(pthread_t *thread, Task *task) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, task->stack_bytes);
    bool started_well = pthread_create(thread, &attributes, run_task, task) == 0;
    pthread_attr_destroy(&attributes);
    return started_well;
}

void limit_run_on_deep_stack(void (*body)(void *), void *argument) {
    Task task = {.body = body, .argument = argument, .stack_bytes = STACK_BYTES};
    // The waiting thread blocks these, so that they interrupt the reads of the working one.
    static const int handled[] = {SIGINT, SIGWINCH, SIGTSTP, SIGCONT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t blocked;
    sigemptyset(&blocked);
    for (size_t i = 0; i < LENGTH(handled); i++)
        sigaddset(&blocked, handled[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &task.signals);

    // A tight address space gets a smaller stack, and with it a lower limit on nesting.
    pthread_t thread;
    while (task.stack_bytes > STACK_MARGIN && !start_task(&thread, &task))
        task.stack_bytes /= 2;
    bool threaded = task.stack_bytes > STACK_MARGIN;
    if (threaded)
        pthread_join(thread, NULL);
    pthread_sigmask(SIG_SETMASK, &task.signals, NULL);
    if (!threaded)
        body(argument);
}
