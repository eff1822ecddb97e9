/* The part of os.h that runs another program.
 *
 * A watcher process stands between us and the program, and tells through a pipe how that ended.
 * So the answer does not depend on what the host does with SIGCHLD, and the program does not
 * outlive a host that is killed. The two have a process group of their own. */
#include "base/os.h"
#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MOST_OUTPUT ((size_t)1024 * 1024)

/* In milliseconds. */
enum {
    WATCHER_PAUSE = 2,
    LONGEST_PAUSE = 50, /* between two looks for an interruption */
    TIME_TO_END = 1000  /* for an interrupted program, or the helpers of one that has exited */
};

static const int interrupting_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

extern char **environ;

typedef struct {
    OsError start_error;
    int wait_status;
} Ending;

typedef struct {
    const Process *process;
    const char *program;
    char **arguments;
    char **environment;
    int output[2]; /* pipes: the end to read, the end to write */
    int report[2];
    pid_t watcher;
    Buffer text;
    bool has_ended;
    Ending ending;
} Child;

static sigset_t
signals_of(Interruptions held)
{
    sigset_t set;
    (void)sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(interrupting_signals); i++)
        if (held.signals & 1U << i)
            (void)sigaddset(&set, interrupting_signals[i]);
    return set;
}

/* One that the host ignores, as under nohup, or has blocked for its own use, is left alone. */
Interruptions
os_hold_interruptions(void)
{
    Interruptions held = {0};
    sigset_t blocked;
    (void)pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    for (size_t i = 0; i < COUNT_OF(interrupting_signals); i++) {
        struct sigaction action;
        if (sigaction(interrupting_signals[i], NULL, &action) == 0 &&
            action.sa_handler != SIG_IGN && !sigismember(&blocked, interrupting_signals[i]))
            held.signals |= 1U << i;
    }
    const sigset_t set = signals_of(held);
    (void)pthread_sigmask(SIG_BLOCK, &set, NULL);
    return held;
}

void
os_release_interruptions(Interruptions held)
{
    const sigset_t set = signals_of(held);
    (void)pthread_sigmask(SIG_UNBLOCK, &set, NULL);
}

static int
pending_signal(Interruptions held)
{
    sigset_t pending;
    (void)sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(interrupting_signals); i++)
        if (held.signals & 1U << i && sigismember(&pending, interrupting_signals[i]))
            return interrupting_signals[i];
    return 0;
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

static _Noreturn void
report_and_exit(const Child *child, Ending ending)
{
    _exit(write(child->report[1], &ending, sizeof ending) < 0);
}

static _Noreturn void
become_program(const Child *child)
{
    os_release_interruptions(child->process->held);
    if (chdir(child->process->folder) == 0 &&
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
        dup2(child->output[1], STDOUT_FILENO) >= 0 && dup2(child->output[1], STDERR_FILENO) >= 0)
        execve(child->program, child->arguments, child->environment);
    report_and_exit(child, (Ending){.start_error = errno});
}

static _Noreturn void
become_watcher(const Child *child)
{
    close(child->output[0]);
    close(child->report[0]);
    (void)signal(SIGCHLD, SIG_DFL);
    const pid_t program = setpgid(0, 0) == 0 ? fork() : -1;
    if (program == 0)
        become_program(child);
    if (program < 0)
        report_and_exit(child, (Ending){.start_error = errno});
    close(child->output[1]);
    int status = 0;
    while (waitpid(program, &status, WNOHANG) == 0) {
        /* Without events to wait for, this wakes only when nobody reads the pipe any more. */
        if (poll(&(struct pollfd){.fd = child->report[1]}, 1, WATCHER_PAUSE) > 0)
            (void)kill(0, SIGKILL);
    }
    report_and_exit(child, (Ending){.wait_status = status});
}

