// Looks for a small change that would have a refused term accepted. Each is given to inference
// before it is offered, so one that is offered works.
#ifndef STAB_EXPLAIN_REPAIR_H
#define STAB_EXPLAIN_REPAIR_H

#include "infer/refusal.h"

// To add a kind, try it from search_all of repair.c, where the first success wins. A change of the
// text belongs in edits.c. The compiler then asks for its words, and for whether it is a rewriting.
typedef enum {
    REPAIR_NONE,
    REPAIR_BRACKETS,   // around a part of an application or of a type
    REPAIR_MORE_BANGS, // in its signature, its context or its annotations
    REPAIR_INDICES,    // of its signature
    REPAIR_ETA,
    REPAIR_TEST_FIRST,         // of a boolean that is copied
    REPAIR_SUCCESSOR_VARIABLE, // iterate that, in place of a function that raises the index
    REPAIR_SIGNATURE,          // of a definition that it uses
    REPAIR_ANNOTATION,         // of a variable
    REPAIR_WRITING_OUT,        // of the definitions, without their signatures
} RepairKind;

typedef struct {
    RepairKind kind;
    const Derivation *derivation; // of the term after the change
    const char *old;              // what is changed, as text
    const char *new;
    Span place;
    bool adds_bangs;         // besides that change
    bool is_barred_by_input; // there is no repair, except for a ! inside the N or S of an input
} Repair;

Repair repair_find(const Refusal *refusal); // any but brackets
Repair repair_find_brackets(const Refusal *refusal);

#endif
