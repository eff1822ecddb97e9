/* The `validation_helper` scripts of the selected components. */
#include "base/path.h"
#include "document/source.h"
#include "slc/script.h"

#include <lauxlib.h>
#include <string.h>

#define MOST_FINDINGS 100
#define MOST_CONDITIONS 16

typedef struct {
    Script script;
    Location project;
    Map *libraries; /* a global's name to its Source */
    size_t finding_count;
} Validation;

static const char *
one_line(Arena *arena, const char *text)
{
    const StringList words = str_words(arena, text);
    return strings_join(arena, &words, " ");
}

/* The target is the list that target_for_defines was given. */
static NoteList
places_of_target(lua_State *lua, const Script *script)
{
    Arena *arena = script->context->arena;
    NoteList places = {0};
    for (int i = 1; lua_istable(lua, 2) && i <= (int)lua_objlen(lua, 2) && i <= MOST_FINDINGS;
         i++) {
        lua_rawgeti(lua, 2, i);
        const char *name = script_text(lua, -1);
        const Setting *setting = name ? map_get(&script->settings, name) : NULL;
        if (setting)
            PUSH(arena, &places,
                 (Note){setting->origin.location,
                        str_format(arena, "%s is %s", name, setting->value)});
        lua_pop(lua, 1);
    }
    return places;
}

static int
report_finding(lua_State *lua, Severity severity)
{
    Validation *validation = sandbox_data(lua);
    Context *context = validation->script.context;
    if (++validation->finding_count > MOST_FINDINGS)
        return luaL_error(lua, "it reported over %d faults", MOST_FINDINGS);
    const char *title = script_text(lua, 1);
    const char *detail = script_text(lua, 3);
    const NoteList places = places_of_target(lua, &validation->script);
    Diagnostic *finding = (severity == SEVERITY_ERROR ? report_error : report_warning)(
        context, places.count ? places.items[0].location : validation->project, "%s",
        title ? one_line(context->arena, title) : "the configuration is not valid");
    if (detail && *detail)
        add_note(context, finding, NOWHERE, "%s", one_line(context->arena, detail));
    for (size_t i = 0; i < places.count; i++)
        add_note(context, finding, i ? places.items[i].location : NOWHERE, "%s",
                 places.items[i].message);
    add_note(context, finding, (Location){.source = validation->script.source}, "%s checks this",
             component_phrase(context->arena, validation->script.origin.component));
    return 0;
}

static int
error(lua_State *lua)
{
    return report_finding(lua, SEVERITY_ERROR);
}

static int
warning(lua_State *lua)
{
    return report_finding(lua, SEVERITY_WARNING);
}

static int
first_argument(lua_State *lua)
{
    lua_settop(lua, 1);
    return 1;
}

static void
run_helper(lua_State *lua, void *data)
{
    static const luaL_Reg functions[] = {{"error", error},
                                         {"warning", warning},
                                         {"target_for_defines", first_argument},
                                         {"target_for_project", first_argument},
                                         {"quickfix", first_argument},
                                         {NULL, NULL}};
    const Validation *validation = data;
    script_open(lua);
    luaL_register(lua, "validation", functions);
    for (size_t i = 0; i < validation->libraries->entries.count; i++) {
        const MapEntry *library = &validation->libraries->entries.items[i];
        sandbox_run(lua, library->value);
        if (lua_isnil(lua, -1))
            lua_pop(lua, 1);
        else
            lua_setglobal(lua, library->key);
    }
    sandbox_run(lua, validation->script.source);
}

static Source *
read_script(Context *context, const Entry *entry)
{
    const Source *source =
        source_read(context, entry_path(context->arena, entry), value_locate(entry->value, "path"));
    return source ? arena_copy(context->arena, source, sizeof *source) : NULL;
}

static const char *
library_name(Arena *arena, const Entry *entry)
{
    const char *name = value_get_text(entry->value, "name");
    return name ? name : path_stem(arena, entry_path(arena, entry));
}

static Map
read_libraries(Context *context, const Selection *selection)
{
    Arena *arena = context->arena;
    const EntryList entries = selection_entries(arena, selection, "validation_library");
    Map libraries = {0};
    for (size_t i = 0; i < entries.count; i++) {
        const char *name = library_name(arena, &entries.items[i]);
        Source *source = map_has(&libraries, name) ? NULL : read_script(context, &entries.items[i]);
        if (source)
            map_put(arena, &libraries, name, source);
    }
    return libraries;
}

