// Checks the `nodes` of a derivation's JSON against the paper's table, without the kernel.
#ifndef STAB_TESTS_SUPPORT_CHECKER_H
#define STAB_TESTS_SUPPORT_CHECKER_H

#include <jansson.h>

// NULL if every node is one instance of its rule and the figures are right; else the fault.
const char *check_derivation(const json_t *derivation);

#endif
