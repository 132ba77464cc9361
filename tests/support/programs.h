// Seeded polymorphic programs without annotations, each of which can be written in several ways.
#ifndef STAB_TESTS_SUPPORT_PROGRAMS_H
#define STAB_TESTS_SUPPORT_PROGRAMS_H

#include <stdint.h>

typedef enum {
    WAY_PLAIN,
    WAY_USES_REORDERED,
    WAY_BRANCHES_SWAPPED,
    WAY_PARTS_NAMED,
    WAY_ETA_EXPANDED,
    WAY_THROUGH_HELPERS,
    WAY_COUNT
} Way;

typedef struct {
    const char *definitions; // of the parts that are named, one a line
    const char *judgement;
} Program;

// It uses the library `paper`. Not every one is typable.
Program random_polymorphic_program(uint64_t seed, Way way);

#endif
