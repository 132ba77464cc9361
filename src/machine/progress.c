#include "machine/progress.h"

static ProgressWatcher current;

void progress_watch(ProgressWatcher watcher) {
    current = watcher;
}

void progress_report(ProgressUnit unit, double count, uint64_t size) {
    if (current)
        current(unit, count, size);
}
