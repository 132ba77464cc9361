// The environment: a scope, and the history of entries that made it. It is persistent, so a
// failed entry and :undo simply keep an older one.
#ifndef STAB_SESSION_ENVIRONMENT_H
#define STAB_SESSION_ENVIRONMENT_H

#include "infer/scope.h"

typedef enum {
    NAMESPACE_TERM,  // a Definition
    NAMESPACE_TYPE,  // an Abbreviation
    NAMESPACE_PROOF, // a finished Goal
    NAMESPACE_DRAFT, // a Draft; see drafts.h
    NAMESPACE_COUNT
} Namespace;

// ORIGIN_LESSON covers a lesson's examples, the answers that come back from stored progress, and
// what is entered in a lesson's boxes on the page.
typedef enum { ORIGIN_USER, ORIGIN_FILE, ORIGIN_LESSON, ORIGIN_PRELUDE } Origin;

// A name was defined, or its latest definition was forgotten.
typedef struct Change Change;
struct Change {
    Namespace space;
    const Symbol *name;
    const void *meaning; // of the type that the namespace gives; NULL if this forgets
    Span text;
    Origin origin;
    Scope scope;           // in which the text was read
    const Change *covers;  // the change that gave the name its meaning before
    const Change *earlier; // the previous change of any name
    size_t number;
};

typedef struct LoadedFile {
    const char *path;
    const struct LoadedFile *earlier;
} LoadedFile;

typedef struct {
    Scope scope;
    const Map *drafts;                   // apart from the scope, since only claims may use them
    const Map *current[NAMESPACE_COUNT]; // by the id of the name: the Change in force
    const Change *latest;
    const LoadedFile *files;
} Environment;

typedef VECTOR(const Change *) Changes;

const Environment *environment_empty(void);
const Change *environment_find(const Environment *environment, Namespace space, const Symbol *name);

// Takes the namespace, name, meaning, text and origin from `change`.
const Environment *environment_define(const Environment *environment, Change change);

// Uncovers the name's previous meaning, if it had one. What was defined with it is unchanged.
const Environment *environment_forget(const Environment *environment, const Change *change);

// Forgets all that files defined, and that they were loaded.
const Environment *environment_without_files(const Environment *environment);
const Environment *environment_with_file(const Environment *environment, const char *path);

// The scope in which claims are read.
Scope environment_scope_with_drafts(const Environment *environment);

// The draft or else the definition that a claim would take for the name; NULL if it has neither.
const Change *environment_answer(const Environment *environment, const Symbol *name);

// The change that now holds the name of this one: for a term or a draft, that is the answer.
const Change *environment_rival(const Environment *environment, const Change *change);

// Forgets what a lesson has put over the user's other definitions, since those may be answers to
// hand in.
const Environment *environment_with_own_uncovered(const Environment *environment);

// These two give the oldest first.
Changes environment_visible(const Environment *environment);
Changes environment_since(const Environment *environment, const Change *last_left_out);

// The changes that rebuild the environment on top of the prelude, and the entry that makes one.
Changes environment_saved(const Environment *environment);
const char *change_entry(const Change *change);

// What :forget takes before a name of this namespace, such as "type ".
const char *namespace_word(Namespace space);

// Whether two entries were written alike, apart from their layout and comments.
bool change_has_text_of(const Change *a, const Change *b);

// The entry, with the comment lines just above it.
const char *change_source(const Change *change);

// A type's name in this part of the entry that has another meaning in `now`, or NULL.
const Symbol *change_outdated_type(const Change *change, Span part, const Scope *now);

#endif
