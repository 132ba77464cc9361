// What completes a word.
#ifndef STAB_SESSION_COMPLETION_H
#define STAB_SESSION_COMPLETION_H

#include "session/session.h"

typedef struct {
    const char *breaks; // the characters that end a word in this place
    size_t start;       // of the word, in the text
    bool is_file;       // a host that has files of its own offers those first
    Lines words;        // each starts with the word; a folder ends in /
} Completion;

// For the word that the text ends in. This never fails.
Completion session_complete(const Session *session, const char *text);

#endif
