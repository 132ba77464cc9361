// A session, and the one path by which its entries run.
#ifndef STAB_SESSION_SESSION_H
#define STAB_SESSION_SESSION_H

#include "base/problem.h"
#include "session/command.h"
#include "session/state.h"
#include "syntax/entries.h"

typedef VECTOR(const Problem *) Problems;

typedef struct Loading {
    const char *path;
    const struct Loading *outer;
} Loading;

// What has been printed since the user last typed.
typedef struct {
    Text text; // as far as it is kept
    size_t lines;
    // Where the last tree or plot lies in the text, so that a deck can typeset it instead.
    size_t picture_start;
    size_t picture_end;
    bool is_explorable;  // it ends with a tree or a run
    const char *offered; // the text of the turn before, if :explore is to page it
} Printout;

struct Session {
    const Host *host;
    CommandTable commands;
    State state;
    bool json;
    bool quiet;             // definitions are not echoed
    Origin origin;          // of the definitions now being made
    const Loading *loading; // the files being read, innermost first
    Problems *collected;    // if set, errors go here and nothing is printed
    Printout *printout;     // NULL unless the entry was typed at a screen
    size_t failures;
    bool has_lost_error;    // for want of memory, so `collected` is not whole
    bool has_lost_progress; // and has said so
    bool is_silent;         // its output goes only to the printout
    bool cut_shown;         // by the current entry
    bool interrupted;
    bool finished;
};

// For a host, after memory_start. None of these fails; what goes wrong is reported by the host.

// With nothing defined. NULL if there is no memory even for that.
Session *session_new(const Host *host, CommandTable commands);

// Loads the prelude. False if it cannot be read.
bool session_start(Session *session);

// Runs every entry of some bytes, in any encoding that files may have. The name is for errors, and
// NULL for what is typed; then no bytes at all repeat the last move. False if they are not text.
bool session_run_text(Session *session, const char *name, const char *bytes, size_t length);

// Whether the last entry of what has been typed plainly goes on.
bool session_is_unfinished(const Session *session, const char *text);

bool session_is_proving(const Session *session);

// For commands.

Entries session_entries(const Session *session, const Source *source);

// These two report the entries that fail.
void session_run(Session *session, const Source *source);
void session_run_entry(Session *session, Span entry);

// Runs `body` as an entry is run: under the limits, and leaving the state alone if it fails.
// The problem is returned, not reported.
const Problem *session_attempt(Session *session, void (*body)(Session *, const void *),
                               const void *argument);

// One entry, for callers that are inside session_attempt already.
void session_perform(Session *session, Span span);

// The scope in which claims are read.
Scope session_scope_with_drafts(const Session *session);

// What :save writes: the entries that rebuild the environment, and then any open proof.
const char *session_saved_text(const Session *session);

// Makes a change that :undo takes back.
void session_change(Session *session, const Environment *environment);

#endif
