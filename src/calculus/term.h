// The paper's terms:  M ::= x | 0 | 1 | λx.M | M M | if M then M else M
// They are immutable. A bound variable is a de Bruijn index, and a free one is an identity.
#ifndef STAB_CALCULUS_TERM_H
#define STAB_CALCULUS_TERM_H

#include "base/extensions.h"
#include "base/symbol.h"
#include "base/table.h"
#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>

// The sugar that introduced a binder. It only guides printing.
typedef enum {
    SUGAR_NONE,
    SUGAR_NUMERAL,
    SUGAR_STRING,
    SUGAR_PAIR,
    SUGAR_LET,
    SUGAR_COMPOSITION
} Sugar;

// Two variables are the same only if they are the same object.
typedef struct {
    uint64_t id;
    uint64_t origin; // the id of the variable that it is a copy of, or its own
    const Symbol *name;
    Sugar sugar;
} Variable;

typedef enum {
    TERM_BOUND,
    TERM_FREE,
    TERM_BOOLEAN,
    TERM_LAMBDA,
    TERM_APPLY,
    TERM_IF,
    TERM_DEFINED, // a closed term with the name of its definition; it means its body
} TermKind;

// As in the paper, 0 is true and 1 is false.
typedef enum { BOOLEAN_0, BOOLEAN_1 } Boolean;

enum { TERM_NEAR_BINDERS = 20 };

typedef struct Term Term;
struct Term {
    TermKind kind : 8;
    bool has_free : 1;
    bool has_beta : 1;      // holds a β-redex
    bool has_delta : 1;     // holds a δ-redex
    bool is_connective : 1; // an if that was written with `and` or `or`; it only guides printing
    uint32_t near : TERM_NEAR_BINDERS; // bit i is clear only if it does not mention index i
    uint32_t loose;                    // how many enclosing binders it reaches into
    uint64_t size;                     // |M|, saturating
    union {
        uint32_t index;
        const Variable *variable;
        Boolean boolean;
        struct {
            const Variable *binder;
            const Term *body;
        } lambda;
        struct {
            const Term *function;
            const Term *argument;
        } apply;
        struct {
            const Term *test;
            const Term *branch[2];
        } conditional;
        struct {
            const Variable *name;
            const Term *body;
        } defined;
    };
};

const Variable *variable_new(const Symbol *name, Sugar sugar);

const Variable *variable_copy(const Variable *original); // it is given a name when it is shown

// Sets aside the ids of the next `count` copies, so that they can be made later, and in any order.
uint64_t variable_reserve(uint32_t count);
const Variable *variable_reserved_copy(const Variable *original, uint64_t id);

const Term *term_bound(uint32_t index);
const Term *term_free(const Variable *variable);
const Term *term_boolean(Boolean boolean);
const Term *term_lambda(const Variable *binder, const Term *body); // the binder is only a name
const Term *term_apply(const Term *function, const Term *argument);
const Term *term_if(const Term *test, const Term *if_0, const Term *if_1);
const Term *term_connective(const Term *test, const Term *if_0, const Term *if_1); // an if
const Term *term_defined(const Variable *name, const Term *body);

// The term behind any names of definitions.
const Term *term_unfold(const Term *term);

// The immediate subterms, left to right. A definition has those of its body.
unsigned term_part_count(const Term *term);
const Term *term_part(const Term *term, unsigned position);
const Term *term_with_parts(const Term *term, const Term *const parts[]);

// The way from a term to one of its subterms, as positions for term_part.
typedef VECTOR(uint8_t) TermPath;

const Term *term_at(const Term *term, const TermPath *path);

bool term_is_beta_redex(const Term *term);
bool term_is_delta_redex(const Term *term);

// Equality up to the names of bound variables and definitions.
bool term_equal(const Term *a, const Term *b);

bool term_mentions(const Term *term, uint32_t index);

// How many of the nearest binders it is sure not to mention, in constant time.
static inline uint32_t term_skips(const Term *term) {
    return term->near ? bit_length(term->near & -(uint32_t)term->near) - 1 : TERM_NEAR_BINDERS;
}

// Whether the term is λs z. s (… (s z)), and how many s it has.
bool term_as_numeral(const Term *term, uint64_t *number);

// The booleans of λc z. c b (… (c b z)) as digits, or NULL.
const char *term_as_string(const Term *term);

// Whether the term is λp. p M N. The parts still lie under that binder.
bool term_as_pair(const Term *term, const Term *parts[2]);

// The same, but the parts may mention p. It takes constant time.
bool term_has_pair_shape(const Term *term, const Term *parts[2]);

// Of M and N, or of M or N: the part of the if that holds N, which is 1 or 2. Else 0.
unsigned term_connective_side(const Term *term);

// Replaces each index that points outside `term`. It is given as seen from outside, along with the
// number of the term's own binders above it.
typedef const Term *(*TermReplace)(uint32_t index, uint32_t depth, const void *argument);
const Term *term_replace_loose(const Term *term, TermReplace replace, const void *argument);

// Replaces each free variable, from left to right. `depth` is the number of binders above it.
const Term *term_replace_free(const Term *term,
                              const Term *(*replace)(const Term *variable, uint32_t depth,
                                                     void *argument),
                              void *argument);

// Replaces each free variable by the term that the table has for its name.
const Term *term_rename_free(const Term *term, Table *by_name);

// M[N/x], for `body` the M of λx.M.
const Term *term_substitute(const Term *body, const Term *argument);

static inline bool term_is_closed(const Term *term) {
    return !term->loose && !term->has_free;
}

#endif
