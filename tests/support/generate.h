// Seeded random derivations, built by the rules of the kernel and without ∀.
#ifndef STAB_TESTS_SUPPORT_GENERATE_H
#define STAB_TESTS_SUPPORT_GENERATE_H

#include "kernel/kernel.h"

typedef struct {
    uint64_t state;
} Random;

uint32_t random_below(Random *random, uint32_t bound);

const Type *random_type(Random *random, unsigned depth);

// A derivation of a closed term of the type.
const Derivation *random_derivation(Random *random, const Type *type, unsigned fuel);
const Term *random_program(Random *random);

// In ASCII and the bare grammar.
const char *bare_text(const Term *term);

#endif
