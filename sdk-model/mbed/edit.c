/* Changes to mbed_app.json: overrides for `config`, and `requires` for `add` and `remove`. */
#include "base/suggest.h"
#include "document/json_file.h"
#include "mbed/banks.h"
#include "plan/hidden_edit.h"

static const MbedParameter *
find_parameter(const Mbed *mbed, const char *name)
{
    const MbedParameter *parameter = mbed_find_parameter(mbed, name);
    if (!parameter)
        parameter = mbed_find_parameter(mbed, str_format(mbed->arena, "app.%s", name));
    for (size_t i = 0; !parameter && i < mbed->parameters.entries.count; i++)
        if (str_equal(((MbedParameter *)mbed->parameters.entries.items[i].value)->macro, name))
            parameter = mbed->parameters.entries.items[i].value;
    return parameter;
}

static void
refuse_unknown(const Mbed *mbed, const char *name)
{
    Diagnostic *error =
        report_error(mbed->context, mbed->plan->project, "the parameter '%s' is not defined", name);
    const StringList names = map_keys(mbed->arena, &mbed->parameters);
    if (str_glob(name, "*.*", false))
        mbed_note_why_undefined(mbed, error, name);
    else if (!note_suggestion(mbed->context, error, str_format(mbed->arena, "app.%s", name),
                              &names))
        add_note(mbed->context, error, NOWHERE, "'sdkgen config' lists the parameters");
}

/* The key under which a block sets the parameter: the application's own need no prefix. */
static const char *
key_in(const Mbed *mbed, const Value *block, const char *name)
{
    const char *bare = str_starts_with(name, "app.") ? name + sizeof "app" : name;
    /* An attribute has only one spelling. */
    const bool is_folded = mbed_find_parameter(mbed, name) != NULL;
    const MemberList members = value_members(block);
    for (size_t i = members.count; i-- > 0;) {
        const char *key = members.items[i].key->text;
        const char *wanted = str_glob(key, "*.*", false) ? name : bare;
        if (is_folded ? mbed_is_same_name(mbed, key, wanted) : str_equal(key, wanted))
            return key;
    }
    return NULL;
}

static Value *
typed_value(const Mbed *mbed, const MbedParameter *parameter, const char *text)
{
    const ValueList accepted =
        value_get_list(parameter ? parameter->description : NULL, "accepted_values");
    Value *value = json_scalar(mbed->arena, text);
    for (size_t i = 0; i < accepted.count; i++)
        if (accepted.items[i]->kind == VALUE_STRING && str_equal(accepted.items[i]->text, text))
            value = value_string(mbed->arena, text);
    value->location = mbed->plan->project;
    return value;
}

/* `*`, unless that would come after another target's own value, and so replace it. */
static const char *
label_for_new_value(const Mbed *mbed, const Value *overrides, const char *name)
{
    const Value *for_all = value_get(overrides, "*");
    const MemberList blocks = value_members(overrides);
    for (size_t i = 0; i < blocks.count && blocks.items[i].value != for_all; i++)
        if (key_in(mbed, blocks.items[i].value, name))
            return mbed->target_name;
    return "*";
}

/* In the block whose value counts now, or else for every target. */
static void
set_parameter(const Mbed *mbed, Value *app, Assignment assignment)
{
    const BankSetting bound = mbed_find_bank_setting(mbed, assignment.name);
    if (bound.bank) {
        mbed_set_bank(mbed, app, bound, assignment.value);
        return;
    }
    const MbedParameter *parameter = find_parameter(mbed, assignment.name);
    const char *name = parameter ? parameter->name : assignment.name;
    const char *attribute = str_starts_with(name, "target.") ? name + sizeof "target" : NULL;
    if (!parameter &&
        (!attribute || mbed_is_list_key(attribute) || !mbed_is_attribute(mbed, attribute))) {
        refuse_unknown(mbed, name);
        return;
    }
    Value *value = typed_value(mbed, parameter, assignment.value);
    if (parameter)
        mbed_check_value(mbed, parameter, value);
    const MemberList blocks = mbed_matching_blocks(mbed, app);
    for (size_t i = blocks.count; i-- > 0;) {
        if (key_in(mbed, blocks.items[i].value, name)) {
            value_set(mbed->arena, blocks.items[i].value, key_in(mbed, blocks.items[i].value, name),
                      value);
            return;
        }
    }
    Value *overrides = value_map_under(mbed->arena, app, "target_overrides");
    const char *label = label_for_new_value(mbed, overrides, name);
    value_set(mbed->arena, value_map_under(mbed->arena, overrides, label), name, value);
}

