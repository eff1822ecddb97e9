#include "sandbox.h"

#include "base/os.h"
#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    TIME_LIMIT_SECONDS = 120,
    POLLS_PER_SECOND = 500,
    /* A sanitizer would exit with 1, which is how sdkgen refuses its input. */
    STATUS_SANITIZER = 99,
    /* From here up, the shell tells of a program that it could not start or that was killed. */
    STATUS_NOT_STARTED = 126
};

static const char *
environment_or(const char *name, const char *fallback)
{
    const char *value = getenv(name);
    return value && *value ? value : fallback;
}

Failure
sandbox_create(Arena *arena, Sandbox *sandbox)
{
    char *root = str_format(arena, "%s/sdkgen-case-XXXXXX", environment_or("TMPDIR", "/tmp"));
    if (!mkdtemp(root))
        return str_format(arena, "%s: %s", root, os_error_text(errno));
    *sandbox = (Sandbox){.arena = arena, .root = os_real_path(arena, root)};
    sandbox->tree = path_join(arena, sandbox->root, "tree");
    const OsError error = os_make_folder(sandbox->tree);
    return error ? os_error_text(error) : NULL;
}

const char *
sandbox_path(const Sandbox *sandbox, const Step *step, const char *path)
{
    return path_join(sandbox->arena, path_join(sandbox->arena, sandbox->tree, step->folder), path);
}

static void
set_environment(const Sandbox *sandbox)
{
    Arena *arena = sandbox->arena;
    const char *programs = os_real_path(arena, environment_or("SDKGEN_FOLDER", SDKGEN_FOLDER));
    const char *path = environment_or("PATH", "/usr/bin:/bin");
    setenv("PATH", str_format(arena, "%s:%s:%s", programs, RUNNER_FOLDER, path), 1);
    setenv("HOME", sandbox->root, 1);
    setenv("TMPDIR", sandbox->root, 1);
    setenv("LC_ALL", "C", 1);
    const char *sanitizer_options = str_format(arena, "exitcode=%d", STATUS_SANITIZER);
    setenv("ASAN_OPTIONS", sanitizer_options, 1);
    setenv("TSAN_OPTIONS", sanitizer_options, 1);
    setenv("UBSAN_OPTIONS", sanitizer_options, 1);
    /* An outer `make test` must not steer the builds that cases run. */
    unsetenv("MAKEFLAGS");
    unsetenv("MAKELEVEL");
    /* Nor must the user's settings, cache and tools. */
    unsetenv("XDG_CONFIG_HOME");
    unsetenv("XDG_CACHE_HOME");
    unsetenv("CMSIS_PACK_ROOT");
    unsetenv("SDKGEN_PYTHON");
    unsetenv("STUDIO_ADAPTER_PACK_PATH");
    unsetenv("POST_BUILD_EXE");
}

static const char *
capture_path(const Sandbox *sandbox, int stream)
{
    return path_join(sandbox->arena, sandbox->root, stream == STDOUT_FILENO ? "stdout" : "stderr");
}

static bool
redirect(int stream, const char *path, int flags)
{
    const int file = open(path, flags | O_CLOEXEC, 0666);
    return file >= 0 && dup2(file, stream) >= 0;
}

static bool
capture(const Sandbox *sandbox, int stream)
{
    return redirect(stream, capture_path(sandbox, stream), O_WRONLY | O_CREAT | O_TRUNC);
}

/* Root reads and writes anything, so a case about permissions would test nothing. For any other
 * user these calls fail, and are not needed. */
static void
obey_permissions(void)
{
    (void)prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
    (void)prctl(PR_CAPBSET_DROP, CAP_DAC_READ_SEARCH);
}

static _Noreturn void
become_shell(const Sandbox *sandbox, const char *folder, const char *script)
{
    /* A group of its own, so that the time limit reaches all that the script starts. */
    setpgid(0, 0);
    set_environment(sandbox);
    obey_permissions();
    if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) && capture(sandbox, STDOUT_FILENO) &&
        capture(sandbox, STDERR_FILENO) && chdir(folder) == 0)
        execl("/bin/sh", "sh", "-ec", script, (char *)NULL);
    _exit(STATUS_NOT_STARTED);
}

static bool
ends_in_time(pid_t child, int *wait_status)
{
    const struct timespec pause = {.tv_nsec = 1000000000 / POLLS_PER_SECOND};
    for (int polls = 0; polls < TIME_LIMIT_SECONDS * POLLS_PER_SECOND; polls++) {
        if (waitpid(child, wait_status, WNOHANG) == child)
            return true;
        nanosleep(&pause, NULL);
    }
    kill(-child, SIGKILL);
    waitpid(child, wait_status, 0);
    return false;
}

/* A pipeline or an expected failure can hide the status, but not the report. */
static bool
holds_sanitizer_report(Bytes output)
{
    return strstr(output.data, "Sanitizer:") || strstr(output.data, ": runtime error: ");
}

static Failure
judge_exit(Arena *arena, int wait_status, Outcome *outcome)
{
    if (!WIFEXITED(wait_status))
        return str_format(arena, "the command was killed by signal %d", WTERMSIG(wait_status));
    outcome->status = WEXITSTATUS(wait_status);
    if (outcome->status == STATUS_SANITIZER || holds_sanitizer_report(outcome->errors) ||
        holds_sanitizer_report(outcome->output))
        return "a sanitizer reported a fault";
    if (outcome->status >= STATUS_NOT_STARTED)
        return str_format(arena, "the command did not start, or crashed (%d)", outcome->status);
    return NULL;
}

Failure
sandbox_run(Sandbox *sandbox, const char *folder, const char *script)
{
    Arena *arena = sandbox->arena;
    Outcome *outcome = NEW(arena, Outcome);
    *outcome = (Outcome){.output = bytes_of(""), .errors = bytes_of(""), .changes = ""};
    sandbox->last = outcome;

    const Snapshot before = tree_snapshot(arena, sandbox->tree);
    const pid_t child = fork();
    if (child < 0)
        return os_error_text(errno);
    if (child == 0)
        become_shell(sandbox, folder, script);
    int wait_status = 0;
    const bool in_time = ends_in_time(child, &wait_status);
    const Snapshot after = tree_snapshot(arena, sandbox->tree);

    outcome->changes = tree_changes(arena, &before, &after);
    os_read_file(arena, capture_path(sandbox, STDOUT_FILENO), &outcome->output);
    os_read_file(arena, capture_path(sandbox, STDERR_FILENO), &outcome->errors);
    return in_time ? judge_exit(arena, wait_status, outcome) : "the command ran out of time";
}
