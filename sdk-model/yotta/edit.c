/* Changes to config.json, and to the dependencies in module.json. */
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/json_file.h"
#include "plan/hidden_edit.h"
#include "yotta/model.h"

#include <string.h>

/* A setting goes by its path or by its macro. */
static StringList
keys_of(const Yotta *yotta, const char *name)
{
    for (size_t i = 0; i < yotta->plan->parameters.count; i++)
        if (str_equal(yotta->plan->parameters.items[i].macro, name))
            return yotta_path_keys(yotta->arena, yotta->plan->parameters.items[i].name);
    return yotta_path_keys(yotta->arena, name);
}

static StringList
known_paths(const Yotta *yotta)
{
    StringList paths = {0};
    for (size_t i = 0; i < yotta->plan->parameters.count; i++)
        PUSH(yotta->arena, &paths, yotta->plan->parameters.items[i].name);
    return paths;
}

/* Written to config.json, such a name would give another macro and leave this one as it is. */
static bool
refuse_direct_define(const Yotta *yotta, const char *name)
{
    for (size_t i = 0; i < yotta->plan->parameters.count; i++) {
        const PlanParameter *parameter = &yotta->plan->parameters.items[i];
        if (!str_equal(parameter->name, name) || !str_equal(parameter->macro, name))
            continue;
        Diagnostic *error =
            report_error(yotta->context, parameter->settings.items[0].origin.location,
                         "'%s' is a macro of defines.json, not a setting", name);
        add_note(yotta->context, error, NOWHERE, "change it in that file");
        return true;
    }
    return false;
}

static const char *
problem_with_setting(const Yotta *yotta, Value *file, const StringList *keys)
{
    if (strings_contain(keys, "") || str_starts_with(keys->items[0], "YOTTA_CFG"))
        return "name a new setting by its path, as in 'module.key'";
    for (StringList head = {.items = keys->items, .count = 1}; head.count <= keys->count;
         head.count++) {
        const Value *present = yotta_value_at(file, &head);
        if (present && (present->kind == VALUE_MAP) == (head.count == keys->count))
            return str_format(yotta->arena,
                              "config.json has %s at '%s', which would be lost; reset that first",
                              value_kind_name(present), yotta_path_text(yotta->arena, &head));
    }
    return NULL;
}

static void
set_value(const Yotta *yotta, Value *file, Assignment assignment)
{
    Context *context = yotta->context;
    const StringList keys = keys_of(yotta, assignment.name);
    const char *problem = problem_with_setting(yotta, file, &keys);
    if (problem) {
        add_note(context,
                 report_error(context, yotta->plan->project, "'%s' cannot be set", assignment.name),
                 NOWHERE, "%s", problem);
        return;
    }
    const StringList paths = known_paths(yotta);
    const char *nearest =
        yotta_value_at(yotta->config, &keys) ? NULL : suggest_nearest(assignment.name, &paths);
    if (nearest)
        add_note(
            context,
            report_warning(context, yotta->plan->project, "'%s' is a new setting", assignment.name),
            NOWHERE, "did you mean '%s'?", nearest);
    for (size_t i = 0; i + 1 < keys.count; i++)
        file = value_map_under(yotta->arena, file, keys.items[i]);
    value_set(yotta->arena, file, keys.items[keys.count - 1],
              json_scalar(yotta->arena, assignment.value));
}

/* An object that is left empty goes too, as it would still count as true. */
static void
remove_path(Value *map, const char *const *keys, size_t count)
{
    Value *inner = value_get(map, *keys);
    if (count > 1)
        remove_path(inner, keys + 1, count - 1);
    if (count == 1 || !inner->members.count)
        while (value_get(map, *keys))
            value_remove(map, *keys);
}

static void
reset_value(const Yotta *yotta, Value *file, const char *name)
{
    const StringList keys = keys_of(yotta, name);
    if (yotta_value_at(file, &keys)) {
        remove_path(file, keys.items, keys.count);
    } else if (!yotta_value_at(yotta->config, &keys)) {
        const StringList paths = known_paths(yotta);
        Diagnostic *error = report_error(yotta->context, yotta->plan->project,
                                         "the project has no setting named '%s'", name);
        if (!note_suggestion(yotta->context, error, name, &paths))
            add_note(yotta->context, error, NOWHERE, "'sdkgen config' lists the settings");
    }
}

/* A layer decides a path if it holds that, or a single value on the way to it. */
static const Value *
deciding_value(const Value *layer, const StringList *keys)
{
    for (size_t i = 0; layer && layer->kind == VALUE_MAP && i < keys->count; i++)
        layer = value_get(layer, keys->items[i]);
    return layer;
}

