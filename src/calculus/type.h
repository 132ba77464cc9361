// The paper's types:  A ::= B | α | σ ⊸ A | ∀α.A      σ ::= A | !σ
// Type is A and Modal is σ, so a ! in the wrong place cannot be written down.
#ifndef STAB_CALCULUS_TYPE_H
#define STAB_CALCULUS_TYPE_H

#include "base/symbol.h"
#include "base/table.h"
#include "base/vector.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Two type variables are the same only if they are the same object.
typedef struct {
    const Symbol *name; // NULL if inference made it up
    uint64_t birth;     // at least 1; a search for a variable skips the types with only older ones
    bool is_of_tensor; // it binds a type that was built or declared as a pair; only guides printing
} TypeVariable;

typedef struct Type Type;

typedef struct {
    uint32_t bangs;
    const Type *linear;
} Modal;

typedef enum { TYPE_BOOLEAN, TYPE_FREE, TYPE_BOUND, TYPE_ARROW, TYPE_FORALL } TypeKind;

struct Type {
    TypeKind kind;
    uint32_t loose;      // how many enclosing quantifiers it reaches into
    uint64_t youngest;   // the latest birth of a free variable, or 0
    uint64_t size;       // nodes when written out, saturating
    uint32_t outline;    // a hash that ignores every !
    uint32_t bangs_hash; // and one of those
    union {
        const TypeVariable *variable;
        uint32_t index; // de Bruijn
        struct {
            Modal domain;
            const Type *result;
        } arrow;
        struct {
            const TypeVariable *binder;
            const Type *body;
        } forall;
    };
};

// A later birth than any given before.
uint64_t type_next_birth(void);
const TypeVariable *type_variable_new(const Symbol *name);

// α, β, γ, … or a, b, c, …
const Symbol *type_letter(size_t position, bool unicode);

const Type *type_boolean(void);
const Type *type_free(const TypeVariable *variable);
const Type *type_bound(uint32_t index);
const Type *type_arrow(Modal domain, const Type *result);
const Type *type_forall(const TypeVariable *binder, const Type *body); // the binder is only a name

// Equality up to the names of bound variables.
bool type_equal(const Type *a, const Type *b);
bool modal_equal(Modal a, Modal b);

bool type_mentions(const Type *type, const TypeVariable *variable);

// In the order of their first occurrences.
typedef VECTOR(const TypeVariable *) TypeVariables;
TypeVariables type_free_variables(const Type *type);

// ∀α1…αn.A, for A in which the variables are free.
const Type *type_generalize(const Type *type, const TypeVariable *const variables[], size_t count);

// B[A1/α1…An/αn] for the type ∀α1…αn.B; NULL if it has fewer quantifiers.
const Type *type_instantiate(const Type *type, const Type *const instances[], size_t count);

// Replaces each free variable that the table maps to a type.
const Type *type_replace(const Type *type, const Table *replacements);

// Whether the type is σ ⊗ τ, that is ∀α.(σ ⊸ τ ⊸ α) ⊸ α with the binder of a tensor. The parts
// still lie under that ∀.
bool type_as_tensor(const Type *type, Modal parts[2]);

// The same, but the parts may mention α. It takes constant time.
bool type_has_tensor_shape(const Type *type, Modal parts[2]);

// The i for which the type is N_i or S_i, or 0.
uint32_t type_numeral_index(const Type *type);
uint32_t type_string_index(const Type *type);

typedef enum { DATA_NONE, DATA_NUMERAL, DATA_STRING, DATA_BOOLEAN } DataKind;

static inline DataKind type_data_kind(const Type *type) {
    return type->kind == TYPE_BOOLEAN ? DATA_BOOLEAN
           : type_numeral_index(type) ? DATA_NUMERAL
           : type_string_index(type)  ? DATA_STRING
                                      : DATA_NONE;
}

// The i of any type ∀α.!^i σ ⊸ A, as numerals, strings and lists are; else 0.
static inline uint32_t type_data_index(const Type *type) {
    return type->kind == TYPE_FORALL && type->forall.body->kind == TYPE_ARROW
               ? type->forall.body->arrow.domain.bangs
               : 0;
}

// The A of ∀α1…αn.A, in which those variables stay as TYPE_BOUND.
static inline const Type *type_without_foralls(const Type *type) {
    while (type->kind == TYPE_FORALL)
        type = type->forall.body;
    return type;
}

// The A of σ1 ⊸ … ⊸ σn ⊸ A.
static inline const Type *type_final_result(const Type *type) {
    while (type->kind == TYPE_ARROW)
        type = type->arrow.result;
    return type;
}

static inline Modal modal_linear(const Type *type) {
    return (Modal){0, type};
}

#endif
