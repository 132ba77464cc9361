// Ranges of inputs: numerals, or the lengths of strings.
#ifndef STAB_SYNTAX_RANGE_H
#define STAB_SYNTAX_RANGE_H

#include "syntax/tokens.h"

typedef struct {
    Name name;
    bool is_of_strings;
    uint64_t first;
    uint64_t last;
    uint64_t stride;
    Span span;
} Range;

// range := NAME ('=' | 'in') ('N' | 'S')? NUMBER '..' NUMBER ('by' NUMBER)?
Range parse_range(Tokens *tokens, const char *wanted);

#endif
