#include "cli/terminal.h"

#include "base/os.h"
#include "base/text.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

/* A signal handler can be given nothing else. */
static char progress_line[80]; /* NOLINT(cppcoreguidelines-avoid-non-const-global-variables) */
static volatile sig_atomic_t
    is_shown; /* NOLINT(cppcoreguidelines-avoid-non-const-global-variables) */

bool
terminal_is_at(FILE *stream)
{
    return isatty(fileno(stream));
}

bool
terminal_takes_escapes(FILE *stream)
{
    return terminal_is_at(stream) && !str_equal(os_environment("TERM"), "dumb");
}

static void
show_progress(int signal_number)
{
    (void)signal_number;
    is_shown = write(STDERR_FILENO, progress_line, strlen(progress_line)) > 0;
}

void
terminal_announce(const char *step)
{
    if (!terminal_takes_escapes(stderr))
        return;
    (void)alarm(0);
    if (is_shown)
        (void)fputs(CLEAR_LINE, stderr);
    is_shown = false;
    if (!step)
        return;
    (void)snprintf(progress_line, sizeof progress_line, "%.70s...", step);
    for (char *c = progress_line; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    const struct sigaction action = {.sa_handler = show_progress, .sa_flags = SA_RESTART};
    (void)sigaction(SIGALRM, &action, NULL);
    (void)alarm(1);
}
