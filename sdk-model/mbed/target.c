/* Choosing the target, and its plain attributes through inheritance. */
#include "base/limits.h"
#include "base/suggest.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "mbed/model.h"

#include <string.h>

#define NO_SDK_NOTE "Mbed OS with its targets.json is missing: put it in mbed-os/, or pass --sdk"

static bool
is_public(const Member *target)
{
    const Value *given = value_get(target->value, "public");
    /* A value of the wrong kind is reported once the target is chosen. */
    return !given || (given->kind != VALUE_NULL && !str_equal(mbed_c_text(given), "0"));
}

static StringList
public_names(const Mbed *mbed)
{
    StringList names = {0};
    for (size_t i = 0; i < mbed->targets.entries.count; i++)
        if (is_public(mbed->targets.entries.items[i].value))
            PUSH(mbed->arena, &names, mbed->targets.entries.items[i].key);
    return names;
}

StringList
mbed_public_targets(Mbed *mbed)
{
    mbed_gather_targets(mbed);
    return public_names(mbed);
}

static const Member *
find_target(const Mbed *mbed, const char *name)
{
    const Member *target = name ? map_get(&mbed->targets, name) : NULL;
    if (name && !target)
        target = map_get(&mbed->targets, str_upper(mbed->arena, name));
    if (target && is_public(target) && plan_name_is_valid(target->key->text))
        return target;
    const Source *table = mbed->sdk_targets->location.source;
    const Location at = table ? (Location){.source = table} : mbed->plan->project;
    Diagnostic *error = NULL;
    if (target)
        error = report_error(mbed->context, target->key->location, "the target '%s' %s", name,
                             is_public(target) ? "has a name that no macro can have"
                                               : "is not public: it is only a base for others");
    else if (name && !table)
        error = report_error(mbed->context, at, "found no Mbed OS to define the target '%s'", name);
    else
        error = report_error(mbed->context, at, "%s",
                             name ? str_format(mbed->arena, "no target is named '%s'", name)
                                  : "no target is given");
    const StringList names = public_names(mbed);
    if (!table)
        add_note(mbed->context, error, NOWHERE, NO_SDK_NOTE);
    else if (!name || !note_suggestion(mbed->context, error, name, &names))
        add_note(
            mbed->context, error, NOWHERE,
            "pass --target with one of the %zu public targets, which 'sdkgen list targets' shows",
            names.count);
    return NULL;
}

/* Depth first, left to right, and each target only at its first visit. */
static void
add_ancestors(const Mbed *mbed, const Value *key, StringList descent, AncestorList *chain)
{
    const Member *target = map_get(&mbed->targets, key->text);
    if (descent.count > DEEPEST_INHERITANCE) {
        report_limit(mbed->context, key->location, TOO_MANY_BASES);
        return;
    }
    if (!target || strings_contain(&descent, key->text)) {
        Diagnostic *error = report_error(
            mbed->context, key->location,
            target ? "'%s' inherits from itself" : "no target is named '%s'", key->text);
        const StringList names = map_keys(mbed->arena, &mbed->targets);
        if (!target && !mbed->sdk_targets->location.source)
            add_note(mbed->context, error, NOWHERE, NO_SDK_NOTE);
        else if (target || !note_suggestion(mbed->context, error, key->text, &names))
            add_note(mbed->context, error, NOWHERE, "correct 'inherits' on the way %s",
                     strings_join(mbed->arena, &descent, " > "));
        return;
    }
    for (size_t i = 0; i < chain->count; i++)
        if (chain->items[i].definition == target->value)
            return;
    PUSH(mbed->arena, chain, (Ancestor){target->key, target->value, descent.count});
    PUSH(mbed->arena, &descent, key->text);
    const ValueList parents = expect_texts(mbed->context, target->value, "inherits");
    for (size_t i = 0; i < parents.count; i++)
        add_ancestors(mbed, parents.items[i], descent, chain);
}

AncestorList
mbed_chain_of(const Mbed *mbed, const Value *key)
{
    AncestorList chain = {0};
    add_ancestors(mbed, key, (StringList){0}, &chain);
    return chain;
}

bool
mbed_descends_from(const Mbed *mbed, const Value *target, const char *ancestor)
{
    const AncestorList chain = mbed_chain_of(mbed, target);
    for (size_t i = 0; i < chain.count; i++)
        if (str_equal(chain.items[i].key->text, ancestor))
            return true;
    return false;
}

const Value *
mbed_inherited_attribute(const Mbed *mbed, const char *name)
{
    const Value *value = NULL;
    for (size_t i = 0; !value && i < mbed->chain.count; i++)
        value = value_get(mbed->chain.items[i].definition, name);
    return value;
}

