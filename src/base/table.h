// A mutable hash table keyed by address. A zeroed Table is empty.
#ifndef STAB_BASE_TABLE_H
#define STAB_BASE_TABLE_H

#include <stddef.h>

typedef struct {
    const void *key;
    union {
        const void *pointer;
        size_t number;
    } value;
} TableSlot;

typedef struct {
    TableSlot *slots;
    size_t count;
    size_t capacity;
} Table;

// An absent key has the value NULL, or 0. A table holds pointers or numbers, not both.
void *table_get(const Table *table, const void *key);
void table_put(Table *table, const void *key, const void *value);
size_t table_get_number(const Table *table, const void *key);
void table_put_number(Table *table, const void *key, size_t value);

#endif
