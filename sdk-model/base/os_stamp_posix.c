/* The part of os.h that tells whether anything has changed. */
#include "base/os.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define NANOSECONDS INT64_C(1000000000)

/* Linux stamps files from a clock that ticks every 10 ms at worst, and FAT every 2 s. */
#define FINE_TICK (NANOSECONDS / 40)
#define COARSE_TICK (NANOSECONDS * 3)

static int64_t
nanoseconds_of(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * NANOSECONDS + (uint64_t)time.tv_nsec);
}

FileStamp
os_stamp(const char *path)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_REALTIME, &now);
    struct stat status;
    FileStamp stamp = {0};
    if (stat(path, &status) == 0) {
        stamp =
            (FileStamp){(uint64_t)status.st_dev, (uint64_t)status.st_ino, (uint64_t)status.st_size,
                        nanoseconds_of(status.st_mtim), .changed = nanoseconds_of(status.st_ctim)};
        const bool is_coarse =
            !status.st_mtim.tv_nsec && status.st_ctim.tv_nsec % (NANOSECONDS / 100) == 0;
        const int64_t limit = nanoseconds_of(now) - (is_coarse ? COARSE_TICK : FINE_TICK);
        stamp.is_recent = stamp.changed > limit || (is_coarse && stamp.modified > limit);
    }
    return stamp;
}

const char *
os_program_identity(Arena *arena)
{
    const FileStamp stamp = os_stamp("/proc/self/exe");
    if (!stamp.size)
        return NULL;
    return str_format(arena, "%" PRIu64 "-%" PRIu64 "-%" PRId64 "-%ld", stamp.number, stamp.size,
                      stamp.changed, (long)geteuid());
}
