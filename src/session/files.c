#include "session/files.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "base/watch.h"
#include "session/data.h"
#include "syntax/decode.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_full_path(const char *path) {
    const char *full = realpath(path, memory_allocate_bytes(PATH_MAX));
    return full ? full : path;
}

const char *file_folder(const char *path) {
    return string_slice(path, (size_t)(file_base_name(path) - path));
}

bool file_exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 || errno == EACCES;
}

FileKind file_kind(const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0)
        return FILE_PLAIN; // reading it says what is wrong
    return S_ISREG(status.st_mode)   ? FILE_PLAIN
           : S_ISDIR(status.st_mode) ? FILE_FOLDER
                                     : FILE_OTHER;
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

typedef struct {
    DIR *listing;
    FileNames names;
} Listing;

static void read_names(void *argument) {
    Listing *listing = argument;
    for (const struct dirent *entry; (entry = readdir(listing->listing));)
        PUSH(listing->names, string_format("%s", entry->d_name));
}

FileNames file_names_in(const char *folder) {
    Listing listing = {.listing = opendir(*folder ? folder : ".")};
    if (!listing.listing)
        return listing.names;
    const Problem *problem = protect(read_names, &listing);
    closedir(listing.listing);
    if (problem)
        problem_raise(problem);
    return listing.names;
}

static bool may_be_respelt(const char *path) {
    for (; *path; path++)
        if ((unsigned char)*path >= 0x80 || strchr("'\"- ", *path))
            return true;
    return false;
}

// What is typed is UTF-8 and has lost its curly quotes and its dashes. A name on the disk may be
// otherwise.
static const char *as_on_disk(const char *path) {
    if (file_exists(path) || !may_be_respelt(path) || strlen(path) >= PATH_MAX)
        return path;
    const char *name = file_base_name(path);
    const char *folder =
        name == path
            ? ""
            : string_format("%s/", as_on_disk(string_slice(path, (size_t)(name - path - 1))));
    const char *found = string_format("%s%s", folder, name);
    FileNames names = file_exists(found) ? (FileNames){0} : file_names_in(folder);
    for (size_t i = 0; i < names.count; i++)
        if (string_equal(decode_typography(names.items[i]), name))
            found = string_format("%s%s", folder, names.items[i]);
    return found;
}

const char *file_name_in(Span argument) {
    const char *name = span_text(span_trim(argument));
    const char *closing = *name == '"' || *name == '\'' ? strchr(name + 1, *name) : NULL;
    const char *comment = strstr(name, " -- ");
    if (closing) {
        name = string_slice(name + 1, (size_t)(closing - name - 1));
    } else if (comment && !file_exists(as_on_disk(name))) {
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
    const char *beside = name[0] != '/' && asker && asker->name ? file_folder(asker->name) : "";
    const char *folders[] = {beside, string_format("%s/", data_chosen_folder()), "",
                             string_format("%s/", data_installed_folder())};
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

void file_fail(const char *verb, const char *path, int error, Span place) {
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
    Folding folding;
    const Source *source;
} Input;

static void read_all(void *argument) {
    Input *input = argument;
    Text bytes = {0};
    char buffer[1 << 16];
    for (ssize_t count; (count = read(input->descriptor, buffer, sizeof buffer));) {
        if (count < 0 && (errno != EINTR || watch_interrupted()))
            file_fail("read", input->name, errno, input->place);
        text_add_bytes(&bytes, buffer, count < 0 ? 0 : (size_t)count);
        if (bytes.length > LIMIT_SOURCE_BYTES)
            fail(PROBLEM_LIMIT, input->place,
                 "%s is larger than the limit of %d MB for a source file", input->name,
                 LIMIT_SOURCE_BYTES >> 20);
    }
    input->source = decode_source(input->name, text_string(&bytes), bytes.length, input->folding);
}

const Source *file_read_descriptor(int descriptor, const char *name, Span place) {
    Input input = {descriptor, name, place, FOLD_TYPOGRAPHY, NULL};
    read_all(&input);
    return input.source;
}

static const Source *read_path(const char *path, Span place, Folding folding) {
    Input input = {open(path, O_RDONLY | O_CLOEXEC), path, place, folding, NULL};
    if (input.descriptor < 0)
        file_fail("read", path, errno, place);
    const Problem *problem = protect(read_all, &input);
    close(input.descriptor);
    if (problem)
        problem_raise(problem_mark(memory_copy(problem, sizeof *problem), place, NULL));
    return input.source;
}

const Source *file_read(const char *path, Span place) {
    return read_path(path, place, FOLD_TYPOGRAPHY);
}

const Source *file_read_symbols(const char *path, Span place) {
    return read_path(path, place, FOLD_SPACING);
}

bool file_is_same(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
