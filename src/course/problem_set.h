// A teacher's file, read and found sound before any answer is.
#ifndef STAB_COURSE_PROBLEM_SET_H
#define STAB_COURSE_PROBLEM_SET_H

#include "session/session.h"

enum { HUNDREDTHS = 100 }; // of a point

typedef struct {
    const char *name;
    uint64_t worth; // in hundredths
    VECTOR(Span) entries;
    bool has_assertion;
} Exercise;

typedef struct {
    const Source *source;
    VECTOR(Exercise) exercises;
    bool has_points;        // some heading gives them
    Table own_names;        // that the file defines
    Table term_names;       // that its claims use in terms
    Table text_names;       // that they take as written
    Problems doubts;        // about what may be meant as it is
    const Session *teacher; // after the set-up
    const Session *student; // before any answer
} ProblemSet;

// `base` has the prelude and the options, and is left as it was. Fails at a mistake that no answer
// could cause or cure.
const ProblemSet *problem_set_read(const Session *base, const Source *source);

// Whether an answer of this name reaches the claims.
bool problem_set_takes(const ProblemSet *set, const Symbol *name);

// Whether the problem is that of a definition which the claims take as written, and so is no fault.
bool problem_set_wants_failure(const ProblemSet *set, const Session *session,
                               const Problem *problem);

// Of the argument of :exercise; it has no entries yet.
Exercise exercise_headed(Span argument);
bool exercise_mentions(const Exercise *exercise, const Symbol *name);

const char *points_text(uint64_t hundredths); // "3" or "1.5"

#endif