/* By its value, as a file may repeat the key. */
static void
remove_if_empty(Value *map, const Value *child)
{
    size_t kept = 0;
    for (size_t i = 0; i < map->members.count; i++)
        if (map->members.items[i].value != child || child->members.count)
            map->members.items[kept++] = map->members.items[i];
    map->members.count = kept;
}

/* An override of a parameter that does not exist can be removed too: that repairs the project. */
static void
reset_parameter(const Mbed *mbed, Value *app, const char *given)
{
    const BankSetting bound = mbed_find_bank_setting(mbed, given);
    if (bound.bank && !mbed_reset_bank(mbed, app, bound))
        return;
    const MbedParameter *parameter = find_parameter(mbed, given);
    const char *other = bound.bank ? BANK_CONFIG_KEY : given;
    const char *name = parameter ? parameter->name : other;
    Value *overrides = value_get(app, "target_overrides");
    const MemberList blocks = mbed_matching_blocks(mbed, app);
    bool is_found = false;
    for (size_t i = 0; i < blocks.count; i++) {
        Value *block = blocks.items[i].value;
        if (!key_in(mbed, block, name))
            continue;
        is_found = true;
        while (key_in(mbed, block, name))
            value_remove(block, key_in(mbed, block, name));
        if (overrides)
            remove_if_empty(overrides, block);
    }
    if (is_found && overrides)
        remove_if_empty(app, overrides);
    if (!is_found && !parameter)
        refuse_unknown(mbed, name);
}

/* The RTOS does not build without these, but its mbed_lib.json does not say so. */
#define RTOS_KERNEL "cmsis-cmsis5-rtos2"
#define RTOS_API "rtos-api"

static void
complete_rtos(const Mbed *mbed, Value *requires)
{
    for (size_t i = 0; i < mbed->libraries.entries.count; i++) {
        const MbedUnit *library = mbed->libraries.entries.items[i].value;
        if ((str_equal(library->name, RTOS_KERNEL) || str_equal(library->name, RTOS_API)) &&
            !library->is_used && !mbed_list_has(&requires->list, library->name))
            value_append(mbed->arena, requires, value_string(mbed->arena, library->name));
    }
}

static void
add_library(const Mbed *mbed, Value *requires, const char *name)
{
    StringList known = {0};
    for (size_t i = 0; i < mbed->libraries.entries.count; i++)
        PUSH(mbed->arena, &known, ((MbedUnit *)mbed->libraries.entries.items[i].value)->name);
    if (!strings_contain(&known, name)) {
        Diagnostic *error =
            report_error(mbed->context, mbed->plan->project,
                         "no library named '%s' is present for %s", name, mbed->target_name);
        if (!note_suggestion(mbed->context, error, name, &known))
            add_note(mbed->context, error, NOWHERE,
                     "'sdkgen list components' shows the libraries; some need "
                     "target.components_add or features_add");
    } else if (!mbed_list_has(&requires->list, name)) {
        value_append(mbed->arena, requires, value_string(mbed->arena, name));
    }
}

