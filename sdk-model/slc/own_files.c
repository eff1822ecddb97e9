#include "slc/own_files.h"

#include "base/os.h"
#include "base/path.h"
#include "slc/placement.h"

#include <string.h>

#define DEEPEST_OWN_FILE 24

static bool
is_in_place(const Builder *builder)
{
    return str_equal(builder->selection->project->root, builder->plan->output_folder);
}

static bool
exists_in(Arena *arena, const char *folder, const char *name)
{
    return os_file_kind(path_join(arena, folder, name)) != FILE_KIND_MISSING;
}

/* An SDK's example may have a config/ too, but that holds what its project file names. */
void
find_home_output(const Builder *builder)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    const char *root = builder->selection->project->root;
    bool is_in_package = false;
    for (size_t i = 0; i < plan->packages.count; i++)
        is_in_package |= path_below(plan->packages.items[i].root, root) != NULL;
    if (!is_in_place(builder) && (exists_in(arena, root, STATE_FOLDER) ||
                                  (!is_in_package && (exists_in(arena, root, "autogen") ||
                                                      exists_in(arena, root, ".cproject")))))
        plan->home_output = root;
}

static bool
is_planned_from(const Plan *plan, const char *path)
{
    for (size_t i = 0; i < plan->files.count; i++)
        if (str_equal(plan->files.items[i]->source_path, path))
            return true;
    return false;
}

static void
carry_folder(const Builder *builder, const char *name)
{
    Arena *arena = builder->arena;
    const Plan *plan = builder->plan;
    if (!plan->home_output || !exists_in(arena, plan->home_output, name))
        return;
    const StringList files = find_files(
        builder->context, path_join(arena, plan->home_output, name),
        (FileSearch){.pattern = "[!.]*", .depth = DEEPEST_OWN_FILE, .severity = SEVERITY_ERROR});
    for (size_t i = 0; i < files.count; i++) {
        const char *path = files.items[i];
        const char *relative = path_below(plan->home_output, path);
        /* These are the other side of a conflict, and what Simplicity Studio saved before
         * upgrading. */
        const bool is_spare = str_ends_with(path, ".new") || str_ends_with(path, ".bak");
        if (!is_spare && !plan_find_file(plan, relative) && !is_planned_from(plan, path))
            plan_copy(builder, path, path_join(arena, plan->output_folder, relative),
                      builder->request->new_project ? ROLE_COPIED_ONCE : ROLE_COPY,
                      (Origin){.location = plan->project});
    }
}

void
carry_other_config_files(const Builder *builder)
{
    carry_folder(builder, "config");
}

/* A project may hold the whole SDK in a folder with such a name. */
static bool
is_package_itself(const Builder *builder, const char *path)
{
    const char *real = os_real_path(builder->arena, path);
    for (size_t i = 0; i < builder->plan->packages.count; i++)
        if (path_below(builder->plan->packages.items[i].root, real) &&
            !path_below(builder->plan->packages.items[i].root, builder->selection->project->root))
            return true;
    return false;
}

const char *
own_copy_at_home(const Builder *builder, const char *copy)
{
    const Plan *plan = builder->plan;
    const char *relative = path_below(plan->output_folder, copy);
    if (!plan->home_output || !relative || !identity_of_copy(builder, relative) ||
        !exists_in(builder->arena, plan->home_output, relative))
        return NULL;
    const char *own = path_join(builder->arena, plan->home_output, relative);
    return is_package_itself(builder, own) ? NULL : own;
}

bool
has_own_copy(const Builder *builder, const char *copy)
{
    const Request *request = builder->request;
    if (!is_in_place(builder))
        return own_copy_at_home(builder, copy) != NULL;
    if (!request->copy_nothing && os_file_kind(copy) != FILE_KIND_MISSING)
        return !is_package_itself(builder, copy);
    /* After an upgrade it still lies in the old version's folder. */
    const char *identity =
        !request->copy_nothing && request->own_copies.count
            ? identity_of_copy(builder, path_below(builder->plan->output_folder, copy))
            : NULL;
    for (size_t i = 0; identity && i < request->own_copies.count; i++)
        if (path_below(path_normalize(builder->arena, identity), request->own_copies.items[i]))
            return true;
    return false;
}

