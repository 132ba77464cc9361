// Types as a user could have written them, for the annotations that inference adds by itself.
#ifndef STAB_INFER_SPELLING_H
#define STAB_INFER_SPELLING_H

#include "calculus/type.h"
#include "syntax/tree.h"

// These leave every number of ! to inference, and use no abbreviation, since the user may have
// redefined N and S.

const TypeExpr *spell_type(const Type *closed, Span span);

// For DATA_NONE it is a hole.
const TypeExpr *spell_data(DataKind kind, Span span);

const TypeExpr *spell_modal(const TypeExpr *linear);
const TypeExpr *spell_arrow(const TypeExpr *domain, const TypeExpr *result);
const TypeExpr *spell_pair(const TypeExpr *left, const TypeExpr *right);

#endif
