// The paper's tables of rules.
#ifndef STAB_EXPLAIN_SCHEMAS_H
#define STAB_EXPLAIN_SCHEMAS_H

#include "machine/computation.h"
#include "print/stack.h"
#include "print/view.h"

typedef struct {
    const char *premises[4]; // ended by NULL
    const char *conclusion;
    const char *purpose;
    const char *conditions; // may be NULL
} Schema;

const Schema *typing_schema(Rule rule);
const Schema *big_step_schema(BigRule rule);

// Its one premise is the configuration before, and its conclusion the one after.
const Schema *transition_schema(Transition transition);

Stack *inference_stack(Lines premises, const char *conclusion, const char *rule,
                       const Metric *metric);

// Premises over a bar over a conclusion; one premise a line if they are too wide together.
const char *render_inference(const View *view, Lines premises, const char *conclusion,
                             const char *rule);
const char *render_schema(const View *view, const Schema *schema, const char *rule);
const char *render_transition_schema(const View *view, Transition transition);

// What the letters of each table stand for.
extern const char TYPING_LETTERS[], BIG_STEP_LETTERS[], SMALL_STEP_LETTERS[];

const char *schema_caption(const Schema *schema);

const char *render_typing_rule(const View *view, Rule rule);
const char *render_typing_rules(const View *view);
const char *render_machine_rules(const View *view);

#endif
