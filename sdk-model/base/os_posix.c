#include "base/os.h"

#include "base/limits.h"
#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    ERROR_TOO_LARGE = -2,
    ERROR_NOT_REGULAR = -1
};

static OsError
error_of(int result)
{
    return result < 0 ? errno : 0;
}

const char *
os_error_text(OsError error)
{
    if (error == ERROR_TOO_LARGE)
        return "Larger than the limit of " DIGITS_OF(LARGEST_FILE_MIB) " MiB";
    return error == ERROR_NOT_REGULAR ? "Not a regular file" : strerror(error);
}

bool
os_error_is_absence(OsError error)
{
    return error == ENOENT || error == ENOTDIR;
}

FileKind
os_file_kind(const char *path)
{
    struct stat status;
    FileKind kind = FILE_KIND_MISSING;
    if (stat(path, &status) == 0)
        kind = S_ISREG(status.st_mode)   ? FILE_KIND_REGULAR
               : S_ISDIR(status.st_mode) ? FILE_KIND_FOLDER
                                         : FILE_KIND_OTHER;
    return kind;
}

bool
os_is_executable(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & S_IXUSR);
}

bool
os_is_own(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_uid == geteuid();
}

/* NULL unless all of the path exists. */
static const char *
existing_real_path(Arena *arena, const char *path)
{
    char *resolved = realpath(*path ? path : ".", NULL);
    const char *copy = resolved ? str_copy(arena, resolved) : NULL;
    free(resolved);
    return copy;
}

const char *
os_real_path(Arena *arena, const char *path)
{
    const char *resolved = existing_real_path(arena, path);
    if (resolved)
        return resolved;
    if (!*path || str_equal(path, ".") || str_equal(path, "/"))
        return path;
    const char *name = path_name(path);
    const size_t slash = (size_t)(name - path);
    const char *parent = str_slice(arena, path, slash > 1 ? slash - 1 : slash);
    const char *joined = path_join(arena, os_real_path(arena, parent), name);
    /* In `missing/../link`, the way leads back to names that exist. */
    resolved = strstr(path, "..") ? existing_real_path(arena, joined) : NULL;
    return resolved ? resolved : joined;
}

static FolderEntry
entry_of(Arena *arena, const char *folder, const struct dirent *entry)
{
    FolderEntry result = {str_copy(arena, entry->d_name), FILE_KIND_REGULAR, false};
    if (entry->d_type == DT_DIR) {
        result.kind = FILE_KIND_FOLDER;
    } else if (entry->d_type != DT_REG) {
        const char *path = str_format(arena, "%s/%s", folder, entry->d_name);
        struct stat status;
        result.kind = os_file_kind(path);
        result.is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
    }
    return result;
}

static int
compare_entries(const void *left, const void *right)
{
    return strcmp(((const FolderEntry *)left)->name, ((const FolderEntry *)right)->name);
}

OsError
os_read_folder(Arena *arena, const char *path, FolderListing *listing)
{
    *listing = (FolderListing){0};
    DIR *folder = opendir(path);
    if (!folder)
        return errno;
    /* Only errno tells a failed read from the end. */
    errno = 0;
    for (const struct dirent *entry; (entry = readdir(folder)); errno = 0)
        if (!str_equal(entry->d_name, ".") && !str_equal(entry->d_name, ".."))
            PUSH(arena, listing, entry_of(arena, path, entry));
    const OsError error = errno;
    closedir(folder);
    SORT(arena, listing, compare_entries);
    return error;
}

OsError
os_list_folder(Arena *arena, const char *path, StringList *names)
{
    FolderListing listing;
    const OsError error = os_read_folder(arena, path, &listing);
    *names = (StringList){0};
    for (size_t i = 0; i < listing.count; i++)
        PUSH(arena, names, listing.items[i].name);
    return error;
}

