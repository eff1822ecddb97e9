/* `check` for the author of an SDK or extension: what would fail or be ignored in some project. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/source.h"
#include "document/yaml_file.h"
#include "slc/browse.h"
#include "slc/index.h"
#include "slc/resolve.h"
#include "slc/schema.h"

typedef struct {
    Context *context;
    Arena *arena;
    const Catalog *catalog;
    bool knows_all;   /* false where the SDK or an extension that is used is not at hand */
    Map own_features; /* what the project that is being checked provides itself */
    Map reported;     /* names that are reported only at their first use */
    StringList features;
    StringList ids;
    StringList *templates;
} Linter;

static bool
is_first_report(Linter *linter, const char *kind, const char *name)
{
    return map_add(linter->arena, &linter->reported,
                   str_format(linter->arena, "%s %s", kind, name));
}

static void
check_path(Linter *linter, const char *path, Location at)
{
    if (os_file_kind(path) == FILE_KIND_MISSING && is_first_report(linter, "file", path))
        report_missing(linter->context, SEVERITY_WARNING, path, at);
}

static void
check_files(Linter *linter, const Part *part, const char *section, Value *value)
{
    const Entry entry = {part, .value = value};
    if (!value_get_text(value, "path"))
        return;
    const char *path = entry_path(linter->arena, &entry);
    check_path(linter, path, value_locate(value, "path"));
    if (os_file_kind(path) == FILE_KIND_MISSING)
        return;
    if (str_equal(section, "template_file") && is_first_report(linter, "template", path))
        PUSH(linter->arena, linter->templates, path);
    const ValueList files = value_get_list(value, "file_list");
    for (size_t i = 0; i < files.count; i++)
        check_path(linter,
                   written_path_find(linter->arena, path, value_get_text(files.items[i], "path")),
                   value_locate(files.items[i], "path"));
}

static void
check_feature(Linter *linter, const Value *name, const char *use, const char *effect)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    if (!linter->knows_all || catalog_providers(linter->catalog, name->text).count ||
        map_has(&linter->own_features, name->text) ||
        is_toolchain_component(name->text, &toolchain) || !is_first_report(linter, use, name->text))
        return;
    Diagnostic *warning =
        report_warning(linter->context, name->location, "no component provides the %s feature '%s'",
                       use, name->text);
    if (!note_suggestion(linter->context, warning, name->text, &linter->features))
        add_note(linter->context, warning, NOWHERE, "unless a project or extension does, %s",
                 effect);
}

static void
check_guards(Linter *linter, const Value *entry)
{
    static const char *const keys[] = {"condition", "unless"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const ValueList names = value_get_list(entry, keys[i]);
        for (size_t j = 0; j < names.count; j++)
            if (names.items[j]->text)
                check_feature(linter, names.items[j], "tested", "it is never there");
    }
    const ValueList files = value_get_list(entry, "file_list");
    for (size_t i = 0; i < files.count; i++)
        check_guards(linter, files.items[i]);
}

static const Component *
check_reference(Linter *linter, const Part *part, const Value *reference, const char *key,
                const char *use)
{
    const char *id = value_get_text(reference, key);
    const ComponentList found = catalog_lookup(linter->arena, linter->catalog, id, reference,
                                               part->component ? part->component->package : NULL);
    if (found.count || !linter->knows_all || !is_first_report(linter, use, id))
        return found.count ? found.items[0] : NULL;
    Diagnostic *warning = report_warning(linter->context, value_locate(reference, key),
                                         "the %s component '%s' does not exist", use, id);
    if (!note_suggestion(linter->context, warning, id, &linter->ids))
        add_note(linter->context, warning, NOWHERE, "correct or remove the entry");
    return NULL;
}

static void
check_override(Linter *linter, const Part *part, const Value *reference)
{
    const Component *target = check_reference(linter, part, reference, "component", "overridden");
    if (!target || target->is_broken)
        return;
    Context quiet = {.arena = linter->arena};
    const ValueList files = value_get_list(
        catalog_describe(&quiet, map_get(&target->package->components, target->id)), "config_file");
    const char *file_id = value_get_text(reference, "file_id");
    size_t i = 0;
    while (i < files.count && !str_equal(value_get_text(files.items[i], "file_id"), file_id))
        i++;
    const char *problem = NULL;
    if (i == files.count)
        problem = str_format(linter->arena, "has no config file with the file_id '%s'", file_id);
    else if (!value_get(reference, "instance") != !target->instance_prefix)
        problem = target->instance_prefix ? "has instances, and it names none" : "has no instances";
    if (problem)
        add_note(linter->context,
                 report_warning(linter->context, reference->location,
                                "this override is never used, as '%s' %s", target->id, problem),
                 location_of_file(linter->arena, target->file), "make the two agree");
}

