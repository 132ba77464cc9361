// A function's class and bounds as text.
#ifndef STAB_PRINT_CERTIFICATE_H
#define STAB_PRINT_CERTIFICATE_H

#include "machine/certificate.h"
#include "print/table.h"

// The class and the inputs come before its rows, which have no heading.
Tabulation certificate_tabulation(View view, const Certificate *certificate);

// What must be said before the class, if fewer inputs were read than the term seems to take; or
// NULL.
const char *certificate_other_reading(const View *view, const Certificate *certificate);

// Of a certificate outside P.
const char *certificate_culprit(const View *view, const Certificate *certificate);

const char *render_certificate(View view, const Certificate *certificate);

#endif
