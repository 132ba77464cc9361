// Results as JSON objects. Terms and types are in ASCII, in the paper's bare grammar.
#ifndef STAB_EXPORT_RESULTS_H
#define STAB_EXPORT_RESULTS_H

#include "base/problem.h"
#include "export/json.h"
#include "machine/evaluate.h"
#include "machine/machine.h"
#include "machine/reduce.h"
#include "print/names.h"
#include "prove/goal.h"

Json *json_result(const char *kind);

void json_put_term(Json *object, const char *key, const Term *term);

// `context`, `term` and `type`
void json_put_judgement(Json *object, Names *names, Context context, const Term *term, Modal type);

// `degree`, `rank` and `size`
void json_put_figures(Json *object, const Derivation *derivation);

Json *json_typing(const char *kind, const Derivation *derivation);
Json *json_derivation(const Derivation *derivation);
// The redex, which may be NULL, is the one that is contracted next.
Json *json_reduct(const Reduct *reduct, const TermPath *redex, bool with_term);
Json *json_reduction(const Reduct *last, bool is_normal);

Json *json_open_proof(const Goal *root);

Json *json_evaluation(const Derivation *derivation, Evaluation evaluation);
Json *json_configuration(const Machine *machine);
Json *json_problem(const char *kind, const Problem *problem);

// The `[name, term]` of the bindings after `before`, up to `last`.
Json *json_m_context(const Machine *machine, BindingId before, BindingId last);

#endif
