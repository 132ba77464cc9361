// A stack deep enough for terms at the limits.
#ifndef STAB_BASE_STACK_H
#define STAB_BASE_STACK_H

#include <stddef.h>

// Runs `body` on it. Where the system is short of memory it is smaller, and holds less nesting.
void stack_run_deep(void (*body)(void *), void *argument);

// For a host that cannot change its stack: this many bytes lie beyond the caller's frame.
void stack_declare(size_t bytes);

// The bytes that are left; SIZE_MAX if neither of those has said.
size_t stack_room(void);

// Clears the part that the next calls will use. The collector would take what an abandoned entry
// left there for pointers, and keep all that they reach.
void stack_wipe(void);

#endif
