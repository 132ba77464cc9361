// Finding and reading files. Failures are io problems at `place`.
#ifndef STAB_SESSION_FILES_H
#define STAB_SESSION_FILES_H

#include "base/source.h"
#include "base/vector.h"

// The name as written, without quotes or a closing comment, and with ~ expanded.
const char *file_name_in(Span argument);

// Looks beside the file that asks, then in the data folder, then in the current folder, and last
// in the installed data; in each also with `extension` added. If there is no such file, gives the
// first place tried.
const char *file_find(const char *name, const Source *asker, const char *extension);

const Source *file_read(const char *path, Span place);
const Source *file_read_symbols(const char *path, Span place); // a − stays apart from a -
const Source *file_read_descriptor(int descriptor, const char *name, Span place);

// "cannot VERB PATH", with the cause that the value of errno gives.
_Noreturn void file_fail(const char *verb, const char *path, int error, Span place);

typedef VECTOR(const char *) FileNames;
FileNames file_names_in(const char *folder); // none if it cannot be read

// Also true of what may be there but cannot be reached, so that reading it says why.
bool file_exists(const char *path);

// A link is not followed, since one in a student's folder could lead to the solution.
typedef enum { FILE_PLAIN, FILE_FOLDER, FILE_OTHER } FileKind;
FileKind file_kind(const char *path);

bool file_is_folder(const char *path);
bool file_is_same(const char *a, const char *b);

const char *file_full_path(const char *path); // or the path itself, if it leads nowhere
const char *file_base_name(const char *path);
const char *file_folder(const char *path); // with its closing slash, or empty

#endif
