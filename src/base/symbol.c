#include "base/symbol.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

static const Symbol **slots;
static size_t capacity;
static size_t count;

static uint64_t hash_of(const char *bytes, size_t length) {
    uint64_t hash = 0xCBF29CE484222325; // FNV-1a
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3;
    return hash;
}

static const Symbol **find_slot(const Symbol **table, size_t size, const char *bytes,
                                size_t length) {
    uint64_t hash = hash_of(bytes, length);
    for (size_t i = (size_t)(hash ^ hash >> 32);; i++) {
        const Symbol **slot = &table[i & (size - 1)];
        if (!*slot || ((*slot)->hash == hash && strncmp((*slot)->text, bytes, length) == 0 &&
                       !(*slot)->text[length]))
            return slot;
    }
}
static void grow(void) {
    size_t larger = capacity ? 2 * capacity : 256;
    const Symbol **table = NEW_ARRAY(const Symbol *, larger);
    for (size_t i = 0; i < capacity; i++)
        if (slots[i])
            *find_slot(table, larger, slots[i]->text, strlen(slots[i]->text)) = slots[i];
    slots = table;
    capacity = larger;
}

const Symbol *symbol_of_bytes(const char *bytes, size_t length) {
    if (4 * count >= capacity)
        grow();
    const Symbol **slot = find_slot(slots, capacity, bytes, length);
    if (!*slot)
        *slot = MAKE(Symbol, string_slice(bytes, length), ++count, hash_of(bytes, length));
    return *slot;
}

const Symbol *symbol(const char *text) {
    return symbol_of_bytes(text, strlen(text));
}

const Symbol *symbol_known(const char *text) {
    return capacity ? *find_slot(slots, capacity, text, strlen(text)) : NULL;
}
