/* A value belongs to its define, and goes with it to another header. */
#include "document/config_header.h"
#include "output/follow.h"

/* As `config set` would do it. */
static Bytes
with_value(const Output *output, const PlanFile *file, Bytes header, Assignment set, Record *record)
{
    Edit edit = {0};
    PUSH(output->arena, &edit.set, set);
    Output setting = *output;
    setting.edit = &edit;
    return apply_settings(&setting, file, header, record);
}

/* With its old default back, the define leaves the header like any other that the source drops. */
static void
give_up(const Output *output, Former *former, const char *name)
{
    Edit edit = {0};
    PUSH(output->arena, &edit.reset, name);
    Output resetting = *output;
    resetting.edit = &edit;
    const PlanFile old_file = {former->path, ROLE_CONFIG, .source_path = former->path,
                               .content = former->base};
    Record record = {.chosen = former->chosen};
    former->mine = apply_settings(&resetting, &old_file, former->mine, &record);
    former->chosen = record.chosen;
}

static bool
is_changed_header(const Former *planned)
{
    const Bytes base = planned->origin->base;
    return path_is_c_header(planned->path) &&
           (!base.data || bytes_hash(base) != bytes_hash(planned->file->content));
}

static Bytes
try_merge(const Output *output, const Former *former, Bytes source)
{
    const MergeInput input = {
        .base = former->base,
        .mine = former->mine,
        .new_text = source,
        .is_header = true,
        .chosen = former->chosen,
        .needs_pin_locations = output->plan->has_pin_locations,
    };
    return merge_file(output->arena, &input).text;
}

/* Whether the define is new in the header, and will stand in the user's version of it. */
static bool
can_receive(const Output *output, const Former *planned, const UsersValue *value)
{
    Arena *arena = output->arena;
    const Former *origin = planned->origin;
    const Bytes source = planned->file->content;
    const char *new_default = NULL;
    if (!is_changed_header(planned) || !find_only_value(arena, source, value->name, &new_default) ||
        (!value->old && new_default && !str_equal(new_default, value->value)))
        return false;
    for (size_t i = 0; i < planned->arrivals.count; i++)
        if (str_equal(planned->arrivals.items[i].name, value->name))
            return str_equal(planned->arrivals.items[i].value, value->value);
    if (!origin->mine.data)
        return true;
    const Map old_names = defined_names(arena, origin->base);
    if (map_has(&old_names, value->name))
        return false;
    if (bytes_hash(origin->mine) == bytes_hash(source))
        return true;
    if (!origin->base.data)
        return false;
    const char *merged = NULL;
    return find_only_value(arena, try_merge(output, origin, source), value->name, &merged) &&
           str_equal(merged, new_default);
}

/* A header that cannot be merged keeps its defines, and their old defaults could hide the values.
 */
static void
give_up_those_that_leave(const Output *output, Former *former, Bytes next_source,
                         const StringList *names)
{
    Former trial = *former;
    for (size_t i = 0; i < names->count; i++)
        give_up(output, &trial, names->items[i]);
    const Map left = names->count && next_source.data
                         ? defined_names(output->arena, try_merge(output, &trial, next_source))
                         : (Map){0};
    for (size_t i = 0; i < names->count; i++)
        if (map_has(&left, names->items[i]))
            return;
    *former = trial;
}

/* `next_source` has NULL data for a header that is no longer planned. */
static void
send_values(Output *output, Former *former, Bytes next_source, const FormerList *planned)
{
    Arena *arena = output->arena;
    const UsersValueList values = users_values(arena, former);
    const Map staying = values.count ? defined_names(arena, next_source) : (Map){0};
    StringList sent = {0};
    for (size_t i = 0; i < values.count; i++) {
        const UsersValue *value = &values.items[i];
        if (!value->is_plain || (!value->value && !next_source.data) ||
            map_has(&staying, value->name))
            continue;
        bool is_sent = false;
        for (size_t j = 0; j < planned->count; j++) {
            if (!can_receive(output, planned->items[j], value))
                continue;
            PUSH(arena, &planned->items[j]->arrivals, *value);
            is_sent = true;
        }
        if (is_sent && value->value)
            PUSH(arena, &sent, value->name);
    }
    give_up_those_that_leave(output, former, next_source, &sent);
}

void
follow_values(Output *output, const FormerList *planned)
{
    for (size_t i = 0; i < planned->count; i++)
        if (is_changed_header(planned->items[i]))
            send_values(output, planned->items[i]->origin, planned->items[i]->file->content,
                        planned);
    for (size_t i = 0; i < output->unplanned.entries.count; i++) {
        Former *former = output->unplanned.entries.items[i].value;
        if (former->record->role == ROLE_CONFIG && !former->record->is_kept &&
            !former->has_successor && !plan_find_file(output->plan, former->path))
            send_values(output, former, (Bytes){0}, planned);
    }
}

/* A default that changed on the way is a conflict, as it would be within one header. */
static void
take_value(Output *output, const PlanFile *file, const UsersValue *value, Merged *merged,
           Record *record)
{
    Arena *arena = output->arena;
    const char *new_default = NULL;
    (void)find_only_value(arena, file->content, value->name, &new_default);
    const Assignment set = {value->name, value->value};
    merged->text = set.value ? with_value(output, file, merged->text, set, record)
                             : without_define(arena, merged->text, set.name);
    output_event(output, EVENT_VALUE_MOVED, file->path, value->name);
    if (!value->old || str_equal(new_default, value->old) || str_equal(new_default, value->value))
        return;
    merged->next_base = with_value(output, file, merged->next_base,
                                   (Assignment){value->name, value->old}, &(Record){0});
    PUSH(arena, &merged->conflicts,
         (Conflict){.name = value->name,
                    .old = value->old,
                    .mine = value->value,
                    .new_value = new_default});
}

void
take_arrivals(Output *output, const Former *former, Merged *merged, Record *record)
{
    Map taken = {0};
    for (size_t i = 0; i < former->arrivals.count; i++) {
        const UsersValue *value = &former->arrivals.items[i];
        if (map_add(output->arena, &taken, value->name) &&
            !edit_names_setting(output->edit, value->name))
            take_value(output, former->file, value, merged, record);
    }
}
