/* Correcting the plan's parameters to what the compiler reads from the user's config headers. */
#include "base/path.h"
#include "document/encoding.h"
#include "document/pins.h"
#include "document/source.h"
#include "output/output.h"
#include "plan/header_parameters.h"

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

/* Under a condition of the user's own, only a value that is being set is worth a word. */
static void
warn_of_unread_edit(const Output *output, const PlanParameter *parameter, const Setting *written,
                    bool is_edited)
{
    const bool is_set = edit_value_for(output->edit, parameter->name);
    if (!parameter->unread || str_equal(parameter->value, written->value) ||
        !(is_set || (is_edited && parameter->is_given)))
        return;
    Diagnostic *warning = report_warning(output->context, written->origin.location,
                                         "the compiler does not read this value of %s, as %s",
                                         parameter->name, parameter->unread);
    if (parameter->is_given)
        add_note(output->context, warning,
                 parameter->settings.items[parameter->settings.count - 1].origin.location,
                 "this makes it %s; change or remove this define", parameter->value);
    else
        add_note(output->context, warning, NOWHERE, "edit the header if the value should count");
}

static bool
have_same_sides(const PlanParameter *parameter, const HeaderMacro *macro)
{
    bool are_same = parameter->sides.count == (macro->is_undecided ? macro->sides.count : 0);
    for (size_t i = 0; are_same && i < parameter->sides.count; i++)
        are_same = str_equal(parameter->sides.items[i].setting.value,
                             header_macro_value(macro, macro->sides.items[i].define));
    return are_same;
}

static void
take_value(const Output *output, PlanParameter *parameter, const Source *source,
           const HeaderMacro *macro, bool is_adopted)
{
    const HeaderDefine *define = macro_written_define(macro);
    const Setting written = {define_setting(define), {.location = {source, define->line, 0}}};
    SettingList *settings = &parameter->settings;
    settings->count -= parameter->is_given;
    const bool is_edited =
        settings->count && !str_equal(settings->items[settings->count - 1].value, written.value);
    if (is_edited && is_adopted && settings->count > 1)
        warn_of_idle_setting(output, parameter, &written);
    if (!settings->count || is_edited || !have_same_sides(parameter, macro))
        PUSH(output->arena, settings, written);
    parameter_follow_macro(output->arena, output->plan, parameter, source, macro);
    warn_of_unread_edit(output, parameter, &written, is_edited);
}

static void
take_removal(const Output *output, PlanParameter *parameter, const Source *source)
{
    parameter->info.pin = PIN_NONE;
    parameter->sides.count = 0;
    if (parameter->is_given)
        return;
    PUSH(output->arena, &parameter->settings, (Setting){.origin.location.source = source});
    parameter->value = NULL;
    parameter->unread = NULL;
}

static void
take_values(Output *output, const PlanFile *file, const Source *source, bool is_adopted)
{
    Arena *arena = output->arena;
    Plan *plan = output->plan;
    const HeaderDefineList defines =
        pins_scan(arena, wizard_reader_create(arena), source->text).defines;
    const Map macros = plan_header_macros(output->context, plan, source, &defines);
    const Map known = parameters_in(arena, plan, file);
    for (size_t i = 0; i < macros.entries.count; i++) {
        const HeaderMacro *macro = macros.entries.items[i].value;
        const size_t *index = map_get(&known, macro->name);
        if (!index)
            PUSH(arena, &plan->parameters,
                 (PlanParameter){macro->name, macro->name, .file = file->path,
                                 .info = macro_info(macro)});
        take_value(output, &plan->parameters.items[index ? *index : plan->parameters.count - 1],
                   source, macro, is_adopted);
    }
    for (size_t i = 0; i < known.entries.count; i++)
        if (!map_has(&macros, known.entries.items[i].key))
            take_removal(output, &plan->parameters.items[*(size_t *)known.entries.items[i].value],
                         source);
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
