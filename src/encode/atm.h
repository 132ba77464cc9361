// Turing machines, which may alternate: reading five-tuples, running them directly, and the terms
// that simulate one.
#ifndef STAB_ENCODE_ATM_H
#define STAB_ENCODE_ATM_H

#include "base/map.h"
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
    Span place;
} AtmRule;

typedef VECTOR(AtmRule) Choices;
typedef VECTOR(uint32_t) Symbols;

typedef struct {
    const Symbol *name;
    StateKind kind;
} AtmState;

typedef struct {
    VECTOR(AtmState) states;
    VECTOR(const Symbol *) symbols;
    VECTOR(AtmRule) rules;
    const Map *choices; // by atm_key
    Span time;          // the text of the polynomial; no place if the file has none
    VECTOR(const Problem *) warnings;
} Atm;

static inline uint64_t atm_key(uint32_t state, uint32_t symbol) {
    return (uint64_t)state << 32 | symbol;
}

// atm_read.c. Tape symbols are taken as they are, so the source's typography must not be folded.
bool atm_looks_like(const Source *source);
Atm atm_read(const Source *source);

// Adds to the alphabet what is new in the word.
Symbols atm_read_word(Atm *machine, Span word);

// The rules that apply, which are the most specific ones.
Choices atm_choices(const Atm *machine, uint32_t state, uint32_t symbol);

// atm_warnings.c: warnings about what reads well but is unlikely to be meant.
void atm_add_warnings(Atm *machine, const Source *source);

// The first rule that differs from an earlier one for the same state and symbol, as a problem that
// marks both. NULL if the machine has no choices.
Problem *atm_first_choice(const Atm *machine, const char *message);

typedef enum {
    CONSTRUCTION_ALTERNATING,   // the paper's, which iterates Step
    CONSTRUCTION_DETERMINISTIC, // it iterates the transition, and no conditional shares
} Construction;

// atm.c. Defines the generator's name with a type !^t S -o B, and its parts. With a word, the name
// is instead the program that runs the machine on it.
void atm_generate(Generator *generator, const Atm *machine, const Polynomial *time,
                  Construction construction, const Symbols *word);

#endif
