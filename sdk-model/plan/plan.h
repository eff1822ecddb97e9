/* The build plan: all that crosses from a front end to the generator. It knows no SDK format and
 * no IDE. Paths are absolute unless a field says otherwise. */
#ifndef SDKGEN_PLAN_PLAN_H
#define SDKGEN_PLAN_PLAN_H

#include "base/map.h"
#include "document/value.h"
#include "document/wizard.h"
#include "plan/target.h"

typedef enum {
    REASON_LISTED,       /* by the project file */
    REASON_COMMAND_LINE, /* by an option */
    REASON_TOOLCHAIN,
    REASON_FOUND,      /* in the source tree */
    REASON_REQUIRED,   /* the only way to meet a requirement */
    REASON_RECOMMENDED /* one of several ways, and the recommended one */
} ReasonKind;

typedef struct PlanComponent PlanComponent;

/* Why a component is in the build. Following `needed_by` leads to the project. */
typedef struct {
    ReasonKind kind;
    Location location;              /* of the listing or the requirement */
    const PlanComponent *needed_by; /* NULL: the project itself */
    const char *feature;            /* what was required */
    Location recommended_at;
} Reason;

struct PlanComponent {
    const char *id;
    const char *package; /* the SDK, extension or repository that it comes from */
    StringList instances;
    Reason reason;
};

/* One component's need of another. */
typedef struct {
    const PlanComponent *from; /* NULL: the project itself */
    const PlanComponent *to;
    Location location;
    const char *feature;   /* NULL where the component itself is named */
    const char *condition; /* as the SDK words it; NULL for none */
} PlanEdge;

/* Who brought a thing into the plan, and where. */
typedef struct {
    const PlanComponent *component; /* NULL: the project itself */
    Location location;
} Origin;

typedef struct {
    const char *value;
    Origin origin;
} Setting;

typedef VECTOR(Setting) SettingList;

typedef struct {
    const char *name;
    const char *macro;
    const char *value; /* C text; NULL if it has none */
    const char *file;  /* the header that carries it, relative to the output folder */
    SettingInfo info;
    SettingList settings; /* the default first, the one in force last */
} PlanParameter;

/* One argument of a tool: `text`, then `path` if there is one. Exporters respell the path. */
typedef struct {
    const char *text;
    const char *path;
} Flag;

typedef VECTOR(Flag) FlagList;

typedef enum {
    LANGUAGE_C,
    LANGUAGE_CXX,
    LANGUAGE_ASSEMBLY,
    LANGUAGE_COUNT
} Language;

typedef struct {
    const char *path;
    Language language;
    FlagList flags; /* for this file alone, after the common ones */
    Origin origin;
    const char *archive; /* a C name; if set, the object is linked only where something needs it */
    const char *condition; /* under which it is in the build; NULL for none */
} PlanSource;

typedef struct {
    const char *path;
    Origin origin;
} PlanPath;

typedef VECTOR(PlanPath) PlanPathList;

typedef struct {
    const char *name;
    const char *value; /* NULL: defined as the compiler does by default, to 1 */
    SettingList settings;
} PlanDefine;

typedef struct {
    const char *path;
    const char *system_name; /* in place of a path: `m` for the maths library */
    Origin origin;
} PlanLibrary;

typedef struct {
    const char *path;
    bool macros_only;
} ForcedInclude;

typedef enum {
    OPTIMIZE_DEFAULT,
    OPTIMIZE_NONE,
    OPTIMIZE_DEBUG,
    OPTIMIZE_SIZE,
    OPTIMIZE_SPEED
} Optimization;

typedef enum {
    DEBUG_UNSAID, /* the compiler's default, which is none */
    DEBUG_NONE,
    DEBUG_MINIMAL,
    DEBUG_DEFAULT,
    DEBUG_MAXIMUM
} DebugLevel;

/* What every compiler can be asked for. An IDE has a field for each; flags.h spells them. */
typedef struct {
    Optimization optimization;
    const char *c_standard; /* c99, gnu11; NULL for the compiler's default */
    const char *cxx_standard;
    DebugLevel debug_level;
    bool all_warnings;
    bool extra_warnings;
    bool pedantic_warnings;
    bool warnings_are_errors;
    bool function_sections;
    bool data_sections;
    bool omit_frame_pointer;
    bool no_exceptions;
    bool no_rtti;
    bool small_c_library;
    const char *secure_library; /* name of the TrustZone import library that linking writes */
} BuildOptions;

