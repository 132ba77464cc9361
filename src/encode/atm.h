// Alternating Turing machines: reading five-tuples, and the term that simulates one.
#ifndef STAB_ENCODE_ATM_H
#define STAB_ENCODE_ATM_H

#include "base/problem.h"
#include "encode/poly.h"

typedef enum { STATE_EXISTENTIAL, STATE_UNIVERSAL, STATE_ACCEPTING, STATE_REJECTING } StateKind;
typedef enum { MOVE_RIGHT, MOVE_LEFT, MOVE_STAY } Move;

// In a rule, for a state or a symbol: any, or as it was.
static const uint32_t ATM_ANY = UINT32_MAX;

// These symbols and states are always there, with these numbers.
enum { SYMBOL_BLANK, SYMBOL_0, SYMBOL_1 };
enum { STATE_START };

typedef struct {
    uint32_t state;
    uint32_t symbol;
    uint32_t new_symbol;
    Move move;
    uint32_t new_state;
} AtmRule;

typedef struct {
    const Symbol *name;
    StateKind kind;
} AtmState;

typedef struct {
    VECTOR(AtmState) states;
    VECTOR(const Symbol *) symbols;
    VECTOR(AtmRule) rules;
    Span time; // the text of the polynomial; no place if the file has none
    VECTOR(const Problem *) warnings;
} Atm;

bool atm_looks_like(const Source *source);
Atm atm_read(const Source *source);

// Defines the generator's name with a type !^t S -o B, and the parts of the paper's construction.
void atm_generate(Generator *generator, const Atm *machine, const Polynomial *time);

#endif
