#include "session/data.h"

#include "base/memory.h"
#include "base/text.h"
#include "session/files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *installed = STAB_DATA_FOLDER;

static const char *real_path(const char *path) {
    return realpath(path, memory_allocate_bytes(PATH_MAX));
}

// As the shell found it.
static const char *on_the_path(const char *name) {
    const char *rest = getenv("PATH");
    while (rest && !strchr(name, '/')) {
        size_t length = strcspn(rest, ":");
        const char *path = string_format("%.*s%s%s", (int)length, rest, length ? "/" : "", name);
        if (access(path, X_OK) == 0 && !file_is_folder(path))
            return path;
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return name;
}

void data_locate(const char *program) {
    // The first is the build tree, and the second an installation, even one that has been moved.
    static const char *const nearby[] = {"share", "../share/stab"};
    const char *path = real_path("/proc/self/exe");
    path = path ? path : real_path(on_the_path(program));
    for (size_t i = 0; path && i < LENGTH(nearby); i++) {
        const char *folder = real_path(string_format("%s%s", file_folder(path), nearby[i]));
        if (folder && file_exists(string_format("%s/prelude.stab", folder))) {
            installed = folder;
            return;
        }
    }
}

const char *data_installed_folder(void) {
    return installed;
}

const char *data_chosen_folder(void) {
    const char *chosen = getenv("STAB_DATADIR");
    return chosen && *chosen ? chosen : installed;
}

const char *data_path(const char *relative) {
    const char *path = string_format("%s/%s", data_chosen_folder(), relative);
    return file_exists(path) || !file_is_folder(data_chosen_folder())
               ? path
               : string_format("%s/%s", installed, relative);
}
