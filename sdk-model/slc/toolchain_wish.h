/* What the parts of a project ask of the toolchain, and the files that grant it. */
#ifndef SDKGEN_SLC_TOOLCHAIN_WISH_H
#define SDKGEN_SLC_TOOLCHAIN_WISH_H

#include "plan/flags.h"
#include "slc/builder.h"
#include "slc/toolchain_mapping.h"

typedef struct {
    ToolSetting setting;
    Entry entry;           /* an SDK's default has no value, and counts as the project's */
    FlagAudience audience; /* who gets its text as flags; 0 for an option */
} Wish;

typedef VECTOR(Wish) WishList;

static inline Location
wish_locate(const Wish *wish)
{
    return wish->entry.value ? value_locate(wish->entry.value, "value") : wish->setting.location;
}

/* toolchain_options.c: sets a field of the plan. False if the option is unknown. */
bool grant_option(const Builder *builder, const Wish *wish);

/* toolchain_files.c */
void set_linker_script(const Builder *builder, const Wish *wish);
void add_preinclude(const Builder *builder, const Wish *wish);

/* One argument of the wish, with the path that a variable in it stands for. */
Flag read_flag(const Builder *builder, const Wish *wish, const char *text);

/* toolchain_flags.c: adds the flags of all wishes, once the options are granted. */
void grant_flags(const Builder *builder, const WishList *wishes);

#endif
