/* The pins that a config header still lacks: the report, and the header's own #warning. */
#include "base/path.h"
#include "document/pins.h"
#include "document/source.h"
#include "output/output.h"

static PinList
missing_pins(const Output *output, const PinSheet *sheet, const PinNeeds *needs)
{
    const PinList all = pins_missing(output->arena, sheet, needs);
    PinList missing = {0};
    for (size_t i = 0; i < all.count; i++)
        if (!map_has(&output->plan->index.defines, all.items[i].define.name))
            PUSH(output->arena, &missing, all.items[i]);
    return missing;
}

static PinNeeds
needs_of(const Output *output, const PlanFile *file, const Record *record)
{
    Arena *arena = output->arena;
    const Plan *plan = output->plan;
    PinSheet *source = NEW(arena, PinSheet);
    *source = pins_scan(arena, NULL, source_decode(arena, file->source_path, file->content)->text);
    PinNeeds needs = {.needs_locations = plan->has_pin_locations, .source = source};
    strings_extend(arena, &needs.confirmed, &record->chosen);
    for (size_t i = 0; i < plan->parameters.count; i++)
        if (plan->parameters.items[i].settings.count > 1)
            PUSH(arena, &needs.confirmed, plan->parameters.items[i].name);
    return needs;
}

Bytes
update_pin_warnings(const Output *output, const PlanFile *file, Bytes text, const Record *record)
{
    const PinSheet sheet = pins_scan(output->arena, NULL, text);
    StringList requests = {0};
    for (size_t i = 0; i < sheet.pins.count; i++)
        if (edit_names_setting(output->edit, sheet.pins.items[i].define.name))
            PUSH(output->arena, &requests, sheet.pins.items[i].request->name);
    if (!requests.count)
        return text;
    const PinNeeds needs = needs_of(output, file, record);
    return pins_update_warnings(output->arena, &sheet, &needs, &requests);
}

/* Only a word is safe to offer to a shell. */
static const char *
assignment_for(Arena *arena, const HeaderDefine *define)
{
    return str_format(arena, "%s=%s", define->name,
                      str_is_word(define->value) ? define->value : "VALUE");
}

static void
note_other_pins(const Output *output, Diagnostic *warning, const PinSheet *sheet,
                const StringList *missing)
{
    StringList others = {0};
    for (size_t i = 0; i < sheet->pins.count; i++) {
        const HeaderDefine *define = &sheet->pins.items[i].define;
        if (define->pin == PIN_UNSET && !strings_contain(missing, define->name))
            strings_add_unique(output->arena, &others, define->name);
    }
    if (others.count)
        add_note(output->context, warning, NOWHERE, "these may stay unset: %s",
                 strings_join(output->arena, &others, ", "));
}

void
warn_of_unset_pins(const Output *output, const PlanFile *file, Bytes header, const Record *record)
{
    Arena *arena = output->arena;
    const Source *source =
        source_decode(arena, path_join(arena, output->plan->output_folder, file->path), header);
    if (!pins_may_be_in(source->text))
        return;
    const PinSheet sheet = pins_scan(arena, NULL, source->text);
    const PinNeeds needs = needs_of(output, file, record);
    const PinList missing = missing_pins(output, &sheet, &needs);
    if (!missing.count)
        return;
    StringList requests = {0};
    StringList names = {0};
    StringList assignments = {0};
    for (size_t i = 0; i < missing.count; i++) {
        strings_add_unique(arena, &requests, missing.items[i].request->name);
        PUSH(arena, &names, missing.items[i].define.name);
        strings_add_unique(arena, &assignments, assignment_for(arena, &missing.items[i].define));
    }
    const HeaderDefine *first = &missing.items[0].define;
    Diagnostic *warning =
        report_warning(output->context, (Location){source, first->line, 0}, "the pins of %s %s",
                       strings_join(arena, &requests, ", "),
                       first->pin == PIN_SET ? "are only the SDK's examples" : "are not set");
    add_note(output->context, warning, NOWHERE,
             "put in your board's values, or '" UNUSED_PIN "', and run  sdkgen config set %s%s",
             strings_join(arena, &assignments, " "), output->folder_option);
    note_other_pins(output, warning, &sheet, &names);
}
