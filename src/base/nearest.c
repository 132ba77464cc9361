#include "base/nearest.h"

#include "base/limit.h"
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
