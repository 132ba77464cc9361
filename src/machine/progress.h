// Lets the caller of a long run watch it.
#ifndef STAB_MACHINE_PROGRESS_H
#define STAB_MACHINE_PROGRESS_H

#include <stdint.h>

typedef enum { PROGRESS_TRANSITIONS, PROGRESS_REDUCTIONS, PROGRESS_ROWS } ProgressUnit;

// The size is the space, or that of the term that is being reduced or run.
typedef void (*ProgressWatcher)(ProgressUnit unit, double count, uint64_t size);

// NULL to stop watching.
void progress_watch(ProgressWatcher watcher);

// The machines call this many times a second.
void progress_report(ProgressUnit unit, double count, uint64_t size);

#endif
