/* The part of os.h that starts other programs. */
#include "base/os.h"
#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MOST_OUTPUT ((size_t)1024 * 1024)

extern char **environ;

const char *
os_environment(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

OsError
os_make_temporary_folder(Arena *arena, const char **path)
{
    char *pattern = str_format(arena, "%s/sdkgen-XXXXXX",
                               os_environment("TMPDIR") ? os_environment("TMPDIR") : "/tmp");
    *path = mkdtemp(pattern);
    return *path ? 0 : errno;
}

void
os_remove_tree(Arena *arena, const char *path)
{
    struct stat status;
    StringList names = {0};
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
        (void)os_list_folder(arena, path, &names);
    for (size_t i = 0; i < names.count; i++)
        os_remove_tree(arena, path_join(arena, path, names.items[i]));
    (void)os_remove(path);
}

StringList
os_find_programs(Arena *arena, const char *name)
{
    StringList found = {0};
    const StringList folders =
        str_split(arena, os_environment("PATH") ? os_environment("PATH") : "", ':');
    for (size_t i = 0; i < folders.count; i++) {
        const char *path = path_join(arena, folders.items[i], name);
        if (path_is_absolute(path) && os_file_kind(path) == FILE_KIND_REGULAR &&
            os_is_executable(path))
            strings_add_unique(arena, &found, path);
    }
    return found;
}

static char **
as_array(Arena *arena, const StringList *texts)
{
    char **array = arena_alloc(arena, (texts->count + 1) * sizeof *array);
    for (size_t i = 0; i < texts->count; i++)
        array[i] = str_copy(arena, texts->items[i]);
    return array;
}

static char **
environment_with(Arena *arena, const StringList *added)
{
    StringList all = {0};
    strings_extend(arena, &all, added);
    for (char **inherited = environ; *inherited; inherited++) {
        size_t i = 0;
        while (i < added->count &&
               strncmp(added->items[i], *inherited, strcspn(*inherited, "=") + 1) != 0)
            i++;
        if (i == added->count)
            PUSH(arena, &all, *inherited);
    }
    return as_array(arena, &all);
}

static void
collect_output(Arena *arena, int from, pid_t child, unsigned seconds, ProcessResult *result)
{
    Buffer output = {.arena = arena};
    const time_t deadline = time(NULL) + seconds;
    for (ssize_t count = 1; count != 0 && !result->is_late;) {
        char block[4096];
        struct pollfd wait_for = {from, POLLIN, 0};
        count = poll(&wait_for, 1, 1000) > 0 ? read(from, block, sizeof block) : -1;
        if (count > 0 && output.size < MOST_OUTPUT)
            buffer_add_slice(&output, block, (size_t)count);
        result->is_late = time(NULL) > deadline;
    }
    int status = 0;
    while (!result->is_late && waitpid(child, &status, WNOHANG) == 0) {
        (void)poll(NULL, 0, 2);
        result->is_late = time(NULL) > deadline;
    }
    if (result->is_late) {
        (void)kill(-child, SIGKILL);
        (void)waitpid(child, &status, 0);
    }
    result->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    result->output = buffer_bytes(&output);
}

OsError
os_run(Arena *arena, const Process *process, ProcessResult *result)
{
    *result = (ProcessResult){.output = bytes_of("")};
    const char *name = process->arguments.items[0];
    const StringList found = os_find_programs(arena, name);
    const char *program = found.count ? found.items[0] : NULL;
    if (strchr(name, '/'))
        program = path_join(arena, process->folder, name);
    if (!program || access(program, X_OK) != 0)
        return program ? errno : ENOENT;
    char **arguments = as_array(arena, &process->arguments);
    char **environment = environment_with(arena, &process->environment);
    int ends[2];
    if (pipe(ends) != 0)
        return errno;
    /* A program that another thread starts would hold the pipe open. */
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    const pid_t child = fork();
    if (child == 0) {
        /* In a group of its own, so that the time limit ends its children too. */
        if (setpgid(0, 0) == 0 && chdir(process->folder) == 0 &&
            dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
            dup2(ends[1], STDOUT_FILENO) >= 0 && dup2(ends[1], STDERR_FILENO) >= 0 &&
            close(ends[0]) == 0)
            execve(program, arguments, environment);
        _exit(127);
    }
    const OsError error = child < 0 ? errno : 0;
    close(ends[1]);
    if (!error)
        collect_output(arena, ends[0], child, process->seconds, result);
    close(ends[0]);
    return error;
}
