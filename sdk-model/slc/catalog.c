#include "slc/catalog.h"

#include "base/cache.h"
#include "base/written_path.h"
#include "slc/index.h"
#include "slc/schema.h"

#include <string.h>

/* The specification of Simplicity SDK 2025.6. */
#define LAST_FOR_SLC_5 12

#define MENTION_LISTS 8192

/* Few of an SDK's 100,000 provides are ever asked for. So they stay packed, and are only dealt
 * into lists by the hash of their name, which costs far less than a map of the names. */
struct Mention {
    const Mention *earlier;
    uint32_t component; /* its place in the catalogue's `all` */
    uint32_t offset;    /* in its packed provides */
};

static void
index_features(Catalog *catalog, Component *component, Bytes keys)
{
    const size_t count = keys.size / sizeof(ProvideKey);
    Mention *mentions = arena_alloc(catalog->arena, count * sizeof *mentions);
    for (size_t i = 0; i < count; i++) {
        ProvideKey key;
        memcpy(&key, keys.data + i * sizeof key, sizeof key);
        const Mention **latest = &catalog->mentions[key.hash % MENTION_LISTS];
        mentions[i] = (Mention){
            .earlier = *latest, .component = (uint32_t)catalog->all.count, .offset = key.offset};
        if (key.offset < component->provides.size)
            *latest = &mentions[i];
    }
    PUSH(catalog->arena, &catalog->all, component);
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

static Component *
add_component(Context *context, Catalog *catalog, Package *package, const IndexEntry *entry)
{
    Component *component = NEW(context->arena, Component);
    *component = (Component){.id = entry->id,
                             .package = package,
                             .file = entry->file,
                             .summary = entry->summary,
                             .instance_prefix = entry->instance_prefix,
                             .is_broken = entry->is_broken,
                             .provides = entry->provides};
    if (component->is_broken)
        PUSH(context->arena, &catalog->broken, component);
    return claim_id(context, package, component) ? component : NULL;
}

static int
compare_packages(const void *left, const void *right)
{
    const Package *first = *(const Package *const *)left;
    const Package *second = *(const Package *const *)right;
    const int order = strcmp(first->id, second->id);
    return order ? order
                 : strcmp(first->vendor ? first->vendor : "", second->vendor ? second->vendor : "");
}

/* Packages go by id. slc 5, which the SDKs of older specifications were made for, puts the SDK
 * after all extensions. */
static void
rank_packages(Arena *arena, const PackageList *packages)
{
    PackageList sorted = {0};
    for (size_t i = 0; i < packages->count; i++)
        PUSH(arena, &sorted, packages->items[i]);
    SORT(arena, &sorted, compare_packages);
    for (size_t i = 0; i < sorted.count; i++)
        sorted.items[i]->rank = i;
    if (packages->count && specification_of(packages->items[0]->manifest) <= LAST_FOR_SLC_5)
        packages->items[0]->rank = packages->count;
}

static Catalog *
load(Context *context, PackageList packages, bool wants_features)
{
    Arena *arena = context->arena;
    Catalog *catalog = NEW(arena, Catalog);
    catalog->arena = arena;
    catalog->packages = packages;
    catalog->mentions = arena_alloc(arena, MENTION_LISTS * sizeof(Mention *));
    catalog->providers = NEW(arena, Map);
    rank_packages(arena, &packages);
    for (size_t i = 0; i < packages.count; i++) {
        const Index *index = index_of(context, packages.items[i]);
        for (size_t j = 0; j < index->count; j++) {
            Component *component =
                add_component(context, catalog, packages.items[i], &index->items[j]);
            if (component && wants_features)
                index_features(catalog, component, index->items[j].keys);
        }
    }
    return catalog;
}

Catalog *
catalog_load(Context *context, PackageList packages)
{
    return load(context, packages, true);
}

Catalog *
catalog_load_ids(Context *context, PackageList packages)
{
    return load(context, packages, false);
}

const Value *
catalog_describe(Context *context, Component *component)
{
    if (component->description)
        return component->description;
    const SlcFileKind kind = component->package->is_newer ? SLC_NEWER_COMPONENT : SLC_COMPONENT;
    const Value *description = slc_read_file(context, kind, component->file);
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

const char *
provider_condition_text(Arena *arena, const Provider *provider)
{
    StringList names = {0};
    for (Bytes rest = provider->condition; rest.size;)
        PUSH(arena, &names, unpack_text(&rest));
    return strings_join(arena, &names, ", ");
}

static ProviderList
find_providers(const Catalog *catalog, const char *feature)
{
    ProviderList found = {0};
    const Mention *latest = catalog->mentions[index_hash(feature) % MENTION_LISTS];
    for (const Mention *at = latest; at; at = at->earlier) {
        Component *component = catalog->all.items[at->component];
        const Bytes all = component->provides;
        const IndexProvide provide =
            index_next_provide(&(Bytes){all.data + at->offset, all.size - at->offset});
        if (str_equal(provide.name, feature))
            PUSH(catalog->arena, &found,
                 (Provider){component, provide.condition, provide.is_shared});
    }
    /* The latest was found first. */
    for (size_t i = 0; i < found.count / 2; i++) {
        const Provider later = found.items[i];
        found.items[i] = found.items[found.count - 1 - i];
        found.items[found.count - 1 - i] = later;
    }
    return found;
}

ProviderList
catalog_providers(const Catalog *catalog, const char *feature)
{
    ProviderList *found = map_get(catalog->providers, feature);
    if (!found) {
        found = NEW(catalog->arena, ProviderList);
        *found = find_providers(catalog, feature);
        map_put(catalog->arena, catalog->providers, str_copy(catalog->arena, feature), found);
    }
    return *found;
}

StringList
catalog_features(Arena *arena, const Catalog *catalog)
{
    Map features = {0};
    for (size_t i = 0; i < catalog->all.count; i++)
        for (Bytes rest = catalog->all.items[i]->provides; rest.size;)
            (void)map_add(arena, &features, index_next_provide(&rest).name);
    return map_keys(arena, &features);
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
    return root ? written_path_find(arena, component->package->root, root)
                : component->package->root;
}
