/* What the user has set for every project. */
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

/* Fills in the host's default SDK, compiler folder and trusted folders. */
bool settings_apply(Context *context, Host *host);

/* The same for the SDKs that the user has used. */
void known_sdks_read(Arena *arena, Host *host);

/* A clone can then find that SDK. This is a convenience, so a failure is not reported. */
void known_sdks_add(Arena *arena, const Host *host, const char *folder);

#endif
