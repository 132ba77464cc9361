// Finds the known name that a misspelt one most likely means.
#ifndef STAB_BASE_NEAREST_H
#define STAB_BASE_NEAREST_H

#include <stddef.h>

typedef struct {
    const char *written;
    const char *best; // NULL until a candidate is near enough
    size_t distance;
} Nearest;

void nearest_consider(Nearest *nearest, const char *candidate);

#endif
