#include "export/json_update.h"

#include "document/json_file.h"
#include "document/source.h"

typedef struct {
    Context *context;
    Arena *arena;
} Update;

/* One value in the three files. Each may be NULL. */
typedef struct {
    Value *present;
    const Value *previous;
    const Value *fresh;
} Versions;

static void update_value(const Update *update, Value **place, Versions versions);

static bool
are_equal(const Value *left, const Value *right)
{
    return left && right ? value_equal(left, right) : left == right;
}

static const char *
name_of(const Value *item)
{
    static const char *const keys[] = {"name", "label", "path"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (value_get_text(item, keys[i]))
            return value_get_text(item, keys[i]);
    return item->text;
}

static Value *
find_item(const Value *list, const char *name)
{
    for (size_t i = 0; name && list && list->kind == VALUE_LIST && i < list->list.count; i++)
        if (str_equal(name_of(list->list.items[i]), name))
            return list->list.items[i];
    return NULL;
}

/* An entry of ours that the user deleted stays deleted, and one that they edited stays. */
static void
update_entries(const Update *update, Versions versions)
{
    ValueList *items = &versions.present->list;
    size_t kept = 0;
    for (size_t i = 0; i < items->count; i++) {
        Value *item = items->items[i];
        const Versions one = {item, find_item(versions.previous, name_of(item)),
                              find_item(versions.fresh, name_of(item))};
        if (one.fresh)
            update_value(update, &item, one);
        if (one.fresh || !are_equal(item, one.previous))
            items->items[kept++] = item;
    }
    items->count = kept;
    for (size_t i = 0; i < versions.fresh->list.count; i++) {
        const Value *item = versions.fresh->list.items[i];
        if (!find_item(versions.present, name_of(item)) &&
            !find_item(versions.previous, name_of(item)))
            value_append(update->arena, versions.present, value_clone(update->arena, item));
    }
}

/* Other lists, such as a command's arguments, mean something only as a whole. */
static bool
holds_entries(const char *key, const Value *list)
{
    return list && list->kind == VALUE_LIST &&
           (str_equal(key, "recommendations") || str_equal(key, "configurations") ||
            str_equal(key, "tasks") || str_equal(key, "folders"));
}

static void
update_member(const Update *update, Versions maps, const char *key)
{
    const Versions one = {value_get(maps.present, key), value_get(maps.previous, key),
                          value_get(maps.fresh, key)};
    Value *result = one.present;
    if (holds_entries(key, one.present) && holds_entries(key, one.fresh))
        update_entries(update, one);
    else
        update_value(update, &result, one);
    if (!result)
        value_remove(maps.present, key);
    else if (result != one.present)
        value_set(update->arena, maps.present, key, result);
}

static void
update_members(const Update *update, Versions maps)
{
    const MemberList fresh = value_members(maps.fresh);
    for (size_t i = 0; i < fresh.count; i++)
        update_member(update, maps, fresh.items[i].key->text);
    const MemberList previous = value_members(maps.previous);
    for (size_t i = 0; i < previous.count; i++)
        if (!value_get(maps.fresh, previous.items[i].key->text))
            update_member(update, maps, previous.items[i].key->text);
}

/* The user's device for another chip would flash the wrong way, so a clash is never silent. */
static void
update_value(const Update *update, Value **place, Versions versions)
{
    const Value *present = versions.present;
    if (present && present->kind == VALUE_MAP && versions.fresh &&
        versions.fresh->kind == VALUE_MAP) {
        update_members(update, versions);
        return;
    }
    if (are_equal(present, versions.fresh) || are_equal(versions.previous, versions.fresh))
        return;
    if (are_equal(present, versions.previous)) {
        *place = versions.fresh ? value_clone(update->arena, versions.fresh) : NULL;
    } else if (present && versions.previous && versions.fresh) {
        Diagnostic *warning = report_warning(update->context, present->location,
                                             "your value stays, but the project now calls for %s",
                                             json_format(update->arena, versions.fresh));
        add_note(update->context, warning, NOWHERE, "change it if yours no longer fits");
    }
}

static const Value *
parse_quietly(Arena *arena, const char *path, Bytes text)
{
    return text.data ? json_parse(&(Context){.arena = arena}, source_decode(arena, path, text))
                     : NULL;
}

/* A file that the user is in the middle of must not stop a build. */
static void
leave_unreadable(Context *context, const Context *trial, const FileVersions *versions,
                 FileUpdate *result)
{
    const Diagnostic *cause = trial->diagnostics.items[trial->diagnostics.count - 1];
    Diagnostic *warning =
        report_warning(context, cause->location, "this file is not updated: %s", cause->message);
    add_note(context, warning, NOWHERE, "correct it, or delete it to get a new one");
    result->content = versions->present;
    result->baseline = versions->previous;
}

bool
json_update(Context *context, const FileVersions *versions, FileUpdate *result)
{
    Arena *arena = context->arena;
    *result = (FileUpdate){.content = versions->fresh, .baseline = versions->fresh};
    if (!versions->present.data || !*str_trim(arena, versions->present.data))
        return true;
    /* Editors allow comments in these files, so the parser's warnings about them are dropped. */
    Context trial = {.arena = arena};
    EditedDocument document;
    const Value *fresh = json_parse(context, source_new(arena, versions->path, versions->fresh));
    if (!fresh)
        return false;
    if (document_open(&trial, &json_syntax, versions->path, &document)) {
        update_members(&(Update){context, arena},
                       (Versions){document.value,
                                  parse_quietly(arena, versions->path, versions->previous), fresh});
        (void)document_save(&trial, &document);
    }
    const Draft *draft = map_get(&trial.drafts, versions->path);
    result->content = draft ? draft->after : versions->present;
    if (trial.error_count)
        leave_unreadable(context, &trial, versions, result);
    return true;
}
