#include "base/stack.h"

#include "base/extensions.h"
#include "base/limit.h"
#include "base/memory.h"

#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>

enum { MOST_BYTES = (sizeof(void *) >= 8 ? 1024 : 256) << 20, FEWEST_BYTES = 1 << 20 };

static uintptr_t stack_floor;

void stack_declare(size_t bytes) {
    stack_floor = FRAME_ADDRESS() - bytes;
}

size_t stack_room(void) {
    uintptr_t here = FRAME_ADDRESS();
    return !stack_floor ? SIZE_MAX : here > stack_floor ? here - stack_floor : 0;
}

void stack_wipe(void) {
    enum { WORDS = (128 << 10) / sizeof(uintptr_t) };
    uintptr_t below[WORDS];
    for (volatile uintptr_t *word = below; word < below + WORDS; word++)
        *word = 0;
}

typedef struct {
    void (*body)(void *);
    void *argument;
    size_t bytes;
    sigset_t signals;
} Task;

static void *run_task(void *argument) {
    const Task *task = argument;
    stack_declare(task->bytes);
    memory_fit_to_system();
    pthread_sigmask(SIG_SETMASK, &task->signals, NULL);
    task->body(task->argument);
    stack_floor = 0;
    return NULL;
}

static bool run_in_thread(Task *task) {
    // The waiting thread blocks these, so that they interrupt the reads of the working one.
    static const int handled[] = {SIGINT, SIGWINCH, SIGTSTP, SIGCONT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t blocked;
    sigemptyset(&blocked);
    for (size_t i = 0; i < LENGTH(handled); i++)
        sigaddset(&blocked, handled[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &task->signals);
    bool has_run = memory_run_thread(task->bytes, run_task, task);
    pthread_sigmask(SIG_SETMASK, &task->signals, NULL);
    return has_run;
}

void stack_run_deep(void (*body)(void *), void *argument) {
    // The stack is taken whole at once, so most of what the system allows is left for the heap.
    size_t share = memory_system_room() / 4 / FEWEST_BYTES * FEWEST_BYTES;
    Task task = {body, argument, .bytes = MIN(MAX(share, FEWEST_BYTES), MOST_BYTES)};
    for (; task.bytes >= FEWEST_BYTES; task.bytes = task.bytes / FEWEST_BYTES / 2 * FEWEST_BYTES)
        if (run_in_thread(&task))
            return;
    // The process's own stack holds the arguments too, which may take a quarter of it.
    struct rlimit own = {FEWEST_BYTES, FEWEST_BYTES};
    getrlimit(RLIMIT_STACK, &own);
    task.bytes = (size_t)MIN(own.rlim_cur / 2, (rlim_t)MIN(share, 64 * (size_t)FEWEST_BYTES));
    run_task(&task);
}
