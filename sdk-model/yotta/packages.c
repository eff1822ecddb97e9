/* Finding and reading installed modules and targets. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/walk.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "document/source.h"
#include "yotta/model.h"

#include <string.h>

const YottaKind yotta_module_kind = {"module", "yotta_modules", "module.json"};
const YottaKind yotta_target_kind = {"target", "yotta_targets", "target.json"};

/* It becomes a part of macros, and the name of a CMake target. */
static bool
is_package_name(const Value *name)
{
    if (!name || name->kind != VALUE_STRING || !plan_name_is_valid(name->text))
        return false;
    for (const char *c = name->text; *c; c++)
        if (!is_word_char(*c) && !strchr("-+.", *c))
            return false;
    return true;
}

static bool
read_identity(const Yotta *yotta, YottaPackage *package)
{
    const char *name = value_get_text(package->manifest, "name");
    const char *version = value_get_text(package->manifest, "version");
    package->component.id = name;
    if (!is_package_name(value_get(package->manifest, "name"))) {
        Diagnostic *error = report_error(yotta->context, value_locate(package->manifest, "name"),
                                         "\"name\" is missing or not valid");
        add_note(yotta->context, error, NOWHERE,
                 "give a name of lower-case letters, digits and '-'");
        return false;
    }
    if (version && version_parse(yotta->arena, version, &package->version) &&
        package->version.count == 3)
        return true;
    Diagnostic *error = report_error(yotta->context, value_locate(package->manifest, "version"),
                                     "'%s' has no valid \"version\"", name);
    add_note(yotta->context, error, NOWHERE, "give three numbers, as in \"1.2.3\"");
    return false;
}

YottaPackage *
yotta_read_package(const Yotta *yotta, const YottaKind *kind, const char *folder)
{
    YottaPackage *package = NEW(yotta->arena, YottaPackage);
    package->folder = folder;
    package->manifest = json_read_object(
        yotta->context, path_join(yotta->arena, folder, kind->manifest_name), NOWHERE);
    return package->manifest && read_identity(yotta, package) ? package : NULL;
}

bool
yotta_is_application(const YottaPackage *module)
{
    return value_get(module->manifest, "bin") != NULL;
}

bool
yotta_open(Yotta *yotta)
{
    Arena *arena = yotta->arena;
    const Request *request = yotta->request;
    const char *given = request->project;
    yotta->root = os_real_path(
        arena, os_file_kind(given) == FILE_KIND_FOLDER ? given : path_parent(arena, given));
    yotta->plan->sdk = request->sdk ? os_real_path(arena, request->sdk) : NULL;
    if (request->sdk && os_file_kind(request->sdk) != FILE_KIND_FOLDER) {
        report_missing(yotta->context, SEVERITY_ERROR, request->sdk, NOWHERE);
        return false;
    }
    yotta->top = yotta_read_package(yotta, &yotta_module_kind, yotta->root);
    if (!yotta->top)
        return false;
    yotta_check_module_keys(yotta, yotta->top);
    yotta->plan->project = (Location){.source = yotta->top->manifest->location.source};
    yotta->top->component.reason =
        (Reason){REASON_LISTED, .location = value_locate(yotta->top->manifest, "name")};
    return plan_choose_name(yotta->context, yotta->plan, request->name, yotta->top->component.id);
}

static StringList
search_folders(const Yotta *yotta, const YottaKind *kind, const YottaPackage *asker)
{
    const char *const homes[] = {yotta->root, asker ? asker->folder : NULL, yotta->plan->sdk};
    StringList folders = {0};
    for (size_t i = 0; i < COUNT_OF(homes); i++)
        if (homes[i])
            PUSH(yotta->arena, &folders, path_join(yotta->arena, homes[i], kind->folder_name));
    return folders;
}

