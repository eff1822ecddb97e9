/* The part of os.h that keeps two runs out of one folder. */
#include "base/os.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_INHERITED_HANDLES 256
#define POLL_MILLISECONDS 10

static bool
is_still_at(int file, const char *path)
{
    struct stat opened;
    struct stat named;
    return fstat(file, &opened) == 0 && stat(path, &named) == 0 && opened.st_dev == named.st_dev &&
           opened.st_ino == named.st_ino;
}

/* Locking an inherited handle succeeds only if the lock is its own. Our own handles close on exec,
 * which tells them from inherited ones. */
static bool
is_locked_by_parent(const char *path)
{
    for (int file = STDERR_FILENO + 1; file < MOST_INHERITED_HANDLES; file++)
        if (fcntl(file, F_GETFD) == 0 && is_still_at(file, path) &&
            flock(file, LOCK_EX | LOCK_NB) == 0)
            return true;
    return false;
}

static bool
must_wait_for(int folder, const char *path)
{
    return flock(folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK &&
           !is_locked_by_parent(path);
}

bool
os_folder_stays_locked(const char *path, int milliseconds)
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return false;
    bool is_locked = must_wait_for(folder, path);
    for (int waited = 0; is_locked && waited < milliseconds; waited += POLL_MILLISECONDS) {
        (void)poll(NULL, 0, POLL_MILLISECONDS);
        is_locked = must_wait_for(folder, path);
    }
    close(folder);
    return is_locked;
}

OsError
os_lock_folder(const char *path, OsLock *lock)
{
    for (;;) {
        const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (folder < 0)
            return errno;
        const bool must_wait = must_wait_for(folder, path);
        while (must_wait && flock(folder, LOCK_EX) != 0 && errno == EINTR)
            continue;
        /* Where the file system cannot lock, as on some network shares, the run goes on without.
         * A first run that fails removes the folder that others were waiting for. */
        if (!must_wait || is_still_at(folder, path)) {
            *lock = (OsLock){true, folder};
            return 0;
        }
        close(folder);
    }
}

void
os_unlock(OsLock *lock)
{
    if (lock->is_held)
        close(lock->handle);
    *lock = (OsLock){0};
}
