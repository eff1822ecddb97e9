/* The options of a request, as the command line and the public API both spell them. */
#ifndef SDKGEN_OPTIONS_H
#define SDKGEN_OPTIONS_H

#include "plan/front_end.h"

typedef enum {
    OPTION_SDK,
    OPTION_DESTINATION,
    OPTION_OUTPUT,
    OPTION_WITH,
    OPTION_WITHOUT,
    OPTION_CONFIGURATION,
    OPTION_TARGET,
    OPTION_PROFILE,
    OPTION_CONFIG,
    OPTION_TOOLCHAIN,
    OPTION_DEVICE,
    OPTION_EXPORT_TEMPLATES,
    OPTION_PACKAGE_PATH,
    OPTION_NEW_PROJECT,
    OPTION_NAME,
    OPTION_COPY_ALL,
    OPTION_COPY_SDK,
    OPTION_COPY_PROJECT,
    OPTION_COPY_NOTHING,
    OPTION_PROJECT,
    OPTION_RUN_TOOLS,
    OPTION_PYTHON,
    OPTION_TOOL_PATH,
    OPTION_COMPILERS,
    OPTION_WORKSPACE,
    OPTION_PROJECT_IDS,
    OPTION_FORCE,
    OPTION_CLEAN,
    OPTION_DRY_RUN, /* from here on they can have no default */
    OPTION_FOR_BUILD,
    OPTION_CHECK,
    OPTION_MINE,
    OPTION_NEW,
    OPTION_SLCONF,
    OPTION_FROM, /* from here on they steer a command, and are no part of a request */
    OPTION_MENU,
    OPTION_JSON,
    OPTION_NO_CACHE,
    OPTION_GCC,
    OPTION_COUNT
} OptionId;

#define FIRST_COMMAND_OPTION OPTION_FROM

/* Each command takes a set of these. */
typedef enum {
    OPTIONS_OF_READING = 1,
    OPTIONS_OF_OUTPUT = 2,
    OPTIONS_OF_WRITING = 4,
    OPTIONS_OF_NEW = 8,
    OPTIONS_OF_CONFIG = 16,
    OPTIONS_OF_SDK = 32,
    OPTIONS_OF_USER = 64,
    OPTIONS_OF_PROJECT = OPTIONS_OF_SDK | OPTIONS_OF_READING,
    OPTIONS_OF_GENERATING = OPTIONS_OF_PROJECT | OPTIONS_OF_OUTPUT | OPTIONS_OF_WRITING
} OptionSet;

typedef struct {
    const char *short_name; /* with its dash; may be NULL */
    const char *name;       /* with its two dashes */
    const char *aliases;    /* with blanks between them; may be NULL */
    const char *value_name; /* NULL if it takes no value */
    const char *help;
    OptionSet set;
} OptionSpec;

extern const OptionSpec option_specs[OPTION_COUNT];

/* By any spelling, with its dashes. */
bool option_find(const char *spelling, OptionId *id);

bool option_takes_path(OptionId id, const char *value);

/* Stores a copy of the value in the request. Reports one that the option cannot take. */
bool option_apply(Context *context, Request *request, OptionId id, const char *value);

/* The items of a text with commas. */
void add_list_items(Arena *arena, StringList *list, const char *text);

#endif
