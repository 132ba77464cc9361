// What a command is. The table that a session is made with drives dispatch, :help, completion and
// grading, and the manual is checked against it.
#ifndef STAB_SESSION_COMMAND_H
#define STAB_SESSION_COMMAND_H

#include "print/style.h"
#include "session/host.h"
#include "syntax/tree.h"

// What a command takes, which decides how far its entry reaches and what completes it.
typedef enum {
    TAKES_NOTHING,
    TAKES_TERM,
    TAKES_RELATION, // terms, with an `=` among them
    TAKES_WORDS,
    TAKES_NAME,
    TAKES_FILE,
    TAKES_CHOICE, // only what it offers
} Takes;

typedef enum {
    EFFECT_SHOWS,
    EFFECT_DEFINES, // it changes the environment or a proof
    EFFECT_OUTSIDE, // it uses a file, changes a setting or quits
} Effect;

typedef struct {
    const char *name;
    // A prefix this long or longer means it, whatever commands are added. It never grows, and a
    // new command must not take a prefix that already means another.
    const char *shortest;
    void (*run)(Session *session, Span argument);
    Takes takes;
    Effect effect;
    const char *argument; // in [ ] if it may be left out
    const char *summary;
    const char *details;
    const char *example; // entries that run as they are, one a line
    bool generates;      // it defines the name that its argument starts with
    bool keeps_refusal;  // :why can still explain the last refusal after this command
    bool keeps_move;     // an empty line still repeats the entry that it did before
    // The words that may follow these in its argument. May be NULL.
    Lines (*offer)(const Session *session, const char *earlier_words);
} Command;

typedef struct {
    const char *title; // in :help; neighbours may share one
    const Command *commands;
    size_t count;
} CommandGroup;

typedef const CommandGroup *const *CommandTable; // ended by NULL

const Command *command_at(CommandTable table, size_t position); // NULL after the last

// By its name, a prefix that it has kept or any other that is unique; else NULL.
const Command *command_find(CommandTable table, const char *name);
const Command *command_named(CommandTable table, Name name); // fails instead

// The command that an entry starts with, or NULL. This never fails.
const Command *command_of(CommandTable table, Span entry);

bool command_is(const Command *command, const char *name); // false for NULL

// The term or type that an entry would define, or NULL. The command is the entry's own, or NULL.
const Symbol *command_defined_name(const Command *command, Span entry);

void command_run(Session *session, const Entry *entry);

#endif
