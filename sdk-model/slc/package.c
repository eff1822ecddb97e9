#include "slc/package.h"

#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "document/source.h"
#include "slc/schema.h"

bool
package_matches(const Package *package, const Value *reference)
{
    const char *id = reference_package(reference);
    const char *vendor = value_get_text(reference, "vendor");
    return (!id || str_equal(id, package->id)) && (!vendor || str_equal(vendor, package->vendor));
}

bool
is_extension_folder(const char *name)
{
    return str_equal(name, "extension");
}

const char *
package_label(Arena *arena, const Package *package)
{
    return package->vendor ? str_format(arena, "%s/%s", package->vendor, package->id) : package->id;
}

const char *
packages_text(Arena *arena, const PackageList *packages)
{
    StringList labels = {0};
    for (size_t i = 0; i < packages->count; i++)
        PUSH(arena, &labels, package_label(arena, packages->items[i]));
    return strings_join(arena, &labels, ", ");
}

static Package *
read_package(Context *context, SlcFileKind kind, const char *path)
{
    const Value *manifest = slc_read_file(context, kind, path);
    if (!manifest)
        return NULL;
    Package *package = NEW(context->arena, Package);
    package->id = value_get_text(manifest, "id");
    package->vendor = value_get_text(manifest, "vendor");
    package->version =
        value_get_text(manifest, value_get(manifest, "sdk_version") ? "sdk_version" : "version");
    package->root = os_real_path(context->arena, path_parent(context->arena, path));
    package->manifest = manifest;
    package->is_newer = specification_of(manifest) > NEWEST_SPECIFICATION;
    return package;
}

static const char *
folder_of_project(Arena *arena, const Value *project)
{
    return project ? path_parent(arena, project->location.source->path) : os_real_path(arena, ".");
}

static const char *
find_enclosing(Arena *arena, const char *folder, const char *suffix)
{
    while (!slc_find_files(arena, folder, suffix).count) {
        const char *parent = path_parent(arena, folder);
        if (str_equal(parent, folder))
            return NULL;
        folder = parent;
    }
    return folder;
}

static const char *
choose_sdk_path(Context *context, const Request *request, const Value *project)
{
    Arena *arena = context->arena;
    if (request->sdk)
        return os_real_path(arena, request->sdk);
    for (size_t i = 0; i < request->package_paths.count; i++)
        if (slc_find_files(arena, request->package_paths.items[i], ".slcs").count)
            return os_real_path(arena, request->package_paths.items[i]);
    const char *enclosing = find_enclosing(arena, folder_of_project(arena, project), ".slcs");
    if (!enclosing && request->host->default_sdk)
        return request->host->default_sdk;
    if (!enclosing) {
        Diagnostic *error =
            report_error(context, (Location){.source = project ? project->location.source : NULL},
                         "no SDK is given, and the project lies in none");
        add_note(context, error, NOWHERE, "pass --sdk with the folder that holds the .slcs file");
    }
    return enclosing;
}

static Package *
read_sdk(Context *context, const char *path)
{
    if (os_file_kind(path) == FILE_KIND_MISSING) {
        Diagnostic *error = report_error(context, NOWHERE, "the SDK '%s' does not exist", path);
        add_note(context, error, NOWHERE, "pass --sdk with the folder that holds the .slcs file");
        return NULL;
    }
    if (os_file_kind(path) != FILE_KIND_FOLDER)
        return read_package(context, SLC_SDK, path);
    const StringList manifests = slc_find_files(context->arena, path, ".slcs");
    if (manifests.count == 1)
        return read_package(context, SLC_SDK, manifests.items[0]);
    Diagnostic *error = report_error(context, NOWHERE, "'%s' holds %s .slcs file", path,
                                     manifests.count ? "more than one" : "no");
    add_note(context, error, NOWHERE, "pass --sdk with the SDK's top folder or its .slcs file");
    return NULL;
}

static bool
succeeds(const Package *sdk, const char *older_id)
{
    const ValueList older = value_get_list(sdk->manifest, "compatible_sdk");
    for (size_t i = 0; i < older.count; i++)
        if (str_equal(value_get_text(older.items[i], "id"), older_id))
            return true;
    return false;
}

