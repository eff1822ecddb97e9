/* What the user asked for, and the interface behind which each SDK format answers it. */
#ifndef SDKGEN_PLAN_FRONT_END_H
#define SDKGEN_PLAN_FRONT_END_H

#include "plan/browse.h"

typedef enum {
    MODE_WRITE,
    MODE_PREVIEW, /* show the changes */
    MODE_CHECK    /* fail if there are any */
} RunMode;

typedef enum {
    SETTLE_NOTHING,
    SETTLE_MINE,
    SETTLE_NEW
} Settlement;

/* What the program or the library provides to every run, whatever it is asked. Zeroed, nothing. */
typedef struct {
    const char *default_sdk; /* for a project that leads to none */
    StringList known_sdks;   /* the folders of those that the user has used, the latest first */
    const char *gcc_folder;
    StringList trusted;       /* the folders of SDKs and extensions whose generators may run */
    const char *cache_folder; /* NULL for no cache */
    Map *indexes;             /* of the SDKs that were read, so that none is read twice */
    void (*announce)(const char *step);  /* of each step that may take long; NULL ends the last */
    void (*notify)(const char *message); /* of what cannot wait for the diagnostics */
} Host;

/* What the user asked for. Zeroed fields are defaults, and paths are as the user gave them. */
typedef struct {
    const Host *host;

    /* Where. */
    const char *project;   /* a project file or its folder */
    const char *workspace; /* that the project is a member of */
    const char *destination;
    const char *sdk;
    const char *previous_sdk; /* of the last run */
    StringList package_paths; /* further places that hold extensions */

    /* What to build. */
    const char *name;
    const char *toolchain;
    const char *target;
    const char *device; /* [VENDOR:]NAME */
    StringList with;    /* id[;package][:instance]... */
    StringList without;
    StringList configuration; /* each NAME:VALUE[,NAME:VALUE]... */
    StringList profiles;
    StringList configs;     /* each a JSON text or the name of a file */
    StringList project_ids; /* the members to generate; none means all */
    const char *app_config; /* in place of the project's own file of settings */
    StringList source_folders;
    StringList target_folders;  /* that hold custom targets */
    StringList ignore_patterns; /* of paths that are no sources */
    const char *ignore_file;    /* that holds more of them */

    /* What to write. */
    StringList outputs; /* exporter names */
    const char *export_templates;
    StringList compilers; /* each TOOLCHAIN:FOLDER; the last for a toolchain counts */
    StringList pack_roots;
    bool new_project;
    bool copy_project_files;
    bool copy_sdk_files;
    bool copy_nothing; /* no copy that the project has is its own: it ends with the copy mode */
    StringList
        own_copies; /* the identities of the SDK's files that earlier runs took from the project */

    /* How to run. */
    RunMode mode;
    Settlement settlement;
    bool is_forced;     /* validation only warns */
    bool must_be_clean; /* a warning is an error */
    bool reports_all;   /* also what is only the SDK maker's to mend */
    bool is_for_build;  /* a build repeats the last run, in case an input has changed */
    bool runs_tools;
    const char *python;
    StringList tool_paths;     /* further places that hold generators */
    StringList defaults;       /* each --OPTION[=VALUE]: used where none is given or saved */
    const char *defaults_file; /* that they come from, if a later run should read it too */
    const char *subject;       /* what the user asks about, if anything */
} Request;

/* Does nothing if the host shows no progress. */
void host_announce(const Host *host, const char *step);

typedef struct {
    const char *name;
    const char *value;
} Assignment;

/* A lasting change to the project. Zeroed, it changes nothing. */
typedef struct {
    StringList add; /* components, as --with spells them */
    StringList remove;
    StringList add_files; /* sources and headers, by absolute paths, for a format that lists them */
    StringList remove_files; /* the same, or folders */
    VECTOR(Assignment) set;
    StringList reset;
    bool upgrades; /* to the request's SDK */
    bool imports;  /* what the IDE that saved the project would build besides */
} Edit;

bool edit_changes_project(const Edit *edit);

