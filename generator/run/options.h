/* The options of a request, as the command line and the public API both spell them. */
#ifndef SDKGEN_RUN_OPTIONS_H
#define SDKGEN_RUN_OPTIONS_H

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
    OPTION_APP_CONFIG,
    OPTION_SOURCE,
    OPTION_CUSTOM_TARGETS,
    OPTION_IGNORE,
    OPTION_IGNORE_FILE,
    OPTION_TOOLCHAIN,
    OPTION_DEVICE,
    OPTION_PACKS,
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
    OPTION_DRY_RUN,
    OPTION_FOR_BUILD,
    OPTION_CHECK,
    OPTION_MINE,
    OPTION_NEW,
    OPTION_SLCONF,
    OPTION_FROM,
    OPTION_MENU,
    OPTION_CHANGED,
    OPTION_JSON,
    OPTION_NO_CACHE,
    OPTION_GCC,
    OPTION_COUNT
} OptionId;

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

/* The type of the request's field, and how a value gets there. */
typedef enum {
    FIELD_NONE,
    FIELD_SWITCH,  /* bool */
    FIELD_TEXT,    /* const char * */
    FIELD_LIST,    /* StringList; commas part the items */
    FIELD_REPEATED /* StringList; each use of the option is one item */
} FieldKind;

typedef enum {
    SAVED_NEVER,
    SAVED_LATEST, /* a value that is given replaces the saved one */
    SAVED_ALL     /* a value that is given joins the saved ones */
} Saving;

/* Who may give the option. */
typedef enum {
    SCOPE_ANY,         /* a command line, the library's caller, or a file of defaults */
    SCOPE_ONE_RUN,     /* no file of defaults */
    SCOPE_COMMAND_LINE /* the program carries it out, so only its command line */
} OptionScope;

/* All that there is to know of an option: how it is spelled, explained, stored and saved. */
typedef struct {
    const char *name;       /* with its two dashes */
    const char *short_name; /* with its dash; may be NULL */
    const char *aliases;    /* with blanks between them; may be NULL */
    const char *value_name; /* NULL if it takes no value */
    const char *help;
    OptionSet set;
    OptionScope scope;
    FieldKind kind;
    size_t field; /* its offset in Request */
    /* For a value that needs checking, and for a switch that does more than set a field. */
    bool (*store)(Context *context, Request *request, const char *value);
    void (*switch_on)(Request *request);
    bool (*is_path)(const char *value);                   /* NULL if no value is */
    StringList (*split)(Arena *arena, const char *value); /* into settings; NULL if it has none */
    Saving saving;
    bool is_rare;           /* the saved options have no key for it until it is given */
    bool is_personal;       /* it is saved for this checkout alone */
    bool is_in_new_project; /* the project file that -np writes records it, so it is not saved */
} OptionSpec;

extern const OptionSpec option_specs[OPTION_COUNT];

/* By any spelling, with its dashes. */
bool option_find(const char *spelling, OptionId *id);

bool option_takes_path(OptionId id, const char *value);

/* Stores a copy of the value in the request. Reports one that the option cannot take. */
bool option_apply(Context *context, Request *request, OptionId id, const char *value);

/* What the request holds for the option, as values that would give it again. A switch that is on
 * has one, which is NULL. */
StringList option_values(Arena *arena, const Request *request, OptionId id);

/* Gives the request the option's values from `other`, if it has none or the option adds up. */
void option_inherit(Arena *arena, Request *request, const Request *other, OptionId id);

/* The items of a text with commas. */
void add_list_items(Arena *arena, StringList *list, const char *text);

#endif
