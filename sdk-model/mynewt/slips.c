/* Keys of the user's files that newt would pass over in silence. */
#include "base/suggest.h"
#include "mynewt/model.h"

#include <string.h>

typedef struct {
    const char *file_name;
    const char *list_keys;
    const char *other_keys;
    bool is_complete; /* otherwise tools keep keys of their own there */
} KnownKeys;

static const KnownKeys known_keys[] = {
    {"syscfg.yml", "$import", "syscfg.defs syscfg.vals syscfg.logs syscfg.restrictions", true},
    {"pkg.yml",
     "$import pkg.deps pkg.apis pkg.req_apis pkg.cflags pkg.cxxflags pkg.aflags pkg.lflags "
     "app.cflags pkg.source_dirs pkg.src_dirs pkg.source_files pkg.include_dirs pkg.ignore_dirs "
     "pkg.ign_dirs pkg.ignore_files pkg.ign_files pkg.link_tables",
     "pkg.name pkg.type pkg.link pkg.init pkg.down pkg.subpriority pkg.whole_archive "
     "pkg.build_profile pkg.pre_build_cmds pkg.pre_link_cmds pkg.post_link_cmds",
     false},
    {"target.yml", "$import", "target.app target.bsp target.build_profile target.loader", false},
    {"project.yml", "$import project.ignore_dirs", "project.name", false},
};

static const char *
without_condition(Arena *arena, const char *key)
{
    const char *dot = strchr(key, '.');
    return dot ? str_slice(arena, key, (size_t)(dot + 1 - key) + strcspn(dot + 1, ".")) : key;
}

static void
refuse_item(Context *context, const char *key, const Value *item)
{
    Diagnostic *error = report_error(context, item->location, "an item of '%s' cannot be %s", key,
                                     value_kind_name(item));
    add_note(context, error, NOWHERE, "write each as  - text, in quotes if it has a colon");
}

static void
check_list(Context *context, const char *key, const Value *list)
{
    if (list->kind == VALUE_MAP && list->members.count)
        refuse_item(context, key, list);
    for (size_t i = 0; list->kind == VALUE_LIST && i < list->list.count; i++)
        if (list->list.items[i]->kind == VALUE_MAP || list->list.items[i]->kind == VALUE_LIST)
            refuse_item(context, key, list->list.items[i]);
}

static const char *
file_that_takes(Arena *arena, const char *key)
{
    for (size_t i = 0; i < COUNT_OF(known_keys); i++) {
        const StringList names = str_words(
            arena, str_format(arena, "%s %s", known_keys[i].list_keys, known_keys[i].other_keys));
        if (strings_contain(&names, key))
            return known_keys[i].file_name;
    }
    return NULL;
}

static void
check_key(Context *context, const KnownKeys *known, Member member)
{
    Arena *arena = context->arena;
    const char *key = without_condition(arena, member.key->text);
    StringList names = str_words(arena, known->list_keys);
    if (strings_contain(&names, key))
        check_list(context, key, member.value);
    const StringList others = str_words(arena, known->other_keys);
    strings_extend(arena, &names, &others);
    if (strings_contain(&names, key))
        return;
    const char *home = file_that_takes(arena, key);
    if (!home && !known->is_complete && !suggest_nearest(key, &names))
        return;
    Diagnostic *warning = report_warning(context, member.key->location, "'%s' has no effect", key);
    if (home)
        add_note(context, warning, NOWHERE, "move it to %s", home);
    else if (!note_suggestion(context, warning, key, &names))
        add_note(context, warning, NOWHERE, "write the whole key on one line, as in  syscfg.vals:");
}

void
newt_check_keys(Context *context, const Value *file, const char *file_name)
{
    for (size_t i = 0; i < COUNT_OF(known_keys); i++)
        for (size_t j = 0;
             str_equal_nocase(known_keys[i].file_name, file_name) && j < file->members.count; j++)
            check_key(context, &known_keys[i], file->members.items[j]);
}
