#include "terminal/signals.h"

#include "base/limit.h"

#include <pthread.h>
#include <unistd.h>

volatile sig_atomic_t signals_interrupted;
volatile sig_atomic_t signals_resumed;

static void note_interrupt(int number) {
    (void)number;
    signals_interrupted = 1;
}

static void note_resumption(int number) {
    (void)number;
    signals_resumed = 1;
    limit_note_resumed();
}

// Without SA_RESTART, so that a read that is waiting ends too.
void signals_handle(int number, void (*handler)(int)) {
    struct sigaction inherited;
    if (sigaction(number, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
        sigaction(number, &(struct sigaction){.sa_handler = handler}, NULL);
}

void signals_start(void) {
    signals_handle(SIGINT, note_interrupt);
    sigaction(SIGCONT, &(struct sigaction){.sa_handler = note_resumption, .sa_flags = SA_RESTART},
              NULL);
    signal(SIGPIPE, SIG_DFL); // a closed pipe ends the program quietly
    signal(SIGXFSZ, SIG_IGN); // the write fails instead, and the old file is kept
}

void signals_die_of(int number) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    _exit(128 + number); // the first process of a container cannot be killed from within
}
