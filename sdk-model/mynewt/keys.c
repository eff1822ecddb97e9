#include "base/limits.h"
#include "base/path.h"
#include "document/source.h"
#include "document/yaml_file.h"
#include "mynewt/model.h"

#include <inttypes.h>
#include <string.h>

const Syntax newt_syntax = {yaml_parse_loosely, .is_json = false};

/* The importer wins: maps merge one level deep, and lists join. */
static void
take_imported(Arena *arena, Value *file, const Value *imported)
{
    for (size_t i = 0; i < imported->members.count; i++) {
        const Member member = imported->members.items[i];
        Value *own = value_get(file, member.key->text);
        if (!own)
            PUSH(arena, &file->members, member);
        const MemberList inner =
            own && own->kind == VALUE_MAP ? value_members(member.value) : (MemberList){0};
        for (size_t j = 0; j < inner.count; j++)
            if (!value_get(own, inner.items[j].key->text))
                PUSH(arena, &own->members, inner.items[j]);
        for (size_t j = 0; own && own->kind == VALUE_LIST && member.value->kind == VALUE_LIST &&
                           j < member.value->list.count;
             j++)
            value_append(arena, own, member.value->list.items[j]);
    }
}

/* Of a repeated key the last counts. */
static void
drop_repeats(const Newt *newt, Context *context, Value *map, size_t levels)
{
    size_t kept = 0;
    const Value all = *map;
    for (size_t i = 0; i < all.members.count; i++) {
        const Member member = all.members.items[i];
        const Value rest = {VALUE_MAP,
                            .members = {all.members.items + i + 1, all.members.count - i - 1, 0}};
        if (levels && member.value->kind == VALUE_MAP)
            drop_repeats(newt, context, member.value, levels - 1);
        const Value *later = value_get(&rest, member.key->text);
        if (!later) {
            map->members.items[kept++] = member;
        } else if (newt_is_users(newt, member.key->location)) {
            Diagnostic *warning =
                report_warning(context, member.key->location,
                               "'%s' is repeated, so this one is ignored", member.key->text);
            add_note(context, warning, later->location, "this one counts; join the two");
        }
    }
    map->members.count = kept;
}

/* `kind` is the name of the outermost file, whose keys an imported one has too. */
static Value *
read_with_imports(const Newt *newt, Context *context, const char *path, Location wanted_at,
                  const char *kind, size_t depth, size_t *count)
{
    if ((*count)++ > MOST_INCLUDES) {
        report_limit(context, wanted_at,
                     "one file leads to more than " DIGITS_OF(MOST_INCLUDES) " imports");
        return NULL;
    }
    const Source *source = source_read(context, path, wanted_at);
    Value *file = source ? yaml_parse_loosely(context, source) : NULL;
    if (!file || file->kind == VALUE_NULL)
        return NULL;
    if (file->kind != VALUE_MAP || depth > DEEPEST_INCLUDE) {
        Diagnostic *error = report_error(
            context, file->location, "%s",
            depth > DEEPEST_INCLUDE ? "this file imports itself, or lies more than " DIGITS_OF(
                                          DEEPEST_INCLUDE) " imports deep"
                                    : "this file holds no keys");
        add_note(context, error, wanted_at, "%s",
                 depth > DEEPEST_INCLUDE ? "remove an import" : "write each as  key: value");
        return NULL;
    }
    drop_repeats(newt, context, file, 2);
    if (newt_is_users(newt, file->location))
        newt_check_keys(context, file, kind);
    const ValueList imports = newt_items(newt->arena, value_get(file, "$import"));
    const size_t errors_before = context->error_count;
    for (size_t i = imports.count; i-- > 0 && context->error_count == errors_before;) {
        const Value *imported =
            read_with_imports(newt, context, newt_path(newt, newt->root, imports.items[i]->text),
                              imports.items[i]->location, kind, depth + 1, count);
        if (imported)
            take_imported(newt->arena, file, imported);
    }
    return file;
}

