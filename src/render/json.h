// Results as JSON objects. Terms and types are in ASCII, in the paper's bare grammar, and numbers
// that can pass 2^53 are decimal strings.
#ifndef STAB_RENDER_JSON_H
#define STAB_RENDER_JSON_H

#include "base/problem.h"
#include "machine/evaluate.h"
#include "machine/machine.h"
#include "render/names.h"

#include <jansson.h>

json_t *json_result(const char *kind);

void json_put(json_t *object, const char *key, json_t *value);
void json_put_text(json_t *object, const char *key, const char *text); // styles are dropped
void json_put_number(json_t *object, const char *key, uint64_t number);
void json_put_natural(json_t *object, const char *key, Natural number);
void json_put_term(json_t *object, const char *key, const Term *term);

// `context`, `term` and `type`
void json_put_judgement(json_t *object, Names *names, Context context, const Term *term,
                        Modal type);

// `degree`, `rank` and `size`
void json_put_figures(json_t *object, const Derivation *derivation);

json_t *json_typing(const char *kind, const Derivation *derivation);
json_t *json_derivation(const Derivation *derivation);
json_t *json_evaluation(const Derivation *derivation, Evaluation evaluation);
json_t *json_configuration(const Machine *machine);
json_t *json_problem(const char *kind, const Problem *problem);

// The `[name, term]` of the bindings after `before`, up to `last`.
json_t *json_m_context(const Machine *machine, BindingId before, BindingId last);

// On one line.
const char *json_text(const json_t *value);

#endif
