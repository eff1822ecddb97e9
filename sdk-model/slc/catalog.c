#include "slc/catalog.h"

#include "base/os.h"
#include "base/path.h"
#include "slc/schema.h"

#include <string.h>

static void
index_provider(Arena *arena, Catalog *catalog, Component *component, const Value *entry)
{
    const char *feature = value_get_text(entry, "name");
    ProviderList *providers = map_get(&catalog->providers, feature);
    if (!providers) {
        providers = NEW(arena, ProviderList);
        map_put(arena, &catalog->providers, str_copy(arena, feature), providers);
    }
    Provider provider = {.component = component,
                         .is_shared = value_get_bool(entry, "allow_multiple")};
    const ValueList condition = value_get_list(entry, "condition");
    for (size_t i = 0; i < condition.count; i++)
        PUSH(arena, &provider.condition, str_copy(arena, condition.items[i]->text));
    PUSH(arena, providers, provider);
}

/* Lets a project that names a broken component hear why, instead of "no such component". */
static const char *
guess_id(Arena *arena, const char *file)
{
    Bytes content;
    (void)os_read_file(arena, file, &content);
    const StringList lines = str_split(arena, content.data, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i] + (str_starts_with(lines.items[i], "- ") ? 2 : 0);
        if (!str_starts_with(line, "id:"))
            continue;
        const char *id = line + strlen("id:");
        id += strspn(id, " \t\"'");
        return str_slice(arena, id, strcspn(id, " \t\r\"'#"));
    }
    return path_stem(arena, file);
}

static bool
claim_id(Context *context, Package *package, Component *component)
{
    const Component *rival = map_get(&package->components, component->id);
    if (!rival || rival->is_broken) {
        map_put(context->arena, &package->components, component->id, component);
        return true;
    }
    if (!component->is_broken) {
        Diagnostic *warning =
            report_warning(context, location_of_file(context->arena, component->file),
                           "this file is ignored, as the id '%s' is taken", component->id);
        add_note(context, warning, location_of_file(context->arena, rival->file),
                 "this one is used; give the other an id of its own");
    }
    return false;
}

/* A board's label is only its id again. */
static const char *
summary_of(const Value *description)
{
    const char *label = value_get_text(description, "label");
    return label && !str_equal_nocase(label, value_get_text(description, "id"))
               ? label
               : value_get_text(description, "description");
}

static void
index_component(Context *context, Arena *scratch, Catalog *catalog, Package *package,
                const char *file)
{
    Arena *arena = context->arena;
    Context trial = {.arena = scratch};
    const Value *description = slc_read_file(&trial, SLC_COMPONENT, file);
    const char *summary = summary_of(description);
    const char *prefix = value_get_text(value_get(description, "instantiable"), "prefix");

    Component *component = NEW(arena, Component);
    *component = (Component){
        .id = str_copy(arena,
                       description ? value_get_text(description, "id") : guess_id(scratch, file)),
        .package = package,
        .file = file,
        .summary = summary ? str_copy(arena, summary) : NULL,
        .instance_prefix = prefix ? str_copy(arena, prefix) : NULL,
        .is_broken = !description,
    };
    if (component->is_broken)
        PUSH(arena, &catalog->broken, component);
    if (!claim_id(context, package, component))
        return;
    const ValueList provides = value_get_list(description, "provides");
    for (size_t i = 0; i < provides.count; i++)
        index_provider(arena, catalog, component, provides.items[i]);
}

StringList
package_component_files(Arena *arena, const Package *package)
{
    const ValueList listed = value_get_list(package->manifest, "component_path");
    StringList folders = {0};
    StringList files = {0};
    for (size_t i = 0; i < listed.count; i++)
        strings_add_unique(
            arena, &folders,
            path_join(arena, package->root, value_get_text(listed.items[i], "path")));
    /* Real manifests list folders that do not exist; those simply hold no files. */
    for (size_t i = 0; i < folders.count; i++) {
        const StringList found = slc_find_files(arena, folders.items[i], ".slcc");
        strings_extend(arena, &files, &found);
    }
    return files;
}

Catalog *
catalog_load(Context *context, PackageList packages)
{
    Catalog *catalog = NEW(context->arena, Catalog);
    catalog->packages = packages;
    Arena *scratch = arena_create();
    for (size_t i = 0; i < packages.count; i++) {
        const StringList files = package_component_files(context->arena, packages.items[i]);
        for (size_t j = 0; j < files.count; j++) {
            index_component(context, scratch, catalog, packages.items[i], files.items[j]);
            arena_reset(scratch);
        }
    }
    arena_destroy(scratch);
    return catalog;
}

const Value *
catalog_describe(Context *context, Component *component)
{
    if (component->description)
        return component->description;
    const Value *description = slc_read_file(context, SLC_COMPONENT, component->file);
    /* An empty stand-in, so that the errors are reported only once. */
    component->description = description ? description : value_new(context->arena, VALUE_MAP);
    return description;
}

void
catalog_warn_of_broken(Context *context, const Catalog *catalog)
{
    for (size_t i = 0; i < catalog->broken.count; i++) {
        const Component *component = catalog->broken.items[i];
        if (component->description)
            continue;
        Context trial = {.arena = context->arena};
        (void)slc_read_file(&trial, SLC_COMPONENT, component->file);
        for (size_t j = 0; j < trial.diagnostics.count; j++) {
            Diagnostic *fault = trial.diagnostics.items[j];
            if (fault->severity != SEVERITY_ERROR)
                continue;
            add_note(context, fault, NOWHERE, "until then, '%s' provides nothing to any project",
                     component->id);
            report_again(context, fault, SEVERITY_WARNING);
            break;
        }
    }
}

ProviderList
catalog_providers(const Catalog *catalog, const char *feature)
{
    const ProviderList *providers = map_get(&catalog->providers, feature);
    return providers ? *providers : (ProviderList){0};
}

ComponentList
catalog_lookup(Arena *arena, const Catalog *catalog, const char *id, const Value *reference,
               const Package *referrer)
{
    /* Packages older than the `vendor` key have no way to name another, so they see them all. */
    const bool stays_home =
        referrer && !reference_is_qualified(reference) &&
        (value_get(referrer->manifest, "vendor") || map_has(&referrer->components, id));
    ComponentList found = {0};
    for (size_t i = 0; i < catalog->packages.count; i++) {
        const Package *package = catalog->packages.items[i];
        Component *component = map_get(&package->components, id);
        if (component && (stays_home ? package == referrer : package_matches(package, reference)))
            PUSH(arena, &found, component);
    }
    return found;
}

StringList
catalog_ids(Arena *arena, const Catalog *catalog)
{
    StringList ids = {0};
    for (size_t i = 0; i < catalog->packages.count; i++) {
        const StringList more = map_keys(arena, &catalog->packages.items[i]->components);
        strings_extend(arena, &ids, &more);
    }
    return ids;
}

const char *
catalog_option_text(Arena *arena, const Catalog *catalog, const Component *component)
{
    const char *instance =
        component->instance_prefix ? str_format(arena, ":%s", component->instance_prefix) : "";
    if (catalog_lookup(arena, catalog, component->id, NULL, NULL).count <= 1)
        return str_format(arena, "%s%s", component->id, instance);
    return str_format(arena, "'%s;%s%s'", component->id, package_label(arena, component->package),
                      instance);
}

const char *
component_root(Arena *arena, const Component *component)
{
    const char *root = value_get_text(component->description, "root_path");
    if (!root)
        root = value_get_text(component->description, "component_root_path");
    return path_join(arena, component->package->root, root ? root : ".");
}
