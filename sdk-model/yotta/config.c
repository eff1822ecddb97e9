/* The layers of configuration, their merge, and paths into it. */
#include "base/written_path.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "document/source.h"
#include "yotta/model.h"

#include <string.h>

const char *
yotta_symbol(Arena *arena, const char *text)
{
    Buffer symbol = {.arena = arena};
    for (const char *c = text; *c; c++)
        if (((unsigned char)*c & 0xC0) != 0x80)
            buffer_add_char(&symbol, (char)(is_word_char(*c) ? to_upper(*c) : '_'));
    return buffer_text(&symbol);
}

MemberList
yotta_members(Arena *arena, const Value *map)
{
    const MemberList all = value_members(map);
    Map last = {0};
    for (size_t i = 0; i < all.count; i++)
        map_put(arena, &last, all.items[i].key->text, &all.items[i]);
    MemberList members = {0};
    for (size_t i = 0; i < last.entries.count; i++)
        PUSH(arena, &members, *(const Member *)last.entries.items[i].value);
    return members;
}

StringList
yotta_path_keys(Arena *arena, const char *path)
{
    if (*path != '/')
        return str_split(arena, path, '.');
    const StringList keys = str_split(arena, path + 1, '/');
    for (size_t i = 0; i < keys.count; i++)
        keys.items[i] = str_replace(arena, str_replace(arena, keys.items[i], "~1", "/"), "~0", "~");
    return keys;
}

const char *
yotta_path_text(Arena *arena, const StringList *keys)
{
    Buffer pointer = {.arena = arena};
    bool needs_pointer = false;
    for (size_t i = 0; i < keys->count; i++) {
        needs_pointer |= strpbrk(keys->items[i], "./") != NULL;
        buffer_format(&pointer, "/%s",
                      str_replace(arena, str_replace(arena, keys->items[i], "~", "~0"), "/", "~1"));
    }
    return needs_pointer ? buffer_text(&pointer) : strings_join(arena, keys, ".");
}

Value *
yotta_value_at(Value *config, const StringList *keys)
{
    for (size_t i = 0; i < keys->count; i++)
        config = value_get(config, keys->items[i]);
    return config;
}

static void
refuse_arrays(const Yotta *yotta, const Value *value)
{
    if (value->kind == VALUE_LIST) {
        Diagnostic *error =
            report_error(yotta->context, value->location, "the configuration cannot hold an array");
        add_note(yotta->context, error, NOWHERE,
                 "use an object with a key for each item, or a string such as \"{1, 2}\"");
    }
    const MemberList members = value_members(value);
    for (size_t i = 0; i < members.count; i++)
        refuse_arrays(yotta, members.items[i].value);
}

/* Layers come from the strongest down, so a value that is there stays. */
static void
merge_under(Arena *arena, Value *merged, const Value *layer)
{
    const MemberList members = yotta_members(arena, layer);
    for (size_t i = 0; i < members.count; i++) {
        Member member = members.items[i];
        Value *present = value_get(merged, member.key->text);
        if (!present) {
            if (member.value->kind == VALUE_MAP) {
                member.value = value_new(arena, VALUE_MAP);
                member.value->location = members.items[i].value->location;
            }
            PUSH(arena, &merged->members, member);
            present = member.value;
        }
        if (present->kind == VALUE_MAP)
            merge_under(arena, present, members.items[i].value);
    }
}

static void
add_layer(Yotta *yotta, Value *layer)
{
    if (!layer)
        return;
    refuse_arrays(yotta, layer);
    PUSH(yotta->arena, &yotta->layers, layer);
    merge_under(yotta->arena, yotta->config, layer);
}

Value *
yotta_read_application_file(const Yotta *yotta, const char *name)
{
    const char *path = written_path_find(yotta->arena, yotta->root, name);
    if (!source_exists(yotta->context, path))
        return NULL;
    if (yotta_is_application(yotta->top)) {
        Value *file = json_read_object(yotta->context, path, NOWHERE);
        yotta_warn_of_repeats(yotta, file);
        return file;
    }
    Diagnostic *warning =
        report_warning(yotta->context, location_of_file(yotta->arena, path),
                       "this is ignored, as '%s' is a library", yotta->top->component.id);
    add_note(yotta->context, warning, NOWHERE, "%s, or give module.json a \"bin\"",
             str_equal(name, "config.json") ? "pass it with --config"
                                            : "move it to the application");
    return NULL;
}

bool
yotta_merge_config(Yotta *yotta)
{
    const size_t errors_before = yotta->context->error_count;
    const StringList *given = &yotta->request->configs;
    yotta->config = value_new(yotta->arena, VALUE_MAP);
    for (size_t i = given->count; i > 0; i--) {
        Value *layer = json_read_argument(yotta->context, given->items[i - 1]);
        yotta_warn_of_repeats(yotta, layer);
        add_layer(yotta, layer);
    }
    add_layer(yotta, yotta_read_application_file(yotta, "config.json"));
    for (size_t i = 0; i < yotta->targets.count; i++)
        add_layer(yotta, expect_member(yotta->context, yotta->targets.items[i]->manifest, "config",
                                       VALUE_MAP));
    return yotta->context->error_count == errors_before;
}
