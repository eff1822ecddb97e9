/* The rules (.slcu) that move a project file to a newer SDK or extension. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/header_meaning.h"
#include "document/source.h"
#include "document/yaml_file.h"
#include "slc/builder.h"
#include "slc/project.h"
#include "slc/resolve.h"
#include "slc/script.h"

#include <stdlib.h>

#define MOST_CHANGES 1000
#define NO_REPLACEMENT "REMOVED_MACRO" /* how the vendor's rules drop an option */

typedef struct {
    Script script;
    Arena *arena;
    const Editor *editor;
    const Package *package;
    const Value *rule;
    StringList gone; /* components that an earlier rule removed */
} Upgrade;

typedef struct {
    const char *version;
    const Value *body;
} Step;

typedef VECTOR(Step) StepList;

static int
compare_versions(const char *left, const char *right)
{
    while (is_digit(*left) || is_digit(*right)) {
        char *ends[2];
        const unsigned long numbers[] = {strtoul(left, &ends[0], 10), strtoul(right, &ends[1], 10)};
        if (numbers[0] != numbers[1])
            return numbers[0] < numbers[1] ? -1 : 1;
        left = ends[0] + (*ends[0] == '.');
        right = ends[1] + (*ends[1] == '.');
    }
    return 0;
}

static int
compare_steps(const void *left, const void *right)
{
    return compare_versions(((const Step *)left)->version, ((const Step *)right)->version);
}

static StepList
steps_after(Context *context, const Package *package, const char *old_version)
{
    Arena *arena = context->arena;
    const ValueList manifests = value_get_list(package->manifest, "upgrade_manifest");
    StepList steps = {0};
    for (size_t i = 0; i < manifests.count; i++) {
        const char *path =
            written_path_find(arena, package->root, value_get_text(manifests.items[i], "path"));
        const ValueList bodies =
            value_get_list(yaml_read_file(context, path, manifests.items[i]->location), "upgrade");
        for (size_t j = 0; j < bodies.count; j++) {
            const Value *body = bodies.items[j];
            const char *version = value_get_text(
                value_get(body, value_get(body, "sdk_extension") ? "sdk_extension" : "sdk"),
                "version");
            if (version && compare_versions(version, old_version) > 0 &&
                compare_versions(version, package->version) <= 0)
                PUSH(arena, &steps, (Step){version, body});
        }
    }
    SORT(arena, &steps, compare_steps);
    return steps;
}

static void
tell(const Upgrade *upgrade, const char *change)
{
    Context *context = upgrade->script.context;
    const StringList why =
        str_words(upgrade->arena, value_get_text(upgrade->rule, "description")
                                      ? value_get_text(upgrade->rule, "description")
                                      : "");
    Diagnostic *warning =
        report_warning(context, (Location){.source = upgrade->editor->project->location.source},
                       "the upgrade %s", change);
    add_note(context, warning, upgrade->rule->location, "%s",
             why.count ? strings_join(upgrade->arena, &why, " ") : "this rule says so");
}

static const Value *
listed_entry(const Upgrade *upgrade, const char *id)
{
    const ValueList entries = value_get_list(upgrade->editor->project, "component");
    for (size_t i = 0; i < entries.count; i++)
        if (str_equal(value_get_text(entries.items[i], "id"), id))
            return entries.items[i];
    return NULL;
}

static void
add_component(const Upgrade *upgrade, const char *id, const StringList *instances)
{
    const ComponentList found =
        catalog_lookup(upgrade->arena, upgrade->editor->catalog, id, NULL, NULL);
    if (listed_entry(upgrade, id))
        return;
    /* It may be a name that only a later rule turns into one of this SDK. */
    Value *entry = value_append_map(upgrade->arena, editor_list(upgrade->editor, "component"));
    value_set_text(upgrade->arena, entry, "id", id);
    const bool takes_them = instances->count && (!found.count || found.items[0]->instance_prefix);
    if (takes_them)
        value_set(upgrade->arena, entry, "instance", value_strings(upgrade->arena, instances));
    tell(upgrade, str_format(upgrade->arena, "adds '%s'%s%s", id,
                             takes_them         ? ", with the instances: "
                             : instances->count ? ", which has no instances, so it does not take: "
                                                : "",
                             strings_join(upgrade->arena, instances, ", ")));
}

