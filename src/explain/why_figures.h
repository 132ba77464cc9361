// Where a derivation's degree, its rank and a variable's ! come from.
#ifndef STAB_EXPLAIN_WHY_FIGURES_H
#define STAB_EXPLAIN_WHY_FIGURES_H

#include "print/tree.h"

typedef struct {
    Node *node; // that the answer leads to; NULL if there is none
    const char *text;
} Answer;

Answer why_degree(const Tree *tree, Names *names);
Answer why_rank(const Tree *tree, Names *names);

// No text if the derivation has no such variable.
Answer why_variable(const Tree *tree, Names *names, const Symbol *name);

#endif
