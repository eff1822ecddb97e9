/* Changes to the target's syscfg.yml, and to pkg.deps of the app or the target. */
#include "base/path.h"
#include "base/suggest.h"
#include "document/patch.h"
#include "document/yaml_file.h"
#include "mynewt/model.h"

static const Syntax newt_syntax = {yaml_parse_loosely, .is_json = false};

static const char *
setting_named(const Newt *newt, const char *name)
{
    const char *bare = str_starts_with(name, "MYNEWT_VAL_") ? name + sizeof "MYNEWT_VAL" : name;
    return map_has(&newt->settings, name) ? name : bare;
}

static void
refuse_unknown(const Newt *newt, const char *name)
{
    Diagnostic *error = report_error(newt->context, newt->target->manifest->location,
                                     "no package of the build defines %s", name);
    const StringList names = map_keys(newt->arena, &newt->settings);
    if (!note_suggestion(newt->context, error, name, &names))
        add_note(newt->context, error, NOWHERE, "'sdkgen config' lists the settings");
}

/* In the block whose value counts now, or else in the plain one. */
static void
set_value(const Newt *newt, Value *file, Assignment assignment)
{
    Arena *arena = newt->arena;
    const char *name = setting_named(newt, assignment.name);
    NewtSetting *setting = map_get(&newt->settings, name);
    if (!setting) {
        refuse_unknown(newt, name);
        return;
    }
    const MemberList blocks = newt_select(newt, file, "syscfg.vals", newt_scope(newt));
    Value *block = NULL;
    for (size_t i = 0; i < blocks.count; i++)
        block = value_get(blocks.items[i].value, name) ? blocks.items[i].value : block;
    Value *value = yaml_scalar(arena, assignment.value);
    value_set(arena, block ? block : value_map_under(arena, file, "syscfg.vals"), name,
              value->kind == VALUE_NULL ? value_string(arena, assignment.value) : value);
}

static void
reset_value(const Newt *newt, Value *file, const char *given)
{
    const char *name = setting_named(newt, given);
    const MemberList blocks = newt_select(newt, file, "syscfg.vals", newt_scope(newt));
    bool is_known = map_has(&newt->settings, name);
    for (size_t i = 0; i < blocks.count; i++) {
        if (!value_get(blocks.items[i].value, name))
            continue;
        is_known = true;
        value_remove(blocks.items[i].value, name);
        if (!blocks.items[i].value->members.count)
            value_remove(file, blocks.items[i].key->text);
    }
    if (!is_known)
        refuse_unknown(newt, name);
}

static bool
edit_settings(const Newt *newt, const Edit *edit)
{
    EditedDocument document;
    if (!edit->set.count && !edit->reset.count)
        return true;
    if (!document_open(newt->context, &newt_syntax,
                       path_join(newt->arena, newt->target->folder, "syscfg.yml"), &document))
        return false;
    for (size_t i = 0; i < edit->set.count; i++)
        set_value(newt, document.value, edit->set.items[i]);
    for (size_t i = 0; i < edit->reset.count; i++)
        reset_value(newt, document.value, edit->reset.items[i]);
    return document_save(newt->context, &document);
}

static Value *
dependencies_of(const Newt *newt, Value *manifest)
{
    const Value *present = value_get(manifest, "pkg.deps");
    if (!present || present->kind != VALUE_LIST) {
        Value *list = value_new(newt->arena, VALUE_LIST);
        list->list = newt_items(newt->arena, present);
        value_set(newt->arena, manifest, "pkg.deps", list);
    }
    return value_get(manifest, "pkg.deps");
}

static bool
remove_dependency(const Newt *newt, const NewtPackage *owner, const char *name)
{
    EditedDocument document;
    return !owner->repo->name &&
           document_open(newt->context, &newt_syntax,
                         path_join(newt->arena, owner->folder, "pkg.yml"), &document) &&
           value_remove_text(dependencies_of(newt, document.value), name) &&
           document_save(newt->context, &document);
}

/* An application that lies in a repository is not the user's to edit. */
static void
add_dependency(Newt *newt, const char *name)
{
    Value *reference = value_string(newt->arena, name);
    reference->location = newt->plan->project;
    const NewtPackage *package = newt_find_package(newt, &newt->local, reference);
    const NewtPackage *owner = newt->app->repo->name || (package && package->type == PACKAGE_CONFIG)
                                   ? newt->target
                                   : newt->app;
    EditedDocument document;
    if (!package || !document_open(newt->context, &newt_syntax,
                                   path_join(newt->arena, owner->folder, "pkg.yml"), &document))
        return;
    Value *list = dependencies_of(newt, document.value);
    for (size_t i = 0; i < list->list.count; i++)
        if (str_equal(list->list.items[i]->text, package->full_name))
            return;
    value_append(newt->arena, list, value_string(newt->arena, package->full_name));
    (void)document_save(newt->context, &document);
}

bool
newt_edit(Context *context, const Request *request, const Edit *edit)
{
    if (!edit_changes_project(edit))
        return true;
    Context trial = context_for_trial(context);
    Newt newt = {&trial, context->arena, request, .plan = NEW(context->arena, Plan)};
    if (!newt_load(&newt)) {
        report_all_again(context, &trial);
        return false;
    }
    newt.context = context;
    const size_t errors_before = context->error_count;
    for (size_t i = 0; i < edit->remove.count; i++) {
        const char *name = edit->remove.items[i];
        const bool was_in_target = remove_dependency(&newt, newt.target, name);
        if (remove_dependency(&newt, newt.app, name) || was_in_target)
            continue;
        Diagnostic *error = report_error(
            context, newt.target->manifest->location,
            "neither the target nor an app of the project lists '%s' under pkg.deps", name);
        add_note(context, error, NOWHERE, "'sdkgen why %s' shows what brings it in", name);
    }
    for (size_t i = 0; i < edit->add.count; i++)
        add_dependency(&newt, edit->add.items[i]);
    return edit_settings(&newt, edit) && context->error_count == errors_before;
}
