// Reads a student's file, in which a slip must cost only itself.
#ifndef STAB_MARKING_ANSWERS_H
#define STAB_MARKING_ANSWERS_H

#include "session/session.h"

// What the files of one student share.
typedef struct AnswerReader AnswerReader;
struct AnswerReader {
    Session *student; // it collects the errors
    // Carries out a command that uses another file. False if that is not allowed. May be NULL.
    bool (*follow)(AnswerReader *reader, const Command *command, Span entry);
    void *context; // for that function
    size_t slow_entries;
    bool ends_in_proof; // the last file has left one unfinished
};

// Runs the entries that can define, and reports the rest as the session's errors. The source must
// have been tidied.
void answers_read(AnswerReader *reader, const Source *source);

// In answers_text.c. The text without prompts, the output of a pasted session, and the marks of
// Markdown and of lists. Every line keeps its number.
const Source *answers_tidied(const Source *source);

// Whether the line plainly starts a definition or a command.
bool answers_starts_entry(Span line);

#endif
