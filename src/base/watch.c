#include "base/watch.h"

#include "base/limit.h"
#include "base/text.h"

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

static const char *rounded(double number) {
    return number < 1e15 ? with_commas((uint64_t)number) : string_format("%.3g", number);
}

const char *progress_text_if_due(Progress progress, double *shown_at) {
    static const char *const units[] = {[PROGRESS_TRANSITIONS] = "transitions",
                                        [PROGRESS_REDUCTIONS] = "steps",
                                        [PROGRESS_ROWS] = "rows"};
    static const double SECONDS_BETWEEN_UPDATES = 0.2;
    double since = progress.seconds - *shown_at; // It is negative if another entry has begun.
    if (progress.seconds < 1 || (since >= 0 && since < SECONDS_BETWEEN_UPDATES))
        return NULL;
    *shown_at = progress.seconds;
    return string_format("%s %s, %s a second, %s %s", rounded(progress.count), units[progress.unit],
                         rounded(progress.count / progress.seconds),
                         progress.unit == PROGRESS_TRANSITIONS ? "space" : "size",
                         with_commas(progress.size));
}
