/* Every call to the operating system. A port needs one new implementation of this header. */
#ifndef SDKGEN_BASE_OS_H
#define SDKGEN_BASE_OS_H

#include "base/text.h"

#include <stdint.h>

/* 0 for success, otherwise a code for os_error_text. */
typedef int OsError;

typedef enum {
    FILE_KIND_MISSING,
    FILE_KIND_REGULAR,
    FILE_KIND_FOLDER,
    FILE_KIND_OTHER
} FileKind;

const char *os_error_text(OsError error);

/* Whether it says only that no such file or folder is there. */
bool os_error_is_absence(OsError error);

/* Follows symbolic links. */
FileKind os_file_kind(const char *path);
bool os_is_executable(const char *path);
bool os_is_own(const char *path); /* it belongs to the user who runs the program */

/* The absolute path with every symbolic link resolved. Its last names need not exist yet. */
const char *os_real_path(Arena *arena, const char *path);

/* Names in byte order, without `.` and `..`. */
OsError os_list_folder(Arena *arena, const char *path, StringList *names);

typedef struct {
    const char *name;
    FileKind kind; /* of what a link leads to */
    bool is_link;
} FolderEntry;

typedef VECTOR(FolderEntry) FolderListing;

/* The same with each entry's kind, which most file systems give for free. */
OsError os_read_folder(Arena *arena, const char *path, FolderListing *listing);

/* Regular files only, so that a pipe or a device cannot stall a run. */
OsError os_read_file(Arena *arena, const char *path, Bytes *content);

/* Fails if anything is at the path already, a symbolic link included. A failure leaves no
 * part of the file behind. */
OsError os_create_file(const char *path, Bytes content, bool executable);

/* The same, and the file has reached the disk on return. */
OsError os_create_flushed_file(const char *path, Bytes content, bool executable);

/* A flushed file that will replace `original`, and so gets its permissions. */
OsError os_create_replacement(const char *path, Bytes content, const char *original);

/* Waits until the folder's list of names has reached the disk, where the system can tell. */
OsError os_flush_folder(const char *path);

OsError os_make_folder(const char *path);
OsError os_make_private_folder(const char *path);

/* Puts the two parts there in one step, without waiting for the disk. */
OsError os_replace_file(Arena *arena, const char *path, Bytes head, Bytes rest);

/* Replaces `to` in one step. */
OsError os_rename(const char *from, const char *to);

/* A file or an empty folder. */
OsError os_remove(const char *path);

/* Only if it is empty, and no symbolic link. */
OsError os_remove_folder(const char *path);

/* Zeroed, it holds nothing. */
typedef struct {
    bool is_held;
    int handle;
} OsLock;

/* Waits until no other process holds the folder. Writes nothing, and ends with the process. A lock
 * that a parent holds and has passed down, as `flock FOLDER make` does, counts as this one. */
OsError os_lock_folder(const char *path, OsLock *lock);

/* Waits at most so long for the folder to be free, and returns whether it still is not. */
bool os_folder_stays_locked(const char *path, int milliseconds);
void os_unlock(OsLock *lock);

/* NULL if it is unset or empty. */
const char *os_environment(const char *name);

OsError os_make_temporary_folder(Arena *arena, const char **path);

/* Follows no symbolic link, the path itself included. */
void os_remove_tree(Arena *arena, const char *path);

/* Each of that name on the PATH, in its order. */
StringList os_find_programs(Arena *arena, const char *name);

/* The requests to end the program, such as Ctrl-C, that are being held back. */
typedef struct {
    unsigned signals; /* a bit for each */
} Interruptions;

/* Holds them back from the calling thread, so that it can clean up first. This needs no handler.
 * On release, one that has come takes its usual course, which by default ends the program. */
Interruptions os_hold_interruptions(void);
void os_release_interruptions(Interruptions held);

typedef struct {
    StringList arguments;   /* the program first; no shell reads them */
    StringList environment; /* NAME=VALUE, besides what is inherited */
    const char *folder;
    unsigned seconds;
    Interruptions held; /* one of these ends the process, and all that it has started */
} Process;

typedef enum {
    PROCESS_EXITED,
    PROCESS_KILLED, /* by a signal that did not come from here */
    PROCESS_LATE,
    PROCESS_INTERRUPTED
} ProcessEnd;

typedef struct {
    ProcessEnd end;
    int status;       /* of its exit, or the signal's number; 0 only for success */
    bool left_helper; /* something that it started kept its output open, and was given up */
    Bytes output;     /* the end of standard output and error together */
} ProcessResult;

/* An error means that the program did not start. */
OsError os_run(Arena *arena, const Process *process, ProcessResult *result);

#define HUGE_PAGE_SIZE ((size_t)2 * 1024 * 1024)

/* A multiple of that size, in huge pages if the system has them. Release it with free. */
void *os_allocate_huge(size_t size);

/* Tells standard error why, which is the only time that the library prints. */
_Noreturn void os_abort_for_memory(void);

#define MOST_THREADS ((size_t)8)

typedef struct {
    void (*run)(void *data, size_t item, size_t thread);
    void *data;
    size_t count;
    size_t least_per_thread;
} Work;

/* Runs each item once, on as many threads as there are processors, or as SDKGEN_THREADS says. */
void os_share_work(const Work *work);

/* The processor time that the calling thread has used. */
double os_thread_seconds(void);

/* Equal stamps mean an unchanged file or folder, unless one is recent. Zeroed for a missing one. */
typedef struct {
    uint64_t device;
    uint64_t number;
    uint64_t size;
    int64_t modified;
    int64_t changed;
    uint64_t is_recent; /* a change now might get the same times; as wide as the rest, for memcmp */
} FileStamp;

FileStamp os_stamp(const char *path);

/* Differs between builds of the program, and between users. NULL if it is not known. */
const char *os_program_identity(Arena *arena);

#endif
