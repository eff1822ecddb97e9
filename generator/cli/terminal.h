/* What differs when the output goes to a terminal. */
#ifndef SDKGEN_CLI_TERMINAL_H
#define SDKGEN_CLI_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

bool terminal_is_at(FILE *stream);
bool terminal_takes_escapes(FILE *stream);

/* Names the step on a terminal's standard error, once it has taken a second. NULL ends it. */
void terminal_announce(const char *step);

#endif
