#include "base/vector.h"

#include "base/memory.h"

#include <string.h>

void *vector_with_room(void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity)
        return items;
    size_t larger = count ? 2 * count : 2;
    void *moved = memory_allocate(larger * item_size);
    if (count)
        memcpy(moved, items, count * item_size);
    *capacity = larger;
    return moved;
}
