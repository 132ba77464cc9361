// All allocation, and the one door to libgc. Memory is collected, so nothing is freed and a
// failure may unwind at any point.
#ifndef STAB_BASE_MEMORY_H
#define STAB_BASE_MEMORY_H

#include <stdbool.h>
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

// Marks a moment when little is alive, so that a collection is cheap if one is due. In a browser
// it is the only such moment; web/memory.c says who may call this.
void memory_rest(void);

// The bytes that the process may still take; SIZE_MAX if the system sets no limit.
size_t memory_system_room(void);

// Keeps the heap from taking the last of those, which the other libraries cannot do without.
void memory_fit_to_system(void);
size_t memory_ceiling(void); // on the heap, since then

// Runs a thread that may allocate, and waits for its end. False if there can be no such thread.
bool memory_run_thread(size_t stack_bytes, void *(*body)(void *), void *argument);

#define NEW(Type) ((Type *)memory_allocate(sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)memory_allocate(sizeof(Type) * (count)))
#define MAKE(Type, ...) ((Type *)memory_copy(&(Type){__VA_ARGS__}, sizeof(Type)))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#endif