const Value *
mbed_attribute(const Mbed *mbed, const char *name)
{
    const Value *value = value_get(mbed->attributes, name);
    return value ? value : mbed_inherited_attribute(mbed, name);
}

const char *
mbed_attribute_text(const Mbed *mbed, const char *name)
{
    const Value *value = mbed_attribute(mbed, name);
    return value && value->kind != VALUE_NULL ? value->text : NULL;
}

static const char *
attribute_as_shown(Arena *arena, const Value *value)
{
    if (value->text)
        return value->text;
    const StringList words = str_words(arena, json_format(arena, value));
    return strings_join(arena, &words, " ");
}

void
mbed_explain_attribute(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    const char *subject = mbed->request->subject;
    if (!subject || !str_starts_with(subject, "target."))
        return;
    const char *name = subject + strlen("target.");
    const Value *winner = mbed_attribute(mbed, name);
    if (!winner || mbed_is_list_key(name))
        return;
    mbed->plan->answer.value = attribute_as_shown(arena, winner);
    for (size_t i = mbed->chain.count; i-- > 0;) {
        const Ancestor *ancestor = &mbed->chain.items[i];
        const Value *value = value_get(ancestor->definition, name);
        if (value)
            plan_remark(arena, mbed->plan, value->location, "set to %s by the target '%s'",
                        attribute_as_shown(arena, value), ancestor->key->text);
    }
    if (value_get(mbed->attributes, name))
        plan_remark(arena, mbed->plan, winner->location, "overridden with %s",
                    mbed->plan->answer.value);
    if (mbed_why_irrelevant(mbed, name))
        plan_remark(arena, mbed->plan, NOWHERE, "it does not change the build: %s",
                    mbed_why_irrelevant(mbed, name));
}

bool
mbed_attribute_lists(const Mbed *mbed, const char *name, const char *item)
{
    const Value *list = mbed_attribute(mbed, name);
    return list && list->kind == VALUE_LIST && mbed_list_has(&list->list, item);
}

static void
add_words(Arena *arena, StringList *list, const char *words)
{
    const StringList items = str_split(arena, words, ' ');
    for (size_t i = 0; *words && i < items.count; i++)
        strings_add_unique(arena, list, items.items[i]);
}

static StringList
labels_of(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    StringList labels = {0};
    for (size_t i = 0; i < (mbed->rules == RULES_2016 ? 1 : mbed->chain.count); i++)
        if (mbed->rules == RULES_CE || !str_equal(mbed->chain.items[i].key->text, "Target"))
            PUSH(arena, &labels, mbed->chain.items[i].key->text);
    add_words(arena, &labels, mbed->core ? mbed->core->labels : "");
    if (mbed->core && mbed->is_non_secure)
        PUSH(arena, &labels, str_format(arena, "%s_NS", mbed->core->core + strlen("Cortex-")));
    const ValueList extra = mbed_list(mbed, LIST_LABELS);
    for (size_t i = 0; i < extra.count; i++)
        strings_add_unique(arena, &labels, extra.items[i]->text);
    return labels;
}

bool
mbed_choose_target(Mbed *mbed)
{
    const size_t errors_before = mbed->context->error_count;
    mbed_gather_targets(mbed);
    const char *name =
        mbed->request->target ? mbed->request->target : mbed_setting(mbed, "TARGET").value;
    if (name && mbed->context->error_count == errors_before)
        mbed_gather_from_subfolder(mbed, name);
    const Member *target =
        mbed->context->error_count > errors_before ? NULL : find_target(mbed, name);
    if (!target)
        return false;
    mbed->target_name = target->key->text;
    mbed->chain = mbed_chain_of(mbed, target->key);
    for (size_t i = 0; i < mbed->chain.count; i++)
        if (mbed_check_target(mbed, mbed->chain.items[i].definition))
            mbed_warn_of_idle_keys(mbed, mbed->chain.items[i].definition);
    if (mbed->context->error_count > errors_before || !mbed_inherit_lists(mbed))
        return false;
    mbed->core = mbed_find_core(mbed, &mbed->is_non_secure);
    if (!mbed->core)
        return false;

    /* Keys match the labels as they are before the application changes them. */
    mbed->matching_labels = labels_of(mbed);
    mbed_take_attributes(mbed, &mbed->app);
    mbed_apply_list_overrides(mbed, &mbed->app);
    mbed->core = mbed_find_core(mbed, &mbed->is_non_secure);
    mbed->target_labels = labels_of(mbed);
    mbed->library_labels = mbed->rules == RULES_CE ? labels_of(mbed) : mbed->matching_labels;
    return mbed->context->error_count == errors_before;
}
