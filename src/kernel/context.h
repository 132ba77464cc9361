// Contexts: sets of assumptions x : σ with distinct variables. They are persistent, so a rule
// costs what it changes and not the size of the context.
#ifndef STAB_KERNEL_CONTEXT_H
#define STAB_KERNEL_CONTEXT_H

#include "base/map.h"
#include "calculus/term.h"
#include "calculus/type.h"

typedef struct {
    const Variable *variable;
    Modal type;
} Assumption;

// A zeroed Context is empty.
typedef struct {
    const Map *assumptions;
} Context;

size_t context_count(Context context);
const Assumption *context_at(Context context, size_t position); // oldest variable first
const Assumption *context_find(Context context, const Variable *variable);

Context context_add(Context context, const Variable *variable, Modal type);
Context context_remove(Context context, const Variable *variable);
Context context_remove_all(Context context, const Variable *const variables[], size_t count);
Context context_union(Context a, Context b);
Context context_promote(Context context, uint32_t times); // !…!Γ

bool context_within(Context part, Context whole);
bool context_equal(Context a, Context b);

// Whether a type refers to a quantifier outside it.
bool context_has_malformed_type(Context context);

// An assumption in whose type the variable is free, or NULL.
const Assumption *context_mentioning(Context context, const TypeVariable *variable);

#endif
