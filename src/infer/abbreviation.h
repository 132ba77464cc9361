// Type abbreviations: defining one, and recognising its instances for printing.
#ifndef STAB_INFER_ABBREVIATION_H
#define STAB_INFER_ABBREVIATION_H

#include "infer/scope.h"

const Abbreviation *abbreviation_define(const Scope *scope, const Entry *entry);

// The indices at which the abbreviation is this type, from position 1 up; NULL if there are none.
// An abbreviation of B or of a modal type never matches.
const uint64_t *abbreviation_match(const Abbreviation *abbreviation, const Type *type);

#endif
