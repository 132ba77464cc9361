// Puts the bodies of definitions for their names. The type that was inferred for a body is only
// one of its types, since with ∀ none is principal. Private to infer/.
#ifndef STAB_INFER_WRITE_OUT_H
#define STAB_INFER_WRITE_OUT_H

#include "infer/core.h"

typedef enum {
    WRITE_OUT_NOTHING,
    WRITE_OUT_PLAIN,           // the definitions with no signature and no annotation
    WRITE_OUT_UNSIGNED,        // also those with annotations inside, which are kept
    WRITE_OUT_ALL,             // also those with signatures, and no annotation is kept
    WRITE_OUT_WITH_SIGNATURES, // all of them, however large, with their signatures as annotations
} WritingOut;

// NULL if that changes nothing; for WRITE_OUT_ALL, nothing more than WRITE_OUT_PLAIN. With
// signatures there is always a copy.
const CoreJudgement *core_write_out(const CoreJudgement *judgement, WritingOut extent);

// A copy in which each subterm that the table maps to a ClosedPart is a CORE_PART.
const CoreJudgement *core_with_parts(const CoreJudgement *judgement, const Table *parts);

#endif
