// Lets the caller of a long run watch it.
#ifndef STAB_MACHINE_PROGRESS_H
#define STAB_MACHINE_PROGRESS_H

#include <stdint.h>

typedef void (*ProgressWatcher)(double transitions, uint64_t space);

// NULL to stop watching.
void progress_watch(ProgressWatcher watcher);

// The machines call this many times a second.
void progress_report(double transitions, uint64_t space);

#endif
