/* Every call to the operating system. A port needs one new implementation of this header. */
#ifndef SDKGEN_BASE_OS_H
#define SDKGEN_BASE_OS_H

#include "base/text.h"

/* 0 for success, otherwise a code for os_error_text. */
typedef int OsError;

typedef enum {
    FILE_KIND_MISSING,
    FILE_KIND_REGULAR,
    FILE_KIND_FOLDER,
    FILE_KIND_OTHER
} FileKind;

const char *os_error_text(OsError error);

/* Follows symbolic links. */
FileKind os_file_kind(const char *path);
bool os_is_executable(const char *path);

/* The absolute path with every symbolic link resolved. Its last names need not exist yet. */
const char *os_real_path(Arena *arena, const char *path);

/* Names in byte order, without `.` and `..`. */
OsError os_list_folder(Arena *arena, const char *path, StringList *names);

/* Regular files only, so that a pipe or a device cannot stall a run. */
OsError os_read_file(Arena *arena, const char *path, Bytes *content);

/* Fails if anything is at the path already, a symbolic link included. */
OsError os_create_file(const char *path, Bytes content, bool executable);

OsError os_make_folder(const char *path);

/* Replaces `to` in one step. */
OsError os_rename(const char *from, const char *to);

/* A file or an empty folder. */
OsError os_remove(const char *path);

#endif
