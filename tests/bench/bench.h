// The benchmark. It takes the processor time of whole processes, in the current folder.
#ifndef STAB_TESTS_BENCH_BENCH_H
#define STAB_TESTS_BENCH_BENCH_H

#include "calculus/term.h"
#include "session/session.h"

#include <stdbool.h>

typedef struct {
    double seconds;
    double megabytes;
} Timing;

// The quickest of some runs of a command, whose words end with NULL. Its output goes to
// output.txt, and if it fails or takes two minutes, the figures are NAN.
Timing time_command(int runs, const char *const words[]);

bool is_installed(const char *program);

// Programs that print 0 or 1. In Scheme every argument is a thunk.
const char *as_scheme(const Term *program);
const char *as_haskell(const Term *program, bool is_simply_typed);

typedef struct {
    const char *stab;
    const char *benchmark; // this one
} Programs;

Session *quiet_session(void); // with the prelude; it shows only errors

// Runs a file that ends with :derive, and searches that tree for text that no node has.
void search_in_vain(const char *path);

void bench_scaling(Programs programs);
void bench_sharpness(void);
void bench_peers(const char *stab);
void bench_formulas(const char *stab);

#endif
