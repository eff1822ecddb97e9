/* The groups in which an IDE shows the files. */
#include "export/view_parts.h"

#include <string.h>

static Value *
group_named(const View *view, Value *groups, Map *by_name, const char *name)
{
    Value *group = map_get(by_name, name);
    if (!group) {
        group = value_append_map(view->arena, groups);
        value_set_text(view->arena, group, "name", name);
        (void)value_add_list(view->arena, group, "sources");
        (void)value_add_list(view->arena, group, "headers");
        map_put(view->arena, by_name, name, group);
    }
    return group;
}

/* A config or generated file goes with its folder, as that is where users look for it. */
static const char *
group_name_of(const View *view, const Value *file)
{
    const char *path = value_get_text(value_get(file, "path"), "path");
    const char *component = value_get_text(file, "component");
    if (!component)
        return str_equal(value_get_text(value_get(file, "path"), "root"),
                         view_root_name(view->arena, ROOT_SDK))
                   ? "(SDK)"
                   : view->plan->name;
    const PlanFile *planned = plan_find_file(view->plan, path);
    if (!planned || value_get_text(value_get(file, "path"), "root"))
        return component;
    return strchr(path, '/') ? str_slice(view->arena, path, strcspn(path, "/")) : view->plan->name;
}

static int
compare_groups(const void *left, const void *right)
{
    return strcmp(value_get_text(*(Value *const *)left, "name"),
                  value_get_text(*(Value *const *)right, "name"));
}

void
view_add_groups(const View *view, Value *map)
{
    static const char *const kinds[] = {"sources", "headers"};
    Value *groups = value_add_list(view->arena, map, "groups");
    Map by_name = {0};
    (void)group_named(view, groups, &by_name, view->plan->name);
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        const ValueList files = value_get_list(map, kinds[kind]);
        for (size_t i = 0; i < files.count; i++) {
            const Value *group =
                group_named(view, groups, &by_name, group_name_of(view, files.items[i]));
            value_append(view->arena, value_get(group, kinds[kind]), files.items[i]);
        }
    }
    vector_sort(view->arena, groups->list.items + 1, groups->list.count - 1, sizeof(Value *),
                compare_groups);
}
