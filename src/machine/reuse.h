// Which bindings (h) may reach more than once. Private to machine/.
#ifndef STAB_MACHINE_REUSE_H
#define STAB_MACHINE_REUSE_H

#include "calculus/term.h"

// The binders whose variable occurs twice, or inside an argument, which may itself be run twice.
const Table *reused_binders(const Term *program);

#endif
