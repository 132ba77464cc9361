// Ranges of inputs: numerals, the lengths of strings, or the booleans.
#ifndef STAB_SYNTAX_RANGE_H
#define STAB_SYNTAX_RANGE_H

#include "syntax/tokens.h"

typedef enum { RANGE_NUMERALS, RANGE_STRINGS, RANGE_BOOLEANS } RangeKind;

typedef struct {
    Name name;
    RangeKind kind;
    uint64_t first;
    uint64_t last;
    uint64_t stride;
    Span span;
} Range;

typedef VECTOR(Range) Ranges;

// span := ('N' | 'S')? NUMBER '..' NUMBER ('by' NUMBER)?
// range := NAME ('=' | 'in') span
Range parse_range(Tokens *tokens, const char *wanted);

// ranges := NAME+ ('=' | 'in') ('B' | span) (',' ranges)?
Ranges parse_ranges(Tokens *tokens, const char *wanted);

#endif
