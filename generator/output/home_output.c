/* A project that was generated in place has its settings in its own config files. They count
 * wherever else it is generated. */
#include "base/os.h"
#include "base/path.h"
#include "document/config_header.h"
#include "output/follow.h"

static Bytes
read_at_home(const Output *output, const char *path)
{
    Bytes content;
    const char *full = path_join(output->arena, output->plan->home_output, path);
    return os_read_file(output->arena, full, &content) ? (Bytes){0} : content;
}

static Diagnostic *
warn_about(const Output *output, const PlanFile *file, const char *name, const char *value)
{
    const char *path = path_join(output->arena, output->plan->home_output, file->path);
    return report_warning(output->context, location_of_file(output->arena, path),
                          "the project's own file counts, so %s is not %s", name, value);
}

/* Without a baseline the file is taken whole, which undoes what --configuration asks for. */
static void
warn_of_unmet_options(const Output *output, const PlanFile *file, Bytes mine)
{
    for (size_t i = 0; i < output->plan->parameters.count; i++) {
        const PlanParameter *parameter = &output->plan->parameters.items[i];
        const SettingList *settings = &parameter->settings;
        const char *value = NULL;
        if (!str_equal(parameter->file, file->path) || settings->count < 2 ||
            settings->items[settings->count - 1].origin.location.line ||
            !find_only_value(output->arena, mine, parameter->name, &value) ||
            str_equal(value, parameter->value))
            continue;
        add_note(output->context, warn_about(output, file, parameter->name, parameter->value),
                 NOWHERE, "change it there, or with 'sdkgen config set'");
    }
}

/* The project stays where it is, so the output follows its file as it would any source. */
static void
make_it_the_source(const Output *output, PlanFile *file, const Former *home)
{
    Merged merged = {.text = home->mine};
    if (home->base.data)
        merged = merge_file(output->arena,
                            &(MergeInput){.base = home->base,
                                          .mine = home->mine,
                                          .new_text = file->content,
                                          .is_header = path_is_c_header(file->path),
                                          .chosen = home->chosen,
                                          .needs_pin_locations = output->plan->has_pin_locations});
    for (size_t i = 0; i < merged.conflicts.count; i++) {
        const Conflict *conflict = &merged.conflicts.items[i];
        const bool has_value = conflict->name && conflict->new_value;
        add_note(output->context,
                 warn_about(output, file, has_value ? conflict->name : "a part of it",
                            has_value ? conflict->new_value : "as its source now has it"),
                 NOWHERE, "change it there, or with 'sdkgen config set'");
    }
    file->content = merged.text;
    file->source_path = path_join(output->arena, output->plan->home_output, file->path);
}

void
take_config_from_home(Output *output, const FormerList *planned)
{
    Arena *arena = output->arena;
    State state = {0};
    if (!output->plan->home_output ||
        !state_read(output->context, output->plan->home_output, &state))
        return;
    for (size_t i = 0; i < planned->count; i++) {
        Former *former = planned->items[i];
        PlanFile *file = plan_find_file(output->plan, former->path);
        const Record *record = map_get(&state.records, former->path);
        const Former home = {.mine = read_at_home(output, former->path),
                             .base = read_at_home(output, baseline_path(arena, former->path)),
                             .chosen = record ? record->chosen : (StringList){0}};
        const bool is_unedited = !home.chosen.count && home.base.data && home.mine.data &&
                                 bytes_hash(home.base) == bytes_hash(home.mine);
        if (!home.mine.data || is_unedited || bytes_hash(home.mine) == bytes_hash(file->content) ||
            str_equal(file->source_path, path_join(arena, output->plan->home_output, former->path)))
            continue;
        if (!home.base.data)
            warn_of_unmet_options(output, file, home.mine);
        output_event(output, EVENT_FROM_PROJECT, former->path, NULL);
        if (!output->plan->new_project) {
            make_it_the_source(output, file, &home);
        } else if (!former->origin->mine.data) {
            former->mine = home.mine;
            former->base = home.base;
            former->chosen = home.chosen;
        }
    }
}
