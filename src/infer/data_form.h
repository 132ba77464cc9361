// The types that a function's inputs and result may have: B, N, S and tuples of those, without
// their indices and their !. Private to infer/.
#ifndef STAB_INFER_DATA_FORM_H
#define STAB_INFER_DATA_FORM_H

#include "infer/scope.h"

typedef struct DataForm DataForm;
struct DataForm {
    DataKind kind; // DATA_NONE for a pair
    const DataForm *parts[2];
};

typedef VECTOR(const DataForm *) DataForms;

const DataForm *form_of_kind(DataKind kind);

// NULL unless it is written with B, N, S and * alone.
const DataForm *form_written(const TypeExpr *type);

// The forms that a term might have, if `inferred` is one of its types. That may be NULL.
DataForms forms_suggested_by(const Type *inferred, bool with_tuples);

bool form_has_length(const DataForm *form); // it holds a numeral or a string

const TypeExpr *form_spelt(const DataForm *form, Span span); // a hole for NULL
const char *form_text(const DataForm *form);                 // as in N * (B * S)

// The written type, with the indices that it leaves out and the ! in its tuples left to inference.
const TypeExpr *with_open_counts(const Scope *scope, const TypeExpr *type);

enum { LONGEST_SAMPLE = 4 };
const Expr *form_sample(const DataForm *form, size_t length, Span span);

#endif
