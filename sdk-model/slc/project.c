#include "slc/project.h"

#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "slc/schema.h"

#include <string.h>

Value *
project_read(Context *context, const char *path)
{
    Arena *arena = context->arena;
    if (os_file_kind(path) != FILE_KIND_FOLDER) {
        /* A project file that is a symbolic link belongs to the folder that holds the link. */
        const char *name = path_name(path);
        const char *folder = os_real_path(arena, str_slice(arena, path, (size_t)(name - path)));
        return slc_read_file(context, SLC_PROJECT, path_join(arena, folder, name));
    }
    const StringList files = slc_find_files(arena, os_real_path(arena, path), ".slcp");
    if (files.count == 1)
        return slc_read_file(context, SLC_PROJECT, files.items[0]);
    Diagnostic *error =
        report_error(context, NOWHERE, "'%s' holds %zu project files", path, files.count);
    for (size_t i = 0; i < files.count; i++)
        add_note(context, error, location_of_file(arena, files.items[i]),
                 "name this file to generate it");
    return NULL;
}

bool
entry_is_from_command_line(const Value *entry)
{
    return entry->location.line == 0;
}

static Value *
new_entry(Arena *arena, const Value *project)
{
    Value *entry = value_new(arena, VALUE_MAP);
    entry->location.source = project->location.source;
    return entry;
}

static void
set_text(Arena *arena, Value *entry, const char *key, const char *text)
{
    value_set_text(arena, entry, key, text);
    value_get(entry, key)->location = entry->location;
}

static Value *
section_of(Arena *arena, Value *project, const char *key)
{
    if (!value_get(project, key))
        value_set(arena, project, key, value_new(arena, VALUE_LIST));
    return value_get(project, key);
}

Value *
project_parse_component(Arena *arena, const Value *project, const char *text)
{
    const StringList parts = str_split(arena, text, ':');
    const StringList head = str_split(arena, parts.items[0], ';');
    Value *entry = new_entry(arena, project);
    set_text(arena, entry, "id", head.items[0]);
    if (head.count > 1) {
        const StringList package = str_split(arena, head.items[1], '/');
        set_text(arena, entry, package.count > 1 ? "package" : "from",
                 package.items[package.count - 1]);
        if (package.count > 1)
            set_text(arena, entry, "vendor", package.items[0]);
    }
    /* A reference that does not parse stays as it is, and is reported as an unknown id. */
    reference_expand(&(Context){.arena = arena}, entry, "id");
    for (size_t i = 1; i < parts.count; i++) {
        Value *name = value_string(arena, parts.items[i]);
        name->location = entry->location;
        value_append(arena, section_of(arena, entry, "instance"), name);
    }
    return entry;
}

static bool
is_listed(const ValueList *list, const Value *value)
{
    for (size_t i = 0; i < list->count; i++)
        if (value->text ? str_equal(list->items[i]->text, value->text)
                        : value_equal(list->items[i], value))
            return true;
    return false;
}

static bool
name_same_component(Arena *arena, const Catalog *catalog, const Value *entry, const Value *removal)
{
    const char *id = value_get_text(removal, "id");
    if (!str_equal(value_get_text(entry, "id"), id))
        return false;
    if (!reference_is_qualified(removal))
        return true;
    const ComponentList meant = catalog_lookup(arena, catalog, id, entry, NULL);
    return meant.count && package_matches(meant.items[0]->package, removal);
}

/* Returns how many were removed. */
static size_t
remove_instances(Value *instances, const ValueList *unwanted)
{
    const size_t count_before = instances->list.count;
    instances->list.count = 0;
    for (size_t i = 0; i < count_before; i++)
        if (!is_listed(unwanted, instances->list.items[i]))
            instances->list.items[instances->list.count++] = instances->list.items[i];
    return count_before - instances->list.count;
}

