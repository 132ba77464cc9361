// Turns written types into shapes, and enforces the paper's grammar on them.
#ifndef STAB_INFER_ANNOTATION_H
#define STAB_INFER_ANNOTATION_H

#include "base/table.h"
#include "infer/index_claims.h"
#include "infer/scope.h"

// The type variables that quantifiers have brought into scope around a subterm.
typedef struct {
    const Map *opened;  // by the id of the name: a rigid shape
    const Map *awaited; // by birth: binders written in an enclosing annotation, not yet opened
    // Inside a definition that has been written out; else NULL. Its variables stand for what this
    // use needs.
    const Scope *home;
    Table *instances; // name → unknown
} TypeScope;

// In formulas, variable 0 is `_`, and the named index variables follow.
enum { INDEX_HOLE_VARIABLE = 0 };

typedef enum {
    ANNOTATIONS_AS_WRITTEN,
    ANNOTATIONS_RELAXED, // every number of ! is only a least value: what type would have done?
    ANNOTATIONS_RELAXED_INSIDE, // the same, but for the type of the whole term
    ANNOTATIONS_CLOSED,         // in an abbreviation: no hole and no new variable
} Strictness;

// What all the annotations of one entry share.
typedef struct {
    System *system;
    const Scope *scope;
    Strictness strictness;
    uint64_t birth;       // of the free type variables, which are older than every unknown
    Table free_variables; // name → rigid shape
    VECTOR(const Symbol *) index_variables;
    VECTOR(IndexClaim) claims;
    Span quantified_hole; // the last _ for a type under a forall
    uint64_t size;        // of the last annotation
} Annotator;

typedef struct {
    Formula bangs;
    bool open; // a hole, which may stand for more !
    Shape *linear;
    Span span;
} Annotation;

// Adds to `scope` the quantifiers that checking a term against this type will open.
Annotation annotation_resolve(Annotator *annotator, const TypeExpr *type, TypeScope *scope);

CountId annotation_count(Annotator *annotator, Annotation annotation);
bool annotation_is_modal(Annotation annotation);

// Fails, naming `place`, if the annotation starts with a !.
Shape *annotation_linear(Annotation annotation, const char *place);

// The abbreviation with `_` for each index.
Shape *annotation_with_holes(Annotator *annotator, const Abbreviation *abbreviation, Span span);

uint32_t annotation_index_variable(Annotator *annotator, Name name);

// By count: the number of ! that the annotations so far have written for it.
const Formula *annotation_formulas(const Annotator *annotator);

#endif
