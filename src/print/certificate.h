// A function's class and bounds as text.
#ifndef STAB_PRINT_CERTIFICATE_H
#define STAB_PRINT_CERTIFICATE_H

#include "machine/certificate.h"
#include "print/view.h"

const char *render_certificate(View view, const Certificate *certificate);

#endif
