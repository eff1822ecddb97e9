/* The lists in a project file's settings, and the order of their items. */
#include "export/ide/update.h"

#include <string.h>

static const char *
item_identity(Arena *arena, const char *value, Part part)
{
    return part == PART_PATHS || part == PART_CRITICAL ? path_identity(arena, value) : value;
}

bool
are_same(Arena *arena, const StringList *left, const StringList *right, Part part)
{
    bool same = left->count == right->count;
    for (size_t i = 0; same && i < left->count; i++)
        same = str_equal(item_identity(arena, left->items[i], part),
                         item_identity(arena, right->items[i], part));
    return same;
}

StringList
without(Arena *arena, StringList items, const StringList *others, Part part)
{
    Map known = {0};
    for (size_t i = 0; i < others->count; i++)
        (void)map_add(arena, &known, item_identity(arena, others->items[i], part));
    StringList rest = {0};
    for (size_t i = 0; i < items.count; i++)
        if (!map_has(&known, item_identity(arena, items.items[i], part)))
            PUSH(arena, &rest, items.items[i]);
    return rest;
}

bool
defines_same_macro(const StringList *defines, const char *define)
{
    const size_t size = strcspn(define, "=(");
    for (size_t i = 0; i < defines->count; i++)
        if (strcspn(defines->items[i], "=(") == size && !strncmp(defines->items[i], define, size))
            return true;
    return false;
}

static void
insert_item(Arena *arena, StringList *list, size_t index, const char *item)
{
    PUSH(arena, list, item);
    memmove(&list->items[index + 1], &list->items[index], (list->count - 1 - index) * sizeof item);
    list->items[index] = item;
}

static StringList
only(Arena *arena, StringList items, const StringList *others, Part part)
{
    const StringList rest = without(arena, items, others, part);
    return without(arena, items, &rest, part);
}

/* The list's length if it lacks the item. */
static size_t
index_of(Arena *arena, const StringList *list, const char *item, Part part)
{
    for (size_t i = 0; i < list->count; i++)
        if (str_equal(list->items[i], item))
            return i;
    const char *identity = item_identity(arena, item, part);
    size_t i = 0;
    while (i < list->count && !str_equal(item_identity(arena, list->items[i], part), identity))
        i++;
    return i;
}

/* Each new item follows the one that it follows in `model`, as search and link order count. One
 * that follows none still comes after the foreign items at the front. */
static void
insert_as_in(Arena *arena, StringList *list, const StringList *added, StringList model, Part part)
{
    if (!added->count)
        return;
    const StringList shared = only(arena, *list, &model, part);
    size_t place = shared.count ? index_of(arena, list, shared.items[0], part) : 0;
    for (size_t i = 0; i < model.count; i++) {
        const char *item = model.items[i];
        const size_t index = index_of(arena, list, item, part);
        if (index < list->count)
            place = index + 1;
        else if (strings_contain(added, item) &&
                 (part != PART_DEFINES || !defines_same_macro(list, item)))
            insert_item(arena, list, place++, item);
    }
}

StringList
follow_list(Arena *arena, ListVersions list, Part part)
{
    const StringList gone = without(arena, list.previous, &list.fresh, part);
    const StringList added = without(arena, list.fresh, &list.previous, part);
    StringList merged = without(arena, list.present, &gone, part);
    insert_as_in(arena, &merged, &added, list.fresh, part);
    return merged;
}

/* Our paths in the project's order, or in the user's if they gave them another. */
static StringList
order_our_paths(Arena *arena, ListVersions list)
{
    const Part part = PART_PATHS;
    const StringList as_found = only(arena, list.present, &list.previous, part);
    const StringList as_written = only(arena, list.previous, &list.present, part);
    if (are_same(arena, &as_found, &as_written, part))
        return without(arena, list.fresh, &(StringList){0}, part);
    StringList ours = only(arena, as_found, &list.fresh, part);
    insert_as_in(arena, &ours, &list.fresh, list.fresh, part);
    return ours;
}

StringList
merge_paths(Arena *arena, ListVersions list)
{
    const Part part = PART_PATHS;
    const StringList gone = without(arena, list.previous, &list.fresh, part);
    const StringList staying = without(arena, list.present, &gone, part);
    const StringList own = without(arena, staying, &list.previous, part);
    StringList merged = without(arena, order_our_paths(arena, list), &own, part);
    if (!own.count)
        return merged;
    const StringList ours = without(arena, staying, &own, part);
    /* Each of the user's comes before all that it came before, so that it shadows the same. */
    size_t place = merged.count;
    size_t ours_ahead = ours.count;
    for (size_t i = staying.count; i-- > 0;) {
        const char *item = staying.items[i];
        if (strings_contain(&own, item)) {
            const bool is_first = ours.count && !ours_ahead;
            insert_item(arena, &merged, is_first ? 0 : place, item);
            continue;
        }
        const size_t index = index_of(arena, &merged, item, part);
        place = index < place ? index : place;
        ours_ahead--;
    }
    return merged;
}