static int64_t
now_in_milliseconds(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void
close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

static void
read_output(Child *child)
{
    char block[4096];
    const ssize_t count = read(child->output[0], block, sizeof block);
    if (count == 0 || (count < 0 && errno != EINTR))
        close_end(&child->output[0]);
    if (count <= 0)
        return;
    /* The cause of a failure is at the end. */
    if (child->text.size > MOST_OUTPUT) {
        memmove(child->text.data, child->text.data + MOST_OUTPUT / 2,
                child->text.size - MOST_OUTPUT / 2);
        child->text.size -= MOST_OUTPUT / 2;
    }
    buffer_add_slice(&child->text, block, (size_t)count);
}

/* Takes in what comes next from either pipe, or else pauses. */
static void
listen_to(Child *child)
{
    struct pollfd ends[] = {{.fd = child->output[0], .events = POLLIN},
                            {.fd = child->has_ended ? -1 : child->report[0], .events = POLLIN}};
    if (poll(ends, COUNT_OF(ends), LONGEST_PAUSE) <= 0)
        return;
    if (ends[0].revents)
        read_output(child);
    if (!ends[1].revents)
        return;
    child->has_ended = true;
    /* A watcher that says nothing was killed, together with its group. */
    if (read(child->report[0], &child->ending, sizeof child->ending) <= 0)
        child->ending = (Ending){.wait_status = W_EXITCODE(0, SIGKILL)};
}

static bool
is_quiet(const Child *child)
{
    return child->has_ended && child->output[0] < 0;
}

static void
await_end(Child *child, ProcessResult *result)
{
    const Interruptions held = child->process->held;
    const int64_t deadline = now_in_milliseconds() + (int64_t)child->process->seconds * 1000;
    while (!child->has_ended && !pending_signal(held) && now_in_milliseconds() < deadline)
        listen_to(child);
    const int interruption = pending_signal(held);
    const bool is_late = !child->has_ended && !interruption;
    if (interruption)
        (void)kill(-child->watcher, interruption);
    const int64_t last_moment = now_in_milliseconds() + TIME_TO_END;
    while (!is_late && !is_quiet(child) && now_in_milliseconds() < last_moment)
        listen_to(child);
    if (interruption || !is_quiet(child))
        (void)kill(-child->watcher, SIGKILL);

    const int status = child->ending.wait_status;
    if (interruption)
        *result = (ProcessResult){.end = PROCESS_INTERRUPTED, .status = interruption};
    else if (is_late)
        *result = (ProcessResult){.end = PROCESS_LATE, .status = SIGKILL};
    else if (WIFSIGNALED(status))
        *result = (ProcessResult){.end = PROCESS_KILLED, .status = WTERMSIG(status)};
    else
        *result = (ProcessResult){.status = WEXITSTATUS(status), .left_helper = !is_quiet(child)};
    result->output = buffer_bytes(&child->text);
}

/* Its ends stay clear of the standard streams, which the host may have closed. They close on exec,
 * or a program that another thread starts would hold them open. */
static OsError
open_pipe(int ends[2])
{
    int first[2];
    if (pipe(first) != 0)
        return errno;
    OsError error = 0;
    for (size_t i = 0; i < COUNT_OF(first); i++) {
        ends[i] = fcntl(first[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        error = ends[i] < 0 ? errno : error;
        close(first[i]);
    }
    return error;
}

static OsError
start(Child *child)
{
    OsError error = open_pipe(child->output);
    error = error ? error : open_pipe(child->report);
    child->watcher = error ? -1 : fork();
    if (child->watcher == 0)
        become_watcher(child);
    if (child->watcher > 0)
        (void)setpgid(child->watcher, 0); /* here too, so that the group exists from now on */
    else if (!error)
        error = errno;
    close_end(&child->output[1]);
    close_end(&child->report[1]);
    return error;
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
    if (!program)
        return ENOENT;
    Child child = {.process = process,
                   .program = program,
                   .arguments = as_array(arena, &process->arguments),
                   .environment = environment_with(arena, &process->environment),
                   .output = {-1, -1},
                   .report = {-1, -1},
                   .text.arena = arena};
    const OsError error = start(&child);
    if (!error) {
        await_end(&child, result);
        while (waitpid(child.watcher, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close_end(&child.output[0]);
    close_end(&child.report[0]);
    return error ? error : child.ending.start_error;
}
