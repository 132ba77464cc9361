// The topics of :help other than commands, ended by NULL.
#ifndef STAB_REPL_HELP_H
#define STAB_REPL_HELP_H

extern const char *const HELP_TOPICS[];

#endif
