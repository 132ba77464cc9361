#include "base/nearest.h"

#include "base/limit.h"
#include "base/symbol.h"
#include "base/text.h"

#include <string.h>

enum { LONGEST = 40 };

// Edits, where a swap of neighbours is one edit and case is ignored.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = ascii_lower(a[i - 1]) != ascii_lower(b[j - 1]);
            size_t best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void nearest_consider(Nearest *nearest, const char *candidate) {
    size_t written = strlen(nearest->written);
    size_t length = strlen(candidate);
    if (written > LONGEST || length > LONGEST)
        return;
    size_t distance = edit_distance(nearest->written, written, candidate, length);
    if (distance <= MAX(written, length) / 3 && (!nearest->best || distance < nearest->distance)) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

// Tries the written name with `removed` bytes at `at` replaced by `added`.
static void try_edit(Nearest *nearest, const Map *map, size_t at, size_t removed,
                     const char *added) {
    char edited[LONGEST + 2];
    const char *rest = nearest->written + at + removed;
    memcpy(edited, nearest->written, at);
    for (; *added; added++)
        edited[at++] = *added;
    memcpy(edited + at, rest, strlen(rest) + 1);
    const Symbol *name = symbol_known(edited);
    if (name && map_get(map, name->id))
        nearest_consider(nearest, name->text);
}

static void try_single_edits(Nearest *nearest, const Map *map) {
    static const char letters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'";
    const char *written = nearest->written;
    size_t length = strlen(written);
    for (size_t at = 0; at <= length && length <= LONGEST; at++) {
        for (size_t removed = 0; removed <= (at < length); removed++)
            for (size_t i = 0; i < sizeof letters; i++) // the last adds nothing
                try_edit(nearest, map, at, removed, (char[]){letters[i], '\0'});
        if (at + 1 < length)
            try_edit(nearest, map, at, 2, (char[]){written[at + 1], written[at], '\0'});
    }
}

void nearest_among(Nearest *nearest, const Map *map, const char *(*name_of)(const void *value)) {
    enum { AT_EACH_END = 100 };
    size_t count = map_count(map);
    for (size_t i = 0; i < count; i++) {
        if (i == AT_EACH_END && count - AT_EACH_END > i) {
            try_single_edits(nearest, map);
            i = count - AT_EACH_END;
        }
        nearest_consider(nearest, name_of(map_at(map, i)));
    }
}
