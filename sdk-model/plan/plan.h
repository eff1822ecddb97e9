/* The build plan: all that crosses from a front end to the generator. It knows no SDK format and
 * no IDE. Paths are absolute unless a field says otherwise. */
#ifndef SDKGEN_PLAN_PLAN_H
#define SDKGEN_PLAN_PLAN_H

#include "base/map.h"
#include "plan/files.h"
#include "plan/identity.h"
#include "plan/steps.h"
#include "plan/target.h"

/* A project of a workspace. */
typedef struct {
    const char *name;
    const char *project;
    const char *folder;             /* relative to the workspace's output folder */
    const char *post_build_profile; /* its name in that folder, if the workspace's needs it */
    bool is_skipped;                /* by this run */
} PlanMember;

struct Plan {
    const char *name;
    const char *output_folder;
    const char *home_output; /* the project's own folder, if that has output of earlier runs too */
    Location project;        /* the project file */
    const char *new_project; /* the project file that -np makes */
    const char *target_name; /* as --target gives it */
    const char *sdk;         /* its folder */
    StringList sdk_versions; /* texts that state them; a change rebuilds everything */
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
    VECTOR(PlanParameter) parameters;

    VECTOR(PlanSource) sources;
    PlanPathList headers; /* listed in IDEs, never compiled */
    PlanPathList includes;
    VECTOR(ForcedInclude) forced_includes;
    VECTOR(PlanDefine *) defines;
    VECTOR(PlanLibrary) libraries;
    const char *linker_script; /* NULL for the toolchain's default */
    StringList link_inputs;    /* further files that the linker reads */
    VECTOR(PlanStep *) steps;
    const char *image_suffix;  /* of the file to copy onto the board, if the SDK says: ".bin" */
    const char *boot_obstacle; /* why the image will not start as it is built, with the remedy */
    ScriptedBuild scripted;
    VECTOR(LinkObstacle) link_obstacles;

    Toolchain toolchain;
    Target target;
    BuildOptions options;
    FlagList extra_flags[LANGUAGE_COUNT]; /* in the toolchain's own spelling */
    FlagList extra_link_flags;
    VECTOR(PlanProfile) profiles; /* the first is the default */

    VECTOR(PlanFile *) files;
    VECTOR(PlanPackage) packages; /* whose files can be copied; the SDK comes first */
    Map described_files; /* the components' config files, in use or not, as identities without
                            instance */
    VECTOR(PlanTool) tools;
    StringList folders; /* relative; they exist even when empty */

    struct {
        Map paths;
        Map defines;
        Map files;
    } index;

    /* No part of the build, so no exporter reads these. */
    Answer answer;
    VECTOR(PlanParameter) attributes; /* settings of the target that no header carries */
    const struct FrontEnd *front_end; /* that made the plan */
    const void *model;                /* that front end's own, for its hooks */
};

/* Whether the name can start a file name in every build system. */
bool plan_name_is_valid(const char *name);

/* The given name, or else the fallback, made valid. Reports a given one that is not. */
bool plan_choose_name(Context *context, Plan *plan, const char *given, const char *fallback);

#endif
