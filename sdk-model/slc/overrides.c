#include "slc/overrides.h"

#include "base/suggest.h"

#include <string.h>

static bool
names_known_package(const Builder *builder, const Value *reference)
{
    const PackageList *packages = &builder->selection->catalog->packages;
    for (size_t i = 0; i < packages->count; i++)
        if (package_matches(packages->items[i], reference))
            return true;
    const char *vendor = value_get_text(reference, "vendor");
    const char *package =
        value_get_text(reference, value_get(reference, "from") ? "from" : "package");
    Diagnostic *error =
        report_error(builder->context, value_locate(reference, vendor ? "vendor" : "package"),
                     "this override names %s/%s, which the project does not list",
                     vendor ? vendor : "*", package ? package : "*");
    add_note(builder->context, error, NOWHERE,
             "it uses %s; correct the override, or add the extension to 'sdk_extension'",
             packages_text(builder->arena, packages));
    return false;
}

static void
warn_of_unknown_target(const Builder *builder, const Value *reference)
{
    const char *id = value_get_text(reference, "component");
    Diagnostic *warning =
        report_warning(builder->context, value_locate(reference, "component"),
                       "this override is not used, as there is no component '%s'", id);
    const StringList ids = catalog_ids(builder->arena, builder->selection->catalog);
    note_suggestion(builder->context, warning, id, &ids);
}

/* An SDK overrides files of components that a project may or may not have. A project's own
 * override is meant to apply, so its reference is checked. */
static const Part *
find_target(const Builder *builder, const Entry *override)
{
    const Value *reference = value_get(override->value, "override");
    const Component *referrer = override->part->component;
    if (!referrer && !names_known_package(builder, reference))
        return NULL;
    const ComponentList meant = catalog_lookup(builder->arena, builder->selection->catalog,
                                               value_get_text(reference, "component"), reference,
                                               referrer ? referrer->package : NULL);
    if (!referrer && !meant.count)
        warn_of_unknown_target(builder, reference);
    const Part *target = NULL;
    for (size_t i = 0; i < meant.count; i++) {
        const Part *part = selection_find(builder->selection, meant.items[i]);
        if (part && target) {
            Diagnostic *error =
                report_error(builder->context, value_locate(reference, "component"),
                             "this override can mean '%s' of %s or of %s", part->planned->id,
                             target->planned->package, part->planned->package);
            add_note(builder->context, error, NOWHERE, "add 'package' and 'vendor' to it");
            return NULL;
        }
        target = part ? part : target;
    }
    return target;
}

static StringList
file_ids_of(Arena *arena, const Part *part)
{
    StringList ids = {0};
    const ValueList entries = value_get_list(part->description, "config_file");
    for (size_t i = 0; i < entries.count; i++)
        if (value_get(entries.items[i], "file_id"))
            strings_add_unique(arena, &ids, value_get_text(entries.items[i], "file_id"));
    return ids;
}

/* Silent where the original is merely switched off, or the instance is not in this project. */
static void
explain_idle_override(const Builder *builder, const Value *reference, const Part *target)
{
    Context *context = builder->context;
    const char *id = target->planned->id;
    const char *file_id = value_get_text(reference, "file_id");
    const StringList file_ids = file_ids_of(builder->arena, target);
    if (!strings_contain(&file_ids, file_id)) {
        Diagnostic *warning = report_warning(
            context, value_locate(reference, "file_id"),
            "this override is not used, as '%s' has no config file with the file_id '%s'", id,
            file_id);
        if (!note_suggestion(context, warning, file_id, &file_ids))
            add_note(context, warning, target->description->location,
                     "only a file that has a file_id can be overridden; here: %s",
                     file_ids.count ? strings_join(builder->arena, &file_ids, ", ") : "none");
    } else if (!value_get(reference, "instance") != !target->component->instance_prefix) {
        const bool has_instances = target->component->instance_prefix != NULL;
        Diagnostic *warning = report_warning(context, reference->location,
                                             "this override is not used, as '%s' has %sinstances",
                                             id, has_instances ? "" : "no ");
        add_note(context, warning, NOWHERE, "%s its 'instance' key",
                 has_instances ? "add" : "remove");
    }
}

static bool
is_overridden_by(const Builder *builder, const Entry *original, const Entry *override)
{
    const Value *reference = value_get(override->value, "override");
    const char *instance =
        with_instance(builder->arena, value_get_text(reference, "instance"), override->instance);
    if (!str_equal(value_get_text(original->value, "file_id"),
                   value_get_text(reference, "file_id")))
        return false;
    /* A file that all instances share answers to each of them. */
    return str_equal(original->instance, instance) ||
           (!original->instance && strings_contain(&original->part->planned->instances, instance));
}

