/* Running a program for the user to watch. The library has no such thing, as it never prints. */
#ifndef SDKGEN_CLI_FOREGROUND_H
#define SDKGEN_CLI_FOREGROUND_H

#include "base/os.h"

/* The program comes first, by its absolute path. It gets our standard streams and environment, and
 * all the time that it needs. An error means that it did not start. */
OsError foreground_run(Arena *arena, const char *folder, const StringList *arguments,
                       ProcessResult *result);

size_t foreground_processor_count(void);

#endif
