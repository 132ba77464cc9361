#include "machine/store.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/watch.h"

enum {
    FIRST_ARGUMENTS = 16,
    FIRST_CHUNK_BYTES = 1 << 14,
    LARGEST_CHUNK_BYTES = 1 << 22,
    MOST_PER_INSTRUCTION = sizeof(Cell) + sizeof(Record) + 2 * sizeof(RecordFrame),
    TRANSITIONS_BETWEEN_POLLS = 1 << 18,
};

static Chunk *new_chunk(Chunk *previous, size_t size) {
    Chunk *chunk = memory_allocate(size + MOST_PER_INSTRUCTION);
    chunk->previous = previous;
    chunk->end = (char *)chunk + size;
    return chunk;
}

Store store_new(uint32_t levels) {
    Chunk *chunk = new_chunk(NULL, FIRST_CHUNK_BYTES);
    chunk->frame.kind = FRAME_BOTTOM;
    Thunk *arguments = NEW_ARRAY(Thunk, FIRST_ARGUMENTS);
    return (Store){.chunk = chunk,
                   .end = chunk->end,
                   .arguments = arguments,
                   .arguments_end = arguments + FIRST_ARGUMENTS,
                   .displayed = UINT64_MAX,
                   .display = NEW_ARRAY(Displayed, levels)};
}

void store_enter_chunk(Store *store, Frame *outer) {
    Chunk *full = store->chunk;
    if (!full->next)
        full->next =
            new_chunk(full, MIN(2 * (size_t)(full->end - (char *)full), LARGEST_CHUNK_BYTES));
    store->chunk = full->next;
    store->end = store->chunk->end;
    store->chunk->frame = (Frame){outer, FRAME_CHUNK, .arguments = outer->arguments};
}

void store_leave_chunk(Store *store) {
    store->chunk = store->chunk->previous;
    store->end = store->chunk->end;
}

Thunk *store_grow_arguments(Store *store) {
    size_t count = (size_t)(store->arguments_end - store->arguments);
    size_t capacity = count;
    store->arguments = vector_with_room(store->arguments, count, &capacity, sizeof(Thunk));
    store->arguments_end = store->arguments + capacity;
    return store->arguments + count;
}
Cell *store_display(Store *store, Cell *environment, uint32_t top, uint32_t level) {
    uint32_t at = top;
    for (Cell *cell = environment;; cell = cell->parent, at--) {
        uint64_t serial = store_serial(store, cell);
        if (store->display[at].serial == serial && at >= store->display_low &&
            at <= store->display_high) {
            at = store->display_low;
            cell = store->display[at].cell;
            store->display_high = 0;
            store->display_low = 1; // no level is in range, so the old chain is not met twice
        }
        store->display[at] = (Displayed){cell, cell->serial};
        if (at <= level)
            break;
    }
    store->display_low = at;
    store->display_high = top;
    store->displayed = environment->serial;
    return store->display[level].cell;
}
uint64_t store_poll(Store *store, uint64_t steps, uint64_t peak) {
    if (steps >= TALLY_SMALL_LIMIT) {
        store->large = tally_value((Tally){store->large, steps});
        steps = 0;
    }
    if (saturating_add(store->large ? natural_saturated(store->large) : 0, steps) >
        limit_transitions())
        limit_too_many_transitions();
    limit_check(0);
    double transitions =
        (double)steps + (store->large ? natural_ratio(store->large, natural_new(1)) : 0);
    if (transitions >= (double)TRANSITIONS_BETWEEN_POLLS) // A short run is not worth a report.
        watch_progress(PROGRESS_TRANSITIONS, transitions, peak);
    store->has_polled = true;
    store->next_poll = steps + TRANSITIONS_BETWEEN_POLLS;
    return steps;
}
