#include "slc/selection.h"

#include "base/path.h"
#include "base/written_path.h"

#include <inttypes.h>
#include <string.h>

#define PLACEHOLDER "{{instance}}"

Part *
selection_find(const Selection *selection, const Component *component)
{
    return map_get(&selection->by_file, component->file);
}

bool
selection_admits(const Selection *selection, const Value *entry)
{
    const ValueList condition = value_get_list(entry, "condition");
    for (size_t i = 0; i < condition.count; i++)
        if (!map_has(&selection->features, condition.items[i]->text))
            return false;
    const ValueList unless = value_get_list(entry, "unless");
    for (size_t i = 0; i < unless.count; i++)
        if (map_has(&selection->features, unless.items[i]->text))
            return false;
    return true;
}

EntryList
selection_entries(Arena *arena, const Selection *selection, const char *section)
{
    EntryList entries = {0};
    for (size_t i = 0; i < selection->parts.count; i++) {
        const Part *part = selection->parts.items[i];
        const ValueList values = value_get_list(part->description, section);
        for (size_t j = 0; j < values.count; j++)
            if (selection_admits(selection, values.items[j]))
                PUSH(arena, &entries, (Entry){.part = part, .value = values.items[j]});
    }
    return entries;
}

static bool
holds_placeholder(const Value *value)
{
    if (value->kind == VALUE_LIST) {
        for (size_t i = 0; i < value->list.count; i++)
            if (holds_placeholder(value->list.items[i]))
                return true;
    } else if (value->kind == VALUE_MAP) {
        for (size_t i = 0; i < value->members.count; i++)
            if (holds_placeholder(value->members.items[i].key) ||
                holds_placeholder(value->members.items[i].value))
                return true;
    }
    return value->text && strstr(value->text, PLACEHOLDER);
}

/* An entry without the placeholder comes with the first instance. */
static void
add_instances(Arena *arena, EntryList *repeated, const Entry *entries, size_t count)
{
    const PlanComponent *planned = entries->part->planned;
    const StringList instances = planned ? planned->instances : (StringList){0};
    for (size_t i = 0; i == 0 || i < instances.count; i++) {
        for (size_t j = 0; j < count; j++) {
            Entry entry = entries[j];
            if (instances.count && holds_placeholder(entry.value))
                entry.instance = instances.items[i];
            if (i == 0 || entry.instance)
                PUSH(arena, repeated, entry);
        }
    }
}

EntryList
selection_instance_entries(Arena *arena, const Selection *selection, const char *section)
{
    const EntryList entries = selection_entries(arena, selection, section);
    EntryList repeated = {0};
    for (size_t first = 0, end = 0; first < entries.count; first = end) {
        while (end < entries.count && entries.items[end].part == entries.items[first].part)
            end++;
        add_instances(arena, &repeated, &entries.items[first], end - first);
    }
    return repeated;
}

const char *
with_instance(Arena *arena, const char *text, const char *instance)
{
    return text && instance ? str_replace(arena, text, PLACEHOLDER, instance) : text;
}

const char *
entry_path(Arena *arena, const Entry *entry)
{
    const Component *component = entry->part->component;
    const char *path = value_get_text(entry->value, "path");
    path = with_instance(arena, path ? path : ".", component ? component->instance_prefix : NULL);
    return written_path_find(arena, entry->part->root, path);
}

const char *
entry_file_name(Arena *arena, const Entry *entry)
{
    const Component *component = entry->part->component;
    const char *prefix = component ? component->instance_prefix : NULL;
    const char *written =
        path_name(str_replace(arena, value_get_text(entry->value, "path"), "\\", "/"));
    const char *found = path_name(entry_path(arena, entry));
    if (!prefix || !entry->instance)
        return str_equal_nocase(written, found) ? found
                                                : with_instance(arena, written, entry->instance);
    if (!str_equal_nocase(with_instance(arena, written, prefix), found))
        return with_instance(arena, written, entry->instance);
    Buffer name = {.arena = arena};
    for (const char *mark; (mark = strstr(written, PLACEHOLDER));
         written = mark + strlen(PLACEHOLDER)) {
        buffer_format(&name, "%.*s%s", (int)(mark - written), found, entry->instance);
        found += (size_t)(mark - written) + strlen(prefix);
    }
    buffer_add(&name, found);
    return buffer_text(&name);
}

Origin
entry_origin(const Entry *entry, const char *key)
{
    return (Origin){entry->part->planned, value_locate(entry->value, key)};
}

const char *
scalar_c_text(Arena *arena, const Value *scalar)
{
    if (!scalar)
        return NULL;
    if (scalar->kind == VALUE_INTEGER)
        return str_format(arena, "%" PRId64, scalar->integer);
    if (scalar->kind == VALUE_BOOL)
        return scalar->boolean ? "true" : "false";
    return str_trim(arena, scalar->text);
}