static void
check_version(Context *context, const Package *package, const Value *wanted)
{
    const char *version = value_get_text(wanted, "version");
    if (!version || !package->version || str_equal(version, package->version))
        return;
    Diagnostic *warning = report_warning(
        context, value_locate(wanted, "version"), "this asks for %s %s, but %s %s is used",
        value_get_text(wanted, "id"), version, package->id, package->version);
    add_note(context, warning, package->manifest->location,
             "use that version, or write %s here once you have checked the result",
             package->version);
}

static bool
has_identity(const Package *package, const Value *wanted)
{
    const char *vendor = value_get_text(wanted, "vendor");
    return str_equal(package->id, value_get_text(wanted, "id")) &&
           (!vendor || !package->vendor || str_equal(vendor, package->vendor));
}

static bool
check_sdk_identity(Context *context, const Package *sdk, const Value *wanted)
{
    const char *id = value_get_text(wanted, "id");
    if (!wanted || has_identity(sdk, wanted) || succeeds(sdk, id))
        return true;
    const Package asked = {.id = id, .vendor = value_get_text(wanted, "vendor")};
    const char *version = value_get_text(wanted, "version");
    Diagnostic *error = report_error(
        context, wanted->location, "this is written for the SDK %s %s, but %s %s is given",
        package_label(context->arena, &asked), version ? version : "(any version)",
        package_label(context->arena, sdk), sdk->version ? sdk->version : "(no version)");
    add_note(context, error, sdk->manifest->location, "pass another --sdk, or correct 'sdk'");
    return false;
}

static void
add_subfolders(Arena *arena, StringList *folders, const char *parent, const char *suffix)
{
    const StringList found = slc_find_files(arena, parent, suffix);
    strings_extend(arena, folders, &found);
}

/* The nearest to the user comes first, and wins between equals. */
static StringList
find_extension_manifests(Context *context, const Request *request, const Value *project,
                         const Package *sdk)
{
    Arena *arena = context->arena;
    StringList folders = {0};
    StringList manifests = {0};
    for (size_t i = 0; i < request->package_paths.count; i++) {
        const char *path = os_real_path(arena, request->package_paths.items[i]);
        if (os_file_kind(path) == FILE_KIND_MISSING)
            report_missing(context, SEVERITY_WARNING, path, NOWHERE);
        else
            PUSH(arena, str_ends_with(path, ".slce") ? &manifests : &folders, path);
        if (!slc_find_files(arena, path, ".slce").count)
            add_subfolders(arena, &folders, path, "");
    }
    add_subfolders(arena, &folders,
                   path_join(arena, folder_of_project(arena, project), "extension"), "");
    add_subfolders(arena, &folders, path_join(arena, sdk->root, "extension"), "");
    add_subfolders(arena, &folders, path_parent(arena, sdk->root), "_extension");
    for (size_t i = 0; i < folders.count; i++) {
        const StringList found =
            slc_find_files(arena, os_real_path(arena, folders.items[i]), ".slce");
        for (size_t j = 0; j < found.count; j++)
            strings_add_unique(arena, &manifests, found.items[j]);
    }
    return manifests;
}

static PackageList
read_extensions(Context *context, const StringList *manifests)
{
    PackageList extensions = {0};
    for (size_t i = 0; i < manifests->count; i++) {
        Context trial = {.arena = context->arena};
        Package *extension = read_package(&trial, SLC_EXTENSION, manifests->items[i]);
        if (extension)
            PUSH(context->arena, &extensions, extension);
        /* The warnings of a good manifest wait until the project turns out to use it. */
        for (size_t j = 0; !extension && j < trial.diagnostics.count; j++)
            report_again(context, trial.diagnostics.items[j], SEVERITY_WARNING);
    }
    return extensions;
}

static void
report_extension_missing(Context *context, const Value *wanted, const PackageList *found)
{
    const Package asked = {.id = value_get_text(wanted, "id"),
                           .vendor = value_get_text(wanted, "vendor")};
    Diagnostic *error = report_error(context, wanted->location, "the extension '%s' was not found",
                                     package_label(context->arena, &asked));
    StringList ids = {0};
    for (size_t i = 0; i < found->count; i++)
        PUSH(context->arena, &ids, found->items[i]->id);
    if (!note_suggestion(context, error, asked.id, &ids) && found->count)
        add_note(context, error, NOWHERE, "the extensions that were found: %s",
                 packages_text(context->arena, found));
    add_note(context, error, NOWHERE,
             "put its folder in extension/ of the SDK or the project, or pass --sdk-package-path");
}

