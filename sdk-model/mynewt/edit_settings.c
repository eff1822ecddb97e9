/* Changes to the target's syscfg.yml. */
#include "base/path.h"
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/yaml_file.h"
#include "mynewt/editor.h"
#include "plan/hidden_edit.h"

#include <string.h>

#define VALUES "syscfg.vals"
#define MACRO_PREFIX "MYNEWT_VAL_"

static const char *
setting_named(const Newt *newt, const char *name)
{
    const bool is_macro = str_starts_with(name, MACRO_PREFIX) && !map_has(&newt->settings, name);
    return is_macro ? name + strlen(MACRO_PREFIX) : name;
}

static void
refuse_unknown(Editor *editor, const char *name)
{
    Newt *newt = &editor->newt;
    Diagnostic *error = report_error(editor->context, newt->target->manifest->location,
                                     "no package of the build defines %s", name);
    const StringList names = map_keys(newt->arena, &newt->settings);
    const StringList definers = newt_definers_of(newt, name);
    if (definers.count)
        add_note(editor->context, error, NOWHERE, "first run: sdkgen add %s",
                 strings_join(newt->arena, &definers, ", or add "));
    else if (!note_suggestion(editor->context, error, name, &names))
        add_note(editor->context, error, NOWHERE, "'sdkgen config' lists the settings");
}

/* The conditional blocks that would hide a value in the plain one, those of imports included. */
static StringList
keys_to_set(const Newt *newt, const char *name)
{
    const MemberList blocks = newt_select(newt, newt->target->syscfg, VALUES, newt_scope(newt));
    StringList keys = {0};
    for (size_t i = 0; i < blocks.count; i++) {
        const char *key = blocks.items[i].key->text;
        if (!str_equal(key, VALUES) &&
            (value_get(blocks.items[i].value, name) || str_ends_with(key, ".OVERWRITE")))
            PUSH(newt->arena, &keys, key);
    }
    if (!keys.count)
        PUSH(newt->arena, &keys, VALUES);
    return keys;
}

static void
set_value(const Editor *editor, Value *file, Assignment assignment)
{
    const Newt *newt = &editor->newt;
    Arena *arena = newt->arena;
    const char *name = setting_named(newt, assignment.name);
    const char *text = newt_text_to_store(arena, assignment.value);
    const char *problem = newt_problem_with_text(arena, text);
    if (problem) {
        Diagnostic *error = report_error(editor->context, newt->target->manifest->location,
                                         "%s cannot be set to '%s'", name, assignment.value);
        add_note(editor->context, error, NOWHERE, "%s", problem);
        return;
    }
    const StringList keys = keys_to_set(newt, name);
    Value *value = yaml_scalar(arena, text);
    if (value->kind == VALUE_NULL)
        value = value_string(arena, text);
    for (size_t i = 0; i < keys.count; i++)
        value_set(arena, value_map_under(arena, file, keys.items[i]), name, value);
}

static bool
remove_override(const Newt *newt, Value *file, const char *name)
{
    const MemberList blocks = newt_select(newt, file, VALUES, newt_scope(newt));
    bool was_there = false;
    for (size_t i = 0; i < blocks.count; i++) {
        if (!value_get(blocks.items[i].value, name))
            continue;
        was_there = true;
        value_remove(blocks.items[i].value, name);
        /* An empty OVERWRITE block still hides the others. */
        if (!blocks.items[i].value->members.count &&
            !str_ends_with(blocks.items[i].key->text, ".OVERWRITE"))
            value_remove(file, blocks.items[i].key->text);
    }
    return was_there;
}

static void
reset_value(Editor *editor, Value *file, const char *given)
{
    const char *name = setting_named(&editor->newt, given);
    if (!remove_override(&editor->newt, file, name) && !map_has(&editor->newt.settings, name))
        refuse_unknown(editor, name);
}

bool
editor_edit_settings(Editor *editor, const Edit *edit)
{
    EditedDocument document;
    if (!edit->set.count && !edit->reset.count)
        return true;
    if (!editor_open_file(editor, editor->newt.target, "syscfg.yml", &document))
        return false;
    for (size_t i = 0; i < edit->set.count; i++)
        set_value(editor, document.value, edit->set.items[i]);
    for (size_t i = 0; i < edit->reset.count; i++)
        reset_value(editor, document.value, edit->reset.items[i]);
    return document_save(editor->context, &document);
}

/* Judged after the edit, as one value may bring in the package that defines another. */
void
editor_check_set(Editor *editor, const char *given, const char *value)
{
    const Newt *newt = &editor->newt;
    const char *name = setting_named(newt, given);
    const NewtSetting *setting = map_get(&newt->settings, name);
    if (!setting) {
        refuse_unknown(editor, name);
        return;
    }
    const NewtOverride last = setting->history.items[setting->history.count - 1];
    const Value *stored = value_string(newt->arena, newt_text_to_store(newt->arena, value));
    if (!last.package || !str_equal(last.value, newt_text(newt->arena, stored)))
        warn_of_hidden_setting(editor->context, newt->request, name, last.location);
}

void
editor_check_reset(const Editor *editor, const char *given)
{
    const char *name = setting_named(&editor->newt, given);
    const NewtSetting *setting = map_get(&editor->newt.settings, name);
    if (!setting)
        return;
    const NewtOverride last = setting->history.items[setting->history.count - 1];
    if (!str_equal(last.value, setting->history.items[0].value))
        warn_of_hidden_setting(editor->context, editor->newt.request, name, last.location);
}