static bool
has_all_guards(const Value *entry, const Value *other, const char *key)
{
    const ValueList own = value_get_list(entry, key);
    const ValueList wanted = value_get_list(other, key);
    for (size_t i = 0; i < wanted.count; i++) {
        size_t j = 0;
        while (j < own.count && !str_equal(own.items[j]->text, wanted.items[i]->text))
            j++;
        if (j == own.count)
            return false;
    }
    return true;
}

/* Whether `other` counts in every project in which `entry` does. */
static bool
implies(const Value *entry, const Value *other)
{
    return has_all_guards(entry, other, "condition") && has_all_guards(entry, other, "unless");
}

/* Entries that share a name are meant to have guards that exclude each other. */
static void
check_twins(const Linter *linter, const Part *part, const char *section, const char *key,
            const char *remedy)
{
    const ValueList entries = value_get_list(part->description, section);
    for (size_t i = 0; i < entries.count; i++) {
        const char *name = value_get_text(entries.items[i], key);
        for (size_t j = 0; name && j < i; j++) {
            if (!str_equal(name, value_get_text(entries.items[j], key)) ||
                !(implies(entries.items[i], entries.items[j]) ||
                  implies(entries.items[j], entries.items[i])))
                continue;
            Diagnostic *warning =
                report_warning(linter->context, value_locate(entries.items[i], key),
                               "two '%s' entries have the %s '%s'", section, key, name);
            add_note(linter->context, warning, value_locate(entries.items[j], key),
                     "this is the other; %s", remedy);
            break;
        }
    }
}

static void
check_entry(Linter *linter, const Part *part, const char *section, Value *entry)
{
    check_guards(linter, entry);
    if (!str_equal(section, "post_build"))
        check_files(linter, part, section, entry);
    if (str_equal(section, "requires"))
        check_feature(linter, value_get(entry, "name"), "required",
                      "a project that reaches this fails");
    else if (str_equal(section, "recommends"))
        (void)check_reference(linter, part, entry, "id", "recommended");
    else if (str_equal(section, "component"))
        (void)check_reference(linter, part, entry, "id", "listed");
    else if (str_equal(section, "config_file") && value_get(entry, "override"))
        check_override(linter, part, value_get(entry, "override"));
}

static void
check_part(Linter *linter, const Part *part)
{
    const MemberList sections = value_members(part->description);
    for (size_t i = 0; i < sections.count; i++) {
        const char *section = sections.items[i].key->text;
        const ValueList entries = value_get_list(part->description, section);
        for (size_t j = 0; j < entries.count; j++)
            check_entry(linter, part, section, entries.items[j]);
    }
    check_twins(linter, part, "provides", "name", "remove one");
    check_twins(linter, part, "config_file", "file_id",
                "an override would replace both, so give each its own");
}

static void
check_component(Linter *linter, const char *file, Component *component)
{
    const Value *description = slc_read_file_strictly(linter->context, SLC_COMPONENT, file);
    if (!description || !component)
        return;
    component->description = description;
    check_part(linter,
               &(Part){component, description, .root = component_root(linter->arena, component)});
}

static bool
has_all_extensions(const Linter *linter, const Value *project)
{
    const PackageList *packages = &linter->catalog->packages;
    const ValueList used = value_get_list(
        project, value_get(project, "sdk_extension") ? "sdk_extension" : "extension");
    for (size_t i = 0; i < used.count; i++)
        if (!str_equal(value_get_text(used.items[i], "id"),
                       packages->items[packages->count - 1]->id))
            return false;
    return true;
}

