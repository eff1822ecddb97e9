/* What the user has set for every project, and the defaults that .slconf files give. */
#ifndef SDKGEN_CLI_SETTINGS_H
#define SDKGEN_CLI_SETTINGS_H

#include "cli/command.h"
#include "document/patch.h"

/* Ours below an XDG folder. NULL if the user has no home. */
const char *user_folder(Arena *arena, const char *variable, const char *below_home);
const char *settings_folder(Arena *arena);

/* Reports a missing home. A missing file is empty. */
bool settings_open(Context *context, EditedDocument *settings);
bool settings_save(Context *context, const EditedDocument *settings);

/* Fills in the request's default SDK, compiler folder and trusted folders. */
bool settings_apply(Context *context, Request *request);

/* slconf.c */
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