static OsError
read_open_file(Arena *arena, int file, Bytes *content)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return errno;
    if (!S_ISREG(status.st_mode))
        return S_ISDIR(status.st_mode) ? EISDIR : ERROR_NOT_REGULAR;
    if (status.st_size > (off_t)(LARGEST_FILE_MIB * MIB))
        return ERROR_TOO_LARGE;
    const size_t expected = (size_t)status.st_size;
    char *data = arena_alloc(arena, expected + 1);
    size_t size = 0;
    while (size < expected) {
        const ssize_t count = read(file, data + size, expected - size);
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return errno;
        size += count > 0 ? (size_t)count : 0;
    }
    *content = (Bytes){data, size};
    return 0;
}

OsError
os_read_file(Arena *arena, const char *path, Bytes *content)
{
    *content = bytes_of("");
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return errno;
    const OsError error = read_open_file(arena, file, content);
    close(file);
    return error;
}

static OsError
write_all(int file, Bytes content)
{
    for (size_t done = 0; done < content.size;) {
        const ssize_t count = write(file, content.data + done, content.size - done);
        if (count < 0 && errno != EINTR)
            return errno;
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

typedef enum {
    CREATE_PLAIN,
    CREATE_FLUSHED,
    CREATE_REPLACEMENT /* flushed, and with exactly the mode that is given */
} Creation;

static OsError
create_file(const char *path, Bytes content, mode_t mode, Creation creation)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (file < 0)
        return error_of(file);
    OsError error = write_all(file, content);
    /* Some file systems have no permissions. */
    if (creation == CREATE_REPLACEMENT)
        (void)fchmod(file, mode);
    if (!error && creation != CREATE_PLAIN)
        error = error_of(fsync(file));
    const OsError close_error = error_of(close(file));
    if (error || close_error)
        (void)os_remove(path);
    return error ? error : close_error;
}

OsError
os_create_file(const char *path, Bytes content, bool executable)
{
    return create_file(path, content, executable ? 0777 : 0666, CREATE_PLAIN);
}

OsError
os_create_flushed_file(const char *path, Bytes content, bool executable)
{
    return create_file(path, content, executable ? 0777 : 0666, CREATE_FLUSHED);
}

OsError
os_create_replacement(const char *path, Bytes content, const char *original)
{
    struct stat status;
    if (stat(original, &status) != 0)
        return errno;
    return create_file(path, content, status.st_mode & 0777, CREATE_REPLACEMENT);
}

/* A folder that is gone or cannot be read, or whose file system has no such call, is passed over.
 */
OsError
os_flush_folder(const char *path)
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return 0;
    const OsError error = error_of(fsync(folder));
    close(folder);
    return error == EINVAL || error == ENOTSUP || error == EBADF ? 0 : error;
}

OsError
os_make_folder(const char *path)
{
    return error_of(mkdir(path, 0777));
}

OsError
os_make_private_folder(const char *path)
{
    return error_of(mkdir(path, 0700));
}

OsError
os_replace_file(Arena *arena, const char *path, Bytes head, Bytes rest)
{
    char *next = str_format(arena, "%s.XXXXXX", path);
    const int file = mkstemp(next);
    if (file < 0)
        return error_of(file);
    OsError error = write_all(file, head);
    error = error ? error : write_all(file, rest);
    error = close(file) < 0 && !error ? errno : error;
    error = error ? error : os_rename(next, path);
    if (error)
        (void)os_remove(next);
    return error;
}

OsError
os_rename(const char *from, const char *to)
{
    return error_of(rename(from, to));
}

OsError
os_remove(const char *path)
{
    return error_of(remove(path));
}

OsError
os_remove_folder(const char *path)
{
    return error_of(rmdir(path));
}

void
os_abort_for_memory(void)
{
    (void)fputs("sdkgen: error: out of memory\n", stderr);
    abort();
}

void *
os_allocate_huge(size_t size)
{
    void *memory = aligned_alloc(HUGE_PAGE_SIZE, size);
#ifdef MADV_HUGEPAGE
    if (memory)
        (void)madvise(memory, size, MADV_HUGEPAGE);
#endif
    return memory;
}