/* The last value that the edit gives the name, or NULL. */
const char *edit_value_for(const Edit *edit, const char *name);

/* Whether the edit sets or resets it. */
bool edit_names_setting(const Edit *edit, const char *name);

typedef enum {
    TAKES_TARGET = 1,
    TAKES_PROFILE = 2,
    TAKES_CONFIG = 4,
    TAKES_COMPONENTS = 8,
    TAKES_COPIES = 16,
    TAKES_LLVM = 32,
    TAKES_SCAN = 64,
    TAKES_NEW_PROJECT = 128
} OptionGroup;

/* Reports an option that the format would otherwise ignore. `taken` is a set of OptionGroup. */
bool request_check_options(Context *context, const Request *request, const char *format,
                           unsigned taken);

/* For a format whose profiles do not add up: the last one, with a warning of any other. */
const char *request_one_profile(Context *context, const Request *request, const char *fallback);

/* For a format whose boards are targets. */
void request_take_board_as_target(Request *request);

/* Makes the example of that name the request's project. Reports an unknown one. */
bool request_take_example(Context *context, Request *request, const char *name, OfferList examples);

/* For a scan that passes over a file or folder: remarks on why, if the subject is or lies there. */
PRINTF_LIKE(6, 7)
void request_remark_on_path(Arena *arena, const Request *request, Plan *plan, const char *path,
                            Location at, const char *format, ...);

/* What an SDK is, wherever it lies. */
typedef struct {
    const char *id;      /* NULL for no SDK */
    const char *version; /* NULL if it states none */
} SdkIdentity;

typedef struct FrontEnd {
    const char *project_kind; /* for messages: "an SLC project (.slcp)" */
    const char *sdk_kind;
    const char *project_pattern; /* fits any project file's name; NULL if the names are fixed */
    bool takes_slconf;           /* its options can have defaults in such a file */
    bool imports;                /* its `edit` can take over what an IDE saved */
    const char *output_root;     /* the project's folder of default outputs; NULL for its own */
    const char *own_sdk;         /* where a project with such a folder holds its SDK, if it does */

    /* For a format that scans for sources, in words: which ones it builds, and how to leave one
     * out. NULL where the project lists them. */
    const char *scan_rule;
    const char *scan_exception;

    /* The toolchain that a default output folder is for. NULL if that is always GCC. */
    Toolchain (*toolchain_of_output)(const char *folder);

    /* Whether the existing file or folder is a project of this format. */
    bool (*detect)(Arena *arena, const char *path);

    /* Reads and resolves; writes nothing. After errors, NULL or a partial plan. */
    Plan *(*resolve)(Context *context, const Request *request);

    /* Judges a plan's parameters once they hold what the compiler will see. May be NULL. */
    void (*validate)(Context *context, const Plan *plan);

    /* Leaves the changed project files as drafts in the context. It must work on a project that
     * does not resolve. Parameters that live in config headers are not its business. */
    bool (*edit)(Context *context, const Request *request, const Edit *edit);

    /* The SDK that an existing path is, or plainly means. NULL for none of this format. */
    const char *(*find_sdk)(Arena *arena, const char *path);

    /* Is asked of many folders, so it reads little. The target may be NULL. */
    SdkIdentity (*identify_sdk)(Arena *arena, const char *folder, const char *target);

    /* The request has an SDK, a project, or both. */
    OfferList (*list)(Context *context, const Request *request, ListKind kind);

    /* Of a component that `list` gave for this request. The plan may be NULL. */
    Sheet (*describe)(Context *context, const Request *request, const Plan *plan,
                      const Offer *offer);

    /* Reports the faults of the SDK that is the request's project, and names its templates. */
    void (*lint)(Context *context, const Request *request, StringList *templates);

    /* Adds a new project's files to a plan that has only a name and a folder, and turns the request
     * into the one that generates it. The request has a project if the example was a path. */
    bool (*scaffold)(Context *context, Request *request, const char *example, Plan *files);
} FrontEnd;

#endif
