/* The `config_file` section: which files go to config/, and whose content each one gets. */
#include "base/path.h"
#include "document/config_header.h"
#include "document/encoding.h"
#include "document/source.h"
#include "slc/overrides.h"
#include "slc/placement.h"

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

static const char *
identity_of(Arena *arena, const Part *part, const Value *entry, const char *instance)
{
    const char *name = value_get_text(entry, "file_id");
    if (!name)
        name = path_name(str_replace(arena, value_get_text(entry, "path"), "\\", "/"));
    const char *owner = part->component ? part->planned->id : "(project)";
    return file_identity_format(arena, (FileIdentity){owner, instance, name});
}

/* This tells a file that a condition switches off from one that its component no longer has. */
static void
list_described_files(const Builder *builder, const Part *part)
{
    const ValueList entries = value_get_list(part->description, "config_file");
    for (size_t i = 0; i < entries.count; i++)
        if (!value_get(entries.items[i], "override"))
            (void)map_add(builder->arena, &builder->plan->described_files,
                          identity_of(builder->arena, part, entries.items[i], NULL));
}

static Bytes
name_instance(Arena *arena, Bytes raw, const char *instance)
{
    const Encoding encoding = encoding_detect(raw);
    if (encoding.charset == CHARSET_BINARY)
        return raw;
    const char *text = encoding_decode(arena, raw, encoding).data;
    text = str_replace(arena, text, "INSTANCE", str_upper(arena, instance));
    return encoding_encode(arena, bytes_of(with_instance(arena, text, instance)), encoding);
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
    const OverrideList *overrides = &file->overrides;
    const Entry *content =
        overrides->count ? &overrides->items[overrides->count - 1].entry : &file->original;
    PlanFile planned = {
        .path = destination_of(builder, &file->original, content),
        .role = ROLE_CONFIG,
        .origin = entry_origin(content, "path"),
        .source_path = entry_path(builder->arena, content),
        .identity = identity_of(builder->arena, file->original.part, file->original.value,
                                file->original.instance),
    };
    if (!planned.path || !source_read_bytes(builder->context, planned.source_path,
                                            planned.origin.location, &planned.content))
        return;
    if (overrides->count)
        overrides_warn_of_rivals(builder, file, planned.path);
    for (size_t i = 0; overrides->count && i <= overrides->count; i++) {
        const Entry *rival = i ? &overrides->items[i - 1].entry : &file->original;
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
    overrides_attach(builder, &entries, &files);
    for (size_t i = 0; i < files.count; i++)
        plan_config_file(builder, &files.items[i]);
    for (size_t i = 0; i < builder->selection->parts.count; i++)
        list_described_files(builder, builder->selection->parts.items[i]);
    PUSH(arena, &builder->plan->folders, "config");
    PUSH(arena, &builder->plan->folders, "config/export");
}
