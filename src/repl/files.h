// Finding, reading and writing files. Failures are io problems at `place`.
#ifndef STAB_REPL_FILES_H
#define STAB_REPL_FILES_H

#include "base/source.h"

// STAB_DATADIR, or the one that came with this program.
const char *data_folder(void);

// The name as written, without quotes or a closing comment, and with ~ expanded.
const char *file_name_in(Span argument);

// Looks beside the file that asks, then in the data folder, then in the current folder; in each
// also with `extension` added. If there is no such file, gives the first place tried.
const char *file_find(const char *name, const Source *asker, const char *extension);

const Source *file_read(const char *path, Span place);
const Source *file_read_descriptor(int descriptor, const char *name, Span place);

// The file is replaced whole or not at all.
void file_write(const char *path, const char *content, Span place);

bool file_is_same(const char *a, const char *b);
const char *file_base_name(const char *path);

#endif
