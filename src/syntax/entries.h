// Divides a source into entries.
#ifndef STAB_SYNTAX_ENTRIES_H
#define STAB_SYNTAX_ENTRIES_H

#include "base/source.h"

// Whether the command on this line takes a term, which may go on over lines, or only words.
typedef bool (*TakesTerm)(const void *commands, Span line);

typedef struct {
    Span rest;
    size_t margin; // the indentation that counts as column 0
    TakesTerm takes_term;
    const void *commands;
    bool unfinished; // the last entry stopped at the end of the source, plainly unfinished
} Entries;

Entries entries_of(Span span, TakesTerm takes_term, const void *commands);

// False when only comments and blank lines are left.
bool entries_next(Entries *entries, Span *entry);

#endif
