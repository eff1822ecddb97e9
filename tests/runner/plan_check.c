#include "steps.h"

#include "base/os.h"
#include "base/path.h"

#include <cJSON.h>

static const cJSON *
member(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static const char *
string_of(const cJSON *value)
{
    return cJSON_IsString(value) ? value->valuestring : "null";
}

/* A component reads `id:instance:instance`, and a parameter `name=value`. */
static const char *
spell_item(Arena *arena, const cJSON *item)
{
    if (!cJSON_IsObject(item))
        return str_copy(arena, string_of(item));
    if (!member(item, "id"))
        return str_format(arena, "%s=%s", string_of(member(item, "name")),
                          string_of(member(item, "value")));
    Buffer text = {.arena = arena};
    buffer_add(&text, string_of(member(item, "id")));
    const cJSON *instances = member(item, "instances");
    for (const cJSON *name = instances ? instances->child : NULL; name; name = name->next)
        buffer_format(&text, ":%s", string_of(name));
    return buffer_text(&text);
}

static Failure
read_items(Arena *arena, const char *path, const char *key, StringList *items)
{
    Bytes content;
    const OsError error = os_read_file(arena, path, &content);
    if (error)
        return str_format(arena, "%s: %s", path, os_error_text(error));
    cJSON *plan = cJSON_ParseWithOpts(content.data, NULL, true);
    if (!plan)
        return "the plan is not JSON";
    const cJSON *value = member(plan, key);
    if (cJSON_IsArray(value))
        for (const cJSON *item = value->child; item; item = item->next)
            PUSH(arena, items, spell_item(arena, item));
    else if (value && !cJSON_IsNull(value))
        PUSH(arena, items, spell_item(arena, value));
    Failure failure = value ? NULL : "the plan has no such key";
    cJSON_Delete(plan);
    return failure;
}

static StringList
stated_items(Arena *arena, const Operands *operands)
{
    const char separator = operands->form == TEXT_FORM_LINE ? ' ' : '\n';
    const StringList pieces = str_split(arena, operands->fragment.data, separator);
    StringList items = {0};
    for (size_t i = 0; i < pieces.count; i++)
        if (*pieces.items[i])
            PUSH(arena, &items, pieces.items[i]);
    return items;
}

static size_t
count_present(const StringList *wanted, const StringList *actual)
{
    size_t count = 0;
    for (size_t i = 0; i < wanted->count; i++)
        count += strings_contain(actual, wanted->items[i]);
    return count;
}

static Failure
compare_items(Arena *arena, const char *relation, const StringList *stated,
              const StringList *actual)
{
    const char *stated_lines = strings_join(arena, stated, "\n");
    const char *actual_lines = strings_join(arena, actual, "\n");
    bool holds = false;
    if (str_equal(relation, stated->count ? "is" : "empty"))
        holds = stated->count == actual->count && str_equal(stated_lines, actual_lines);
    else if (str_equal(relation, "contains") && stated->count)
        holds = count_present(stated, actual) == stated->count;
    else if (str_equal(relation, "lacks") && stated->count)
        holds = count_present(stated, actual) == 0;
    else
        return "expected `is: ITEMS`, `contains: ITEMS`, `lacks: ITEMS` or `empty`";
    return holds
               ? NULL
               : str_format(arena, "the items do not match\n--- the case says\n%s\n--- actual\n%s",
                            stated_lines, actual_lines);
}

Failure
check_plan(Sandbox *sandbox, const Step *step)
{
    Arena *arena = sandbox->arena;
    Operands operands;
    Failure failure = step_read_operands(arena, step, &operands);
    if (failure)
        return failure;
    if (operands.words.count != 3)
        return "expected `plan FOLDER KEY RELATION`";
    const char *folder = sandbox_path(sandbox, step, operands.words.items[0]);
    StringList actual = {0};
    failure = read_items(arena, path_join(arena, folder, "build_plan.json"),
                         operands.words.items[1], &actual);
    const StringList stated = stated_items(arena, &operands);
    return failure ? failure : compare_items(arena, operands.words.items[2], &stated, &actual);
}