/* A variant of the build, such as debug or release. */
typedef struct {
    const char *name;
    Optimization optimization;
    StringList defines; /* further macro names */
} PlanProfile;

/* A folder that paths hang from, so that an export names it only once. */
typedef struct {
    const char *name; /* upper case, fit for a variable */
    const char *path;
} PlanRoot;

typedef enum {
    ROLE_GENERATED,   /* ours: rewritten on every run */
    ROLE_CONFIG,      /* the user's once copied; changes of its source are merged in */
    ROLE_COPY,        /* follows its source until the user edits it */
    ROLE_SEED,        /* the same, but it is never removed, and an edit is no conflict */
    ROLE_COPIED_ONCE, /* the user's once copied, for good */
    ROLE_SHARED       /* partly ours and partly the user's, as an IDE's project file is */
} FileRole;

/* The three texts from which a shared file's next one is made. */
typedef struct {
    const char *path; /* absolute */
    Bytes present;    /* on disk, with whatever the user did */
    Bytes fresh;      /* what we would write into an empty folder */
    Bytes previous;   /* what `fresh` was in the run before; NULL data if that is not known */
} FileVersions;

/* Puts our parts of `fresh` into `present`. Reports a file that it cannot update. */
typedef bool (*FileUpdater)(Context *context, const FileVersions *versions, Bytes *updated);

typedef struct {
    const char *path; /* relative to the output folder */
    FileRole role;
    Origin origin;
    const char *source_path; /* the file that it is made from, if any */
    bool executable;
    Bytes content;
    const Source *template_source; /* if set, rendering it with `variables` gives the content */
    const char *template_name;     /* the same, for one of sdkgen's own templates */
    Value *variables;
    FileUpdater update;       /* for a shared file */
    const char *exporter;     /* the one that wrote it, if any */
    const char *known_digest; /* what was last written, if `content` is only what is there now */
    SettingList rivals; /* the original source and each override, if there is one; the last won */
} PlanFile;

/* In a tool's arguments, environment and scratch files: two folders that exist while it runs. */
#define TOOL_SCRATCH "\001scratch"
#define TOOL_OUTPUT "\001output"

/* Starts the `exporter` of a file that a tool made. */
#define TOOL_OWNER "tool: "

/* In the output folder. No front end can plan a file there. */
#define STATE_FOLDER ".sdkgen"

typedef struct {
    const char *name;
    const char *content;
} ScratchFile;

/* A generator that the SDK brings. What it leaves in TOOL_OUTPUT joins the project. */
typedef struct {
    const char *name;
    const char *version;
    StringList arguments;
    StringList programs; /* if any, they stand in for the first argument; the first able one runs */
    StringList environment;
    const char *folder;
    StringList inputs; /* files of the plan, copied to TOOL_SCRATCH; with none it always runs */
    const char *input_folder; /* files that the user put there are inputs too; may be NULL */
    VECTOR(ScratchFile) scratch_files;
    StringList subfolders;     /* of TOOL_OUTPUT, made beforehand */
    const char *output_folder; /* where the results go, relative to the plan's */
    const char *results;       /* for messages: what is missing without it */
    const char *obstacle;      /* why it cannot run here, and the remedy; NULL if it can */
    const char *advice;        /* for when it fails */
    bool is_trusted;           /* it runs without --run-tools */
    Origin origin;
} PlanTool;

/* A build of which the SDK keeps a part in CMake scripts. The rest of the plan then tells only what
 * is known without running them. */
typedef struct {
    StringList inputs;     /* the SDK's scripts; none for an ordinary build */
    const char *toolchain; /* a script that chooses the compiler */
    const char *project;   /* a script that defines the target, from C and C++ */
    const char *target;
} ScriptedBuild;

/* A project of a workspace. */
typedef struct {
    const char *name;
    const char *project;
    const char *folder;             /* relative to the workspace's output folder */
    const char *post_build_profile; /* its name in that folder, if the workspace's needs it */
    bool is_skipped;                /* by this run */
} PlanMember;

typedef struct Plan Plan;