/* Returns whether there was one. */
static bool
remove_entries(const Upgrade *upgrade, const char *section, const char *key, const char *name)
{
    Arena *arena = upgrade->arena;
    ValueList entries = value_get_list(upgrade->editor->project, section);
    StringList instances = {0};
    size_t kept = 0;
    for (size_t i = 0; i < entries.count; i++) {
        const ValueList names = value_get_list(entries.items[i], "instance");
        if (!str_equal(value_get_text(entries.items[i], key), name))
            entries.items[kept++] = entries.items[i];
        else
            for (size_t j = 0; j < names.count; j++)
                PUSH(arena, &instances, names.items[j]->text);
    }
    if (kept == entries.count)
        return false;
    value_get(upgrade->editor->project, section)->list.count = kept;
    tell(upgrade, str_format(arena, "removes '%s'%s%s", name,
                             instances.count ? ", with its instances: " : "",
                             strings_join(arena, &instances, ", ")));
    return true;
}

static void
remove_component(Upgrade *upgrade, const char *id)
{
    PUSH(upgrade->arena, &upgrade->gone, id);
    (void)remove_entries(upgrade, "component", "id", id);
}

static void
set_option(const Upgrade *upgrade, const char *name, const char *value)
{
    Value *rules = editor_list(upgrade->editor, "configuration");
    Value *rule = NULL;
    for (size_t i = 0; i < rules->list.count; i++)
        if (str_equal(value_get_text(rules->list.items[i], "name"), name) &&
            !entry_condition(upgrade->arena, rules->list.items[i]))
            rule = rules->list.items[i];
    if (rule && str_equal(value_get_text(rule, "value"), value))
        return;
    if (!rule) {
        rule = value_append_map(upgrade->arena, rules);
        value_set_text(upgrade->arena, rule, "name", name);
    }
    value_set_text(upgrade->arena, rule, "value", value);
    tell(upgrade, str_format(upgrade->arena, "sets %s to %s", name, value));
}

static bool
is_triggered(const Upgrade *upgrade, const char *id, StringList *instances)
{
    const Value *entry = listed_entry(upgrade, id);
    const ValueList names = value_get_list(entry, "instance");
    for (size_t i = 0; i < names.count; i++)
        PUSH(upgrade->arena, instances, names.items[i]->text);
    const Selection *old = upgrade->script.selection;
    for (size_t i = 0; !entry && !strings_contain(&upgrade->gone, id) && i < old->parts.count;
         i++) {
        const PlanComponent *component = old->parts.items[i]->planned;
        if (component && str_equal(component->id, id)) {
            *instances = component->instances;
            return true;
        }
    }
    return entry != NULL;
}

/* A rule's `status` says how far the upgrade can go by itself. Returns whether to apply it. */
static bool
heed_status(const Upgrade *upgrade, const char *status, const char *description, Location at)
{
    Context *context = upgrade->script.context;
    const Location project = {.source = upgrade->editor->project->location.source};
    const StringList words = str_words(upgrade->arena, description ? description : "");
    const char *reason =
        words.count ? strings_join(upgrade->arena, &words, " ") : "the SDK says so";
    if (str_equal(status, "impossible")) {
        add_note(context,
                 report_error(context, project, "this project cannot be upgraded: %s", reason), at,
                 "keep the old SDK, or change the project first");
        return false;
    }
    if (status && !str_equal(status, "automatic") && !str_equal(status, "nothing"))
        add_note(
            context,
            report_warning(context, project, "the upgrade asks for your attention: %s", reason), at,
            "check the project for this");
    return true;
}

static bool
heed_rule(const Upgrade *upgrade)
{
    return heed_status(upgrade, value_get_text(upgrade->rule, "status"),
                       value_get_text(upgrade->rule, "description"), upgrade->rule->location);
}

static void
apply_trigger(Upgrade *upgrade, const char *trigger)
{
    StringList instances = {0};
    if (!is_triggered(upgrade, trigger, &instances) || !heed_rule(upgrade))
        return;
    const ValueList removed = value_get_list(upgrade->rule, "remove");
    for (size_t i = 0; i < removed.count; i++)
        if (removed.items[i]->text)
            remove_component(upgrade, removed.items[i]->text);
    const ValueList added = value_get_list(upgrade->rule, "add");
    for (size_t i = 0; i < added.count; i++)
        if (added.items[i]->text)
            add_component(upgrade, added.items[i]->text, &instances);
}

