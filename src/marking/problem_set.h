// A teacher's file, read and found sound before any answer is.
#ifndef STAB_MARKING_PROBLEM_SET_H
#define STAB_MARKING_PROBLEM_SET_H

#include "marking/exercise.h"

typedef struct {
    const Source *source;
    VECTOR(Exercise) exercises;
    bool has_points;        // some heading gives them
    Table own_names;        // that the file defines
    Table term_names;       // that its claims use in terms
    Table text_names;       // that they take as written
    Table number_names;     // that they take as numbers
    Problems missing_types; // that they name, which may be answers or misspellings
    Problems warnings;      // about what may be meant as it is
    const Session *teacher; // after the set-up
    const Session *student; // before any answer
} ProblemSet;

// `base` has the prelude and the options, and is left as it was. Fails at a mistake that no answer
// could cause or cure.
const ProblemSet *problem_set_read(const Session *base, const Source *source);

// Whether an answer of this name reaches the claims.
bool problem_set_takes(const ProblemSet *set, const Symbol *name);
bool problem_set_takes_type(const ProblemSet *set, const Symbol *name);

// Whether the problem is that of a definition which the claims take as written, and so is no fault.
bool problem_set_wants_failure(const ProblemSet *set, const Session *session,
                               const Problem *problem);

#endif
