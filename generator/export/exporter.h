/* Exporters: each adds the project files of one build system to the plan's files. */
#ifndef SDKGEN_EXPORT_EXPORTER_H
#define SDKGEN_EXPORT_EXPORTER_H

#include "plan/plan.h"

typedef struct {
    Context *context;
    Arena *arena;
    Plan *plan;
    Value *variables; /* the plan as templates see it */
} Export;

#define TOOLCHAIN_BIT(toolchain) (1U << (toolchain))
#define ANY_TOOLCHAIN (TOOLCHAIN_BIT(TOOLCHAIN_COUNT) - 1)

typedef struct {
    const char *name;
    const char *alias;   /* may be NULL */
    unsigned toolchains; /* the TOOLCHAIN_BIT of each that it can drive */
    void (*run)(const Export *export);
} Exporter;

extern const Exporter make_exporter;
extern const Exporter json_exporter;

const Exporter *exporter_find(const char *name);
StringList exporter_names(Arena *arena);

/* Reports a toolchain that the exporter cannot drive. */
void exporter_run(Context *context, const Exporter *exporter, Plan *plan);

/* Renders one of templates/ into a file of the output folder. */
void export_template(const Export *export, const char *template_name, const char *path,
                     FileRole role);
void export_file(const Export *export, const char *path, FileRole role, Bytes content);

/* The text of build_plan.json. */
const char *plan_to_json(Arena *arena, const Plan *plan);

#endif