static void
apply_rename(Upgrade *upgrade, const char *name, const char *replacement)
{
    Setting *old = map_get(&upgrade->script.settings, name);
    if (!old || !heed_rule(upgrade))
        return;
    (void)remove_entries(upgrade, "configuration", "name", name);
    if (str_equal(replacement, NO_REPLACEMENT))
        return;
    const char *mapped = value_get_text(value_get(upgrade->rule, "value"), old->value);
    Setting *renamed = NEW(upgrade->arena, Setting);
    *renamed = (Setting){mapped ? mapped : old->value, old->origin};
    map_put(upgrade->arena, &upgrade->script.settings, replacement, renamed);
    set_option(upgrade, replacement, renamed->value);
}

static const char *
field(lua_State *lua, const char *key)
{
    lua_getfield(lua, -1, key);
    const char *text = script_text(lua, -1);
    lua_pop(lua, 1);
    return text;
}

static void
apply_change(Upgrade *upgrade, lua_State *lua)
{
    const char *component = field(lua, "component");
    const char *option = field(lua, "option");
    const char *value = field(lua, "value");
    const char *description = field(lua, "description");
    const bool removes = str_equal(field(lua, "action"), "remove");
    const char *status = field(lua, "status");
    /* An entry that changes nothing is there only for its description. */
    if (description && !component && !(option && (removes || value)) &&
        !str_equal(status, "impossible"))
        status = "user_verification";
    if (!heed_status(upgrade, status, description, (Location){.source = upgrade->script.source}))
        return;
    if (component && removes) {
        remove_component(upgrade, component);
    } else if (component) {
        add_component(upgrade, component, &(StringList){0});
    } else if (option && removes) {
        (void)remove_entries(upgrade, "configuration", "name", option);
    } else if (option && value) {
        set_option(upgrade, option, value);
    }
}

static void
run_script(lua_State *lua, void *data)
{
    Upgrade *upgrade = data;
    script_open(lua);
    sandbox_run(lua, upgrade->script.source);
    for (int i = 1; lua_istable(lua, -1) && i <= (int)lua_objlen(lua, -1) && i <= MOST_CHANGES;
         i++) {
        lua_rawgeti(lua, -1, i);
        if (lua_istable(lua, -1))
            apply_change(upgrade, lua);
        lua_pop(lua, 1);
    }
}

/* The specification starts its path at the rules' file, and real SDKs at their top. */
static void
apply_script(Upgrade *upgrade, const Value *name)
{
    Arena *arena = upgrade->arena;
    const char *path =
        written_path_find(arena, path_parent(arena, name->location.source->path), name->text);
    if (os_file_kind(path) == FILE_KIND_MISSING)
        path = written_path_find(arena, upgrade->package->root, name->text);
    upgrade->script.origin.location = name->location;
    upgrade->script.source = source_read(upgrade->script.context, path, name->location);
    if (upgrade->script.source)
        (void)script_call(&upgrade->script, run_script);
}

static void
warn_of_unknown_rule(const Upgrade *upgrade)
{
    Context *context = upgrade->script.context;
    Diagnostic *warning =
        report_warning(context, upgrade->rule->location,
                       "this upgrade rule is of no known kind, and is not applied");
    add_note(context, warning, NOWHERE, "make its change by hand if it concerns the project");
}

/* Real files repeat a key for each rule, so every one counts. */
static void
apply_section(Upgrade *upgrade, const Value *body, const char *section)
{
    const MemberList members = value_members(body);
    for (size_t i = 0; i < members.count; i++) {
        const Value *rules = members.items[i].value;
        for (size_t j = 0; str_equal(members.items[i].key->text, section) &&
                           rules->kind == VALUE_LIST && j < rules->list.count;
             j++) {
            const Value *rule = upgrade->rule = rules->list.items[j];
            if (value_get_text(rule, "script"))
                apply_script(upgrade, value_get(rule, "script"));
            else if (value_get_text(rule, "trigger"))
                apply_trigger(upgrade, value_get_text(rule, "trigger"));
            else if (value_get_text(rule, "name") && value_get_text(rule, "replacement"))
                apply_rename(upgrade, value_get_text(rule, "name"),
                             value_get_text(rule, "replacement"));
            else
                warn_of_unknown_rule(upgrade);
        }
    }
}

static void
add_header_settings(Arena *arena, Map *settings, Bytes text)
{
    const HeaderDefineList defines = header_scan(arena, NULL, text);
    const HeaderOutline outline = header_outline(arena, text, &defines);
    const Map macros = header_macros(arena, &outline, NULL, NULL);
    for (size_t i = 0; i < macros.entries.count; i++) {
        const HeaderMacro *macro = macros.entries.items[i].value;
        const Setting setting = {.value = header_macro_value(macro, macro->likely)};
        if (setting.value)
            map_put(arena, settings, macro->name, arena_copy(arena, &setting, sizeof setting));
    }
}

