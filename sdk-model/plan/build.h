/* What is compiled and linked, and with which options. */
#ifndef SDKGEN_PLAN_BUILD_H
#define SDKGEN_PLAN_BUILD_H

#include "plan/provenance.h"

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
    bool optimization_is_default; /* the SDK's for all projects: nothing in this one asks for it */
    const char *c_standard;       /* c99, gnu11; NULL for the compiler's default */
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

#define ROOT_SDK "sdk"
#define ROOT_PROJECT "project"

/* A folder that paths hang from, so that an export names it only once. */
typedef struct {
    const char *label; /* ROOT_SDK, ROOT_PROJECT, or another C name in lower case */
    const char *path;
    bool is_personal;       /* a teammate may have it elsewhere, so no shared file names it */
    const char *usual_path; /* where a personal one is expected without sdkgen; may be NULL */
} PlanRoot;

/* A build of which the SDK keeps a part in CMake scripts. The rest of the plan then tells only what
 * is known without running them. */
typedef struct {
    StringList inputs;     /* the SDK's scripts; none for an ordinary build */
    const char *toolchain; /* a script that chooses the compiler */
    const char *project;   /* a script that defines the target, from C and C++ */
    const char *target;

    /* With `cache`, `project` is a top CMakeLists.txt that chooses its own compiler and names its
     * own targets. It is configured so: cmake -S ITS_FOLDER -B BUILD -C CACHE DEFINITIONS
     * The build type is the capitalised name of a profile, by default of the first. With
     * -DSDKGEN_PROGRAM=PATH, building copies the program there, and its image to PATH.hex. */
    const char *cache;
    StringList cache_files; /* the plan's files that this takes, relative; they can move together */
    FlagList definitions;   /* -DNAME=, each with a path */
} ScriptedBuild;

/* Why the plan's toolchain cannot link a plan that GCC could. */
typedef struct {
    Location location;
    const char *reason;
} LinkObstacle;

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

/* NAME or NAME=VALUE. */
const char *define_text(Arena *arena, const PlanDefine *define);

#endif
