/* Changes to pkg.deps of the app or the target, and to the target's board. */
#include "base/path.h"
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/yaml_file.h"
#include "mynewt/editor.h"
#include "plan/hidden_edit.h"

#include <string.h>

bool
editor_try_to_load(Editor *editor, const Request *request)
{
    Arena *arena = editor->context->arena;
    editor->trial = context_for_trial(editor->context);
    editor->newt = (Newt){&editor->trial, arena, request, .plan = NEW(arena, Plan)};
    return newt_load(&editor->newt);
}

bool
editor_load(Editor *editor, const Request *request)
{
    if (editor_try_to_load(editor, request))
        return true;
    report_all_again(editor->context, &editor->trial);
    return false;
}

bool
editor_open_file(const Editor *editor, const NewtPackage *owner, const char *name,
                 EditedDocument *document)
{
    Context *context = editor->context;
    if (!owner->repo->name)
        return document_open(context, &newt_syntax,
                             written_path_find(context->arena, owner->folder, name), document);
    Diagnostic *error =
        report_error(context, owner->manifest->location,
                     "%s lies in a repository, so it is not edited", owner->full_name);
    add_note(context, error, NOWHERE, "copy it to the project's targets/");
    return false;
}

/* One spelling for each package of the project, whether it exists or not. */
static const char *
plain_name(const Newt *newt, const char *reference)
{
    const char *own = str_format(newt->arena, "@%s/", newt->project_name);
    const char *name = str_trim(newt->arena, reference);
    return path_normalize(newt->arena, str_starts_with(name, own) ? name + strlen(own) : name);
}

static Value *
list_without(const Newt *newt, const Value *references, const char *name)
{
    const ValueList items = newt_items(newt->arena, references);
    Value *rest = value_new(newt->arena, VALUE_LIST);
    for (size_t i = 0; i < items.count; i++)
        if (!str_equal(plain_name(newt, items.items[i]->text), plain_name(newt, name)))
            value_append(newt->arena, rest, items.items[i]);
    return rest;
}

static bool
lists(const Newt *newt, const Value *references, const char *name)
{
    return list_without(newt, references, name)->list.count <
           newt_items(newt->arena, references).count;
}

/* A name that is no package of the project's can be the end of one in a repository. */
static const char *
expand_name(Editor *editor, const char *name)
{
    Newt *newt = &editor->newt;
    if (name[0] == '@')
        return name;
    const NewtPackageList packages = newt_all_packages(newt);
    const char *ending = str_format(newt->arena, "/%s", plain_name(newt, name));
    StringList found = {0};
    for (size_t i = 0; i < packages.count; i++) {
        if (str_equal(packages.items[i]->full_name, ending + 1))
            return name;
        if (str_ends_with(packages.items[i]->full_name, ending))
            PUSH(newt->arena, &found, packages.items[i]->full_name);
    }
    if (found.count < 2)
        return found.count ? found.items[0] : name;
    Diagnostic *error = report_error(editor->context, newt->plan->project,
                                     "more than one package is named '%s'", name);
    add_note(editor->context, error, NOWHERE, "name one of: %s",
             strings_join(newt->arena, &found, ", "));
    return NULL;
}

static bool
remove_from(const Editor *editor, const NewtPackage *owner, const char *name)
{
    const Newt *newt = &editor->newt;
    EditedDocument document;
    if (owner->repo->name || !editor_open_file(editor, owner, "pkg.yml", &document))
        return false;
    const MemberList blocks = newt_select(newt, document.value, "pkg.deps", newt_scope(newt));
    bool was_there = false;
    for (size_t i = 0; i < blocks.count; i++) {
        if (!lists(newt, blocks.items[i].value, name))
            continue;
        was_there = true;
        value_set(newt->arena, document.value, blocks.items[i].key->text,
                  list_without(newt, blocks.items[i].value, name));
    }
    (void)document_save(editor->context, &document);
    return was_there;
}

static bool
remove_everywhere(const Editor *editor, const char *name)
{
    const bool was_in_target = remove_from(editor, editor->newt.target, name);
    return remove_from(editor, editor->newt.app, name) || was_in_target;
}

static void
remove_dependency(Editor *editor, const char *given)
{
    /* As written first, since the entry may be one that names nothing. */
    if (remove_everywhere(editor, given))
        return;
    const char *name = expand_name(editor, given);
    if (!name || remove_everywhere(editor, name))
        return;
    Diagnostic *error = report_error(
        editor->context, editor->newt.target->manifest->location,
        "neither the target nor an app of the project lists '%s' under pkg.deps", name);
    add_note(editor->context, error, NOWHERE, "'sdkgen why %s' shows what brings it in", name);
}

