// The data folder: the prelude, the libraries, the lessons, help and examples.
#ifndef STAB_SESSION_DATA_H
#define STAB_SESSION_DATA_H

// `program` is the name by which this one was started. Without this call, or if there is no data
// beside the program, it is where it was to be installed.
void data_locate(const char *program);

const char *data_installed_folder(void);
const char *data_chosen_folder(void); // STAB_DATADIR, or else the installed one

// In the chosen folder, or in the installed one if the chosen one exists and lacks it.
const char *data_path(const char *relative);

#endif
