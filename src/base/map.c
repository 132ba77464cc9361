#include "base/map.h"

#include "base/extensions.h"
#include "base/limit.h"
#include "base/memory.h"

struct Map {
    uint64_t key; // of a branch: the key of any leaf below
    uint64_t greatest_tag;
    uint32_t count;
    uint8_t height; // 0 for a leaf; keys below a branch differ only in that many low bits
    union {
        const void *value;
        const Map *child[2];
    };
};

static unsigned side(const Map *branch, uint64_t key) {
    return key >> (branch->height - 1) & 1;
}

static uint8_t differing_bits(uint64_t a, uint64_t b) {
    return (uint8_t)bit_length(a ^ b);
}

static bool covers(const Map *map, uint64_t key) {
    return differing_bits(map->key, key) <= map->height;
}

// Joins two maps whose keys part above the height of both.
static const Map *join(const Map *a, const Map *b) {
    if (!a || !b)
        return a ? a : b;
    Map *branch = NEW(Map);
    branch->key = a->key;
    branch->greatest_tag = MAX(a->greatest_tag, b->greatest_tag);
    branch->count = a->count + b->count;
    branch->height = differing_bits(a->key, b->key);
    branch->child[a->key > b->key] = a;
    branch->child[a->key < b->key] = b;
    return branch;
}

static const Map *with_child(const Map *branch, unsigned which, const Map *child) {
    return child == branch->child[which] ? branch : join(child, branch->child[!which]);
}

size_t map_count(const Map *map) {
    return map ? map->count : 0;
}

const void *map_get(const Map *map, uint64_t key) {
    while (map && map->height)
        map = map->child[side(map, key)];
    return map && map->key == key ? map->value : NULL;
}

const void *map_at(const Map *map, size_t position) {
    while (map->height) {
        bool right = position >= map->child[0]->count;
        position -= right ? map->child[0]->count : 0;
        map = map->child[right];
    }
    return map->value;
}

const Map *map_put(const Map *map, uint64_t key, const void *value, uint64_t tag) {
    const Map *leaf = MAKE(Map, .key = key, .greatest_tag = tag, .count = 1, .value = value);
    return map_union(map_remove(map, key), leaf);
}

const Map *map_remove(const Map *map, uint64_t key) {
    if (!map || !covers(map, key))
        return map;
    if (!map->height)
        return NULL;
    unsigned which = side(map, key);
    return with_child(map, which, map_remove(map->child[which], key));
}

const Map *map_remove_all(const Map *map, uint64_t keys[], size_t count) {
    if (!map || !map->height || count < 2) {
        while (count--)
            map = map_remove(map, keys[count]);
        return map;
    }
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t key = keys[i];
        if (!side(map, key)) {
            keys[i] = keys[left];
            keys[left++] = key;
        }
    }
    return join(map_remove_all(map->child[0], keys, left),
                map_remove_all(map->child[1], keys + left, count - left));
}

const Map *map_union(const Map *a, const Map *b) {
    if (!a || !b || a == b)
        return a ? a : b;
    if (a->height < b->height || (a->height == b->height && a->count < b->count))
        return map_union(b, a);
    if (!covers(a, b->key))
        return join(a, b);
    if (!a->height)
        return a;
    if (a->height > b->height) {
        unsigned which = side(a, b->key);
        return with_child(a, which, map_union(a->child[which], b));
    }
    const Map *left = map_union(a->child[0], b->child[0]);
    const Map *right = map_union(a->child[1], b->child[1]);
    return left == a->child[0] && right == a->child[1] ? a : join(left, right);
}

bool map_within(const Map *part, const Map *whole, MapMatch match) {
    if (!part || part == whole)
        return true;
    if (!whole || part->height > whole->height || !covers(whole, part->key))
        return false;
    if (part->height < whole->height)
        return map_within(part, whole->child[side(whole, part->key)], match);
    if (!part->height)
        return match(part->value, whole->value);
    return map_within(part->child[0], whole->child[0], match) &&
           map_within(part->child[1], whole->child[1], match);
}

size_t map_sum(const Map *map, size_t (*measure)(const void *value), Table *sums) {
    if (!map || !map->height)
        return map ? measure(map->value) : 0;
    size_t known = table_get_number(sums, map); // one more than the sum
    if (!known) {
        known = 1 + map_sum(map->child[0], measure, sums) + map_sum(map->child[1], measure, sums);
        table_put_number(sums, map, known);
    }
    return known - 1;
}

uint64_t map_greatest_tag(const Map *map) {
    return map ? map->greatest_tag : 0;
}

const void *map_find(const Map *map, uint64_t least_tag, MapTest test, const void *argument) {
    if (!map || map->greatest_tag < least_tag)
        return NULL;
    if (!map->height)
        return test(map->value, argument) ? map->value : NULL;
    const void *found = map_find(map->child[0], least_tag, test, argument);
    return found ? found : map_find(map->child[1], least_tag, test, argument);
}
