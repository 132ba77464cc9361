// Writing a file without harm to it or to any other.
#ifndef STAB_SESSION_WRITING_H
#define STAB_SESSION_WRITING_H

#include "base/source.h"

// The file is written whole or not at all, and keeps its links, its owner and its permissions. One
// that this program has open, such as /dev/stdout, is added to. Fails with an io problem at
// `place`.
void file_write(const char *path, const char *content, Span place);

#endif
