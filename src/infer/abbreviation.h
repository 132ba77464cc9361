// Type abbreviations: defining one, and recognising its instances for printing.
#ifndef STAB_INFER_ABBREVIATION_H
#define STAB_INFER_ABBREVIATION_H

#include "infer/scope.h"

const Abbreviation *abbreviation_define(const Scope *scope, const Entry *entry);

typedef struct {
    const Abbreviation *abbreviation;
    const uint64_t *indices; // from position 1 up
    const Type *const *arguments;
} AbbreviationUse;

// How the abbreviation is this type, or NULL. One of B or of a modal type never matches.
const AbbreviationUse *abbreviation_match(const Abbreviation *abbreviation, const Type *type);

// Which type parameter a rigid shape of the body is.
size_t abbreviation_position(const Abbreviation *abbreviation, const Shape *parameter);

#endif
