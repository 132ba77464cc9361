// Quantified boolean formulas: reading QDIMACS, and the program that decides one.
#ifndef STAB_ENCODE_QBF_H
#define STAB_ENCODE_QBF_H

#include "base/problem.h"
#include "encode/vocabulary.h"

typedef struct {
    uint32_t variable;
    bool is_universal;
} Quantifier;

typedef VECTOR(int32_t) Clause; // a negative number is a negated variable

typedef struct {
    VECTOR(Quantifier) prefix; // outermost first; it leaves out the free variables
    VECTOR(Clause) clauses;
    VECTOR(const Problem *) warnings;
} Qbf;

bool qdimacs_looks_like(const Source *source); // by its header
Qbf qdimacs_read(const Source *source);

// Defines the generator's name as a program of degree 0, which gives 0 if the formula is true.
void qbf_generate(Generator *generator, const Qbf *formula);

#endif