/* Returns whether anything was removed. */
bool
project_remove_component(Arena *arena, const Catalog *catalog, ValueList *entries,
                         const Value *removal)
{
    const ValueList unwanted = value_get_list(removal, "instance");
    const size_t count_before = entries->count;
    size_t instances_removed = 0;
    entries->count = 0;
    for (size_t i = 0; i < count_before; i++) {
        Value *entry = entries->items[i];
        Value *instances = value_get(entry, "instance");
        bool stays = !name_same_component(arena, catalog, entry, removal);
        if (!stays && unwanted.count) {
            instances_removed += instances ? remove_instances(instances, &unwanted) : 0;
            stays = !instances || instances->list.count;
        }
        if (stays)
            entries->items[entries->count++] = entry;
    }
    return instances_removed || entries->count < count_before;
}

static void
report_idle_removal(Context *context, const Catalog *catalog, const Value *removal,
                    const char *text)
{
    const char *id = value_get_text(removal, "id");
    if (catalog_lookup(context->arena, catalog, id, removal, NULL).count) {
        report_warning(context, removal->location,
                       "--without %s changes nothing, as the project does not list it", text);
        return;
    }
    Diagnostic *error =
        report_error(context, removal->location, "--without names '%s', which is no component", id);
    const StringList ids = catalog_ids(context->arena, catalog);
    note_suggestion(context, error, id, &ids);
}

static void
add_configuration(Context *context, Value *project, const char *text)
{
    Arena *arena = context->arena;
    const StringList assignments = str_split_arguments(arena, text);
    for (size_t i = 0; i < assignments.count; i++) {
        const char *assignment = assignments.items[i];
        const size_t name_size = strcspn(assignment, ":=");
        Value *entry = new_entry(arena, project);
        if (!assignment[name_size]) {
            /* Scripts pass a lone word as a placeholder; after a comma it is a value cut in two. */
            Diagnostic *fault = (assignments.count > 1 ? report_error : report_warning)(
                context, entry->location, "'%s' in --configuration sets nothing", assignment);
            add_note(context, fault, NOWHERE, "write NAME:VALUE, with commas between settings");
            continue;
        }
        set_text(arena, entry, "name", str_trim(arena, str_slice(arena, assignment, name_size)));
        set_text(arena, entry, "value", str_trim(arena, assignment + name_size + 1));
        value_append(arena, section_of(arena, project, "configuration"), entry);
    }
}

const char *
project_given_setting(Arena *arena, const Request *request, const char *name)
{
    const char *last = NULL;
    for (size_t i = 0; i < request->configuration.count; i++) {
        const StringList given = str_split_arguments(arena, request->configuration.items[i]);
        for (size_t j = 0; j < given.count; j++) {
            const char *text = given.items[j];
            if (str_equal(str_trim(arena, str_slice(arena, text, strcspn(text, ":="))), name))
                last = text;
        }
    }
    return last;
}

StringList
project_apply_request(Context *context, Value *project, const Request *request,
                      const Catalog *catalog)
{
    Arena *arena = context->arena;
    Value *components = section_of(arena, project, "component");
    for (size_t i = 0; i < request->with.count; i++) {
        Value *entry = project_parse_component(arena, project, request->with.items[i]);
        if (!is_listed(&components->list, entry))
            value_append(arena, components, entry);
    }
    StringList removed = {0};
    for (size_t i = 0; i < request->without.count; i++) {
        const Value *removal = project_parse_component(arena, project, request->without.items[i]);
        if (!project_remove_component(arena, catalog, &components->list, removal))
            report_idle_removal(context, catalog, removal, request->without.items[i]);
        else if (!value_get(removal, "instance"))
            PUSH(arena, &removed, value_get_text(removal, "id"));
    }
    for (size_t i = 0; i < request->configuration.count; i++)
        add_configuration(context, project, request->configuration.items[i]);
    return removed;
}

const Value *
project_name_value(const Value *project)
{
    return value_get(project, value_get(project, "project_name") ? "project_name" : "name");
}

bool
project_choose_folder(Context *context, const Request *request, Plan *plan)
{
    Arena *arena = context->arena;
    const char *project_folder = path_parent(arena, plan->project.source->path);
    plan->output_folder =
        request->destination ? os_real_path(arena, request->destination) : project_folder;
    if (!request->new_project || !str_equal(plan->output_folder, project_folder))
        return true;
    Diagnostic *error =
        report_error(context, plan->project, "a new project cannot lie in this project's folder");
    add_note(context, error, NOWHERE, "give it a folder of its own with -d");
    return false;
}
