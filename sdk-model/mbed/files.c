/* Reading Mbed's JSON files, and checking their shape, so that later steps need not. */
#include "base/suggest.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "document/number.h"
#include "mbed/model.h"

#include <string.h>

void
mbed_merge(Arena *arena, Value *into, const Value *more, size_t levels)
{
    for (size_t i = 0; i < more->members.count; i++) {
        const Member member = more->members.items[i];
        Value *present = value_get(into, member.key->text);
        const bool is_alike = levels && present && present->kind == member.value->kind;
        if (is_alike && present->kind == VALUE_MAP)
            mbed_merge(arena, present, member.value, levels - 1);
        else if (is_alike && present->kind == VALUE_LIST)
            for (size_t j = 0; j < member.value->list.count; j++)
                value_append(arena, present, member.value->list.items[j]);
        else if (present)
            *present = *member.value;
        else
            PUSH(arena, &into->members, member);
    }
}

static void
warn_of_replaced(const Mbed *mbed, const Value *key, const Value *earlier, const Value *later)
{
    if (!later || mbed_is_sdk_file(mbed, key->location) || value_equal(earlier, later))
        return;
    Diagnostic *warning = report_warning(mbed->context, key->location,
                                         "'%s' is repeated, so this one is ignored", key->text);
    add_note(mbed->context, warning, later->location, "this one counts; join the two");
}

static void
merge_repeat(const Mbed *mbed, Member first, Member second)
{
    const ValueKind kind = first.value->kind;
    if (mbed->rules >= RULES_OS6) {
        warn_of_replaced(mbed, first.key, first.value, second.value);
        *first.value = *second.value;
    } else if (kind == second.value->kind && (kind == VALUE_MAP || kind == VALUE_LIST)) {
        const MemberList inner = value_members(first.value);
        for (size_t i = 0; i < inner.count; i++)
            warn_of_replaced(mbed, inner.items[i].key, inner.items[i].value,
                             value_get(second.value, inner.items[i].key->text));
        const Value before = {VALUE_MAP, .members = {&first, 1, 1}};
        mbed_merge(mbed->arena, arena_copy(mbed->arena, &before, sizeof before),
                   &(Value){VALUE_MAP, .members = {&second, 1, 1}}, 1);
    } else {
        Diagnostic *error = report_error(mbed->context, second.key->location,
                                         "the key '%s' stands twice", second.key->text);
        add_note(mbed->context, error, first.key->location, "here it stands first; remove one");
    }
}

/* Under a repeated key, objects merge one level deep and arrays join. From Mbed 6 the last wins.
 * Floats are respelled, as the Mbed tools do. */
static void
normalize(const Mbed *mbed, Value *value)
{
    if (value->kind == VALUE_FLOAT)
        value->text = number_format_real(mbed->arena, value->real);
    if (value->kind != VALUE_MAP)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < value->members.count; i++) {
        const Member member = value->members.items[i];
        normalize(mbed, member.value);
        size_t first = 0;
        while (first < kept && strcmp(value->members.items[first].key->text, member.key->text) != 0)
            first++;
        if (first < kept)
            merge_repeat(mbed, value->members.items[first], member);
        else
            value->members.items[kept++] = member;
    }
    value->members.count = kept;
}

Value *
mbed_read_json(Mbed *mbed, const char *path)
{
    const size_t errors_before = mbed->context->error_count;
    Value *root = json_read_strict_object(mbed->context, path, NOWHERE);
    if (root)
        normalize(mbed, root);
    return mbed->context->error_count == errors_before ? root : NULL;
}

static void
check_scalar(const Mbed *mbed, const Member *member)
{
    if (member->value->text)
        return;
    Diagnostic *error =
        report_error(mbed->context, member->value->location, "the value of '%s' cannot be %s",
                     member->key->text, value_kind_name(member->value));
    add_note(mbed->context, error, NOWHERE, "give C text as a string, such as \"{1, 2}\"");
}

static void
check_description(const Mbed *mbed, const Value *description)
{
    const StringList known = str_split(
        mbed->arena, "help value required macro_name accepted_values value_min value_max conflicts",
        ' ');
    for (size_t i = 0; i < description->members.count; i++) {
        const Member *member = &description->members.items[i];
        const char *key = member->key->text;
        if (str_starts_with(key, "value"))
            check_scalar(mbed, member);
        if (strings_contain(&known, key) || mbed_is_sdk_file(mbed, description->location))
            continue;
        Diagnostic *warning = report_warning(mbed->context, member->key->location,
                                             "a parameter has no key '%s', so it is ignored", key);
        if (!note_suggestion(mbed->context, warning, key, &known))
            add_note(mbed->context, warning, NOWHERE, "it has: %s",
                     strings_join(mbed->arena, &known, ", "));
    }
    (void)expect_member(mbed->context, description, "macro_name", VALUE_STRING);
    (void)expect_member(mbed->context, description, "required", VALUE_BOOL);
    /* One real target has its values in a text, with bars or commas between them. */
    Value *accepted = value_get(description, "accepted_values");
    if (accepted && accepted->kind == VALUE_STRING) {
        const char *text =
            str_replace(mbed->arena, str_replace(mbed->arena, accepted->text, " ", ""), ",", "|");
        const StringList items = str_split(mbed->arena, text, '|');
        *accepted = *value_strings(mbed->arena, &items);
    }
    (void)expect_member(mbed->context, description, "accepted_values", VALUE_LIST);
    (void)expect_texts(mbed->context, description, "conflicts");
}