static void
check_project(Linter *linter, const char *file)
{
    const Value *project = slc_read_file(linter->context, SLC_PROJECT, file);
    if (!project)
        return;
    const bool knew_all = linter->knows_all;
    linter->knows_all = knew_all && has_all_extensions(linter, project);
    const ValueList provides = value_get_list(project, "provides");
    for (size_t i = 0; i < provides.count; i++)
        (void)map_add(linter->arena, &linter->own_features,
                      value_get_text(provides.items[i], "name"));
    check_part(linter, &(Part){.description = project, .root = path_parent(linter->arena, file)});
    linter->own_features = (Map){0};
    linter->knows_all = knew_all;
}

static void
check_sharing(const Linter *linter, const Package *package, const char *feature)
{
    const ProviderList providers = catalog_providers(linter->catalog, feature);
    const Provider *odd[2] = {NULL, NULL};
    for (size_t i = 0; i < providers.count; i++)
        odd[providers.items[i].is_shared] = &providers.items[i];
    if (!odd[0] || !odd[1] ||
        (odd[0]->component->package != package && odd[1]->component->package != package))
        return;
    Diagnostic *warning =
        report_warning(linter->context, location_of_file(linter->arena, odd[0]->component->file),
                       "this provides '%s' without allow_multiple, unlike others", feature);
    add_note(linter->context, warning, location_of_file(linter->arena, odd[1]->component->file),
             "so the two cannot be in one project; set it in both or neither");
}

static void
check_repeated_keys(const Linter *linter, const Value *value)
{
    Map seen = {0};
    const MemberList members = value_members(value);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (key->text && !map_add(linter->arena, &seen, key->text))
            add_note(linter->context,
                     report_warning(linter->context, key->location,
                                    "'%s' stands twice, and other tools keep only the last",
                                    key->text),
                     NOWHERE, "join the two");
        check_repeated_keys(linter, members.items[i].value);
    }
    for (size_t i = 0; value && value->kind == VALUE_LIST && i < value->list.count; i++)
        check_repeated_keys(linter, value->list.items[i]);
}

static void
check_other_files(Linter *linter, const Package *package)
{
    const StringList files = find_files(
        linter->context, package->root,
        (FileSearch){.pattern = "*.sl[cp][pbuw]", .depth = ANY_DEPTH, .project_file = "*.slcp"});
    for (size_t i = 0; i < files.count; i++) {
        if (str_ends_with(files.items[i], ".slcp"))
            check_project(linter, files.items[i]);
        else
            check_repeated_keys(linter, yaml_read_file(linter->context, files.items[i], NOWHERE));
    }
}

static void
check_package(Linter *linter, const Package *package, const char *only_file)
{
    Arena *arena = linter->arena;
    Map by_file = {0};
    for (size_t i = 0; i < package->components.entries.count; i++) {
        Component *component = package->components.entries.items[i].value;
        map_put(arena, &by_file, component->file, component);
    }
    if (only_file) {
        check_component(linter, only_file, map_get(&by_file, only_file));
        return;
    }
    const ValueList folders = value_get_list(package->manifest, "component_path");
    for (size_t i = 0; i < folders.count; i++)
        check_path(
            linter,
            written_path_find(arena, package->root, value_get_text(folders.items[i], "path")),
            value_locate(folders.items[i], "path"));
    const StringList files = package_component_files(linter->context, package);
    for (size_t i = 0; i < files.count; i++)
        check_component(linter, files.items[i], map_get(&by_file, files.items[i]));
    for (size_t i = 0; i < linter->features.count; i++)
        check_sharing(linter, package, linter->features.items[i]);
    check_other_files(linter, package);
}

void
slc_lint(Context *context, const Request *request, StringList *templates)
{
    Arena *arena = context->arena;
    const char *subject = os_real_path(arena, request->project);
    const bool is_component = str_ends_with(subject, ".slcc");
    PackageList packages = {0};
    if (!packages_around(context, request, subject, &packages))
        return;
    const Package *package = packages.items[packages.count - 1];
    Linter linter = {context, arena, catalog_load(context, packages),
                     .knows_all = packages.count > 1 ||
                                  str_ends_with(package->manifest->location.source->path, ".slcs"),
                     .templates = templates};
    linter.features = catalog_features(arena, linter.catalog);
    linter.ids = catalog_ids(arena, linter.catalog);
    if (!linter.knows_all)
        add_note(context,
                 report_warning(context, package->manifest->location,
                                "without the SDK, features and references are not checked"),
                 NOWHERE, "pass --sdk");
    check_package(&linter, package, is_component ? subject : NULL);
}
