/* `add`, `remove` and `upgrade`: changes to the project file. */
#include "base/path.h"
#include "base/suggest.h"
#include "document/patch.h"
#include "plan/hidden_edit.h"
#include "slc/project.h"
#include "slc/studio.h"
#include "slc/workspace.h"

static Value *
list_under(Arena *arena, Value *map, const char *key)
{
    const Value *present = value_get(map, key);
    if (!present || present->kind != VALUE_LIST)
        value_set(arena, map, key, value_new(arena, VALUE_LIST));
    return value_get(map, key);
}

Value *
editor_list(const Editor *editor, const char *key)
{
    return list_under(editor->context->arena, editor->project, key);
}

static const Component *
component_meant(const Editor *editor, const Value *entry)
{
    const ComponentList found = catalog_lookup(editor->context->arena, editor->catalog,
                                               value_get_text(entry, "id"), entry, NULL);
    return found.count ? found.items[0] : NULL;
}

static void
add_instances(Arena *arena, Value *entry, ValueList names)
{
    for (size_t i = 0; i < names.count; i++) {
        const ValueList present = value_get_list(entry, "instance");
        size_t j = 0;
        while (j < present.count && !str_equal(present.items[j]->text, names.items[i]->text))
            j++;
        if (j == present.count)
            value_append(arena, list_under(arena, entry, "instance"), names.items[i]);
    }
}

static void
add_component(const Editor *editor, const char *text)
{
    Arena *arena = editor->context->arena;
    Value *wanted = project_parse_component(arena, editor->project, text);
    const Component *component = component_meant(editor, wanted);
    if (!component) {
        const char *id = value_get_text(wanted, "id");
        Diagnostic *error =
            report_error(editor->context, wanted->location, "no component is named '%s'", text);
        const StringList ids = catalog_ids(arena, editor->catalog);
        if (!note_suggestion(editor->context, error, id, &ids))
            add_note(editor->context, error, NOWHERE, "it is not in %s",
                     packages_text(arena, &editor->catalog->packages));
        return;
    }
    Value *entries = list_under(arena, editor->project, "component");
    for (size_t i = 0; i < entries->list.count; i++) {
        Value *entry = entries->list.items[i];
        if (component_meant(editor, entry) == component && !value_get(entry, "condition") &&
            !value_get(entry, "unless")) {
            add_instances(arena, entry, value_get_list(wanted, "instance"));
            return;
        }
    }
    value_append(arena, entries, wanted);
}

static bool
is_on_command_line(const Editor *editor, const Value *removal)
{
    Arena *arena = editor->context->arena;
    ValueList given = {0};
    for (size_t i = 0; i < editor->request->with.count; i++)
        PUSH(arena, &given,
             project_parse_component(arena, editor->project, editor->request->with.items[i]));
    return project_remove_component(arena, editor->catalog, &given, removal);
}

static void
remove_component(const Editor *editor, const char *text)
{
    Arena *arena = editor->context->arena;
    const Value *removal = project_parse_component(arena, editor->project, text);
    ValueList entries = value_get_list(editor->project, "component");
    if (project_remove_component(arena, editor->catalog, &entries, removal)) {
        value_get(editor->project, "component")->list = entries;
        return;
    }
    if (is_on_command_line(editor, removal))
        return;
    Diagnostic *error =
        report_error(editor->context, removal->location, "the project does not list '%s'", text);
    StringList ids = {0};
    for (size_t i = 0; i < entries.count; i++)
        PUSH(arena, &ids, value_get_text(entries.items[i], "id"));
    if (strings_contain(&ids, value_get_text(removal, "id")))
        add_note(editor->context, error, NOWHERE, "it has other instances of that component");
    else if (!note_suggestion(editor->context, error, text, &ids))
        add_note(editor->context, error, NOWHERE,
                 "if another component brings it in, remove that one, or add another provider");
}

/* What is wrong besides is reported when the edited project is resolved. */
static bool
find_packages(Context *context, const Request *request, const Value *project, Packages *packages)
{
    Context trial = context_for_trial(context);
    if (packages_find(&trial, request, project, packages))
        return true;
    report_all_again(context, &trial);
    return false;
}

/* No edit applies to a workspace, so none may pass for a step in repairing a broken one. */
static bool
check_workspace(Context *context, const Request *request, const char *path)
{
    Context trial = context_for_trial(context);
    if (workspace_resolve(&trial, request, path))
        return true;
    report_all_again(context, &trial);
    return false;
}

/* A reset takes the source's value, and --configuration has changed that. */
static void
warn_of_hidden_resets(Context *context, const Request *request, const Edit *edit)
{
    for (size_t i = 0; i < edit->reset.count; i++) {
        const char *given = project_given_setting(context->arena, request, edit->reset.items[i]);
        if (!given)
            continue;
        Diagnostic *warning = report_warning(
            context, NOWHERE, "%s does not return to its default, as --configuration has %s",
            edit->reset.items[i], given);
        note_how_to_clear(context, warning, "configuration");
        if (request->defaults_file)
            add_note(context, warning, location_of_file(context->arena, request->defaults_file),
                     "if it is not listed there, remove it from this file");
    }
}

bool
slc_edit(Context *context, const Request *request, const Edit *edit)
{
    if (!edit_changes_project(edit) && !edit->upgrades)
        return true;
    request = workspace_in_place(&(Context){.arena = context->arena}, request);
    const char *workspace = workspace_file(context->arena, request->project);
    if (workspace)
        return edit->upgrades || check_workspace(context, request, workspace);
    if (edit->imports)
        return studio_import(context, request);
    warn_of_hidden_resets(context, request, edit);
    if (!edit->add.count && !edit->remove.count && !edit->add_files.count &&
        !edit->remove_files.count && !edit->upgrades)
        return true;
    const size_t errors_before = context->error_count;
    Value *project = project_read(context, request->project);
    Packages packages = {0};
    EditedDocument document;
    if (!project || !find_packages(context, request, project, &packages) ||
        !document_open(context, &yaml_syntax, project->location.source->path, &document))
        return false;
    Context trial = context_for_trial(context);
    const Editor editor = {
        context, request, (edit->upgrades ? catalog_load : catalog_load_ids)(&trial, packages.used),
        document.value};
    if (edit->upgrades)
        project_upgrade(&editor, project, &packages);
    for (size_t i = 0; i < edit->remove.count; i++)
        remove_component(&editor, edit->remove.items[i]);
    for (size_t i = 0; i < edit->add.count; i++)
        add_component(&editor, edit->add.items[i]);
    project_edit_files(&editor, path_parent(context->arena, project->location.source->path), edit);
    return context->error_count == errors_before && document_save(context, &document);
}
