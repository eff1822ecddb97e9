/* The team names its SDK by id and version. This finds the folder that has it. */
#ifndef SDKGEN_RUN_SDK_CHOICE_H
#define SDKGEN_RUN_SDK_CHOICE_H

#include "run/choices.h"

/* An SDK that does not say what it is goes by its folder's name. */
SdkIdentity sdk_identity_of(Arena *arena, const char *folder, const char *target);
bool sdk_identity_equal(SdkIdentity left, SdkIdentity right);
const char *sdk_identity_text(Arena *arena, SdkIdentity sdk);

/* Gives a NULL folder if the choices leave it to the front end. Reports an SDK that is nowhere. */
bool sdk_find(Context *context, const Host *host, const Choices *choices, const char **folder);

/* Whether a build without sdkgen would take another SDK than the team's. */
bool sdk_would_be_wrong(const Choices *choices);

/* Fills in the SDK of `next`, whose home is set. `named` is the option's value, or NULL. */
void sdk_choose(Arena *arena, const char *named, const Plan *plan, const Choices *last,
                Choices *next);

/* Warns if a checkout changes the team's SDK without ever having used that. */
void sdk_warn_of_change(Context *context, const Choices *last, const Choices *next);

#endif
