#include "slc/placement.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "slc/own_files.h"

bool
part_is_copied(const Builder *builder, const Part *part)
{
    const Request *request = builder->request;
    if (part->component)
        return request->copy_sdk_files;
    return request->copy_project_files || request->new_project;
}

FileRole
role_of_copy(const Builder *builder, const Part *part)
{
    return !part->component && builder->request->new_project ? ROLE_SEED : ROLE_COPY;
}

static const char *
as_name(Arena *arena, const char *text, bool may_have_dots)
{
    char *name = str_copy(arena, text);
    for (char *c = name; *c; c++)
        if (!is_word_char(*c) && !(may_have_dots && c > name && (*c == '.' || *c == '-')))
            *c = '_';
    return name;
}

static const char *
copy_folder_of(const Builder *builder, const Package *package)
{
    Arena *arena = builder->arena;
    const PackageList *packages = &builder->selection->catalog->packages;
    size_t namesakes = 0;
    for (size_t i = 0; i < packages->count; i++)
        namesakes += str_equal(packages->items[i]->id, package->id);
    const char *name = namesakes > 1 ? package_label(arena, package) : package->id;
    name = str_format(arena, "%s_%s", name, package->version ? package->version : "copy");
    return path_join(arena, builder->plan->output_folder, as_name(arena, name, true));
}

const char *
path_without_ascent(Arena *arena, const char *path)
{
    if (path_is_absolute(path))
        return path_join(arena, "_", path + (path[0] == '/' ? 1 : 3));
    const char *rest = path_below("..", path);
    return rest ? path_join(arena, "_", path_without_ascent(arena, rest)) : path;
}

const char *
path_in_directory(const Builder *builder, const char *folder, const Value *entry, const char *name)
{
    Arena *arena = builder->arena;
    const char *directory = value_get_text(entry, "directory");
    directory = path_normalize(arena, str_replace(arena, directory ? directory : ".", "\\", "/"));
    if (!path_escapes(directory))
        return path_join(arena, path_join(arena, folder, directory), name);
    Diagnostic *error = report_error(builder->context, value_locate(entry, "directory"),
                                     "the directory '%s' leads out of its folder", directory);
    add_note(builder->context, error, NOWHERE, "give a relative path without '..'");
    return NULL;
}

static bool
is_place_of_readme(Arena *arena, const Part *project, const char *relative)
{
    const ValueList readmes = value_get_list(project->description, "readme");
    for (size_t i = 0; i < readmes.count; i++)
        if (str_equal(path_normalize(arena, value_get_text(readmes.items[i], "path")), relative))
            return true;
    return false;
}

const char *
placed_path(const Builder *builder, const Entry *entry, const char *path, const char *name)
{
    Arena *arena = builder->arena;
    const char *output = builder->plan->output_folder;
    const Part *part = entry->part;
    if (part->component) {
        const Package *package = part->component->package;
        const char *copy =
            path_join(arena, copy_folder_of(builder, package),
                      path_without_ascent(arena, path_relative(arena, package->root, path)));
        return part_is_copied(builder, part) || has_own_copy(builder, copy) ? copy : path;
    }
    if (!part_is_copied(builder, part))
        return path;
    const char *inside = path_below(part->root, path);
    if (inside)
        return path_join(arena, output, inside);
    const char *placed = path_in_directory(builder, output, entry->value, name);
    /* Real projects list both README.md and ../README.md. */
    if (placed && is_place_of_readme(arena, part, path_relative(arena, output, placed)))
        return path_join(arena, output,
                         path_without_ascent(arena, path_relative(arena, part->root, path)));
    return placed ? placed : path;
}

const char *
identity_of_copy(const Builder *builder, const char *copy)
{
    for (size_t i = 0; i < builder->plan->packages.count; i++) {
        const PlanPackage *package = &builder->plan->packages.items[i];
        const char *inside = path_below(package->copy_folder, copy);
        if (inside)
            return file_identity_format(builder->arena,
                                        (FileIdentity){package->label, .name = inside});
    }
    return NULL;
}

void
plan_copy(const Builder *builder, const char *path, const char *copy, FileRole role, Origin origin)
{
    if (str_equal(path, copy))
        return;
    /* A new project's next run finds such a file in place, and takes it for a patched copy. */
    const char *own = own_copy_at_home(builder, copy);
    path = own ? own : path;
    role = own && builder->request->new_project ? ROLE_COPIED_ONCE : role;
    PlanFile file = {
        .path = path_relative(builder->arena, builder->plan->output_folder, copy),
        .role = role,
        .origin = origin,
        .source_path = path,
        .executable = os_is_executable(path),
    };
    const PlanFile *planned = plan_find_file(builder->plan, file.path);
    if (planned && str_equal(planned->source_path, path))
        return;
    if (role == ROLE_COPY)
        file.identity = identity_of_copy(builder, file.path);
    if (source_read_bytes(builder->context, path, origin.location, &file.content))
        (void)plan_add_file(builder->context, builder->plan, file);
}

const char *
place_file(const Builder *builder, const Entry *entry, const char *path)
{
    const Value *ownership = value_get(entry->value, "project");
    const bool is_handed_over = value_get_bool(ownership, "transfer_ownership");
    const char *placed = is_handed_over ? path_in_directory(builder, builder->plan->output_folder,
                                                            ownership, path_name(path))
                                        : placed_path(builder, entry, path, path_name(path));
    if (!placed)
        return path;
    plan_copy(builder, path, placed,
              is_handed_over ? ROLE_COPIED_ONCE : role_of_copy(builder, entry->part),
              entry_origin(entry, "path"));
    return placed;
}

void
plan_roots(const Builder *builder)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    const PackageList *packages = &builder->selection->catalog->packages;
    const bool is_copied = builder->request->copy_sdk_files;
    for (size_t i = 0; i < packages->count; i++) {
        const Package *package = packages->items[i];
        const char *copies = copy_folder_of(builder, package);
        const char *folder = is_copied ? copies : package->root;
        const char *name = str_lower(arena, as_name(arena, package_label(arena, package), false));
        const char *label = i ? str_format(arena, "extension_%s", name) : ROOT_SDK;
        PUSH(arena, &plan->packages, (PlanPackage){label, package->root, path_name(copies)});
        if (package->version)
            PUSH(arena, &plan->sdk_versions,
                 str_format(arena, "%s %s", package->id, package->version));
        if (!i || !path_below(plan->roots.items[0].path, folder))
            PUSH(arena, &plan->roots, (PlanRoot){.label = label, .path = folder});
    }
    const Part *project = builder->selection->project;
    if (!part_is_copied(builder, project) && !str_equal(project->root, plan->output_folder))
        PUSH(arena, &plan->roots, (PlanRoot){.label = ROOT_PROJECT, .path = project->root});
}
