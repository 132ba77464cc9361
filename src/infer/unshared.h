// Looks for a derivation in which no conditional shares: one in which a variable of both a test and
// a branch needs a !, as it does on the two sides of an application.
#ifndef STAB_INFER_UNSHARED_H
#define STAB_INFER_UNSHARED_H

#include "infer/core.h"

// A variable that a test and a branch both use.
typedef struct {
    const Symbol *variable;
    Span in_test;
    Span in_branch;
    const Symbol *through;          // the definition in the entry that holds it, or NULL
    const CoreJudgement *judgement; // with every definition written out
    const Usage *junction;          // in that judgement
} Sharing;

typedef struct {
    const Derivation *derivation; // NULL if none was found
    Sharing culprit;              // then, one that could not be paid for
} Unshared;

// The judgement is closed and has a type, and some conditional of its term could share. Definitions
// keep the shapes of their signatures, and their counts are solved again.
Unshared infer_unshared(const CoreJudgement *judgement);

#endif