Value *
newt_read_yaml(const Newt *newt, Context *context, const char *path)
{
    return read_with_imports(newt, context, path, NOWHERE, path_name(path), 0, &(size_t){0});
}

/* newt respells decimal integers and truth values, quoted or not, and leaves all else. */
const char *
newt_text(Arena *arena, const Value *scalar)
{
    const char *text = scalar && scalar->text ? str_trim(arena, scalar->text) : "";
    int64_t integer = 0;
    if (!strpbrk(text, "xX") && newt_integer(text, &integer))
        return str_format(arena, "%" PRId64, integer);
    if (str_equal_nocase(text, "t") || str_equal(text, "True") || str_equal(text, "TRUE"))
        return "true";
    return str_equal_nocase(text, "f") || str_equal(text, "False") || str_equal(text, "FALSE")
               ? "false"
               : text;
}

static const char *
look_up(const void *data, const char *name)
{
    const Newt *newt = data;
    const NewtSetting *setting = map_get(&newt->settings, name);
    return setting && (!newt->hidden || setting->definer != newt->hidden) ? setting->value : NULL;
}

NewtScope
newt_scope(const Newt *newt)
{
    return (NewtScope){look_up, newt};
}

bool
newt_is_users(const Newt *newt, Location at)
{
    return !at.source || (!path_below(newt->repos_folder, at.source->path) &&
                          !map_has(&newt->untouched_copies, at.source->path));
}

static bool
holds(const Newt *newt, const Value *key, const char *condition, NewtScope scope)
{
    const char *problem = NULL;
    const bool is_ignored = strchr(condition, '.') != NULL;
    const bool is_true = !is_ignored && newt_evaluate(newt->arena, condition, scope, &problem);
    const bool is_fatal = problem && str_starts_with(key->text, "syscfg.vals");
    if (!is_fatal &&
        (!newt_is_users(newt, key->location) || str_starts_with(key->text, "compiler.")))
        return is_true;
    const StringList names = newt_names_in(newt->arena, condition);
    for (size_t i = 0; !problem && i < names.count; i++)
        if (strpbrk(names.items[i], "<>"))
            problem = "< and > need blanks around them";
    if (problem || is_ignored) {
        Diagnostic *fault = (is_fatal ? report_error : report_warning)(
            newt->context, key->location, "this condition cannot be judged: %s",
            is_ignored ? "it holds a dot" : problem);
        add_note(newt->context, fault, NOWHERE, "write it like  KEY.'A && B > 5'");
    }
    return is_true;
}

MemberList
newt_select(const Newt *newt, const Value *file, const char *key, NewtScope scope)
{
    const MemberList members = value_members(file);
    const size_t size = strlen(key);
    MemberList chosen = {0};
    for (size_t i = 0; i < members.count; i++)
        if (str_equal(members.items[i].key->text, key))
            PUSH(newt->arena, &chosen, members.items[i]);
    for (size_t i = 0; i < members.count; i++) {
        const char *text = members.items[i].key->text;
        if (strncmp(text, key, size) != 0 || text[size] != '.')
            continue;
        const char *condition = text + size + 1;
        const bool overwrites = str_ends_with(condition, ".OVERWRITE");
        if (overwrites)
            condition = str_slice(newt->arena, condition, strlen(condition) - strlen(".OVERWRITE"));
        if (!holds(newt, members.items[i].key, condition, scope))
            continue;
        chosen.count = overwrites ? 0 : chosen.count;
        PUSH(newt->arena, &chosen, members.items[i]);
        if (overwrites)
            break;
    }
    return chosen;
}

/* As in newt, a no-break space parts words too. One comes along with flags from a web page. */
StringList
newt_words(Arena *arena, const char *text)
{
    return str_words(arena, str_replace(arena, text, "\xC2\xA0", " "));
}

