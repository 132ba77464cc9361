// Interned names: equal names are the same pointer.
#ifndef STAB_BASE_SYMBOL_H
#define STAB_BASE_SYMBOL_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *text;
    uint64_t id;
    uint64_t hash;
} Symbol;

const Symbol *symbol(const char *text);
const Symbol *symbol_of_bytes(const char *bytes, size_t length);
const Symbol *symbol_known(const char *text); // NULL if it has not been interned

#endif
