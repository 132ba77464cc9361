// base/memory.h for WebAssembly, for which libgc has no package: a conservative mark-and-sweep.
//
// No program can read WebAssembly's locals. So it collects only at memory_rest, and every file
// whose functions may be running then is compiled with -O0, which keeps their variables on the
// stack in memory. share/web/build.mk lists those. Between two rests, garbage counts towards the
// limit.
#include "base/memory.h"

#include "base/limit.h"

#include <stdlib.h>
#include <string.h>

// From the linker: the statics lie between these two.
extern char statics_start[] __asm__("__global_base");
extern char statics_end[] __asm__("__data_end");

void *emscripten_stack_get_base(void); // the end from which the stack grows down

enum {
    PAGE_BYTES = 1 << 16,
    PAGE_COUNT = 1 << 16,
    MALLOC_HEADER = 16, // left to malloc, so that pages can be neighbours
    GRAIN = 16,
    CLASS_COUNT = 40,
    LARGEST_SMALL = 10 << 10,
    LARGE_BLOCK = 1 << 18,
};

// Some blocks of one size, or one large block, which may run on through further pages.
typedef struct Page {
    struct Page *next;
    size_t block_bytes;
    size_t block_count;
    size_t class; // CLASS_COUNT for a large block
    bool holds_pointers;
    uint32_t marks[PAGE_BYTES / GRAIN / 32];
    _Alignas(GRAIN) char blocks[];
} Page;

typedef struct Vacancy {
    struct Vacancy *next;
} Vacancy;

typedef struct {
    const uintptr_t *start;
    const uintptr_t *end;
} Range;

// It is not among the statics, or its pointers would keep blocks alive.
typedef struct {
    Page *pages;
    Page *page_at[PAGE_COUNT];
    Vacancy *vacancies[2][CLASS_COUNT];
    Range *unscanned;
    size_t unscanned_count;
    size_t unscanned_capacity;
    size_t bytes_alive; // at the last collection
    size_t bytes_since;
} Heap;

static Heap *heap;
static bool is_eager;

void memory_start(void) {
    heap = calloc(1, sizeof *heap);
    is_eager = getenv("STAB_COLLECT_ALWAYS"); // with which the tests find a variable that is hidden
}

// Sizes go up by a grain, and then by a quarter.
static size_t class_of(size_t *bytes) {
    enum { EVEN_CLASSES = 16 };
    size_t class = MIN((*bytes - 1) / GRAIN, EVEN_CLASSES);
    size_t size = (class + 1) * GRAIN;
    for (; size < *bytes; class ++)
        size += size / 4 / GRAIN * GRAIN;
    *bytes = size;
    return class;
}

static void note_owner(const Page *page, Page *owner) {
    uintptr_t last = (uintptr_t)(page->blocks + page->block_bytes - 1) / PAGE_BYTES;
    for (uintptr_t i = (uintptr_t)page / PAGE_BYTES; i <= last; i++)
        heap->page_at[i] = owner;
}