const char *
yotta_locate(const Yotta *yotta, const YottaKind *kind, const char *name, const YottaPackage *asker)
{
    const StringList folders = search_folders(yotta, kind, asker);
    for (size_t i = 0; plan_name_is_valid(name) && i < folders.count; i++) {
        const char *folder = path_join(yotta->arena, folders.items[i], name);
        if (source_exists(yotta->context, path_join(yotta->arena, folder, kind->manifest_name)))
            return folder;
    }
    return NULL;
}

StringList
yotta_installed(const Yotta *yotta, const YottaKind *kind)
{
    const StringList folders = search_folders(yotta, kind, NULL);
    StringList installed = {0};
    for (size_t i = 0; i < folders.count; i++) {
        const FolderListing listing = walk_list(yotta->context, folders.items[i]);
        for (size_t j = 0; j < listing.count; j++)
            if (yotta_locate(yotta, kind, listing.items[j].name, NULL))
                strings_add_unique(yotta->arena, &installed, listing.items[j].name);
    }
    return installed;
}

static void
report_absent(const Yotta *yotta, const YottaKind *kind, const Value *name,
              const YottaPackage *asker)
{
    Context *context = yotta->context;
    Diagnostic *error = report_error(
        context, name->location, "the %s '%s'%s is not installed", kind->title, name->text,
        asker ? str_format(yotta->arena, ", which '%s' needs,", asker->component.id) : "");
    if (asker && asker != yotta->top && kind == &yotta_module_kind)
        note_reason_chain(context, error, &asker->component);
    const StringList installed = yotta_installed(yotta, kind);
    if (note_suggestion(context, error, name->text, &installed))
        return;
    if (kind != &yotta_module_kind && installed.count)
        add_note(context, error, NOWHERE, "the installed targets are: %s",
                 strings_join(yotta->arena, &installed, ", "));
    add_note(context, error, NOWHERE, "sdkgen downloads nothing: put a copy in %s/%s",
             kind->folder_name, name->text);
}

YottaPackage *
yotta_load(const Yotta *yotta, const YottaKind *kind, const Value *name, const YottaPackage *asker)
{
    const char *folder = yotta_locate(yotta, kind, name->text, asker);
    if (!folder) {
        report_absent(yotta, kind, name, asker);
        return NULL;
    }
    YottaPackage *package = yotta_read_package(yotta, kind, folder);
    if (!package || str_equal(package->component.id, name->text))
        return package;
    Diagnostic *error = report_error(yotta->context, value_locate(package->manifest, "name"),
                                     "the folder '%s' holds the %s '%s'", name->text, kind->title,
                                     package->component.id);
    add_note(yotta->context, error, name->location,
             "'%s' is asked for here: a folder must have the name of its %s", name->text,
             kind->title);
    return NULL;
}

void
yotta_check_version(const Yotta *yotta, const YottaPackage *package, const Value *specification,
                    const YottaPackage *asker)
{
    Context *context = yotta->context;
    const VersionVerdict verdict =
        specification->kind == VALUE_STRING
            ? version_judge(yotta->arena, &package->version, specification->text)
            : VERSION_BAD_SPECIFICATION;
    if (verdict == VERSION_BAD_SPECIFICATION) {
        Diagnostic *error = report_error(context, specification->location,
                                         "this names no version of '%s'", package->component.id);
        add_note(context, error, NOWHERE,
                 "write \"*\", \"1.2.3\", \"^1.2.3\", \"~1.2.3\", \">=1.0.0,<2.0.0\" or "
                 "\"owner/repository#tag\"");
    } else if (verdict == VERSION_DIFFERS) {
        Diagnostic *error = report_error(
            context, specification->location, "'%s' needs '%s' at %s, but %s is installed",
            asker->component.id, package->component.id, specification->text,
            value_get_text(package->manifest, "version"));
        add_note(context, error, value_locate(package->manifest, "version"),
                 "install a version that fits, or change the requirement%s",
                 str_starts_with(specification->text, "^0")
                     ? ": below 1.0.0, ^ takes only that very version"
                     : "");
    }
}
