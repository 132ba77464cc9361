// The paper's translation into System F, which forgets ! and encodes the booleans.
#ifndef STAB_CALCULUS_SYSTEM_F_H
#define STAB_CALCULUS_SYSTEM_F_H

#include "calculus/term.h"
#include "calculus/type.h"

const Term *system_f_term(const Term *term);
const Type *system_f_type(const Type *type);

#endif
