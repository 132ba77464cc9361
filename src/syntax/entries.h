// Divides a source into entries.
#ifndef STAB_SYNTAX_ENTRIES_H
#define STAB_SYNTAX_ENTRIES_H

#include "base/source.h"

// How far the entry of a command reaches.
typedef enum {
    REACH_UNKNOWN, // there is no such command
    REACH_LINE,
    REACH_TERM,     // it may go on over lines
    REACH_RELATION, // and may have an `=`
} CommandReach;

typedef CommandReach (*ReachOf)(const void *commands, Span line);

typedef struct {
    Span rest;
    size_t margin; // the indentation that counts as column 0
    ReachOf reach_of;
    const void *commands;
    bool unfinished; // the last entry stopped at the end of the source, plainly unfinished
} Entries;

Entries entries_of(Span span, ReachOf reach_of, const void *commands);

// False when only comments and blank lines are left.
bool entries_next(Entries *entries, Span *entry);

// Whether it starts as one does.
bool line_is_command(Span line);
bool line_is_definition(Span line); // also of a type

#endif
