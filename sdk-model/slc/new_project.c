/* `-np`: a project file in the output folder that stands on its own. */
#include "base/os.h"
#include "base/path.h"
#include "document/yaml_file.h"
#include "slc/contents.h"
#include "slc/placement.h"
#include "slc/project.h"

/* The project's own config files lie here: off the include path, where they cannot hide the
 * copies in config/. */
#define DEFAULTS_FOLDER "config_defaults"

static void
point_at(const Builder *builder, Value *entry, const char *path)
{
    value_set_text(builder->arena, entry, "path",
                   path_portable(builder->arena, builder->plan->output_folder, path));
}

static void
copy_if_present(const Builder *builder, const Entry *entry, const char *path, const char *copy)
{
    if (os_file_kind(path) == FILE_KIND_REGULAR)
        plan_copy(builder, path, copy, ROLE_SEED, entry_origin(entry, "path"));
}

/* An entry that is switched off stays in the file, for the day that the board changes. Its files
 * come along only from inside the project's folder: others could clash with those in use. */
static void
move_file_entry(const Builder *builder, const Entry *entry, Value *moved, bool is_include)
{
    Arena *arena = builder->arena;
    const char *path = entry_path(arena, entry);
    const bool is_inside = path_below(entry->part->root, path) != NULL;
    if (!is_inside && !selection_admits(builder->selection, entry->value)) {
        point_at(builder, moved, path);
        return;
    }
    const char *placed = placed_path(builder, entry, path, is_include ? "." : path_name(path));
    point_at(builder, moved, placed);
    value_remove(moved, "directory");
    copy_if_present(builder, entry, path, placed);
    const StringList files =
        is_include && is_inside ? include_files(builder, entry) : (StringList){0};
    for (size_t i = 0; i < files.count; i++) {
        const char *file = path_join(arena, path, files.items[i]);
        copy_if_present(builder, entry, file, placed_path(builder, entry, file, files.items[i]));
    }
}

static void
move_config_entry(const Builder *builder, const Entry *entry, Value *moved)
{
    Arena *arena = builder->arena;
    const char *path = entry_path(arena, entry);
    const char *relative = path_relative(arena, entry->part->root, path);
    while (path_below("..", relative))
        relative = path_below("..", relative);
    if (!path_below(DEFAULTS_FOLDER, relative))
        relative = path_join(arena, DEFAULTS_FOLDER, path_without_ascent(arena, relative));
    const char *copy = path_join(arena, builder->plan->output_folder, relative);
    point_at(builder, moved, copy);
    copy_if_present(builder, entry, path, copy);
}

static void
move_section(const Builder *builder, Value *moved_project, const char *section)
{
    const Part *project = builder->selection->project;
    const ValueList entries = value_get_list(project->description, section);
    const ValueList moved = value_get_list(moved_project, section);
    for (size_t i = 0; i < entries.count; i++) {
        const Entry entry = {.part = project, .value = entries.items[i]};
        if (value_get(entry.value, "system"))
            continue;
        if (str_equal(section, "config_file"))
            move_config_entry(builder, &entry, moved.items[i]);
        else
            move_file_entry(builder, &entry, moved.items[i], str_equal(section, "include"));
    }
}

/* A linker script or forced header from outside the project's folder has moved too. */
static void
move_toolchain_files(const Builder *builder, Value *moved_project)
{
    const ValueList entries = value_get_list(moved_project, "toolchain_settings");
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = path_join(builder->arena, builder->selection->project->root,
                                     value_get_text(entries.items[i], "value"));
        for (size_t j = 0; j < builder->plan->files.count; j++) {
            const PlanFile *file = builder->plan->files.items[j];
            if (str_equal(file->source_path, path) && !path_below(DEFAULTS_FOLDER, file->path))
                value_set_text(builder->arena, entries.items[i], "value", file->path);
        }
    }
}

void
project_move_post_build(Context *context, Plan *plan, Value *moved)
{
    Arena *arena = context->arena;
    Value *one = value_get(moved, "post_build");
    const ValueList choices = one && one->kind == VALUE_MAP ? (ValueList){.items = &one, .count = 1}
                                                            : value_get_list(moved, "post_build");
    for (size_t i = 0; i < choices.count; i++) {
        const char *name = value_get_text(choices.items[i], "path");
        if (!name)
            continue;
        PlanFile file = {
            path_name(name),
            ROLE_SEED,
            {.location = plan->project},
            .source_path = path_join(arena, path_parent(arena, plan->project.source->path), name)};
        if (!os_read_file(arena, file.source_path, &file.content) &&
            plan_add_file(context, plan, file))
            value_set_text(arena, choices.items[i], "path", file.path);
    }
}

static Value *
identity_of(Arena *arena, const Package *sdk)
{
    Value *identity = value_new(arena, VALUE_MAP);
    value_set_text(arena, identity, "id", sdk->id);
    if (sdk->vendor)
        value_set_text(arena, identity, "vendor", sdk->vendor);
    if (sdk->version)
        value_set_text(arena, identity, "version", sdk->version);
    return identity;
}

void
plan_new_project(const Builder *builder)
{
    static const char *const sections[] = {
        "source",      "include",       "library",           "other_file",        "readme",
        "config_file", "template_file", "validation_helper", "validation_library"};
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    Value *project = value_clone(arena, builder->selection->project->description);
    value_remove(project, "name");
    value_set_text(arena, project, "project_name", plan->name);
    value_set(arena, project, "sdk",
              identity_of(arena, builder->selection->catalog->packages.items[0]));
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        move_section(builder, project, sections[i]);
    move_toolchain_files(builder, project);
    project_move_post_build(builder->context, plan, project);

    PlanFile file = {.path = str_format(arena, "%s.slcp", plan->name),
                     .role = ROLE_SEED,
                     .origin.location = plan->project,
                     .source_path = plan->project.source->path};
    plan->new_project = path_join(arena, plan->output_folder, file.path);
    if (yaml_format(arena, project, &file.content)) {
        file.content =
            bytes_of(str_format(arena, "%s%s", excuses_as_comment(builder), file.content.data));
        (void)plan_add_file(builder->context, plan, file);
        return;
    }
    Diagnostic *error = report_error(builder->context, plan->project,
                                     "a name or value on the command line is not valid UTF-8");
    add_note(builder->context, error, NOWHERE, "a project file can hold only UTF-8");
}
