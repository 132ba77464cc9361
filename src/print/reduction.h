// The steps of a reduction as text.
#ifndef STAB_PRINT_REDUCTION_H
#define STAB_PRINT_REDUCTION_H

#include "machine/reduce.h"
#include "print/table.h"

// The redex is the one that the next step contracts, or NULL.
typedef struct {
    const char *rule;
    const char *term;
    const char *size;
    const char *weight; // NULL if it has no type
} ShownReduct;

ShownReduct describe_reduct(View view, const Reduct *reduct, const TermPath *redex);

const char *render_reduct(View view, const Reduct *reduct, const TermPath *redex);

// "a normal form after 3 steps; …"
const char *reduction_summary(const Reduct *last, bool is_normal, bool is_at_limit);

#endif
