// An exercise of a problem set, and the heading that says how it is marked.
#ifndef STAB_MARKING_EXERCISE_H
#define STAB_MARKING_EXERCISE_H

#include "session/session.h"

enum { HUNDREDTHS = 100 }; // of a point

typedef struct {
    const char *name;
    uint64_t worth;  // in hundredths
    bool has_points; // its heading gives them
    bool is_split;   // each claim that holds earns an equal share
    bool is_quiet;   // a failure does not show what was expected
    VECTOR(Span) entries;
    size_t claims; // among those
} Exercise;

// Reads the argument of :exercise, such as `1 cubes (3 points, split)`. It has no entries yet.
Exercise exercise_headed(Span argument, Problems *warnings);

bool exercise_mentions(const Exercise *exercise, const Symbol *name);

const char *points_text(uint64_t hundredths); // "3" or "1.5"

#endif
