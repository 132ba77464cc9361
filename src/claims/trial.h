// One claim at one input: how its terms are read, and how it fails. Private to claims/.
#ifndef STAB_CLAIMS_TRIAL_H
#define STAB_CLAIMS_TRIAL_H

#include "claims/claim.h"
#include "infer/infer.h"
#include "print/names.h"
#include "session/session.h"

typedef struct {
    const Session *session; // its scope has the drafts and the input
    const Claim *claim;
    const Side *left;
    const Side *right; // or NULL
    Names *names;
} Trial;

const Scope *trial_scope(const Trial *trial);

// The side is read in the context of the left one.
const CoreJudgement *trial_expand(const Trial *trial, const Side *side, Extras extras);

// Fails if it has no type.
const Derivation *trial_derive(const Trial *trial, const CoreJudgement *core, const Side *side);

// The first failed definition that the side names, or NULL. The second fails if there is one.
const Draft *trial_draft(const Trial *trial, const Side *side);
void trial_require_no_draft(const Trial *trial, const Side *side);

const Term *trial_normal_form(const Derivation *derivation);

// What follows the = of the name's last definition, be it a term or not. Fails if it has none.
const char *trial_answer_text(const Trial *trial, const Side *name);

// If the side is a name whose last definition is digits, such as 8 or 0, their number; else NULL.
Natural trial_written_number(const Trial *trial, const Side *side);

// The failure of an answer that is not even of the kind that was asked for. Its words give nothing
// away, so a quiet exercise shows them.
Problem *trial_misfit(Span name, const char *kind, const char *found);

Problem *trial_failure(Span place, const char *expected, const char *found);

// In trial_terms.c:
void try_typed(const Trial *trial);
void try_signature(const Trial *trial);
void try_refused(const Trial *trial);
void try_proved(const Trial *trial);
void try_comparison(const Trial *trial);
void try_reduction(const Trial *trial);

// In trial_figures.c:
Natural trial_quantity(const Trial *trial, const Side *side); // a number, a numeral or a measure
void try_measure(const Trial *trial);
void try_class(const Trial *trial);
void try_rule(const Trial *trial);
void try_choice(const Trial *trial);
void try_subject(const Trial *trial);

#endif