static void
edit_requires(const Mbed *mbed, Value *app, const Edit *edit)
{
    if (mbed->rules == RULES_CE) {
        Diagnostic *error = report_error(mbed->context, mbed->plan->project,
                                         "on Mbed CE, CMake chooses the libraries");
        add_note(mbed->context, error, NOWHERE,
                 "name them in target_link_libraries() of CMakeLists.txt, or here under "
                 "\"link_libraries\"");
        return;
    }
    Value *requires = value_get(app, "requires");
    if (!requires || requires->kind != VALUE_LIST) {
        Diagnostic *error =
            report_error(mbed->context, mbed->plan->project,
                         "every library is in use, as the application has no 'requires'");
        add_note(mbed->context, error, NOWHERE,
                 "start a list with  \"requires\": [\"bare-metal\"]");
        return;
    }
    for (size_t i = 0; i < edit->remove.count; i++) {
        if (value_remove_text(requires, edit->remove.items[i]))
            continue;
        Diagnostic *error = report_error(mbed->context, requires->location,
                                         "'requires' does not list '%s'", edit->remove.items[i]);
        add_note(mbed->context, error, NOWHERE, "if another library requires it, remove that one");
    }
    for (size_t i = 0; i < edit->add.count; i++)
        add_library(mbed, requires, edit->add.items[i]);
    if (strings_contain(&edit->add, "rtos"))
        complete_rtos(mbed, requires);
    else if (strings_contain(&edit->remove, "rtos"))
        (void)value_remove_text(requires, RTOS_KERNEL);
}

/* `edited` has the project as it is after the edit. The SDK's own overrides are its defaults. */
static void
check_effect(Context *context, const Mbed *edited, const char *given, bool is_reset)
{
    const MbedParameter *parameter = find_parameter(edited, given);
    const char *name = parameter ? parameter->name : given;
    const MbedMacro *macro = parameter ? map_get(&edited->macros, parameter->macro) : NULL;
    const Value *value = parameter ? parameter->value : NULL;
    if (!parameter && str_starts_with(name, "target."))
        value = value_get(edited->attributes, name + sizeof "target");
    if (mbed_find_bank_setting(edited, given).bank)
        value = value_get(edited->attributes, BANK_CONFIG);
    const bool is_override = parameter && parameter->settings.count > 1;
    if (macro)
        warn_of_hidden_setting(context, edited->request, macro->name, macro->location);
    else if (value && (is_in_config_option(edited->arena, edited->request, value->location) ||
                       (is_reset && is_override && !mbed_is_sdk_file(edited, value->location))))
        warn_of_hidden_setting(context, edited->request, name, value->location);
}

/* Only --config and a reset can make another line count, so otherwise nothing is read again. */
static void
check_effects(const Mbed *before, const Edit *edit)
{
    Context trial = context_for_trial(before->context);
    Mbed after = {&trial, before->arena, before->request, .plan = NEW(before->arena, Plan)};
    const bool reloads = edit->reset.count || (edit->set.count && before->request->configs.count);
    const Mbed *edited = reloads && mbed_load(&after) ? &after : before;
    for (size_t i = 0; i < edit->set.count; i++)
        check_effect(before->context, edited, edit->set.items[i].name, false);
    for (size_t i = 0; i < edit->reset.count; i++)
        check_effect(before->context, edited, edit->reset.items[i], true);
}

bool
mbed_edit(Context *context, const Request *request, const Edit *edit)
{
    if (!edit_changes_project(edit))
        return true;
    /* Faults of the configuration must not stand in the way of their repair. */
    Context trial = context_for_trial(context);
    Mbed mbed = {&trial, context->arena, request, .plan = NEW(context->arena, Plan)};
    if (!mbed_load(&mbed)) {
        report_all_again(context, &trial);
        return false;
    }
    mbed.context = context;
    const size_t errors_before = context->error_count;
    EditedDocument document;
    if (!document_open(context, &json_syntax, mbed.app_path, &document))
        return false;
    for (size_t i = 0; i < edit->set.count; i++)
        set_parameter(&mbed, document.value, edit->set.items[i]);
    for (size_t i = 0; i < edit->reset.count; i++)
        reset_parameter(&mbed, document.value, edit->reset.items[i]);
    if (edit->add.count || edit->remove.count)
        edit_requires(&mbed, document.value, edit);
    if (context->error_count > errors_before || !document_save(context, &document))
        return false;
    check_effects(&mbed, edit);
    return true;
}