static void
check_config(const Mbed *mbed, const Value *data)
{
    const MemberList config =
        value_members(expect_member(mbed->context, data, "config", VALUE_MAP));
    for (size_t i = 0; i < config.count; i++) {
        const Member *member = &config.items[i];
        if (strchr(member->key->text, '.') || !*member->key->text) {
            Diagnostic *error = report_error(mbed->context, member->key->location,
                                             "'%s' cannot name a parameter", member->key->text);
            add_note(mbed->context, error, NOWHERE,
                     "a name has no dot; to set another's parameter, use target_overrides");
        }
        if (member->value->kind == VALUE_MAP)
            check_description(mbed, member->value);
        else
            check_scalar(mbed, member);
    }
}

static void
check_keys(const Mbed *mbed, const Value *data, bool is_app)
{
    Arena *arena = mbed->arena;
    StringList known = str_split(arena, "config target_overrides macros requires", ' ');
    if (is_app) {
        PUSH(arena, &known, "custom_targets");
        PUSH(arena, &known, "artifact_name");
    }
    if (!is_app || mbed->rules != RULES_2016)
        PUSH(arena, &known, "name");
    if (mbed->rules == RULES_CE)
        PUSH(arena, &known, "overrides");
    if (mbed->rules == RULES_CE && is_app)
        PUSH(arena, &known, "link_libraries");
    for (size_t i = 0; i < data->members.count; i++) {
        const Value *key = data->members.items[i].key;
        if (strings_contain(&known, key->text))
            continue;
        /* Mbed CLI 2 passes over such a key. */
        Diagnostic *fault = (is_app && mbed->rules == RULES_OS6 ? report_warning : report_error)(
            mbed->context, key->location, "%s cannot have the key '%s'",
            is_app ? "an application" : "a library", key->text);
        if (!note_suggestion(mbed->context, fault, key->text, &known))
            add_note(mbed->context, fault, NOWHERE, "it can have: %s",
                     strings_join(arena, &known, ", "));
    }
}

static void
check_library_name(const Mbed *mbed, const Value *data)
{
    const char *name = value_get_text(data, "name");
    if (name && plan_name_is_valid(name) && !strchr(name, '.') && !str_equal(name, "app"))
        return;
    Diagnostic *error =
        report_error(mbed->context, value_locate(data, "name"), "this library has no valid name");
    add_note(mbed->context, error, NOWHERE, "give it a \"name\" of letters, digits, '_' and '-'");
}

static bool
changes_only_lists(const Value *blocks)
{
    size_t count = 0;
    for (size_t i = 0; i < blocks->members.count; i++) {
        const MemberList block = value_members(blocks->members.items[i].value);
        for (size_t j = 0; j < block.count; j++, count++) {
            const char *key = block.items[j].key->text;
            if (!str_starts_with(key, "target.") || !mbed_is_list_key(key + strlen("target.")))
                return false;
        }
    }
    return count > 0;
}

/* Mbed OS 5.1 itself has libraries without parameters that switch a feature on. */
static void
check_overrides_have_config(const Mbed *mbed, const Value *data, const Value *blocks)
{
    if (value_get(data, "config") || changes_only_lists(blocks))
        return;
    Diagnostic *error = report_error(mbed->context, blocks->location,
                                     "this library has 'target_overrides', but no 'config'");
    add_note(mbed->context, error, NOWHERE, "define its parameters under \"config\"");
}

bool
mbed_check_unit(const Mbed *mbed, const Value *data, bool is_app)
{
    Context *context = mbed->context;
    const size_t errors_before = context->error_count;
    check_keys(mbed, data, is_app);
    if (!is_app)
        check_library_name(mbed, data);
    check_config(mbed, data);
    (void)expect_texts(context, data, "macros");
    (void)expect_texts(context, data, "requires");
    if (mbed->rules == RULES_CE)
        (void)expect_texts(context, data, "link_libraries");
    (void)expect_member(context, data, "overrides", VALUE_MAP);
    (void)expect_member(context, data, "custom_targets", VALUE_MAP);
    (void)expect_member(context, data, "artifact_name", VALUE_STRING);
    const Value *blocks = expect_member(context, data, "target_overrides", VALUE_MAP);
    for (size_t i = 0; blocks && i < blocks->members.count; i++)
        (void)expect_member(context, blocks, blocks->members.items[i].key->text, VALUE_MAP);
    if (blocks && !is_app && mbed->rules == RULES_2016)
        check_overrides_have_config(mbed, data, blocks);
    return context->error_count == errors_before;
}

bool
mbed_check_target(const Mbed *mbed, const Value *definition)
{
    const size_t errors_before = mbed->context->error_count;
    check_config(mbed, definition);
    (void)expect_member(mbed->context, definition, "overrides", VALUE_MAP);
    (void)expect_texts(mbed->context, definition, "inherits");
    mbed_check_attributes(mbed, definition);
    return mbed->context->error_count == errors_before;
}
