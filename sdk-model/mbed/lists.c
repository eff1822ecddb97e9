/* The cumulative lists: inherited with _add and _remove, then changed by overrides. */
#include "document/expect.h"
#include "mbed/model.h"

#include <string.h>

static const char *const list_names[LIST_COUNT] = {"extra_labels", "macros", "device_has",
                                                   "features", "components"};

bool
mbed_is_list_key(const char *key)
{
    for (MbedListId id = 0; id < LIST_COUNT; id++) {
        const char *suffix =
            str_starts_with(key, list_names[id]) ? key + strlen(list_names[id]) : NULL;
        if (str_equal(suffix, "") || str_equal(suffix, "_add") || str_equal(suffix, "_remove"))
            return true;
    }
    return false;
}

static const Value *
find_item(const ValueList *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (str_equal(list->items[i]->text, text))
            return list->items[i];
    return NULL;
}

bool
mbed_list_has(const ValueList *list, const char *text)
{
    return find_item(list, text) != NULL;
}

static void
extend(Arena *arena, ValueList *list, ValueList more)
{
    for (size_t i = 0; i < more.count; i++)
        PUSH(arena, list, more.items[i]);
}

/* NAME also removes NAME=value, and only one copy goes. */
static void
remove_inherited(const Mbed *mbed, ValueList *list, const Value *item, const char *list_name)
{
    const size_t size = strlen(item->text);
    for (size_t i = list->count; i-- > 0;) {
        const char *text = list->items[i]->text;
        if (str_starts_with(text, item->text) && (!text[size] || text[size] == '=')) {
            memmove(&list->items[i], &list->items[i + 1],
                    (--list->count - i) * sizeof *list->items);
            return;
        }
    }
    /* The tools of Mbed 6 pass over this, and its targets rely on that. */
    if (mbed->rules >= RULES_OS6 && mbed_is_sdk_file(mbed, item->location))
        return;
    Diagnostic *error = report_error(mbed->context, item->location,
                                     "'%s' is not among the %s to remove", item->text, list_name);
    add_note(mbed->context, error, NOWHERE,
             "no parent of this target has it; drop it from the list");
}

static void
warn_of_lost_change(const Mbed *mbed, const Value *definition, const char *key,
                    const Ancestor *base)
{
    if (!value_get(definition, key) || mbed_is_sdk_file(mbed, definition->location))
        return;
    Diagnostic *warning =
        report_warning(mbed->context, value_locate(definition, key), "'%s' has no effect", key);
    if (base)
        add_note(mbed->context, warning, base->key->location,
                 "the list starts in '%s', and only its descendants can change it",
                 base->key->text);
    else
        add_note(mbed->context, warning, NOWHERE,
                 "no parent has such a list: write it without the suffix");
}

/* From the first ancestor with the plain list down, level by level. */
static ValueList
inherit_list(const Mbed *mbed, const char *name)
{
    Arena *arena = mbed->arena;
    const char *add_key = str_format(arena, "%s_add", name);
    const char *remove_key = str_format(arena, "%s_remove", name);
    const Ancestor *base = NULL;
    for (size_t i = 0; !base && i < mbed->chain.count; i++)
        base = value_get(mbed->chain.items[i].definition, name) ? &mbed->chain.items[i] : NULL;
    for (size_t i = 0; i < mbed->chain.count; i++) {
        const Ancestor *ancestor = &mbed->chain.items[i];
        /* A plain list replaces all that its own ancestors say, which is no loss. */
        if (base && ancestor != base &&
            (ancestor->depth < base->depth ||
             mbed_descends_from(mbed, base->key, ancestor->key->text)))
            continue;
        warn_of_lost_change(mbed, ancestor->definition, add_key, base);
        if (base)
            warn_of_lost_change(mbed, ancestor->definition, remove_key, base);
    }
    ValueList list = {0};
    extend(arena, &list, expect_texts(mbed->context, base ? base->definition : NULL, name));
    for (size_t depth = base ? base->depth : 0; depth-- > 0;) {
        for (size_t i = 0; i < mbed->chain.count; i++) {
            const Ancestor *ancestor = &mbed->chain.items[i];
            if (ancestor->depth != depth)
                continue;
            extend(arena, &list, expect_texts(mbed->context, ancestor->definition, add_key));
            const ValueList removals =
                expect_texts(mbed->context, ancestor->definition, remove_key);
            for (size_t j = 0; j < removals.count; j++)
                remove_inherited(mbed, &list, removals.items[j], name);
        }
    }
    return list;
}

bool
mbed_inherit_lists(Mbed *mbed)
{
    const size_t errors_before = mbed->context->error_count;
    for (MbedListId id = 0; id < LIST_COUNT; id++)
        mbed->lists[id].of_target = inherit_list(mbed, list_names[id]);
    return mbed->context->error_count == errors_before;
}

