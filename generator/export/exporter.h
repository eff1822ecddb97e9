/* Exporters: each adds the project files of one build system to the plan's files. */
#ifndef SDKGEN_EXPORT_EXPORTER_H
#define SDKGEN_EXPORT_EXPORTER_H

#include "plan/plan.h"

typedef struct {
    Context *context;
    Arena *arena;
    Plan *plan;
    const char *name; /* of the exporter */
    Value *variables; /* the plan as templates see it, to add to; freed after the export */
    const char *template_folder; /* the user's, searched before ours; may be NULL */
} Export;

#define TOOLCHAIN_BIT(toolchain) (1U << (toolchain))
#define ANY_TOOLCHAIN (TOOLCHAIN_BIT(TOOLCHAIN_COUNT) - 1)

/* Programs to run one after another, each with its arguments. The last is the one that compiles. */
typedef struct {
    const char *folder; /* to run them in */
    VECTOR(StringList) commands;
} BuildRecipe;

typedef struct {
    const char *name;
    const char *alias;     /* may be NULL */
    const char *builds_on; /* another exporter, which runs with it; may be NULL */
    const char *help;
    unsigned toolchains;  /* the TOOLCHAIN_BIT of each that it can drive */
    bool carries_scripts; /* the CMake scripts in which an SDK keeps part of its build */
    bool needs_no_build;  /* it also serves a plan that holds only configuration */
    void (*run)(const Export *export);

    /* What to do with the result. Each may be NULL. */
    const char *build_file; /* where the plan has this, the recipe builds it */
    BuildRecipe (*recipe)(Arena *arena, const Plan *plan, const char *folder);
    const char *goal_option;   /* what comes before a goal of the build; may be NULL */
    const char *jobs_option;   /* of the recipe's last command; a number follows it directly */
    const char *jobs_variable; /* by which the environment may have chosen that number */
    const char *ide_files[2];  /* the suffixes of those to open */
} Exporter;

/* Ours, in the order of preference. A row without a name ends them. */
extern const Exporter built_in_exporters[];

void export_make(const Export *export);
void export_cmake(const Export *export);
void export_vscode(const Export *export);
void export_iar(const Export *export);
void export_uvision(const Export *export);
void export_json(const Export *export);

/* Of those that can drive one of the toolchains. */
StringList exporter_names(Arena *arena, unsigned toolchains);

/* The one whose recipe builds what the plan's files hold, or NULL. */
const Exporter *exporter_that_builds(const Plan *plan);

/* Its recipe as a line for a shell. NULL if there is none, or if no shell can spell it. */
const char *exporter_build_command(Arena *arena, const Plan *plan, const char *folder);

bool exporter_is_ide_file(const char *path);

/* One of ours, or a folder among the user's templates. Reports any other name. */
const Exporter *exporter_find(Context *context, const char *name, const char *template_folder);

/* The first of ours that can carry the plan. */
const Exporter *exporter_for(const Plan *plan);

/* Reports a toolchain that the exporter cannot drive. */
void exporter_run(Context *context, const Exporter *exporter, Plan *plan,
                  const char *template_folder);

/* Render one of templates/, or the user's replacement, into a file of the output folder. */
void export_template(const Export *export, const char *template_name, const char *path,
                     FileRole role);
bool export_render(const Export *export, const char *template_name, Bytes *text);

/* The same for the file in .sdkgen/ that has this checkout's own paths. */
void export_local_file(const Export *export, const char *template_name, const char *name);

void export_add_file(const Export *export, PlanFile file);
void export_file(const Export *export, const char *path, FileRole role, Bytes content);

void export_solution(const Export *export);

/* The part of the CMake export for a plan that `has_preset_folder`. */
void export_preset_folder(const Export *export);

/* The exporter behind a folder of the user's templates. */
void export_user_folder(const Export *export);

/* Warns of a file among the user's templates that replaces none of this exporter's. */
void check_replacements(const Export *export);

/* Warns of the files there that no exporter would read, but for those of the check above. */
void check_unused_templates(Context *context, const char *template_folder, const char *exporter);

/* The text of build_plan.json. */
const char *plan_to_json(Arena *arena, const Plan *plan);

#endif
