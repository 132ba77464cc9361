// The commands. Each file of this folder has the rows and the help of its own.
#ifndef STAB_COMMANDS_COMMANDS_H
#define STAB_COMMANDS_COMMANDS_H

#include "session/session.h"

// What a host makes a session with.
extern const CommandGroup *const ALL_COMMANDS[];

extern const CommandGroup FILES_COMMANDS, DEFINITIONS_COMMANDS, SETTINGS_COMMANDS, HELP_COMMANDS,
    TYPING_COMMANDS, EXPLORER_COMMANDS, WHY_COMMANDS, EXPORT_COMMANDS, MACHINE_COMMANDS,
    CALCULUS_COMMANDS, MEASURES_COMMANDS, GROWTH_COMMANDS, COMPLEXITY_COMMANDS, ENCODINGS_COMMANDS,
    TURING_COMMANDS, LESSONS_COMMANDS, PROOFS_COMMANDS, CLAIMS_COMMANDS;

// What :next and :back do after a reduction.
void reduction_move(Session *session, uint64_t steps, bool forward);

#endif
