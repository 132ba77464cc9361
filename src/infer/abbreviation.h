// Type abbreviations: defining one, and recognising its instances for printing.
#ifndef STAB_INFER_ABBREVIATION_H
#define STAB_INFER_ABBREVIATION_H

#include "infer/scope.h"

const Abbreviation *abbreviation_define(const Scope *scope, const Entry *entry);

// In annotation.c. Whether the name means nothing in a type yet: it is no abbreviation, and could
// be no variable.
bool annotation_lacks_type(const Scope *scope, const Symbol *name);

typedef struct {
    const Abbreviation *abbreviation;
    const uint64_t *indices; // from position 1 up
    const Type *const *arguments;
} AbbreviationUse;

// The abbreviation that is this type and whose name is not hidden, or NULL. Of several, one without
// type parameters wins, and then the one named last. One of B or of a modal type never matches.
const AbbreviationUse *abbreviation_for(const Scope *scope, const Type *type, const Table *hidden);

// Which type parameter a rigid shape of the body is.
size_t abbreviation_position(const Abbreviation *abbreviation, const Shape *parameter);

#endif
