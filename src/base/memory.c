#include "base/memory.h"

#include "base/limit.h"
#include "base/watch.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef STAB_CALLOC
// Sanitizers and fuzzers cannot see overflows inside collected memory.
static size_t allocated;

void memory_start(void) {}

static void cap_heap(size_t bytes) {
    (void)bytes;
}

static void *obtain(size_t size, bool holds_pointers) {
    (void)holds_pointers;
    allocated += size;
    return calloc(1, size ? size : 1);
}

size_t memory_held(void) {
    return allocated;
}

// Nothing is reclaimed here, so the limit applies to what each entry allocates.
size_t memory_collect(void) {
    return allocated;
}

void memory_rest(void) {
    allocated = 0;
}
#else
#define GC_THREADS
#include <gc.h> // redirects pthread_create, so that the collector scans the new stack
#include <gc/gc_mark.h>

// Most of what an entry allocates lives until the entry ends, so collecting sooner gains little.
enum { BYTES_BETWEEN_COLLECTIONS = 384 << 20, BYTES_BETWEEN_RESTS = 4 << 20 };

// Marking a full heap takes longer than Ctrl-C should wait.
static int GC_CALLBACK abandon_collection(void) {
    return watch_interrupted();
}

// A large entry would spend half its time on faults of small pages. This is only advice, so it
// does no harm that the range has gaps and other mappings in it.
static void GC_CALLBACK ask_for_huge_pages(GC_word heap_bytes) {
    enum { HUGE_PAGE = 2 << 20, LARGE_HEAP = 16 << 20 };
    if (heap_bytes < LARGE_HEAP)
        return;
#ifdef MADV_HUGEPAGE
    char *start = GC_least_plausible_heap_addr;
    start -= (uintptr_t)start % HUGE_PAGE;
    madvise(start, (size_t)((char *)GC_greatest_plausible_heap_addr - start), MADV_HUGEPAGE);
#endif
}

void memory_start(void) {
    // More markers would slow the start. Only libgc 8.2 has a call for this.
    setenv("GC_MARKERS", "1", 1);
    GC_set_handle_fork(1);
    GC_INIT();
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_on_heap_resize(ask_for_huge_pages);
    GC_set_stop_func(abandon_collection);
    GC_set_free_space_divisor(1);
    GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
}

static void cap_heap(size_t bytes) {
    GC_set_max_heap_size(bytes);
}

// When the heap cannot grow, libgc gives up without collecting.
static void *obtain(size_t size, bool holds_pointers) {
    void *block = holds_pointers ? GC_MALLOC(size) : GC_MALLOC_ATOMIC(size);
    if (block)
        return block;
    GC_gcollect_and_unmap();
    return holds_pointers ? GC_MALLOC(size) : GC_MALLOC_ATOMIC(size);
}

size_t memory_held(void) {
    return GC_get_heap_size() - GC_get_free_bytes();
}

size_t memory_collect(void) {
    GC_gcollect();
    return GC_get_memory_use();
}

void memory_rest(void) {
    static size_t alive;
    if (GC_get_bytes_since_gc() > MAX(BYTES_BETWEEN_RESTS, 2 * alive))
        alive = memory_collect();
}
#endif

enum { LARGE_BLOCK = 1 << 18 };

static void *checked(void *block) {
    if (!block)
        limit_out_of_memory();
    return block;
}

static void poll_before(size_t size) {
    if (size >= LARGE_BLOCK)
        limit_check(size);
    else
        limit_poll();
}

void *memory_allocate(size_t size) {
    poll_before(size);
    return checked(obtain(size, true));
}

void *memory_allocate_bytes(size_t size) {
    poll_before(size);
    return checked(obtain(size, false));
}

void *memory_copy(const void *original, size_t size) {
    void *copy = memory_allocate(size);
    return size ? memcpy(copy, original, size) : copy;
}

static bool is_limited(void) {
    struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY};
    struct rlimit data = space;
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    return space.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY;
}

// No portable call tells how much is in use, so this tries mappings, which cost nothing untouched.
size_t memory_system_room(void) {
    enum { GRAIN = 1 << 18 };
#ifndef MAP_NORESERVE
    enum { MAP_NORESERVE = 0 };
#endif
    if (!is_limited())
        return SIZE_MAX;
    size_t room = 0;
    for (size_t more = SIZE_MAX / 2 + 1; more >= GRAIN; more /= 2) {
        void *mapping = mmap(NULL, room + more, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
        if (mapping != MAP_FAILED)
            munmap(mapping, room += more);
    }
    return room;
}

static size_t ceiling = SIZE_MAX;

void memory_fit_to_system(void) {
    enum { FOR_MALLOC = 2 << 20, SMALLEST_HEAP = 1 << 20 };
    size_t room = memory_system_room();
    if (room == SIZE_MAX)
        return;
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // another arena would reserve 64 MB
#endif
    // The rest is for the collector's own tables.
    ceiling = MAX((room - MIN(room, FOR_MALLOC)) / 5 * 4, SMALLEST_HEAP);
    cap_heap(ceiling);
}

size_t memory_ceiling(void) {
    return ceiling;
}

bool memory_run_thread(size_t stack_bytes, void *(*body)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    bool has_started = pthread_attr_setstacksize(&attributes, stack_bytes) == 0 &&
                       pthread_create(&thread, &attributes, body, argument) == 0;
    pthread_attr_destroy(&attributes);
    if (has_started)
        pthread_join(thread, NULL);
    return has_started;
}
