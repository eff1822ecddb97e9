/* Fails or kills sdkgen at one of the calls that change files. Each is listed on stderr.
 *
 *   SDKGEN_FAULT_AT   the number of the call, from 1
 *   SDKGEN_FAULT      kill or fail; with "-midway", a write first stores half of its bytes */
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool
is_due(const char *call, const char *path)
{
    static long calls;
    const char *due = getenv("SDKGEN_FAULT_AT");
    (void)fprintf(stderr, "call: %s %s\n", call, path);
    return due && ++calls == strtol(due, NULL, 10);
}

static bool
fault_has(const char *word)
{
    const char *fault = getenv("SDKGEN_FAULT");
    return fault && strstr(fault, word);
}

static int
strike(void)
{
    if (fault_has("kill"))
        (void)raise(SIGKILL);
    errno = ENOSPC;
    return -1;
}

static bool
exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
#define WRAPPER(Result, name, ...)                                                                 \
    Result __real_##name(__VA_ARGS__);                                                             \
    Result __wrap_##name(__VA_ARGS__);                                                             \
    Result __wrap_##name(__VA_ARGS__)

WRAPPER(ssize_t, write, int file, const void *data, size_t size)
{
    static bool is_midway;
    if (is_midway) {
        is_midway = false;
        return strike();
    }
    if (!is_due("write", "-"))
        return __real_write(file, data, size);
    is_midway = fault_has("midway");
    return is_midway ? __real_write(file, data, size / 2) : strike();
}

WRAPPER(int, fsync, int file)
{
    /* A kill loses nothing that was written, so the tests need not wait for the disk. */
    char handle[64];
    char name[4096] = "";
    (void)snprintf(handle, sizeof handle, "/proc/self/fd/%d", file);
    const bool has_path = readlink(handle, name, sizeof name - 1) > 0;
    return is_due("fsync", has_path ? name : "-") ? strike() : 0;
}

WRAPPER(int, rename, const char *from, const char *to)
{
    return is_due("rename", to) ? strike() : __real_rename(from, to);
}

WRAPPER(int, remove, const char *path)
{
    return exists(path) && is_due("remove", path) ? strike() : __real_remove(path);
}

WRAPPER(int, rmdir, const char *path)
{
    return exists(path) && is_due("rmdir", path) ? strike() : __real_rmdir(path);
}

WRAPPER(int, mkdir, const char *path, mode_t mode)
{
    return is_due("mkdir", path) ? strike() : __real_mkdir(path, mode);
}
/* NOLINTEND(bugprone-reserved-identifier) */
