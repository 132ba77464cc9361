// Changes to the text of a refused term, for repair.c to try.
#ifndef STAB_EXPLAIN_EDITS_H
#define STAB_EXPLAIN_EDITS_H

#include "infer/refusal.h"

typedef struct {
    Span place;
    const char *text;
} Edit;

typedef VECTOR(Edit) Edits; // in the order of the text, and apart

Edits one_edit(Span place, const char *text);
const char *edited(Span whole, Edits edits);
bool span_within(Span part, Span whole);

// The name, with primes if the term has it already.
const char *unused_name(const Expr *term, const char *name);

// Makes \x. n (… suc …) M into \x f z. n (… f …) (M f z); with `as_numeral`, the part from f on is
// annotated as a numeral. There are no edits unless the raiser is the successor, inside a step.
Edits with_successor_variable(const Expr *term, Cores subterms, const Demand *raiser,
                              bool as_numeral);

// Makes the body M of the variable's λ into `if b then M[0/b] else M[1/b]`.
Edits with_test_first(Cores subterms, const Binder *variable);

// In edits_brackets.c. Each edit is an alternative, with more brackets; the likeliest come first.
Edits bracketings_of_applications(Cores subterms, Span fault);
Edits bracketings_of_type(const TypeExpr *type);

#endif
