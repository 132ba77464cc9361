// The names of fresh copies. Those of x are x_1, x_2, … in the order they are made, less any that
// the program itself uses.
#ifndef STAB_MACHINE_COPIES_H
#define STAB_MACHINE_COPIES_H

#include "machine/machine.h"

const CopyNames *copy_names_of(const Term *program);

// Binders whose names are spelt alike share a counter.
size_t copy_names_counters(const CopyNames *names);
size_t copy_names_counter_of(const CopyNames *names, const Variable *binder);

bool copy_names_in_program(const CopyNames *names, const Symbol *name);

const char *copy_name(const CopyNames *names, const Variable *binder, Tally copy);

#endif