static void
refuse_both_ways(const Mbed *mbed, const Value *item, const Value *other)
{
    Diagnostic *error =
        report_error(mbed->context, item->location, "'%s' is both added and removed", item->text);
    add_note(mbed->context, error, other->location, "this says otherwise; drop one of the two");
}

static void
add_items(const Mbed *mbed, MbedList *list, ValueList items)
{
    for (size_t i = 0; i < items.count; i++) {
        const Value *removal = find_item(&list->removed, items.items[i]->text);
        if (!removal && list->closed_by && !mbed_list_has(&list->added, items.items[i]->text))
            removal = list->closed_by;
        if (removal)
            refuse_both_ways(mbed, items.items[i], removal);
    }
    extend(mbed->arena, &list->added, items);
}

static void
remove_items(const Mbed *mbed, MbedList *list, ValueList items)
{
    for (size_t i = 0; i < items.count; i++) {
        const Value *addition = find_item(&list->added, items.items[i]->text);
        if (addition)
            refuse_both_ways(mbed, items.items[i], addition);
    }
    extend(mbed->arena, &list->removed, items);
}

/* Under the rules of 2016 the application's plain list is final. */
static bool
is_final_for(const Mbed *mbed, const MbedUnit *unit, const MbedList *list, ValueList items)
{
    if (!unit->component || !list->final)
        return false;
    for (size_t i = 0; i < items.count; i++) {
        const char *text = items.items[i]->text;
        if (mbed_list_has(&list->of_target, text) || mbed_list_has(&list->added, text))
            continue;
        Diagnostic *error =
            report_error(mbed->context, items.items[i]->location,
                         "the library '%s' adds '%s' to a list that is final", unit->name, text);
        add_note(mbed->context, error, list->final->location,
                 "the application gives the whole list; add '%s' to it", text);
    }
    return true;
}

/* It replaces the target's list under the rules of 2016 and of Mbed CE. Others merge it in. */
static void
set_items(const Mbed *mbed, const MbedUnit *unit, MbedList *list, const Value *plain,
          ValueList items)
{
    if (is_final_for(mbed, unit, list, items))
        return;
    if (mbed->rules == RULES_2016 || (mbed->rules == RULES_CE && !unit->component)) {
        const bool is_final = mbed->rules == RULES_2016 && !unit->component;
        *list = (MbedList){.of_target = items, .final = is_final ? plain : NULL};
        return;
    }
    for (size_t i = 0; i < list->added.count; i++)
        if (!mbed_list_has(&items, list->added.items[i]->text))
            refuse_both_ways(mbed, list->added.items[i], plain);
    add_items(mbed, list, items);
    list->closed_by = plain;
}

static void
apply_block(Mbed *mbed, const MbedUnit *unit, const Value *block, MbedListId id)
{
    Context *context = mbed->context;
    const char *plain = str_format(mbed->arena, "target.%s", list_names[id]);
    const char *keys[] = {plain, str_format(mbed->arena, "%s_add", plain),
                          str_format(mbed->arena, "%s_remove", plain)};
    for (size_t i = 0; id == LIST_LABELS && unit->component && i < COUNT_OF(keys); i++) {
        if (!value_get(block, keys[i]))
            continue;
        Diagnostic *error = report_error(context, value_locate(block, keys[i]),
                                         "a library cannot change the labels");
        add_note(context, error, NOWHERE, "move this to mbed_app.json");
    }
    if (value_get(block, plain))
        set_items(mbed, unit, &mbed->lists[id], value_get(block, plain),
                  expect_texts(context, block, plain));
    const ValueList additions = expect_texts(context, block, keys[1]);
    if (!is_final_for(mbed, unit, &mbed->lists[id], additions))
        add_items(mbed, &mbed->lists[id], additions);
    remove_items(mbed, &mbed->lists[id], expect_texts(context, block, keys[2]));
}

void
mbed_apply_list_overrides(Mbed *mbed, const MbedUnit *unit)
{
    const MemberList blocks = mbed_blocks_of(mbed, unit);
    for (size_t i = 0; i < blocks.count; i++)
        for (MbedListId id = 0; id < LIST_COUNT; id++)
            apply_block(mbed, unit, blocks.items[i].value, id);
}

ValueList
mbed_list(const Mbed *mbed, MbedListId id)
{
    const MbedList *list = &mbed->lists[id];
    const ValueList parts[] = {list->of_target, list->added};
    ValueList items = {0};
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part].count; i++) {
            Value *item = parts[part].items[i];
            if (!mbed_list_has(&list->removed, item->text) && !mbed_list_has(&items, item->text))
                PUSH(mbed->arena, &items, item);
        }
    }
    return items;
}
