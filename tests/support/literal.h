// The machines straight from the paper's tables, with names and real renaming. They judge the
// others.
#ifndef STAB_TESTS_SUPPORT_LITERAL_H
#define STAB_TESTS_SUPPORT_LITERAL_H

#include "base/natural.h"
#include "base/vector.h"
#include "support/named.h"

typedef struct Assignment {
    const Symbol *name;
    const Named *term;
    const struct Assignment *earlier;
} Assignment;

typedef struct {
    VECTOR(const Assignment *) m_stack;
    VECTOR(const Named *) b_context; // its frames, outermost first, each with the hole _hole
    const Assignment *m_context;
    const Named *subject;
    const char *rule; // of the last transition
    uint64_t copies;
} Literal;

// False at the end.
bool literal_step(Literal *machine);
uint64_t literal_size(const Literal *machine);
const Named *literal_b_context(const Literal *machine);

typedef struct {
    const Symbol *value;
    Natural transitions;
    uint64_t space;
} Outcome;

Outcome literal_run(const char *program);

// The big-step machine, remembering the outcome of each variable that is a whole subject. It
// reaches counts that no stepping could.
Outcome literal_run_remembering(const char *program);

#endif
