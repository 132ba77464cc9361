// Terms as text that reads back as the same term.
#ifndef STAB_PRINT_TERM_H
#define STAB_PRINT_TERM_H

#include "print/names.h"

const char *render_term(Names *names, const Term *term);

// With the subterm at the end of the path in focus. If the term is cut, it is cut around that.
const char *render_term_at(Names *names, const Term *term, const TermPath *path);

#endif
