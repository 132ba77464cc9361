// Finds the known name that a misspelt one most likely means.
#ifndef STAB_BASE_NEAREST_H
#define STAB_BASE_NEAREST_H

#include "base/map.h"

typedef struct {
    const char *written;
    const char *best; // NULL until a candidate is near enough
    size_t distance;
} Nearest;

void nearest_consider(Nearest *nearest, const char *candidate);

// The map's keys are the ids of names. Its size does not matter: of very many, the first and the
// last are considered, and those that one edit reaches.
void nearest_among(Nearest *nearest, const Map *map, const char *(*name_of)(const void *value));

#endif
