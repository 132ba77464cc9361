#include "base/watch.h"

#include "base/limit.h"

static Watcher current;

void watch_with(Watcher watcher) {
    current = watcher;
}

bool watch_interrupted(void) {
    return current.interrupted && current.interrupted(current.context);
}

void watch_progress(ProgressUnit unit, double count, uint64_t size) {
    if (current.progress)
        current.progress(current.context, (Progress){unit, count, size, limit_seconds_elapsed()});
}
