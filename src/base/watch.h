// Lets whoever started some long work see how it goes, and stop it.
#ifndef STAB_BASE_WATCH_H
#define STAB_BASE_WATCH_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { PROGRESS_TRANSITIONS, PROGRESS_REDUCTIONS, PROGRESS_ROWS } ProgressUnit;

typedef struct {
    ProgressUnit unit;
    double count;
    uint64_t size; // the space, or the size of the term that is being reduced or run
    double seconds;
} Progress;

// Either function may be NULL.
typedef struct {
    void *context;
    bool (*interrupted)(void *context); // must be quick, and not allocate
    void (*progress)(void *context, Progress progress);
} Watcher;

void watch_with(Watcher watcher);

bool watch_interrupted(void);

// The machines call this many times a second.
void watch_progress(ProgressUnit unit, double count, uint64_t size);

// The words for a host to show, or NULL if it is too soon to show any. `shown_at` is the host's
// note of when it last had some.
const char *progress_text_if_due(Progress progress, double *shown_at);

#endif