/* The layers of --config lie over config.json, and the macros of defines.json come last. */
static void
warn_if_hidden(const Yotta *yotta, const char *name)
{
    const StringList keys = keys_of(yotta, name);
    const char *macro =
        str_format(yotta->arena, "YOTTA_CFG_%s",
                   yotta_symbol(yotta->arena, strings_join(yotta->arena, &keys, "_")));
    for (size_t i = 0; i < yotta->plan->parameters.count; i++) {
        const PlanParameter *parameter = &yotta->plan->parameters.items[i];
        if (str_equal(parameter->name, macro))
            warn_of_hidden_setting(yotta->context, yotta->request, macro,
                                   parameter->settings.items[0].origin.location);
    }
    for (size_t i = 0; i < yotta->layers.count; i++) {
        const Value *value = deciding_value(yotta->layers.items[i], &keys);
        if (value && is_in_config_option(yotta->arena, yotta->request, value->location)) {
            warn_of_hidden_setting(yotta->context, yotta->request, name, value->location);
            return;
        }
    }
}

static void
edit_config(Yotta *yotta, const Edit *edit)
{
    Context *context = yotta->context;
    EditedDocument document;
    if (!yotta_is_application(yotta->top)) {
        Diagnostic *error =
            report_error(context, yotta->plan->project,
                         "'%s' is a library, and so has no config.json", yotta->top->component.id);
        add_note(context, error, NOWHERE, "set the value in the application, or pass --config");
        return;
    }
    if (!yotta_choose_target(yotta) ||
        !document_open(context, &json_syntax,
                       written_path_find(yotta->arena, yotta->root, "config.json"), &document))
        return;
    /* The edit may be the repair of what this would report. */
    Context trial = context_for_trial(context);
    yotta->context = &trial;
    (void)yotta_merge_config(yotta);
    yotta_plan_config(yotta);
    yotta->context = context;
    for (size_t i = 0; i < edit->set.count; i++)
        if (!refuse_direct_define(yotta, edit->set.items[i].name))
            set_value(yotta, document.value, edit->set.items[i]);
    for (size_t i = 0; i < edit->reset.count; i++)
        if (!refuse_direct_define(yotta, edit->reset.items[i]))
            reset_value(yotta, document.value, edit->reset.items[i]);
    for (size_t i = 0; !context->error_count && i < edit->set.count; i++)
        warn_if_hidden(yotta, edit->set.items[i].name);
    for (size_t i = 0; !context->error_count && i < edit->reset.count; i++)
        warn_if_hidden(yotta, edit->reset.items[i]);
    (void)document_save(context, &document);
}

/* NAME or NAME@VERSIONS. With none given, the installed version and its compatible successors. */
static void
add_dependency(const Yotta *yotta, Value *manifest, const char *entry)
{
    Arena *arena = yotta->arena;
    const size_t size = strcspn(entry, "@");
    Value *name = value_string(arena, str_slice(arena, entry, size));
    name->location = yotta->plan->project;
    const YottaPackage *module = yotta_load(yotta, &yotta_module_kind, name, NULL);
    if (!module || (!entry[size] && value_get(value_get(manifest, "dependencies"), entry)))
        return;
    value_set_text(arena, value_map_under(arena, manifest, "dependencies"), name->text,
                   entry[size] ? entry + size + 1
                               : str_format(arena, "%s%s", module->version.numbers[0] ? "^" : "~",
                                            value_get_text(module->manifest, "version")));
}

static void
remove_dependency(const Yotta *yotta, Value *manifest, const char *name)
{
    Value *dependencies = value_get(manifest, "dependencies");
    if (value_get(dependencies, name)) {
        value_remove(dependencies, name);
        return;
    }
    Diagnostic *error = report_error(yotta->context, value_locate(manifest, "dependencies"),
                                     "\"dependencies\" does not list '%s'", name);
    add_note(yotta->context, error, NOWHERE, "'sdkgen why %s' shows what brings it in", name);
}

static void
edit_dependencies(const Yotta *yotta, const Edit *edit)
{
    EditedDocument document;
    if (!document_open(yotta->context, &json_syntax, yotta->plan->project.source->path, &document))
        return;
    for (size_t i = 0; i < edit->remove.count; i++)
        remove_dependency(yotta, document.value, edit->remove.items[i]);
    for (size_t i = 0; i < edit->add.count; i++)
        add_dependency(yotta, document.value, edit->add.items[i]);
    (void)document_save(yotta->context, &document);
}

bool
yotta_edit(Context *context, const Request *request, const Edit *edit)
{
    if (!edit_changes_project(edit))
        return true;
    const size_t errors_before = context->error_count;
    Yotta yotta = {context, context->arena, request, .plan = NEW(context->arena, Plan)};
    if (!yotta_open(&yotta))
        return false;
    if (edit->add.count || edit->remove.count)
        edit_dependencies(&yotta, edit);
    if (edit->set.count || edit->reset.count)
        edit_config(&yotta, edit);
    return context->error_count == errors_before;
}
