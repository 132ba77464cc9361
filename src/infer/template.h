// What inference keeps of a definition. Each use copies its type and the summary of its bounds,
// and shares one derivation with the uses that need the same counts. Private to infer/.
#ifndef STAB_INFER_TEMPLATE_H
#define STAB_INFER_TEMPLATE_H

#include "infer/elaboration.h"

// The elaborations by strategy; one that was never tried is NULL. The derivation is that of
// `chosen` at its least solution.
Templates *templates_new(const Variable *name, Elaboration *const attempts[STRATEGY_COUNT],
                         Strategy chosen, const Derivation *derivation);

Template *template_for(const Definition *definition, Strategy strategy);

// Whether the two strategies may give the definition different types.
bool template_is_guessed(const Definition *definition);

// The type of a new use, whose counts are added to `system` from `*offset` on.
Shape *template_copy(Template *template, System *system, const Core *use, CountId *offset);

const Derivation *template_instance(Template *template, const Solution *solution, CountId offset);

#endif
