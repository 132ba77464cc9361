// Types as text that reads back as the same type, with the abbreviations that fit.
#ifndef STAB_PRINT_TYPE_H
#define STAB_PRINT_TYPE_H

#include "print/names.h"

const char *render_type(Names *names, Modal type);

// Without an abbreviation for the whole, so that its ∀ can be seen.
const char *render_type_spelt_out(Names *names, Modal type);

// A type of System F, with its own arrow.
const char *render_system_f_type(Names *names, const Type *type);

// A type as it was written, with its index variables, in the view's spelling.
const char *render_written_type(const View *view, const TypeExpr *type);

#endif
