#include "repl/files.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "syntax/decode.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

// With its closing slash, or empty.
static const char *folder_of(const char *path) {
    return string_slice(path, (size_t)(file_base_name(path) - path));
}

static bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

static const char *real_path(const char *path) {
    return realpath(path, memory_allocate_bytes(PATH_MAX));
}

const char *data_folder(void) {
    const char *chosen = getenv("STAB_DATADIR");
    if (chosen && *chosen)
        return chosen;
    // The first is the build tree, and the second an installation, even one that has been moved.
    static const char *const nearby[] = {"share", "../share/stab"};
    const char *program = real_path("/proc/self/exe");
    for (size_t i = 0; program && i < LENGTH(nearby); i++) {
        const char *folder = real_path(string_format("%s%s", folder_of(program), nearby[i]));
        if (folder && exists(string_format("%s/prelude.stab", folder)))
            return folder;
    }
    return STAB_DATA_FOLDER;
}

// What is typed has lost its curly quotes and its dashes, which a name on the disk may still have.
static const char *as_on_disk(const char *path) {
    if (exists(path) || !strpbrk(path, "'\"- ") || strlen(path) >= PATH_MAX)
        return path;
    const char *name = file_base_name(path);
    const char *folder =
        name == path
            ? ""
            : string_format("%s/", as_on_disk(string_slice(path, (size_t)(name - path - 1))));
    const char *found = string_format("%s%s", folder, name);
    DIR *listing = exists(found) ? NULL : opendir(*folder ? folder : ".");
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (string_equal(decode_typography(entry->d_name), name))
            found = string_format("%s%s", folder, entry->d_name);
    if (listing)
        closedir(listing);
    return found;
}

const char *file_name_in(Span argument) {
    const char *name = span_text(span_trim(argument));
    const char *closing = *name == '"' || *name == '\'' ? strchr(name + 1, *name) : NULL;
    const char *comment = strstr(name, " -- ");
    if (closing) {
        name = string_slice(name + 1, (size_t)(closing - name - 1));
    } else if (comment && !exists(as_on_disk(name))) {
        argument = span_trim(argument);
        argument.end = argument.start + (uint32_t)(comment - name);
        name = span_text(span_trim(argument));
    }
    if (!*name)
        fail(PROBLEM_USAGE, argument, "expected the name of a file");
    const char *home = getenv("HOME");
    return as_on_disk(home && string_starts(name, "~/") ? string_format("%s%s", home, name + 1)
                                                        : name);
}

const char *file_find(const char *name, const Source *asker, const char *extension) {
    const char *beside = name[0] != '/' && asker && asker->name ? folder_of(asker->name) : "";
    const char *folders[] = {beside, string_format("%s/", data_folder()), ""};
    const char *a_folder = NULL;
    for (size_t i = 0; i < (name[0] == '/' ? 1 : LENGTH(folders)); i++) {
        for (int extended = 0; extended < 2; extended++) {
            const char *path =
                as_on_disk(string_format("%s%s%s", folders[i], name, extended ? extension : ""));
            struct stat status;
            if (stat(path, &status) != 0)
                continue;
            if (!S_ISDIR(status.st_mode))
                return path;
            a_folder = a_folder ? a_folder : path;
        }
    }
    return a_folder ? a_folder : string_format("%s%s", beside, name);
}

static _Noreturn void cannot(const char *verb, const char *path, int error, Span place) {
    if (error == EINTR)
        fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    const char *cause = error == EISDIR   ? "it is a folder"
                        : error == ENOENT ? "there is no such file or folder"
                                          : strerror(error);
    fail(PROBLEM_IO, place, "cannot %s %s: %s", verb, path, cause);
}

typedef struct {
    int descriptor;
    const char *name;
    Span place;
    const Source *source;
} Input;

static void read_all(void *argument) {
    Input *input = argument;
    Text bytes = {0};
    char buffer[1 << 16];
    for (ssize_t count; (count = read(input->descriptor, buffer, sizeof buffer));) {
        if (count < 0 && (errno != EINTR || limit_interrupted))
            cannot("read", input->name, errno, input->place);
        text_add_bytes(&bytes, buffer, count < 0 ? 0 : (size_t)count);
        if (bytes.length > LIMIT_SOURCE_BYTES)
            fail(PROBLEM_LIMIT, input->place,
                 "%s is larger than the limit of %d MB for a source file", input->name,
                 LIMIT_SOURCE_BYTES >> 20);
    }
    input->source = decode_source(input->name, text_string(&bytes), bytes.length);
}

const Source *file_read_descriptor(int descriptor, const char *name, Span place) {
    Input input = {descriptor, name, place, NULL};
    read_all(&input);
    return input.source;
}

const Source *file_read(const char *path, Span place) {
    Input input = {open(path, O_RDONLY | O_CLOEXEC), path, place, NULL};
    if (input.descriptor < 0)
        cannot("read", path, errno, place);
    const Problem *problem = protect(read_all, &input);
    close(input.descriptor);
    if (problem)
        problem_raise(problem_mark(memory_copy(problem, sizeof *problem), place, NULL));
    return input.source;
}

// Closes the descriptor. Gives 0, or the error.
static int write_all(int descriptor, const char *content, bool durable) {
    int error = 0;
    for (size_t left = strlen(content); left && !error;) {
        ssize_t count = write(descriptor, content, left);
        if (count < 0) {
            error = errno;
        } else {
            content += count;
            left -= (size_t)count;
        }
    }
    if (!error && durable && fsync(descriptor) != 0 && errno != EINVAL)
        error = errno;
    return close(descriptor) != 0 && !error ? errno : error;
}

static int replace(const char *path, const char *content, mode_t mode) {
    char *temporary = (char *)string_format("%s.stab-XXXXXX", folder_of(path));
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return errno;
    (void)fchmod(descriptor,
                 mode); // some file systems have no modes, and that is no reason to fail
    int error = write_all(descriptor, content, true);
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error)
        unlink(temporary);
    return error;
}

void file_write(const char *path, const char *content, Span place) {
    struct stat status;
    int error;
    if (stat(path, &status) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        error = replace(path, content, 0666 & ~mask);
    } else if (S_ISREG(status.st_mode)) {
        const char *target = real_path(path); // a link stays a link
        error = access(path, W_OK) != 0
                    ? errno
                    : replace(target ? target : path, content, status.st_mode & 0777);
    } else {
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        error = descriptor < 0 ? errno : write_all(descriptor, content, false);
    }
    if (error)
        cannot("write", path, error, place);
}

bool file_is_same(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
