#include "session/writing.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/text.h"
#include "session/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

// The functions that give an int give 0, a value of errno, or this.
enum { CANNOT_REPLACE = -1 };

static int write_all(int descriptor, const char *bytes, size_t count) {
    while (count) {
        ssize_t written = write(descriptor, bytes, count);
        if (written < 0)
            return errno;
        bytes += written;
        count -= (size_t)written;
    }
    return 0;
}

static int write_at(int descriptor, size_t offset, const char *bytes, size_t count) {
    return lseek(descriptor, (off_t)offset, SEEK_SET) < 0 ? errno
                                                          : write_all(descriptor, bytes, count);
}

static int make_durable(int descriptor) {
    return fsync(descriptor) != 0 && errno != EINVAL ? errno : 0;
}

static int close_after(int descriptor, int error) {
    return close(descriptor) != 0 && !error ? errno : error;
}

// The N of /dev/fd/N, or -1.
static int descriptor_named(const char *path) {
    uint64_t number;
    return string_to_number(file_base_name(path), &number) && number <= INT_MAX &&
                   file_is_same(file_folder(path), "/dev/fd")
               ? (int)number
               : -1;
}

// Where the links lead, even if nothing is there.
static const char *behind_links(const char *path) {
    enum { MOST_LINKS = 64 }; // the system refuses a longer chain
    char *target = memory_allocate_bytes(PATH_MAX);
    for (int i = 0; i < MOST_LINKS && descriptor_named(path) < 0; i++) {
        ssize_t length = readlink(path, target, PATH_MAX);
        if (length <= 0)
            break;
        path =
            string_format("%s%.*s", *target == '/' ? "" : file_folder(path), (int)length, target);
    }
    return path;
}

// The descriptor of the results or the errors, if they go to this file; else -1.
static int descriptor_onto(const struct stat *file) {
    struct stat status;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &status) == 0 && status.st_dev == file->st_dev &&
            status.st_ino == file->st_ino)
            return descriptor;
    return -1;
}

// Such as a list of who else may read it.
static bool has_attributes(const char *path) {
#ifdef __linux__
    return listxattr(path, NULL, 0) > 0;
#else
    (void)path;
    return false;
#endif
}

// Some file systems have no owners and no modes, and that is no reason to fail.
static bool make_alike(int descriptor, const struct stat *old) {
    struct stat new;
    bool has_owner =
        fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
        (fstat(descriptor, &new) == 0 && new.st_uid == old->st_uid &&new.st_gid == old->st_gid);
    (void)fchmod(descriptor, old->st_mode & 07777);
    return has_owner;
}

// Writes a new file and moves it into place, which even a crash cannot leave half done.
static int replace(const char *path, const char *content, const struct stat *old) {
    const char *temporary;
    int descriptor;
    unsigned tries = 0;
    do {
        temporary = string_format("%s.stab-%ld-%u", file_folder(path), (long)getpid(), tries++);
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0)
        return old ? CANNOT_REPLACE : errno;
    int error = old && !make_alike(descriptor, old)
                    ? CANNOT_REPLACE
                    : write_all(descriptor, content, strlen(content));
    error = close_after(descriptor, error ? error : make_durable(descriptor));
    if (!error && rename(temporary, path) != 0)
        error = old ? CANNOT_REPLACE : errno;
    if (error)
        unlink(temporary);
    return error;
}

// The part past the old end goes first, since that is what needs room on the disk. If anything
// fails, the old bytes are put back.
static int overwrite(const char *path, const char *content, off_t old_length) {
    size_t length = strlen(content);
    size_t covered = (size_t)MIN((uint64_t)old_length, length);
    char *old = memory_allocate_bytes(covered);
    int descriptor = open(path, (access(path, R_OK) == 0 ? O_RDWR : O_WRONLY) | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    ssize_t kept = read(descriptor, old, covered);
    int error = write_at(descriptor, covered, content + covered, length - covered);
    error = error ? error : write_at(descriptor, 0, content, covered);
    error = error ? error : make_durable(descriptor);
    if (error && kept > 0)
        write_at(descriptor, 0, old, (size_t)kept);
    if (ftruncate(descriptor, error ? old_length : (off_t)length) != 0 && !error)
        error = errno;
    return close_after(descriptor, error);
}

static int write_to(const char *path, const char *content) {
    struct stat old;
    int missing = stat(path, &old) == 0 ? 0 : errno;
    const char *target = behind_links(path);
    int descriptor =
        descriptor_named(target) >= 0 || missing ? descriptor_named(target) : descriptor_onto(&old);
    if (descriptor >= 0)
        return write_all(descriptor, content, strlen(content));
    if (missing)
        return missing == ENOENT ? replace(target, content, NULL) : missing;
    if (!S_ISREG(old.st_mode)) {
        descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0
                   ? errno
                   : close_after(descriptor, write_all(descriptor, content, strlen(content)));
    }
    if (access(path, W_OK) != 0)
        return errno;
    int error = old.st_nlink == 1 && !has_attributes(path) ? replace(target, content, &old)
                                                           : CANNOT_REPLACE;
    return error == CANNOT_REPLACE ? overwrite(path, content, old.st_size) : error;
}

void file_write(const char *path, const char *content, Span place) {
    int error = write_to(path, content);
    if (error)
        file_fail("write", path, error, place);
}