/* What the firmware has now: the project's values, and over them those of its headers. */
static Map
present_settings(const Editor *editor, const Selection *old)
{
    Arena *arena = editor->context->arena;
    Map settings = {0};
    const EntryList rules = selection_entries(arena, old, "configuration");
    for (size_t i = 0; i < rules.count; i++)
        map_put(arena, &settings, value_get_text(rules.items[i].value, "name"),
                arena_copy(arena,
                           &(Setting){.value = scalar_c_text(
                                          arena, value_get(rules.items[i].value, "value"))},
                           sizeof(Setting)));
    const char *folder =
        editor->request->destination ? editor->request->destination : old->project->root;
    const StringList headers = find_files(editor->context, path_join(arena, folder, "config"),
                                          (FileSearch){.pattern = "*.h", .depth = ANY_DEPTH});
    for (size_t i = 0; i < headers.count; i++) {
        const Source *header = source_read(&(Context){.arena = arena}, headers.items[i], NOWHERE);
        if (header)
            add_header_settings(arena, &settings, header->text);
    }
    return settings;
}

/* With the old SDK if that is still there, and else as far as the new one can tell. */
static const Selection *
select_as_before(const Editor *editor, Value *project, const Packages *packages,
                 const Package **old_sdk)
{
    Context *quiet = NEW(editor->context->arena, Context);
    quiet->arena = editor->context->arena;
    Request before = *editor->request;
    before.sdk = before.previous_sdk;
    Packages old = {0};
    const bool has_old = before.sdk && packages_find(quiet, &before, project, &old);
    const Catalog *catalog = has_old ? catalog_load(quiet, old.used) : editor->catalog;
    *old_sdk = has_old ? old.used.items[0] : NULL;
    (void)project_apply_request(quiet, project, &before, catalog);
    return slc_select(quiet, catalog, packages, project, TOOLCHAIN_GCC);
}

static const char *
version_as_successor(const Package *sdk, const char *id, const char *version)
{
    const ValueList older = value_get_list(sdk->manifest, "compatible_sdk");
    for (size_t i = 0; version && i < older.count; i++)
        if (str_equal(value_get_text(older.items[i], "id"), id) &&
            value_get_text(value_get(older.items[i], "versions"), version))
            return value_get_text(value_get(older.items[i], "versions"), version);
    return version;
}

static void
upgrade_package(Upgrade *upgrade, const Package *package, Value *identity, const Package *old)
{
    const char *id = value_get_text(identity, "id");
    const char *version = value_get_text(identity, "version");
    version = version_as_successor(package,
                                   id    ? id
                                   : old ? old->id
                                         : NULL,
                                   version ? version
                                   : old   ? old->version
                                           : NULL);
    const StepList steps = version && package->version
                               ? steps_after(upgrade->script.context, package, version)
                               : (StepList){0};
    upgrade->package = package;
    for (size_t first = 0, end = 0; first < steps.count; first = end) {
        while (end < steps.count && !compare_steps(&steps.items[first], &steps.items[end]))
            apply_section(upgrade, steps.items[end++].body, "component");
        for (size_t i = first; i < end; i++)
            apply_section(upgrade, steps.items[i].body, "configuration");
    }
    if (identity && !str_equal(id, package->id))
        value_set_text(upgrade->arena, identity, "id", package->id);
    if (identity && package->version &&
        !str_equal(value_get_text(identity, "version"), package->version))
        value_set_text(upgrade->arena, identity, "version", package->version);
}

void
project_upgrade(const Editor *editor, Value *checked_project, const Packages *packages)
{
    const Package *old_sdk = NULL;
    const Selection *old = select_as_before(editor, checked_project, packages, &old_sdk);
    Upgrade upgrade = {{editor->context, old, .settings = present_settings(editor, old)},
                       editor->context->arena,
                       .editor = editor};
    upgrade_package(&upgrade, packages->used.items[0], value_get(editor->project, "sdk"), old_sdk);
    const ValueList extensions = value_get_list(editor->project, "sdk_extension");
    for (size_t i = 0; i < extensions.count; i++)
        for (size_t j = 1; j < packages->used.count; j++)
            if (str_equal(value_get_text(extensions.items[i], "id"), packages->used.items[j]->id))
                upgrade_package(&upgrade, packages->used.items[j], extensions.items[i], NULL);
}