static const NewtPackage *
find_package(Editor *editor, const char *name)
{
    Newt *newt = &editor->newt;
    Value *reference = value_string(newt->arena, name);
    reference->location = newt->plan->project;
    newt->context = editor->context;
    const NewtPackage *package = newt_find_package(newt, &newt->local, reference);
    newt->context = &editor->trial;
    return package;
}

/* An application that lies in a repository is not the user's to edit. */
static void
add_dependency(Editor *editor, const char *given)
{
    const Newt *newt = &editor->newt;
    const char *name = expand_name(editor, given);
    const NewtPackage *package = name ? find_package(editor, name) : NULL;
    if (!package)
        return;
    const bool is_for_target = newt->app->repo->name || package->type == PACKAGE_CONFIG;
    EditedDocument document;
    if (!editor_open_file(editor, is_for_target ? newt->target : newt->app, "pkg.yml", &document))
        return;
    const MemberList blocks = newt_select(newt, document.value, "pkg.deps", newt_scope(newt));
    const bool is_overwritten =
        blocks.count && str_ends_with(blocks.items[0].key->text, ".OVERWRITE");
    const char *key = is_overwritten ? blocks.items[0].key->text : "pkg.deps";
    if (lists(newt, value_get(document.value, key), package->full_name))
        return;
    Value *list = value_new(newt->arena, VALUE_LIST);
    list->list = newt_items(newt->arena, value_get(document.value, key));
    value_append(newt->arena, list, value_string(newt->arena, package->full_name));
    value_set(newt->arena, document.value, key, list);
    (void)document_save(editor->context, &document);
}

static bool
names_board(const Newt *newt, const char *given)
{
    const char *board = value_get_text(newt->target_file, "target.bsp");
    return board && str_ends_with(str_format(newt->arena, "/%s", plain_name(newt, board)),
                                  str_format(newt->arena, "/%s", plain_name(newt, given)));
}

/* The board is no dependency but a key of target.yml, so it can only be replaced. Returns the rest
 * of the edit. */
static Edit
swap_board(Editor *editor, const Edit *edit)
{
    const Newt *newt = &editor->newt;
    Edit rest = {0};
    for (size_t i = 0; i < edit->remove.count; i++)
        if (!names_board(newt, edit->remove.items[i]))
            PUSH(newt->arena, &rest.remove, edit->remove.items[i]);
    if (rest.remove.count == edit->remove.count)
        return *edit;
    const NewtPackage *board = NULL;
    for (size_t i = 0; i < edit->add.count; i++) {
        const char *name = expand_name(editor, edit->add.items[i]);
        const NewtPackage *package = name ? find_package(editor, name) : NULL;
        if (!package)
            return (Edit){0};
        if (package->type == PACKAGE_BSP && !board)
            board = package;
        else
            PUSH(newt->arena, &rest.add, name);
    }
    EditedDocument document;
    if (!board) {
        Diagnostic *error =
            report_error(editor->context, value_locate(newt->target_file, "target.bsp"),
                         "a target cannot be without a board");
        add_note(editor->context, error, NOWHERE, "swap it with: sdkgen add BOARD --without %s",
                 value_get_text(newt->target_file, "target.bsp"));
    } else if (editor_open_file(editor, newt->target, "target.yml", &document)) {
        value_set_text(newt->arena, document.value, "target.bsp", board->full_name);
        (void)document_save(editor->context, &document);
        if (newt->app)
            (void)remove_everywhere(editor, board->full_name);
    }
    return rest;
}

bool
newt_edit(Context *context, const Request *request, const Edit *edit)
{
    if (!edit_changes_project(edit))
        return true;
    const size_t errors_before = context->error_count;
    Editor editor = {.context = context};
    /* The board that is to go may be why the project does not load. */
    const bool is_loaded = editor_try_to_load(&editor, request);
    const Edit packages = swap_board(&editor, edit);
    if (!is_loaded && !editor_load(&editor, request))
        return false;
    for (size_t i = 0; i < packages.remove.count; i++)
        remove_dependency(&editor, packages.remove.items[i]);
    for (size_t i = 0; i < packages.add.count; i++)
        add_dependency(&editor, packages.add.items[i]);
    if (!editor_edit_settings(&editor, edit) || context->error_count > errors_before ||
        ((edit->set.count || edit->reset.count) && !editor_load(&editor, request)))
        return false;
    for (size_t i = 0; i < edit->set.count; i++)
        editor_check_set(&editor, edit->set.items[i].name,
                         edit_value_for(edit, edit->set.items[i].name));
    for (size_t i = 0; i < edit->reset.count; i++)
        editor_check_reset(&editor, edit->reset.items[i]);
    return context->error_count == errors_before;
}