static void
attach_override(const Builder *builder, ConfigFileList *files, const Override *ranked)
{
    const Entry *override = &ranked->entry;
    const Part *target = find_target(builder, override);
    if (!target)
        return;
    bool is_used = false;
    for (size_t i = 0; i < files->count; i++) {
        ConfigFile *file = &files->items[i];
        if (file->original.part == target && is_overridden_by(builder, &file->original, override)) {
            PUSH(builder->arena, &file->overrides, *ranked);
            is_used = true;
        }
    }
    if (!is_used)
        explain_idle_override(builder, value_get(override->value, "override"), target);
}

void
overrides_warn_of_rivals(const Builder *builder, const ConfigFile *file, const char *path)
{
    Arena *arena = builder->arena;
    const Override *last = &file->overrides.items[file->overrides.count - 1];
    const Entry *winner = &last->entry;
    for (const Override *rival = file->overrides.items; rival < last; rival++) {
        const Entry *loser = &rival->entry;
        if (rival->rank != last->rank ||
            str_equal(entry_path(arena, loser), entry_path(arena, winner)))
            continue;
        const char *loser_name = component_phrase(arena, loser->part->planned);
        Diagnostic *warning =
            report_warning(builder->context, value_locate(winner->value, "path"),
                           "both %s and %s override %s; the latter's file is used", loser_name,
                           component_phrase(arena, winner->part->planned), path);
        add_note(builder->context, warning, value_locate(loser->value, "path"),
                 "the file of %s is not", loser_name);
        const char *instance = file->original.instance;
        add_note(builder->context, warning, NOWHERE,
                 "to choose, name the file in the project:  config_file: [{path: ..., override: "
                 "{component: %s, file_id: %s%s%s}}]",
                 file->original.part->planned->id, value_get_text(file->original.value, "file_id"),
                 instance ? ", instance: " : "", instance ? instance : "");
    }
}

static int
compare_overrides(const void *left, const void *right)
{
    const Override *first = left;
    const Override *second = right;
    if (first->rank != second->rank)
        return first->rank < second->rank ? -1 : 1;
    return first->rank == RANK_PROJECT
               ? 0
               : strcmp(first->entry.part->component->id, second->entry.part->component->id);
}

static bool
has_active(const Selection *selection, const Part *part, const char *section, const char *feature)
{
    const ValueList entries = value_get_list(part->description, section);
    for (size_t i = 0; i < entries.count; i++)
        if (str_equal(value_get_text(entries.items[i], "name"), feature) &&
            selection_admits(selection, entries.items[i]))
            return true;
    return false;
}

/* The files of the chip's component and of those that it requires directly. */
static Map
components_of_device(Arena *arena, const Selection *selection)
{
    Map files = {0};
    const EntryList needs = selection_entries(arena, selection, "requires");
    const Part *device = NULL;
    for (size_t i = 0; i < selection->parts.count && !device; i++)
        if (selection->parts.items[i]->component &&
            has_active(selection, selection->parts.items[i], "provides", "device"))
            device = selection->parts.items[i];
    if (device)
        (void)map_add(arena, &files, device->component->file);
    for (size_t i = 0; i < needs.count; i++) {
        if (needs.items[i].part != device)
            continue;
        const ProviderList providers =
            catalog_providers(selection->catalog, value_get_text(needs.items[i].value, "name"));
        for (size_t j = 0; j < providers.count; j++)
            (void)map_add(arena, &files, providers.items[j].component->file);
    }
    return files;
}

/* By rank, and then by id whatever the package. The last one for a file wins. */
static OverrideList
sorted_overrides(const Builder *builder, const EntryList *entries)
{
    const Map of_device = components_of_device(builder->arena, builder->selection);
    OverrideList overrides = {0};
    for (size_t i = 0; i < entries->count; i++) {
        const Component *component = entries->items[i].part->component;
        const Rank rank = !component                             ? RANK_PROJECT
                          : map_has(&of_device, component->file) ? RANK_DEVICE
                                                                 : RANK_COMPONENT;
        if (value_get(entries->items[i].value, "override"))
            PUSH(builder->arena, &overrides, (Override){entries->items[i], rank});
    }
    SORT(builder->arena, &overrides, compare_overrides);
    return overrides;
}

void
overrides_attach(const Builder *builder, const EntryList *entries, ConfigFileList *files)
{
    const OverrideList overrides = sorted_overrides(builder, entries);
    for (size_t i = 0; i < overrides.count; i++)
        attach_override(builder, files, &overrides.items[i]);
}
