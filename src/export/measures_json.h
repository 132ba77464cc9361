// The inequalities of the space theorem, certificates and plots, as JSON.
#ifndef STAB_EXPORT_MEASURES_JSON_H
#define STAB_EXPORT_MEASURES_JSON_H

#include "export/json.h"
#include "machine/bounds.h"
#include "machine/certificate.h"
#include "print/plot.h"

Json *json_polynomial(const Polynomial *polynomial); // null for NULL
Json *json_certificate(const Certificate *certificate);
Json *json_bounds(const Derivation *derivation, const Bounds *bounds);
Json *json_plot(const Plot *plot);

#endif
