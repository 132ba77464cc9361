#include "machine/progress.h"

static ProgressWatcher current;

void progress_watch(ProgressWatcher watcher) {
    current = watcher;
}

void progress_report(double transitions, uint64_t space) {
    if (current)
        current(transitions, space);
}
