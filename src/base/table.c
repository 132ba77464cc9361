#include "base/table.h"

#include "base/memory.h"

#include <stdint.h>

static TableSlot *find_slot(const Table *table, const void *key) {
    for (size_t i = (size_t)((uintptr_t)key * 0x9E3779B97F4A7C15 >> 32);; i++) {
        TableSlot *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->key || slot->key == key)
            return slot;
    }
}

static void grow(Table *table) {
    Table larger = {.count = table->count, .capacity = table->capacity ? 2 * table->capacity : 8};
    larger.slots = NEW_ARRAY(TableSlot, larger.capacity);
    for (size_t i = 0; i < table->capacity; i++)
        if (table->slots[i].key)
            *find_slot(&larger, table->slots[i].key) = table->slots[i];
    *table = larger;
}

static TableSlot *claim_slot(Table *table, const void *key) {
    if (2 * table->count >= table->capacity)
        grow(table);
    TableSlot *slot = find_slot(table, key);
    table->count += !slot->key;
    slot->key = key;
    return slot;
}

void *table_get(const Table *table, const void *key) {
    return table->count ? (void *)find_slot(table, key)->value.pointer : NULL;
}

void table_put(Table *table, const void *key, const void *value) {
    claim_slot(table, key)->value.pointer = value;
}

size_t table_get_number(const Table *table, const void *key) {
    return table->count ? find_slot(table, key)->value.number : 0;
}

void table_put_number(Table *table, const void *key, size_t value) {
    claim_slot(table, key)->value.number = value;
}
