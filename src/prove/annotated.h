// Puts back on a goal's term the annotations that the judgement was stated with.
#ifndef STAB_PROVE_ANNOTATED_H
#define STAB_PROVE_ANNOTATED_H

#include "infer/core.h"

// The term as each part of the statement that has its form is written.
ExprList annotated_forms(const CoreJudgement *stated, const Term *term);

#endif
