// Results as JSON objects. Terms and types are in ASCII, in the paper's bare grammar.
#ifndef STAB_EXPORT_RESULTS_H
#define STAB_EXPORT_RESULTS_H

#include "base/problem.h"
#include "export/json.h"
#include "machine/evaluate.h"
#include "machine/machine.h"
#include "print/names.h"

Json *json_result(const char *kind);

void json_put_term(Json *object, const char *key, const Term *term);

// `context`, `term` and `type`
void json_put_judgement(Json *object, Names *names, Context context, const Term *term, Modal type);

// `degree`, `rank` and `size`
void json_put_figures(Json *object, const Derivation *derivation);

Json *json_typing(const char *kind, const Derivation *derivation);
Json *json_derivation(const Derivation *derivation);
Json *json_evaluation(const Derivation *derivation, Evaluation evaluation);
Json *json_configuration(const Machine *machine);
Json *json_problem(const char *kind, const Problem *problem);

// The `[name, term]` of the bindings after `before`, up to `last`.
Json *json_m_context(const Machine *machine, BindingId before, BindingId last);

#endif
