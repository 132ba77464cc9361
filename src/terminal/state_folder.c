#include "terminal/state_folder.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *state_path(const char *name) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/')
        return string_format("%s/stab/%s", state, name);
    return home && *home ? string_format("%s/.local/state/stab/%s", home, name) : NULL;
}

void state_make_folders_for(const char *path) {
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(string_slice(path, (size_t)(slash - path)), 0700);
}
