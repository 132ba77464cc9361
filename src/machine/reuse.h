// Which bindings (h) may reach more than once. Private to machine/.
#ifndef STAB_MACHINE_REUSE_H
#define STAB_MACHINE_REUSE_H

#include "calculus/term.h"

// A variable may occur twice, or inside an argument, which may itself be run twice.
typedef enum { REUSE_NONE, REUSE_TWICE, REUSE_IN_ARGUMENT } Reuse;

// The table has a Reuse for each binder, as a number.
const Table *reused_binders(const Term *program);

#endif