static Page *add_page(size_t block_bytes, size_t class, bool holds_pointers) {
    size_t overhead = sizeof(Page) + MALLOC_HEADER;
    size_t bytes = (overhead + block_bytes + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
    size_t count = class < CLASS_COUNT ? (bytes - overhead) / block_bytes : 1;
    void *memory;
    if (posix_memalign(&memory, PAGE_BYTES, bytes - MALLOC_HEADER) != 0)
        limit_out_of_memory();
    Page *page = memset(memory, 0, sizeof(Page) + count * block_bytes);
    *page = (Page){heap->pages, block_bytes, count, class, .holds_pointers = holds_pointers};
    note_owner(page, page);
    return heap->pages = page;
}

static bool is_marked(const Page *page, size_t block) {
    return page->marks[block / 32] >> block % 32 & 1;
}

// The blocks that are not marked must have been zeroed.
static void list_vacancies(Page *page) {
    Vacancy **list = &heap->vacancies[page->holds_pointers][page->class];
    for (size_t i = page->block_count; i--;) {
        if (is_marked(page, i))
            continue;
        Vacancy *vacancy = (Vacancy *)(page->blocks + i * page->block_bytes);
        vacancy->next = *list;
        *list = vacancy;
    }
}

static bool scan_later(const void *start, const void *end) {
    enum { FIRST_CAPACITY = 1 << 16 };
    if (heap->unscanned_count == heap->unscanned_capacity) {
        size_t capacity = MAX(2 * heap->unscanned_capacity, FIRST_CAPACITY);
        Range *more = realloc(heap->unscanned, capacity * sizeof *more);
        if (!more)
            return false;
        heap->unscanned = more;
        heap->unscanned_capacity = capacity;
    }
    heap->unscanned[heap->unscanned_count++] = (Range){start, end};
    return true;
}

// False if there was no room to finish.
static bool mark_all(void) {
    heap->unscanned_count = 0;
    if (!scan_later(statics_start, statics_end) ||
        !scan_later(__builtin_frame_address(0), emscripten_stack_get_base()))
        return false;
    while (heap->unscanned_count) {
        Range range = heap->unscanned[--heap->unscanned_count];
        for (const uintptr_t *word = range.start; word + 1 <= range.end; word++) {
            Page *page = heap->page_at[*word / PAGE_BYTES];
            size_t block = page ? (*word - (uintptr_t)page->blocks) / page->block_bytes : 0;
            if (!page || block >= page->block_count || is_marked(page, block))
                continue;
            page->marks[block / 32] |= UINT32_C(1) << block % 32;
            const char *start = page->blocks + block * page->block_bytes;
            if (page->holds_pointers && !scan_later(start, start + page->block_bytes))
                return false;
        }
    }
    return true;
}

static void sweep(void) {
    heap->bytes_alive = heap->bytes_since = 0;
    for (Page **link = &heap->pages, *page; (page = *link);) {
        size_t marked = 0;
        for (size_t i = 0; i < (page->block_count + 31) / 32; i++)
            marked += (size_t)__builtin_popcount(page->marks[i]);
        if (!marked) {
            note_owner(page, NULL);
            *link = page->next;
            free(page);
            continue;
        }
        heap->bytes_alive += marked * page->block_bytes;
        link = &page->next;
        if (marked == page->block_count)
            continue;
        for (size_t i = 0; i < page->block_count; i++)
            if (!is_marked(page, i))
                memset(page->blocks + i * page->block_bytes, 0, page->block_bytes);
        list_vacancies(page);
    }
}

// The browser's stack may overflow at any call in here, so nothing relies on the last collection's
// having ended.
void memory_rest(void) {
    enum { BYTES_BETWEEN_RESTS = 32 << 20 };
    if (heap->bytes_since <= MAX(BYTES_BETWEEN_RESTS, heap->bytes_alive) && !is_eager)
        return;
    memset(heap->vacancies, 0, sizeof heap->vacancies);
    for (Page *page = heap->pages; page; page = page->next)
        memset(page->marks, 0, sizeof page->marks);
    if (mark_all())
        sweep();
}

static void *obtain(size_t size, bool holds_pointers) {
    if (size >= LARGE_BLOCK)
        limit_check(size);
    else
        limit_poll();
    size_t bytes = MIN(size, SIZE_MAX / 2) + 1; // a pointer just past the end counts too
    size_t class = bytes <= LARGEST_SMALL ? class_of(&bytes) : CLASS_COUNT;
    Vacancy **list = class < CLASS_COUNT ? &heap->vacancies[holds_pointers][class] : NULL;
    Page *page = list && *list ? NULL : add_page(bytes, class, holds_pointers);
    heap->bytes_since += bytes;
    if (!list)
        return page->blocks;
    if (page)
        list_vacancies(page);
    Vacancy *block = *list;
    *list = block->next;
    block->next = NULL;
    return block;
}

void *memory_allocate(size_t size) {
    return obtain(size, true);
}

void *memory_allocate_bytes(size_t size) {
    return obtain(size, false);
}

void *memory_copy(const void *original, size_t size) {
    return memcpy(obtain(size, true), original, size);
}

size_t memory_held(void) {
    return heap->bytes_alive + heap->bytes_since;
}

size_t memory_collect(void) {
    return memory_held();
}

size_t memory_ceiling(void) {
    return SIZE_MAX;
}