/* A scalar is a list with blanks between its items. */
ValueList
newt_items(Arena *arena, const Value *list)
{
    ValueList items = {0};
    if (!list)
        return items;
    for (size_t i = 0; list->kind == VALUE_LIST && i < list->list.count; i++)
        if (list->list.items[i]->text)
            PUSH(arena, &items, list->list.items[i]);
    const StringList words = newt_words(arena, list->text ? list->text : "");
    for (size_t i = 0; i < words.count; i++) {
        Value *item = value_string(arena, words.items[i]);
        item->location = list->location;
        PUSH(arena, &items, item);
    }
    return items;
}

ValueList
newt_list(const Newt *newt, const Value *file, const char *key)
{
    const MemberList chosen = newt_select(newt, file, key, newt_scope(newt));
    ValueList all = {0};
    for (size_t i = 0; i < chosen.count; i++) {
        const ValueList items = newt_items(newt->arena, chosen.items[i].value);
        for (size_t j = 0; j < items.count; j++)
            PUSH(newt->arena, &all, items.items[j]);
    }
    return all;
}

typedef struct {
    size_t index;
    bool is_conditional;
} Place;

static bool
say_the_same(const Newt *newt, const Value *left, const Value *right)
{
    if (left->text || right->text)
        return str_equal(newt_text(newt->arena, left), newt_text(newt->arena, right));
    return value_equal(left, right);
}

static void
add_entry(const Newt *newt, MemberList *all, Map *places, Member entry, bool is_conditional)
{
    Place *place = map_get(places, entry.key->text);
    if (!place || place->index >= all->count) {
        map_put(newt->arena, places, entry.key->text,
                arena_copy(newt->arena, &(Place){all->count, is_conditional}, sizeof *place));
        PUSH(newt->arena, all, entry);
        return;
    }
    Member *earlier = &all->items[place->index];
    if (place->is_conditional && !say_the_same(newt, earlier->value, entry.value)) {
        Diagnostic *error =
            report_error(newt->context, entry.key->location,
                         "two conditions hold, and give %s different values", entry.key->text);
        add_note(newt->context, error, earlier->key->location,
                 "this is the other; make the conditions exclusive");
    }
    *earlier = entry;
    place->is_conditional = true;
}

/* A conditional entry beats the plain one, wherever it stands. */
MemberList
newt_map(const Newt *newt, const Value *file, const char *key)
{
    const MemberList chosen = newt_select(newt, file, key, newt_scope(newt));
    MemberList all = {0};
    Map places = {0};
    for (size_t i = 0; i < chosen.count; i++) {
        const Value *block = chosen.items[i].value;
        if (block->kind != VALUE_MAP && block->kind != VALUE_NULL &&
            newt_is_users(newt, block->location)) {
            Diagnostic *error = report_error(newt->context, block->location, "'%s' cannot be %s",
                                             key, value_kind_name(block));
            add_note(
                newt->context, error, NOWHERE,
                "write each entry as  NAME: value, with no dash and a plain blank after the colon");
        }
        const MemberList entries = value_members(block);
        for (size_t j = 0; j < entries.count; j++)
            add_entry(newt, &all, &places, entries.items[j],
                      !str_equal(chosen.items[i].key->text, key));
    }
    return all;
}

const Value *
newt_single(const Newt *newt, const Value *file, const char *key, NewtScope scope)
{
    const MemberList chosen = newt_select(newt, file, key, scope);
    for (size_t i = 1; i < chosen.count; i++) {
        const Value *hidden = chosen.items[i].key;
        if (newt_is_users(newt, hidden->location) &&
            !say_the_same(newt, chosen.items[0].value, chosen.items[i].value))
            add_note(
                newt->context,
                report_warning(newt->context, hidden->location, "'%s' has no effect", hidden->text),
                chosen.items[0].key->location, "this one counts; add .OVERWRITE to the other");
    }
    return chosen.count && chosen.items[0].value->text ? chosen.items[0].value : NULL;
}