static Package *
choose_extension(Context *context, const Value *wanted, const PackageList *found)
{
    const char *version = value_get_text(wanted, "version");
    Package *chosen = NULL;
    for (size_t i = 0; i < found->count; i++) {
        Package *candidate = found->items[i];
        if (!has_identity(candidate, wanted))
            continue;
        if (chosen && chosen->vendor && candidate->vendor &&
            !str_equal(chosen->vendor, candidate->vendor)) {
            Diagnostic *error =
                report_error(context, wanted->location, "both %s and %s have an extension '%s'",
                             chosen->vendor, candidate->vendor, chosen->id);
            add_note(context, error, NOWHERE, "add  vendor: ...  to this entry");
            return NULL;
        }
        if (!chosen ||
            (!str_equal(chosen->version, version) && str_equal(candidate->version, version)))
            chosen = candidate;
    }
    if (!chosen)
        report_extension_missing(context, wanted, found);
    return chosen;
}

static bool
is_among(const PackageList *packages, const Package *package)
{
    for (size_t i = 0; i < packages->count; i++)
        if (packages->items[i] == package)
            return true;
    return false;
}

static void
use_package(Context *context, Packages *packages, Package *package, const Value *wanted)
{
    check_version(context, package, wanted);
    if (!package->vendor)
        package->vendor = value_get_text(wanted, "vendor");
    if (is_among(&packages->used, package))
        return;
    if (packages->used.count)
        (void)slc_read_file(context, SLC_EXTENSION, package->manifest->location.source->path);
    PUSH(context->arena, &packages->used, package);
}

static void
use_extensions(Context *context, Packages *packages, ValueList wanted, const PackageList *found)
{
    const Package *sdk = packages->used.items[0];
    for (size_t i = 0; i < wanted.count; i++) {
        Package *extension = choose_extension(context, wanted.items[i], found);
        if (extension && check_sdk_identity(context, sdk, value_get(extension->manifest, "sdk")))
            use_package(context, packages, extension, wanted.items[i]);
    }
}

static void
share_caches(Package *package, const Request *request)
{
    package->cache_folder = request->host->cache_folder;
    package->indexes = request->host->indexes;
}

bool
packages_find(Context *context, const Request *request, const Value *project, Packages *packages)
{
    const size_t errors_before = context->error_count;
    const char *sdk_path = choose_sdk_path(context, request, project);
    Package *sdk = sdk_path ? read_sdk(context, sdk_path) : NULL;
    if (!sdk || !check_sdk_identity(context, sdk, value_get(project, "sdk")))
        return false;
    share_caches(sdk, request);
    use_package(context, packages, sdk, value_get(project, "sdk"));

    const StringList manifests = find_extension_manifests(context, request, project, sdk);
    const PackageList found = read_extensions(context, &manifests);
    for (size_t i = 0; i < found.count; i++)
        share_caches(found.items[i], request);
    use_extensions(context, packages, value_get_list(project, "sdk_extension"), &found);
    use_extensions(context, packages, value_get_list(project, "extension"), &found);
    PackageList *unlisted = project ? &packages->unlisted : &packages->used;
    for (size_t i = 0; i < found.count; i++)
        if (!is_among(&packages->used, found.items[i]))
            PUSH(context->arena, unlisted, found.items[i]);
    return context->error_count == errors_before;
}

bool
packages_around(Context *context, const Request *request, const char *path, PackageList *packages)
{
    Arena *arena = context->arena;
    const char *extension = find_enclosing(arena, path, ".slce");
    const char *sdk_path = find_enclosing(arena, path, ".slcs");
    if (request->sdk && (extension || !sdk_path) &&
        !str_equal(os_real_path(arena, request->sdk), extension))
        sdk_path = request->sdk;
    if (!sdk_path && !extension)
        add_note(context,
                 report_error(context, location_of_file(arena, path),
                              "this lies in no SDK or extension"),
                 NOWHERE, "pass --sdk");
    Package *sdk = sdk_path ? read_sdk(context, sdk_path) : NULL;
    Package *own = extension ? read_package(context, SLC_EXTENSION,
                                            slc_find_files(arena, extension, ".slce").items[0])
                             : NULL;
    if (sdk)
        PUSH(arena, packages, sdk);
    if (own)
        PUSH(arena, packages, own);
    return !context->error_count;
}
