/* The defines of config headers as the plan's parameters: reading them, and `config set`. */
#include "base/path.h"
#include "document/encoding.h"
#include "document/pins.h"
#include "document/source.h"
#include "output/output.h"

#include <string.h>

typedef struct {
    Encoding encoding;
    Bytes text;
    HeaderDefineList defines;
} Header;

static Header
read_header(Arena *arena, Bytes raw, WizardReader *wizard)
{
    Header header = {.encoding = encoding_detect(raw)};
    header.text = encoding_decode(arena, raw, header.encoding);
    header.defines = pins_scan(arena, wizard, header.text).defines;
    return header;
}

/* Definitions of one name pair up in their order. */
static const HeaderDefine *
twin_of(const Header *source, const Header *header, size_t index)
{
    const char *name = header->defines.items[index].name;
    size_t earlier = 0;
    for (size_t i = 0; i < index; i++)
        earlier += str_equal(header->defines.items[i].name, name);
    for (size_t i = 0; i < source->defines.count; i++)
        if (str_equal(source->defines.items[i].name, name) && earlier-- == 0)
            return &source->defines.items[i];
    return NULL;
}

/* Returns where the header's own text goes on. A pin that is commented in or out loses the
 * remark after its value. */
static size_t
add_with_value(Buffer *out, const Header *header, const HeaderDefine *define, const char *value)
{
    header_add_define(out, header->text, define, value);
    return define_state_with(define, value) == define->pin ? define->value_end : define->end;
}

static size_t
add_as_in_source(Buffer *out, const Header *header, const HeaderDefine *define,
                 const Header *source, const HeaderDefine *twin)
{
    if (!define_is_commented_out(twin))
        return add_with_value(out, header, define, twin->value);
    buffer_add_slice(out, source->text.data + twin->start, twin->end - twin->start);
    return define->end;
}

/* Without a record, each define that the edit names is reset. */
static Bytes
rewrite(const Output *output, const PlanFile *file, Bytes raw, const Record *record)
{
    Arena *arena = output->arena;
    if (!output->edit->set.count && !output->edit->reset.count)
        return raw;
    const Header source = read_header(arena, file->content, NULL);
    const Header header = read_header(arena, raw, NULL);
    Buffer out = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < header.defines.count; i++) {
        const HeaderDefine *define = &header.defines.items[i];
        if (!edit_names_setting(output->edit, define->name))
            continue;
        const char *value = record ? edit_value_for(output->edit, define->name) : NULL;
        const HeaderDefine *twin = twin_of(&source, &header, i);
        if (!value && !twin)
            continue;
        buffer_add_slice(&out, header.text.data + copied, define->start - copied);
        copied = value ? add_with_value(&out, &header, define, value)
                       : add_as_in_source(&out, &header, define, &source, twin);
    }
    buffer_add_slice(&out, header.text.data + copied, header.text.size - copied);
    Bytes edited = buffer_bytes(&out);
    if (copied && record)
        edited = update_pin_warnings(output, file, edited, record);
    const char *path = path_join(arena, output->plan->output_folder, file->path);
    return copied && source_encode(output->context, path, header.encoding, &edited) ? edited : raw;
}

/* Giving a define a value, or its default, also settles a conflict about it. */
Bytes
settle_edited_defines(const Output *output, const PlanFile *file, Bytes base)
{
    return path_is_c_header(file->path) ? rewrite(output, file, base, NULL) : base;
}

Bytes
apply_settings(Output *output, const PlanFile *file, Bytes header, Record *record)
{
    Arena *arena = output->arena;
    const StringList chosen = record->chosen;
    record->chosen = (StringList){0};
    for (size_t i = 0; i < chosen.count; i++)
        if (!strings_contain(&output->edit->reset, chosen.items[i]))
            PUSH(arena, &record->chosen, chosen.items[i]);
    const HeaderDefineList defines =
        output->edit->set.count ? read_header(arena, header, NULL).defines : (HeaderDefineList){0};
    for (size_t i = 0; i < defines.count; i++)
        if (edit_value_for(output->edit, defines.items[i].name))
            strings_add_unique(arena, &record->chosen, defines.items[i].name);
    return rewrite(output, file, header, record);
}

