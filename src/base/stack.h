// A stack deep enough for terms at the limits.
#ifndef STAB_BASE_STACK_H
#define STAB_BASE_STACK_H

#include <stddef.h>

// Runs `body` on it. Where the system is short of memory it is smaller, and holds less nesting.
void stack_run_deep(void (*body)(void *), void *argument);

// The bytes that are left; SIZE_MAX outside stack_run_deep.
size_t stack_room(void);

// Clears the part that the next calls will use. The collector would take what an abandoned entry
// left there for pointers, and keep all that they reach.
void stack_wipe(void);

#endif
