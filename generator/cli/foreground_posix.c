#include "cli/foreground.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* The program stays in our process group, so that Ctrl-C reaches it and all that it starts. */
OsError
foreground_run(Arena *arena, const char *folder, const StringList *arguments, ProcessResult *result)
{
    char **array = arena_alloc(arena, (arguments->count + 1) * sizeof *array);
    for (size_t i = 0; i < arguments->count; i++)
        array[i] = str_copy(arena, arguments->items[i]);
    /* If our parent ignores this signal, the program's status would be lost. */
    (void)signal(SIGCHLD, SIG_DFL);
    const char *here = os_real_path(arena, ".");
    if (chdir(folder) != 0)
        return errno;
    pid_t child = 0;
    OsError error = posix_spawn(&child, array[0], NULL, NULL, array, environ);
    int status = 0;
    while (!error && waitpid(child, &status, 0) < 0)
        error = errno == EINTR ? 0 : errno;
    *result = WIFSIGNALED(status)
                  ? (ProcessResult){.end = PROCESS_KILLED, .status = WTERMSIG(status)}
                  : (ProcessResult){.end = PROCESS_EXITED, .status = WEXITSTATUS(status)};
    return chdir(here) != 0 && !error ? errno : error;
}

size_t
foreground_processor_count(void)
{
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (size_t)count : 1;
}