static Source *
library_of_component(Arena *arena, Component *component, const char *name)
{
    Context quiet = {.arena = arena};
    if (!strstr(source_peek(arena, component->file), "validation_library") ||
        !catalog_describe(&quiet, component))
        return NULL;
    const Part part = {component, component->description, .root = component_root(arena, component)};
    const ValueList entries = value_get_list(component->description, "validation_library");
    for (size_t i = 0; i < entries.count; i++) {
        const Entry entry = {&part, .value = entries.items[i]};
        if (str_equal(library_name(arena, &entry), name))
            return read_script(&quiet, &entry);
    }
    return NULL;
}

/* Real scripts use a library that only components outside the project declare. */
static bool
borrow_missing_library(const Validation *validation, const Package *package)
{
    static const char phrase[] = "attempt to index global '";
    Arena *arena = validation->script.context->arena;
    if (!package || !str_starts_with(validation->script.failure, phrase))
        return false;
    const char *start = validation->script.failure + strlen(phrase);
    const char *name = str_slice(arena, start, strcspn(start, "'"));
    if (map_has(validation->libraries, name))
        return false;
    for (size_t i = 0; i < package->components.entries.count; i++) {
        Source *library =
            library_of_component(arena, package->components.entries.items[i].value, name);
        if (library) {
            map_put(arena, validation->libraries, name, library);
            return true;
        }
    }
    return false;
}

static void
run_with_libraries(const Validation *fresh, const Component *owner)
{
    Context trial;
    Validation attempt;
    do {
        trial = context_for_trial(fresh->script.context);
        attempt = *fresh;
        attempt.script.context = &trial;
    } while (!script_call(&attempt.script, run_helper) &&
             borrow_missing_library(&attempt, owner ? owner->package : NULL));
    report_all_again(fresh->script.context, &trial);
}

/* With a chosen side, each parameter takes the value that it has under the same condition. */
static Map
settings_of(Arena *arena, const Plan *plan, const ParameterSide *chosen)
{
    Map settings = {0};
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        Setting *setting =
            parameter->value ? &parameter->settings.items[parameter->settings.count - 1] : NULL;
        for (size_t j = 0; chosen && j < parameter->sides.count; j++)
            if (str_equal(parameter->sides.items[j].condition, chosen->condition))
                setting = &parameter->sides.items[j].setting;
        if (setting && setting->value && !map_has(&settings, parameter->macro))
            map_put(arena, &settings, parameter->macro, setting);
    }
    return settings;
}

static void
run_helpers(Context *context, const Plan *plan, Map *libraries, const ParameterSide *chosen)
{
    Arena *arena = context->arena;
    const Selection *selection = plan->model;
    const Map settings = settings_of(arena, plan, chosen);
    const EntryList helpers = selection_entries(arena, selection, "validation_helper");
    Map seen = {0};
    for (size_t i = 0; i < helpers.count; i++) {
        const Entry *helper = &helpers.items[i];
        const Source *source =
            map_add(arena, &seen, entry_path(arena, helper)) ? read_script(context, helper) : NULL;
        const Validation validation = {{context, selection, settings, source,
                                        entry_origin(helper, "path"), .only_checks = true},
                                       plan->project,
                                       .libraries = libraries};
        if (source)
            run_with_libraries(&validation, helper->part->component);
    }
}

/* Only warnings, as the build may never take that side. */
static void
check_side(Context *context, const Plan *plan, Map *libraries, const ParameterSide *side)
{
    Map known = {0};
    for (size_t i = 0; i < context->diagnostics.count; i++)
        (void)map_add(context->arena, &known, context->diagnostics.items[i]->message);
    Context trial = context_for_trial(context);
    run_helpers(&trial, plan, libraries, side);
    for (size_t i = 0; i < trial.diagnostics.count; i++) {
        Diagnostic *finding = trial.diagnostics.items[i];
        if (map_has(&known, finding->message))
            continue;
        add_note(context, finding, NOWHERE, "this holds only where the value is %s",
                 parameter_side_text(context->arena, side));
        report_again(context, finding, SEVERITY_WARNING);
    }
}

/* The sides that the user wrote are checked too, one condition at a time. */
static void
check_other_sides(Context *context, const Plan *plan, Map *libraries)
{
    Map conditions = {0};
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        for (size_t j = 0; parameter->settings.count > 1 && j < parameter->sides.count; j++) {
            const ParameterSide *side = &parameter->sides.items[j];
            if (side->setting.value && !str_equal(side->setting.value, parameter->value) &&
                conditions.entries.count < MOST_CONDITIONS &&
                map_add(context->arena, &conditions, side->condition ? side->condition : ""))
                check_side(context, plan, libraries, side);
        }
    }
}

void
slc_validate(Context *context, const Plan *plan)
{
    if (!plan->model)
        return;
    Map libraries = read_libraries(context, plan->model);
    run_helpers(context, plan, &libraries, NULL);
    check_other_sides(context, plan, &libraries);
}
