// A persistent map from numbers to pointers: a Patricia tree. NULL is the empty map.
// Operations on two maps skip the subtrees that they share.
#ifndef STAB_BASE_MAP_H
#define STAB_BASE_MAP_H

#include "base/table.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Map Map;

typedef bool (*MapTest)(const void *value, const void *argument);
typedef bool (*MapMatch)(const void *a, const void *b);

size_t map_count(const Map *map);
const void *map_get(const Map *map, uint64_t key);
const void *map_at(const Map *map, size_t position); // in order of keys

// `tag` is any measure of the value; map_find can skip the entries whose tag is too low.
const Map *map_put(const Map *map, uint64_t key, const void *value, uint64_t tag);
const Map *map_remove(const Map *map, uint64_t key);
const Map *map_remove_all(const Map *map, uint64_t keys[], size_t count); // reorders the keys
const Map *map_union(const Map *a, const Map *b); // a key in both has either value

// Whether every key of `part` is in `whole` with a value that matches.
bool map_within(const Map *part, const Map *whole, MapMatch match);

// The table remembers the sums of subtrees, so that maps which share them are quick to sum.
size_t map_sum(const Map *map, size_t (*measure)(const void *value), Table *sums);

uint64_t map_greatest_tag(const Map *map);
const void *map_find(const Map *map, uint64_t least_tag, MapTest test, const void *argument);

#endif
