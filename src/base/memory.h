// All allocation. Memory is collected, so nothing is freed and a failure may unwind at any point.
#ifndef STAB_BASE_MEMORY_H
#define STAB_BASE_MEMORY_H

#include <stddef.h>

void memory_start(void);

// Both poll the limits, so any loop that allocates can be interrupted.
void *memory_allocate(size_t size);       // zeroed
void *memory_allocate_bytes(size_t size); // not zeroed, and must hold no pointer

void *memory_copy(const void *original, size_t size);

// At least the bytes in use. It is cheap, and counts garbage too.
size_t memory_held(void);

// Collects, and gives the bytes still in use.
size_t memory_collect(void);

// Marks a moment when little is alive, so that a collection is cheap if one is due.
void memory_rest(void);

#define NEW(Type) ((Type *)memory_allocate(sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)memory_allocate(sizeof(Type) * (count)))
#define MAKE(Type, ...) ((Type *)memory_copy(&(Type){__VA_ARGS__}, sizeof(Type)))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#endif
