// The XDG state folder, which has the history and the progress.
#ifndef STAB_TERMINAL_STATE_FOLDER_H
#define STAB_TERMINAL_STATE_FOLDER_H

// NULL if the user has no home.
const char *state_path(const char *name);

void state_make_folders_for(const char *path);

// Waits until no other copy of the program has the folder locked. Where there can be no lock, it
// goes on without one.
void state_lock(void);
void state_unlock(void);

#endif
