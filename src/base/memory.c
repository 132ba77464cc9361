#include "base/memory.h"

#include "base/limit.h"

#include <stdlib.h>
#include <string.h>

#ifdef STAB_CALLOC
// Sanitizers and fuzzers cannot see overflows inside collected memory.
static size_t allocated;

void memory_start(void) {}

static void *obtain(size_t size) {
    allocated += size;
    return calloc(1, size ? size : 1);
}

static void *obtain_bytes(size_t size) {
    return obtain(size);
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
#include <gc.h>
#include <gc/gc_mark.h>
#include <sys/mman.h>

// Most of what an entry allocates lives until the entry ends, so collecting sooner gains little.
enum { BYTES_BETWEEN_COLLECTIONS = 384 << 20, BYTES_BETWEEN_RESTS = 4 << 20 };

// Marking a full heap takes longer than Ctrl-C should wait.
static int GC_CALLBACK abandon_collection(void) {
    return limit_interrupted;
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
    GC_set_markers_count(1);
    GC_set_handle_fork(1);
    GC_INIT();
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_on_heap_resize(ask_for_huge_pages);
    GC_set_stop_func(abandon_collection);
    GC_set_free_space_divisor(1);
    GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
}

static void *obtain(size_t size) {
    return GC_MALLOC(size);
}

static void *obtain_bytes(size_t size) {
    return GC_MALLOC_ATOMIC(size);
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
    return checked(obtain(size));
}

void *memory_allocate_bytes(size_t size) {
    poll_before(size);
    return checked(obtain_bytes(size));
}

void *memory_copy(const void *original, size_t size) {
    void *copy = memory_allocate(size);
    return size ? memcpy(copy, original, size) : copy;
}