static Map
parameters_in(Arena *arena, const Plan *plan, const PlanFile *file)
{
    Map indexes = {0};
    for (size_t i = 0; i < plan->parameters.count; i++)
        if (str_equal(plan->parameters.items[i].file, file->path))
            map_put(arena, &indexes, plan->parameters.items[i].name,
                    arena_copy(arena, &i, sizeof i));
    return indexes;
}

static void
warn_of_idle_setting(const Output *output, const PlanParameter *parameter, const Setting *actual)
{
    const Setting *wish = &parameter->settings.items[parameter->settings.count - 1];
    Diagnostic *warning = report_warning(
        output->context, wish->origin.location,
        "%s stays %s instead of %s, as a header that sdkgen did not write is never overwritten",
        parameter->name, actual->value ? actual->value : "unset", wish->value);
    add_note(output->context, warning, actual->origin.location,
             "use  sdkgen config reset %s  to take that value", parameter->name);
}

static void
set_value(Arena *arena, PlanParameter *parameter, Setting setting, PinState pin)
{
    PUSH(arena, &parameter->settings, setting);
    parameter->value = pin == PIN_UNUSED ? NULL : setting.value;
    parameter->info.pin = pin;
}

/* A name that a header defines on both sides of an #if counts with its first value. */
static void
take_values(Output *output, const PlanFile *file, const Source *source, bool is_adopted)
{
    Arena *arena = output->arena;
    Plan *plan = output->plan;
    const HeaderDefineList defines =
        pins_scan(arena, wizard_reader_create(arena), source->text).defines;
    const Map known = parameters_in(arena, plan, file);
    Map seen = {0};
    for (size_t i = 0; i < defines.count; i++) {
        const HeaderDefine *define = &defines.items[i];
        if (header_is_include_guard(&defines, i) || !map_add(arena, &seen, define->name))
            continue;
        const size_t *index = map_get(&known, define->name);
        if (!index)
            PUSH(arena, &plan->parameters,
                 (PlanParameter){define->name, define->name, .file = file->path,
                                 .info = define->info ? *define->info : (SettingInfo){0}});
        PlanParameter *parameter =
            &plan->parameters.items[index ? *index : plan->parameters.count - 1];
        const Setting actual = {define_setting(define), {.location = {source, define->line, 0}}};
        const SettingList *settings = &parameter->settings;
        if (index && str_equal(settings->items[settings->count - 1].value, actual.value))
            continue;
        if (is_adopted && parameter->settings.count > 1)
            warn_of_idle_setting(output, parameter, &actual);
        set_value(arena, parameter, actual, define->pin);
    }
    for (size_t i = 0; i < known.entries.count; i++)
        if (!map_has(&seen, known.entries.items[i].key))
            set_value(arena, &plan->parameters.items[*(size_t *)known.entries.items[i].value],
                      (Setting){.origin.location.source = source}, PIN_NONE);
}

static void
warn_of_utf16(const Output *output, const PlanFile *file, Bytes header)
{
    Arena *arena = output->arena;
    const Encoding encoding = encoding_detect(header);
    const bool is_readable = encoding_is_utf16(encoding) ? output->plan->toolchain == TOOLCHAIN_IAR
                                                         : encoding.charset != CHARSET_BINARY;
    if (is_readable)
        return;
    const char *path = path_join(arena, output->plan->output_folder, file->path);
    Diagnostic *warning =
        report_warning(output->context, location_of_file(arena, path),
                       "this header seems to be UTF-16, which the compiler cannot read");
    add_note(output->context, warning, NOWHERE, "save the file as UTF-8");
}

void
take_parameters(Output *output, const PlanFile *file, Bytes header, bool is_adopted)
{
    Arena *arena = output->arena;
    warn_of_utf16(output, file, header);
    /* A plan that was made from the state has no parameters yet. */
    if (!output->plan->project.source)
        take_values(output, file, source_decode(arena, file->source_path, file->content), false);
    if (!bytes_equal(header, file->content))
        take_values(
            output, file,
            source_decode(arena, path_join(arena, output->plan->output_folder, file->path), header),
            is_adopted);
}
