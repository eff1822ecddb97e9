/* The `config_file` section: which files go to config/, and whose content each one gets. */
#include "base/path.h"
#include "base/suggest.h"
#include "document/config_header.h"
#include "document/encoding.h"
#include "document/source.h"
#include "slc/placement.h"

typedef struct {
    Entry original;
    EntryList overrides; /* the last one wins */
} ConfigFile;

typedef VECTOR(ConfigFile) ConfigFileList;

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
attach_override(const Builder *builder, ConfigFileList *files, const Entry *override)
{
    const Part *target = find_target(builder, override);
    if (!target)
        return;
    bool is_used = false;
    for (size_t i = 0; i < files->count; i++) {
        ConfigFile *file = &files->items[i];
        if (file->original.part == target && is_overridden_by(builder, &file->original, override)) {
            PUSH(builder->arena, &file->overrides, *override);
            is_used = true;
        }
    }
    if (!is_used)
        explain_idle_override(builder, value_get(override->value, "override"), target);
}

static void
warn_of_rivals(const Builder *builder, const ConfigFile *file, const char *path)
{
    Arena *arena = builder->arena;
    const Entry *winner = &file->overrides.items[file->overrides.count - 1];
    for (const Entry *loser = file->overrides.items; loser < winner; loser++) {
        const bool project_decides = !winner->part->component && loser->part->component;
        if (project_decides || str_equal(entry_path(arena, loser), entry_path(arena, winner)))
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

/* The name and `export` are the original's; the `directory` is the override's if it has one. */
static const char *
destination_of(const Builder *builder, const Entry *original, const Entry *content)
{
    Arena *arena = builder->arena;
    const char *name = entry_file_name(arena, original);
    if (value_get_bool(original->value, "export"))
        return path_join(arena, "config/export", name);
    const Entry *placer = value_get(content->value, "directory") ? content : original;
    return path_in_directory(builder, "config", placer->value, name);
}

static Bytes
name_instance(Arena *arena, Bytes raw, const char *instance)
{
    const Encoding encoding = encoding_detect(raw);
    if (encoding.charset == CHARSET_BINARY)
        return raw;
    const char *text = encoding_decode(arena, raw, encoding).data;
    text = str_replace(arena, text, "INSTANCE", str_upper(arena, instance));
    return encoding_encode(arena, bytes_of(text), encoding);
}

/* GCC cannot read UTF-16. */
static Bytes
fit_for_compilers(Arena *arena, Bytes header)
{
    const Encoding encoding = encoding_detect(header);
    return encoding_is_utf16(encoding) ? encoding_decode(arena, header, encoding) : header;
}

static void
plan_config_file(const Builder *builder, const ConfigFile *file)
{
    const EntryList *overrides = &file->overrides;
    const Entry *content =
        overrides->count ? &overrides->items[overrides->count - 1] : &file->original;
    PlanFile planned = {
        .path = destination_of(builder, &file->original, content),
        .role = ROLE_CONFIG,
        .origin = entry_origin(content, "path"),
        .source_path = entry_path(builder->arena, content),
    };
    if (!planned.path || !source_read_bytes(builder->context, planned.source_path,
                                            planned.origin.location, &planned.content))
        return;
    if (overrides->count)
        warn_of_rivals(builder, file, planned.path);
    for (size_t i = 0; overrides->count && i <= overrides->count; i++) {
        const Entry *rival = i ? &overrides->items[i - 1] : &file->original;
        PUSH(builder->arena, &planned.rivals,
             (Setting){entry_path(builder->arena, rival), entry_origin(rival, "path")});
    }
    if (path_is_c_header(planned.path))
        planned.content = fit_for_compilers(builder->arena, planned.content);
    if (file->original.instance)
        planned.content = name_instance(builder->arena, planned.content, file->original.instance);
    (void)plan_add_file(builder->context, builder->plan, planned);
}

void
plan_config_files(const Builder *builder)
{
    Arena *arena = builder->arena;
    const EntryList entries = selection_instance_entries(arena, builder->selection, "config_file");
    ConfigFileList files = {0};
    for (size_t i = 0; i < entries.count; i++)
        if (!value_get(entries.items[i].value, "override"))
            PUSH(arena, &files, (ConfigFile){.original = entries.items[i]});
    for (size_t i = 0; i < entries.count; i++)
        if (value_get(entries.items[i].value, "override"))
            attach_override(builder, &files, &entries.items[i]);
    for (size_t i = 0; i < files.count; i++)
        plan_config_file(builder, &files.items[i]);
    PUSH(arena, &builder->plan->folders, "config");
    PUSH(arena, &builder->plan->folders, "config/export");
}
