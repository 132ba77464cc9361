#include "commands/commands.h"

// In the order of :help.
const CommandGroup *const ALL_COMMANDS[] = {&FILES_COMMANDS,
                                            &DEFINITIONS_COMMANDS,
                                            &SETTINGS_COMMANDS,
                                            &HELP_COMMANDS,
                                            &TYPING_COMMANDS,
                                            &EXPLORER_COMMANDS,
                                            &WHY_COMMANDS,
                                            &EXPORT_COMMANDS,
                                            &MACHINE_COMMANDS,
                                            &CALCULUS_COMMANDS,
                                            &MEASURES_COMMANDS,
                                            &GROWTH_COMMANDS,
                                            &COMPLEXITY_COMMANDS,
                                            &ENCODINGS_COMMANDS,
                                            &TURING_COMMANDS,
                                            &LESSONS_COMMANDS,
                                            &PROOFS_COMMANDS,
                                            &CLAIMS_COMMANDS,
                                            NULL};
