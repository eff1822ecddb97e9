/* Turning a selection into a plan. Each step has a file of its own; they run in this order. */
#ifndef SDKGEN_SLC_BUILDER_H
#define SDKGEN_SLC_BUILDER_H

#include "slc/selection.h"

typedef struct {
    Context *context;
    Arena *arena;
    const Request *request;
    const Selection *selection;
    Plan *plan;
    StringList *excuses; /* for a new project's file: the example's settings that would warn */
} Builder;

/* provenance.c */
void plan_provenance(const Builder *builder);

/* An entry's guards in words; NULL if it has none. */
const char *entry_condition(Arena *arena, const Value *entry);

/* config_files.c, then configuration.c */
void plan_config_files(const Builder *builder);
void plan_configuration(const Builder *builder, size_t config_file_count);

/* vendor_settings.c. Whether a doubtful entry of `configuration` is none of the user's doing. */
bool excuse_setting(const Builder *builder, const Entry *entry, const char *name,
                    const char *value);

/* The comment by which a new project's file goes on excusing them. */
const char *excuses_as_comment(const Builder *builder);

/* templates.c */
void plan_templates(const Builder *builder);

/* Each contributed name, with the list of its values. */
Value *template_contributions(const Builder *builder);

/* contents.c: sources, include folders, defines, libraries and other files */
void plan_contents(const Builder *builder);

/* toolchain.c. The check comes before resolving, and reports a toolchain that the SDK lacks. */
bool check_toolchain(Context *context, const Catalog *catalog, const Plan *plan);
void plan_toolchain(const Builder *builder);

/* generators.c */
void plan_generators(const Builder *builder);

/* new_project.c */
void plan_new_project(const Builder *builder);

#endif