static bool
is_copy_of(const Package *package, const char *folder)
{
    const char *mark = strrchr(folder, '_');
    if (!mark || !is_digit(mark[1]))
        return false;
    const size_t size = (size_t)(mark - folder);
    const ValueList older = value_get_list(package->manifest, "compatible_sdk");
    for (size_t i = 0; i <= older.count; i++) {
        const char *id = i < older.count ? value_get_text(older.items[i], "id") : package->id;
        if (id && strlen(id) == size && !strncmp(id, folder, size))
            return true;
    }
    return false;
}

/* Without that version, a patch cannot be told from what the SDK's maker has changed since. */
static void
warn_of_other_version(const Builder *builder, size_t index, const char *folder)
{
    const Package *package = builder->selection->catalog->packages.items[index];
    /* A whole SDK has its manifest, which a copy lacks. */
    if (has_file_below(builder->arena, folder, "*.slc[se]", 0))
        return;
    const StringList files = find_files(builder->context, folder,
                                        (FileSearch){.pattern = "*.[chsS]",
                                                     .depth = DEEPEST_OWN_FILE,
                                                     .severity = SEVERITY_WARNING});
    for (size_t i = 0; i < files.count; i++) {
        const FileIdentity identity = {builder->plan->packages.items[index].label,
                                       .name = path_below(folder, files.items[i])};
        if (strings_contain(&builder->request->own_copies,
                            file_identity_format(builder->arena, identity)))
            continue;
        Diagnostic *warning = report_warning(
            builder->context, location_of_file(builder->arena, files.items[i]),
            "%s/ is not built, as it is a copy of another version than %s %s", path_name(folder),
            package->id, package->version ? package->version : "");
        add_note(builder->context, warning, NOWHERE,
                 "if it has patches, generate with its own version first, and then run 'sdkgen "
                 "upgrade'; if not, delete it");
        return;
    }
}

static bool
includes_header_of_original(const Builder *builder, const PlanFile *copy, const char *folder)
{
    Arena *arena = builder->arena;
    const char *own_folder =
        path_join(arena, builder->plan->output_folder, path_parent(arena, copy->path));
    StringList names = {0};
    (void)os_list_folder(arena, folder, &names);
    for (size_t i = 0; i < names.count; i++)
        if (strstr(copy->content.data, str_format(arena, "\"%s\"", names.items[i])) &&
            !exists_in(arena, own_folder, names.items[i]))
            return true;
    return false;
}

/* A compiler looks for a header beside the file that includes it, and the copy lies elsewhere. */
static void
add_folders_of_originals(const Builder *builder, const PlanPackage *package)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    for (size_t i = 0; !builder->request->copy_sdk_files && i < plan->files.count; i++) {
        const PlanFile *file = plan->files.items[i];
        const char *inside = path_below(package->copy_folder, file->path);
        const char *folder =
            inside ? path_parent(arena, path_join(arena, package->root, inside)) : NULL;
        if (folder && includes_header_of_original(builder, file, folder))
            plan_add_include(arena, plan, folder, file->origin);
    }
}

void
finish_own_copies(const Builder *builder)
{
    Arena *arena = builder->arena;
    const Plan *plan = builder->plan;
    const char *root = builder->selection->project->root;
    if (is_in_place(builder) ? builder->request->copy_nothing : !plan->home_output)
        return;
    StringList names = {0};
    (void)os_list_folder(arena, root, &names);
    for (size_t i = 0; i < plan->packages.count; i++) {
        const char *own = plan->packages.items[i].copy_folder;
        if (!is_package_itself(builder, path_join(arena, root, own)))
            carry_folder(builder, own);
        add_folders_of_originals(builder, &plan->packages.items[i]);
        for (size_t j = 0; j < names.count; j++)
            if (!str_equal(names.items[j], own) &&
                is_copy_of(builder->selection->catalog->packages.items[i], names.items[j]) &&
                os_file_kind(path_join(arena, root, names.items[j])) == FILE_KIND_FOLDER)
                warn_of_other_version(builder, i, path_join(arena, root, names.items[j]));
    }
}
