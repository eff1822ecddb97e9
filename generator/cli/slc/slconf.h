/* .slconf files: defaults for options, in TOML. */
#ifndef SDKGEN_CLI_SLC_SLCONF_H
#define SDKGEN_CLI_SLC_SLCONF_H

#include "cli/command.h"

/* Adds the defaults of the file that the command reads to its request. */
bool slconf_apply(Invocation *invocation, const Command *command);

typedef struct {
    const char *path; /* NULL for none */
    enum {
        SLCONF_NAMED,
        SLCONF_FOUND,
        SLCONF_RECALLED, /* the last run read it */
        SLCONF_OF_USER
    } origin;
} SlconfFile;

/* Reports a folder that has two. */
SlconfFile slconf_find(const Invocation *invocation, const Command *command);

#endif
