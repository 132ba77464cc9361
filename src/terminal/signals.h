// Signals only set flags here, and the program acts on them where that is safe.
#ifndef STAB_TERMINAL_SIGNALS_H
#define STAB_TERMINAL_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

extern volatile sig_atomic_t signals_interrupted; // by Ctrl-C
extern volatile sig_atomic_t signals_resumed;     // after Ctrl-Z

void signals_start(void);

// A signal that was ignored when the program started stays so, as a shell means it to.
void signals_handle(int number, void (*handler)(int));

// Ends the program as the signal would have, so that a shell that is waiting stops too.
_Noreturn void signals_die_of(int number);

#endif
