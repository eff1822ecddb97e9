/* The project file, with the command line's additions and removals worked in. */
#ifndef SDKGEN_SLC_PROJECT_H
#define SDKGEN_SLC_PROJECT_H

#include "slc/catalog.h"

/* Takes a .slcp, or a folder that holds one. NULL after errors. */
Value *project_read(Context *context, const char *path);

/* Applies --with, --without and --configuration. The entries that they add are located at the
 * project file as a whole. Returns the ids that --without removed altogether. */
StringList project_apply_request(Context *context, Value *project, const Request *request,
                                 const Catalog *catalog);

/* For edit.c: id[;[vendor/]package][:instance]... as an entry of `component`, and its removal. */
Value *project_parse_component(Arena *arena, const Value *project, const char *text);
bool project_remove_component(Arena *arena, const Catalog *catalog, ValueList *entries,
                              const Value *removal);

/* The last NAME:VALUE of --configuration that is for this name, or NULL. */
const char *project_given_setting(Arena *arena, const Request *request, const char *name);

/* The value of `project_name`, or of its older spelling. May be NULL. */
const Value *project_name_value(const Value *project);
bool project_choose_folder(Context *context, const Request *request, Plan *plan);

/* new_project.c. Takes a post-build profile of the user's along to the output folder. */
void project_move_post_build(Context *context, Plan *plan, Value *moved);

/* edit.c and upgrade.c */
typedef struct {
    Context *context;
    const Request *request;
    const Catalog *catalog;
    Value *project; /* as it stands in the file */
} Editor;

/* A section of the project, which is added if it is missing. */
Value *editor_list(const Editor *editor, const char *key);
void project_upgrade(const Editor *editor, Value *checked_project, const Packages *packages);

/* edit_files.c */
void project_edit_files(const Editor *editor, const char *folder, const Edit *edit);

/* The front end's `edit`. */
bool slc_edit(Context *context, const Request *request, const Edit *edit);

bool entry_is_from_command_line(const Value *entry);

#endif
