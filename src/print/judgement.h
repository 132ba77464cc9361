// Judgements, rule names and the figures of a derivation.
#ifndef STAB_PRINT_JUDGEMENT_H
#define STAB_PRINT_JUDGEMENT_H

#include "print/names.h"

// The assumptions in the order shown: by binder, with the copies of each together.
const Assumption **context_in_order(Context context);

// Many copies of one variable are shown as x₁, …, x₉ : σ, unless the view never cuts.
const char *render_context(Names *names, Context context);

// The same as a list, with the types shown by `render`.
Lines render_assumptions(Names *names, Context context,
                         const char *(*render)(void *argument, Modal type), void *argument);

// Γ ⊢ M : σ from its three parts, clipped to `room` columns; 0 is for no bound.
const char *join_judgement(const View *view, const char *context, const char *term,
                           const char *type, size_t room);

// Γ ⊢ M : σ
const char *render_judgement(Names *names, Context context, const Term *term, Modal type);

// M : σ, with the context in front only if there is one.
const char *render_typing(Names *names, Context context, const Term *term, Modal type);

const char *rule_name(const View *view, Rule rule);

// "degree 1, rank 2"
const char *render_degree_and_rank(const Derivation *derivation);

// "degree 1, rank 2, weight 7, size 5"
const char *render_figures(const View *view, const Derivation *derivation);

#endif
