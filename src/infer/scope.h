// The names that an entry can see. A scope is persistent: extending it leaves the old one valid.
#ifndef STAB_INFER_SCOPE_H
#define STAB_INFER_SCOPE_H

#include "base/map.h"
#include "base/problem.h"
#include "infer/shape.h"
#include "kernel/kernel.h"
#include "syntax/tree.h"

typedef struct Templates Templates;

typedef struct {
    const Variable *name;
    const TypeExpr *signature;          // may be NULL
    const Derivation *derivation;       // of its least instance
    const Term *term;                   // a TERM_DEFINED
    const struct CoreJudgement *source; // as it was read
    Templates *templates;               // what inference keeps for its uses
} Definition;

typedef struct {
    const Symbol *name;
    size_t arity;
    Formula bangs; // these formulas are over the parameters, from variable 1 up
    Shape *body;
    const Formula *formula_of; // by count in the body
    uint64_t size;             // of the body, less its root and its !
    Span text;
    TypeVariables type_parameters; // rigid in the body
    uint64_t form;                 // is among the forms of each type that it matches
} Abbreviation;

typedef struct {
    const Map *definitions; // by the id of the name
    const Map *abbreviations;
    const Map *by_form; // to a Map like `abbreviations`
    const Map *drafts;  // only claims and ranges have any
} Scope;

// A name for a term as it was written, which is put in wherever the name is used: a definition that
// failed, or the present value of a range.
typedef struct {
    const Symbol *name;
    const Expr *value; // of a range; else NULL
    Span definition;
    Scope scope;              // in which that is read
    const Problem *problem;   // that it failed with
    const Definition *covers; // a later definition of the name ends the draft
    bool is_word;             // it is one word or number, such as r0 or 8, and no term
} Draft;

// Only the built-in N and S.
Scope scope_initial(void);

const Definition *scope_definition(const Scope *scope, const Symbol *name);
const Abbreviation *scope_abbreviation(const Scope *scope, const Symbol *name);

const Draft *scope_draft(const Scope *scope, const Symbol *name); // if it is still in force

// With NULL for the meaning, these remove the name.
Scope scope_with_definition(Scope scope, const Symbol *name, const Definition *definition);
Scope scope_with_abbreviation(Scope scope, const Symbol *name, const Abbreviation *abbreviation);
Scope scope_with_draft(Scope scope, const Symbol *name, const Draft *draft);

// The name stands for the term, whatever else it may mean.
Scope scope_with_value(Scope scope, const Symbol *name, Expr value);

const char *draft_name(const void *draft); // for nearest_among

#endif
