// Runs of the programs that sharp bounds are about, for the tests and the benchmark.
#ifndef STAB_TESTS_SUPPORT_RUNS_H
#define STAB_TESTS_SUPPORT_RUNS_H

#include "machine/certificate.h"
#include "machine/evaluate.h"
#include "session/session.h"
#include "support/generate.h"

// NULL if :complexity refuses it.
const Certificate *certificate_of(const Session *session, const char *function);

// Loads every library, and gives the names of all definitions in the order they were made.
Lines load_libraries(Session *session);

// The program on inputs of these lengths. Strings and booleans are all 0 in round 0, all 1 in round
// 1, and random after that.
const Term *program_on(const SharpBounds *sharp, const uint64_t lengths[], unsigned round,
                       Random *random);

#endif
