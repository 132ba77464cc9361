// The prompt's history, in $XDG_STATE_HOME/stab/history.
//
// The file has one entry a line, with \ and line ends escaped as \\ and \n. It is only ever
// appended to, so prompts that are open at once keep each other's entries.
#ifndef STAB_TERMINAL_HISTORY_H
#define STAB_TERMINAL_HISTORY_H

void history_load(void);
void history_record(const char *entry);

#endif
