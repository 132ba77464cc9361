#include "terminal/state_folder.h"

#include "base/text.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

static int lock_descriptor = -1;

// The lock has a file of its own, because the files that it guards are replaced when they are
// written. It is taken by fcntl, which also works in a home folder on NFS.
void state_lock(void) {
    const char *path = state_path("lock");
    if (!path)
        return;
    state_make_folders_for(path);
    lock_descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock_descriptor >= 0)
        fcntl(lock_descriptor, F_SETLKW, &(struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET});
}

void state_unlock(void) {
    if (lock_descriptor >= 0)
        close(lock_descriptor);
    lock_descriptor = -1;
}
