// All that entries change. It is one value, which a failed entry puts back as it was.
#ifndef STAB_SESSION_STATE_H
#define STAB_SESSION_STATE_H

#include "machine/bounds.h"
#include "machine/certificate.h"
#include "machine/reduce.h"
#include "machine/run.h"
#include "print/plot.h"
#include "print/tree.h"
#include "prove/proof.h"
#include "session/environment.h"
#include "session/options.h"

struct Session;

typedef struct Undo {
    const Environment *environment; // before the entry
    const Change *last;             // that the entry made
    const struct Undo *earlier;
    const char *what; // of an entry that may make several changes; else NULL
} Undo;

typedef struct {
    Tree *tree;                // with its focus
    Selection numbered;        // the nodes of the last outline
    const Derivation *program; // of a computation
} Exploring;

typedef struct Breakpoint {
    Transition rule; // none if it is for a name
    const Symbol *name;
    const struct Breakpoint *earlier;
} Breakpoint;

typedef struct {
    const Run *run;
    const Derivation *program;
    const Breakpoint *breakpoints;
} Stepping;

typedef struct {
    const Reduction *latest;
    bool is_moving; // :next and :back move here, not in the run
} Reducing;

typedef struct {
    const struct Lesson *lesson;
    size_t screen;
    size_t hints_given;
    bool has_passed;                              // the exercise on this screen
    const Table *text_names;                      // that it takes as they are written; may be NULL
    void (*note_answer)(struct Session *session); // after a definition; may be NULL
    const char *move; // what an empty line means, when it repeats nothing else
} Studying;

// What the explorer's commands act on.
typedef enum { CURRENT_NOTHING, CURRENT_TREE, CURRENT_RUN, CURRENT_PLOT } Current;

// What has been shown since then, and which only :export acts on.
typedef struct {
    enum {
        REPORT_NONE,
        REPORT_REDUCTION,
        REPORT_BOUNDS,
        REPORT_CERTIFICATE,
        REPORT_TYPING_RULES,
        REPORT_MACHINE_RULES,
        REPORT_REFUSAL
    } kind;
    union {
        struct {
            const Derivation *derivation;
            const Bounds *bounds;
        };
        const Certificate *certificate;
        const Problem *refusal; // that :why has explained
    };
    bool is_of_lesson; // nothing has been shown since a screen of the open lesson
} Report;

typedef struct {
    const Environment *environment;
    const Undo *undo;
    Options options;
    Current current;
    Report report;
    Exploring exploring;
    Stepping stepping;
    Reducing reducing;
    Studying studying;
    const Plot *plot;
    const Proof *proof;
    const Problem *refusal; // of the last entry, apart from those that only explain
    const char *move;       // the entry that an empty line repeats
} State;

#endif