struct Plan {
    const char *name;
    const char *output_folder;
    Location project;        /* the project file */
    const char *new_project; /* the project file that -np makes */
    const char *target_name; /* as --target gives it */
    const char *sdk;         /* its folder */
    VECTOR(PlanRoot) roots;
    bool is_partial; /* the project has faults: it can be shown and repaired, but not generated */
    bool has_pin_locations;  /* the device routes signals by its pins' _LOC defines */
    bool edits_own_settings; /* they are in the project's files, and not in config headers */
    bool is_one_off;         /* it depends on an option that is not remembered */
    bool has_no_build;       /* only the configuration is known */
    bool has_preset_folder;  /* its users' scripts build in a subfolder named for the toolchain */

    VECTOR(PlanMember) members; /* of a workspace, in build order; it has no build of its own */
    VECTOR(const PlanComponent *) components;
    VECTOR(PlanEdge) edges;
    NoteList remarks;          /* on why the request's subject is not in the build */
    const char *subject_value; /* if it is an attribute of the target; the remarks say who set it */
    VECTOR(PlanParameter) parameters;

    VECTOR(PlanSource) sources;
    PlanPathList headers; /* listed in IDEs, never compiled */
    PlanPathList includes;
    VECTOR(ForcedInclude) forced_includes;
    VECTOR(PlanDefine *) defines;
    VECTOR(PlanLibrary) libraries;
    const char *linker_script;    /* NULL for the toolchain's default */
    FlagList linker_script_flags; /* if any, the script goes through the C preprocessor with them */
    StringList link_inputs;       /* further files that linking reads */
    const char *script_before_link; /* for sh, with the image as its argument; may be NULL */
    const char *script_after_link;
    const char *post_build_profile; /* for POST_BUILD_EXE; may be NULL */
    StringList published_files;     /* where other projects expect what this one makes */
    bool has_vector_checksum; /* the eighth word of the image is minus the sum of the first seven */
    StringList merged_images; /* Intel hex files that join the image's */

    ScriptedBuild scripted;

    Toolchain toolchain;
    Target target;
    BuildOptions options;
    FlagList extra_flags[LANGUAGE_COUNT]; /* in the toolchain's own spelling */
    FlagList extra_link_flags;
    VECTOR(PlanProfile) profiles; /* the first is the default */

    VECTOR(PlanFile *) files;
    VECTOR(PlanTool) tools;
    StringList folders; /* relative; they exist even when empty */

    struct {
        Map paths;
        Map defines;
        Map files;
    } index;

    /* Judges the parameters once they hold what the compiler will see. May be NULL. */
    void (*validate)(Context *context, const Plan *plan);
    const void *validation_data;
};

/* Whether the name can start a file name in every build system. */
bool plan_name_is_valid(const char *name);

/* The given name, or else the fallback, made valid. Reports a given one that is not. */
bool plan_choose_name(Context *context, Plan *plan, const char *given, const char *fallback);

/* These keep the first mention of a path and drop later ones. */
void plan_add_source(Arena *arena, Plan *plan, PlanSource source);
void plan_add_header(Arena *arena, Plan *plan, const char *path, Origin origin);
void plan_add_include(Arena *arena, Plan *plan, const char *path, Origin origin);
void plan_add_library(Arena *arena, Plan *plan, PlanLibrary library);

/* A later value replaces an earlier one. Reports a name or value that no compiler takes. */
void plan_set_define(Context *context, Plan *plan, const char *name, const char *value,
                     Origin origin);

void plan_set_define_text(Context *context, Plan *plan, const char *text, Origin origin);

/* Only the check. */
bool plan_check_macro(Context *context, const char *name, const char *value, Location at);

/* A generated file from one of sdkgen's own templates. Returns its absolute path. */
const char *plan_add_template(Context *context, Plan *plan, const char *path,
                              const char *template_name, Value *variables);

/* Reports a path outside the output folder, or one that another file has, and returns false.
 * The same source twice is one file. */
bool plan_add_file(Context *context, Plan *plan, PlanFile file);
PlanFile *plan_find_file(const Plan *plan, const char *path);

/* "'uart'" or "the project", for messages. */
const char *component_phrase(Arena *arena, const PlanComponent *component);

void plan_add_edge(Arena *arena, Plan *plan, PlanEdge edge);
PRINTF_LIKE(4, 5) void plan_remark(Arena *arena, Plan *plan, Location at, const char *format, ...);
const char *reason_text(Arena *arena, const PlanComponent *component);

/* Notes, with file and line, each step from a component back to the project. */
void note_reason_chain(Context *context, Diagnostic *diagnostic, const PlanComponent *component);

/* NAME or NAME=VALUE. */
const char *define_text(Arena *arena, const PlanDefine *define);

#endif
