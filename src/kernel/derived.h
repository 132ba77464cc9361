// Derived rules. They only call the kernel, so they are not trusted.
#ifndef STAB_KERNEL_DERIVED_H
#define STAB_KERNEL_DERIVED_H

#include "kernel/kernel.h"

// The derivation of a ruling that cannot fail unless this program is at fault.
const Derivation *granted(Ruling ruling);

// (⊸I), after weakening if the body does not assume the variable.
const Derivation *derive_lambda(const Derivation *body, const Variable *variable, Modal type);

// (BE), after weakening each premise to the union of the three contexts.
const Derivation *derive_if(const Derivation *test, const Derivation *if_0, const Derivation *if_1);

static inline const Derivation *marked_if(const Derivation *conditional, bool is_connective) {
    return is_connective ? derivation_as_connective(conditional) : conditional;
}

const Derivation *derive_promote(const Derivation *derivation, uint32_t times);

// (∀E), with each of the variables for one quantifier.
const Derivation *derive_at_variables(const Derivation *general, TypeVariables variables);

// Merges the copies by (m), then goes on with (m) of one copy until `variable` has `extra` more !.
const Derivation *derive_merge(const Derivation *premise, const Variable *const copies[],
                               size_t count, const Variable *variable, uint32_t extra);

// Whether the last step stands for several instances of the paper's rules.
bool derivation_ends_in_run(const Derivation *derivation);

// The same derivation, with a last run spelt out one rule at a time.
const Derivation *derivation_spell_out(const Derivation *derivation);

// Whether it gives a closed term the type B.
bool is_program(const Derivation *derivation);

// The paper's name for the rule, or the same in ASCII.
const char *rule_spelling(Rule rule, bool unicode);

#endif
