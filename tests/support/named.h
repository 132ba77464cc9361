// Terms and types with names, for the judges in tests/. They share only the parser with the
// product.
#ifndef STAB_TESTS_SUPPORT_NAMED_H
#define STAB_TESTS_SUPPORT_NAMED_H

#include "base/symbol.h"
#include "base/vector.h"

#include <stdbool.h>

typedef enum {
    NAMED_ATOM,
    NAMED_LAMBDA,
    NAMED_APPLY,
    NAMED_IF,
    NAMED_BANG,
    NAMED_ARROW,
    NAMED_FORALL
} NamedKind;

// The atoms are the variables, 0, 1 and B.
typedef struct Named {
    NamedKind kind;
    const Symbol *name; // of an atom or a binder
    const struct Named *parts[3];
} Named;

// The text must be in the paper's bare grammar. The hole [] becomes the variable _hole.
const Named *named_term(const char *text);
const Named *named_type(const char *text);

const Named *named_atom(const char *name);
const Named *named_node(NamedKind kind, const Named *first, const Named *second,
                        const Named *third);

bool named_equal(const Named *a, const Named *b); // up to bound names
bool named_is_free(const Named *tree, const Symbol *name);
uint64_t named_size(const Named *term);

// The paper's n_so of each binder's variable, from left to right.
typedef VECTOR(uint64_t) Counts;
Counts named_sliced_occurrences(const Named *term);

// Without capture.
const Named *named_substitute(const Named *tree, const Symbol *name, const Named *replacement);

#endif
