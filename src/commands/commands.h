// The commands. To add one, write its function in the file of its group and give it a row in that
// file's ROWS; session/command.h explains the row, which is also its help. Then list it in stab(1).
// A file that has a header of its own holds no rows: it is work that several commands share.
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
