// A session: all that entries change, and the one path by which they run.
#ifndef STAB_REPL_SESSION_H
#define STAB_REPL_SESSION_H

#include "base/problem.h"
#include "machine/run.h"
#include "render/tree.h"
#include "repl/environment.h"
#include "repl/options.h"

#include <stdio.h>

typedef struct Undo {
    const Environment *environment;
    const struct Undo *earlier;
    const char *what; // of an entry that may make several changes; else NULL
} Undo;

typedef struct Breakpoint {
    Transition rule; // none if it is for a name
    const Symbol *name;
    const struct Breakpoint *earlier;
} Breakpoint;

// What the explorer's commands act on.
typedef enum { CURRENT_NOTHING, CURRENT_TREE, CURRENT_RUN, CURRENT_PLOT } Current;

typedef struct Reduction Reduction;
typedef struct Proof Proof;
typedef VECTOR(const Problem *) Problems;

// A failed entry puts this back as it was.
typedef struct {
    const Environment *environment;
    const Undo *undo;
    Options options;
    Current current;
    Tree *tree;
    Selection numbered; // the nodes of the last outline
    const Run *run;
    const Breakpoint *breakpoints;
    const Reduction *reduction;
    bool is_picking; // :next and :back move in the reduction, not in the run
    const struct Plot *plot;
    const Proof *proof;
    const struct Lesson *lesson;
    size_t screen;
    size_t hints_given;
    const char *move; // the entry that an empty line repeats
} State;

typedef struct Loading {
    const char *path;
    const struct Loading *outer;
} Loading;

typedef struct {
    State state;
    FILE *out;
    FILE *err;
    bool json;
    bool quiet;             // definitions are not echoed
    Origin origin;          // of the definitions now being made
    const Loading *loading; // the files being read, innermost first
    Problems *collected;    // if set, errors go here and nothing is printed
    size_t failures;
    bool cut_shown; // by the current entry
    bool interrupted;
    bool finished;
} Session;

Session *session_new(FILE *out, FILE *err);

// Runs every entry, reporting those that fail.
void session_run(Session *session, Span span);

void session_run_entry(Session *session, Span entry);

// Runs `body` as an entry is run: under the limits, and leaving the state alone if it fails.
// The problem is returned, not reported.
const Problem *session_attempt(Session *session, void (*body)(Session *, const void *),
                               const void *argument);

// One entry, for callers that are inside session_attempt already.
void session_perform(Session *session, Span span);

// Runs a file's entries as one step for :undo.
void session_load(Session *session, const char *path, Span place);

void session_load_prelude(Session *session);

bool session_is_proving(const Session *session);

// Makes a change that :undo takes back.
void session_change(Session *session, const Environment *environment);

#endif
