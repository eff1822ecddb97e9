#include "slc/script.h"

#include "document/number.h"

#include <lauxlib.h>
#include <stdio.h>
#include <string.h>

#define LONGEST_TEXT 2000

const char *
script_text(lua_State *lua, int index)
{
    const Script *script = sandbox_data(lua);
    return lua_isstring(lua, index)
               ? str_format(script->context->arena, "%.*s", LONGEST_TEXT, lua_tostring(lua, index))
               : NULL;
}

static const char *
argument(lua_State *lua)
{
    return lua_isstring(lua, 1) ? lua_tostring(lua, 1) : "";
}

static void
set_text(lua_State *lua, const char *key, const char *text)
{
    lua_pushstring(lua, text);
    lua_setfield(lua, -2, key);
}

static int
find_nothing(lua_State *lua, const char *kind)
{
    Script *script = sandbox_data(lua);
    (void)snprintf(script->last_gap, sizeof script->last_gap, "no %s '%.80s'", kind, argument(lua));
    lua_pushnil(lua);
    return 1;
}

static int
config(lua_State *lua)
{
    const Script *script = sandbox_data(lua);
    const char *name = argument(lua);
    const Setting *setting = map_get(&script->settings, name);
    if (!setting)
        return find_nothing(lua, "option");
    lua_newtable(lua);
    set_text(lua, "id", name);
    set_text(lua, "value", setting->value);
    return 1;
}

static const Part *
part_named(lua_State *lua)
{
    const Selection *selection = ((const Script *)sandbox_data(lua))->selection;
    for (size_t i = 0; i < selection->parts.count; i++)
        if (selection->parts.items[i]->component &&
            str_equal(selection->parts.items[i]->component->id, argument(lua)))
            return selection->parts.items[i];
    return NULL;
}

static int
is_selected(lua_State *lua)
{
    lua_pushboolean(lua, part_named(lua) != NULL);
    return 1;
}

static int
is_provided(lua_State *lua)
{
    const Script *script = sandbox_data(lua);
    lua_pushboolean(lua, map_has(&script->selection->features, argument(lua)));
    return 1;
}

/* One that is not selected has no instances. */
static int
component(lua_State *lua)
{
    const Script *script = sandbox_data(lua);
    const PackageList *packages = &script->selection->catalog->packages;
    const Part *part = part_named(lua);
    const Component *found = part ? part->component : NULL;
    for (size_t i = 0; !found && i < packages->count; i++)
        found = map_get(&packages->items[i]->components, argument(lua));
    if (!found)
        return find_nothing(lua, "component");
    const char *label = value_get_text(found->description, "label");
    lua_newtable(lua);
    set_text(lua, "id", found->id);
    set_text(lua, "label", label ? label : found->id);
    lua_pushboolean(lua, found->instance_prefix != NULL);
    lua_setfield(lua, -2, "is_instantiable");
    lua_newtable(lua);
    for (size_t i = 0; part && i < part->planned->instances.count; i++) {
        lua_pushboolean(lua, true);
        lua_setfield(lua, -2, part->planned->instances.items[i]);
    }
    lua_setfield(lua, -2, "instances");
    return 1;
}

static int
make_set(lua_State *lua)
{
    const int count = lua_gettop(lua);
    lua_newtable(lua);
    for (int i = 1; i <= count; i++) {
        lua_pushvalue(lua, i);
        lua_pushboolean(lua, true);
        lua_settable(lua, -3);
    }
    return 1;
}

/* As a header may spell it: in parentheses, with a suffix, or in binary. */
static bool
parse_c_integer(const char *text, int64_t *integer)
{
    char digits[80];
    text += strspn(text, "( \t");
    const size_t size = strcspn(text, "uUlL) \t");
    const char *rest = text + size + strspn(text + size, "uUlL");
    if (size >= sizeof digits || rest[strspn(rest, ") \t")])
        return false;
    memcpy(digits, text, size);
    digits[size] = '\0';
    return number_parse_integer(digits, integer);
}

/* Real scripts hand a define's text straight to tonumber. */
static int
to_number(lua_State *lua)
{
    const bool has_base = luaL_optinteger(lua, 2, 10) != 10;
    lua_settop(lua, 2);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_pushvalue(lua, 1);
    lua_pushvalue(lua, 2);
    lua_call(lua, 2, 1);
    if (!lua_isnil(lua, -1) || !lua_isstring(lua, 1))
        return 1;
    int64_t integer = 0;
    if (has_base || lua_objlen(lua, 1) > LONGEST_TEXT || !parse_c_integer(argument(lua), &integer))
        return find_nothing(lua, "number in");
    lua_pushnumber(lua, (lua_Number)integer);
    return 1;
}

void
script_open(lua_State *lua)
{
    static const luaL_Reg functions[] = {{"config", config},
                                         {"is_selected", is_selected},
                                         {"component_selected", is_selected},
                                         {"is_provided", is_provided},
                                         {"component", component},
                                         {NULL, NULL}};
    luaL_register(lua, "slc", functions);
    lua_pop(lua, 1);
    lua_register(lua, "Set", make_set);
    lua_getglobal(lua, "tonumber");
    lua_pushcclosure(lua, to_number, 1);
    lua_setglobal(lua, "tonumber");
}

/* Whether it tripped over a nil that it was given, and not over one that the sandbox withholds. */
static bool
fell_into_gap(const Script *script, const char *cause)
{
    static const char *const withheld[] = {"attempt to call",  "global 'io'",
                                           "global 'os'",      "global 'debug'",
                                           "global 'package'", "global 'coroutine'"};
    for (size_t i = 0; i < COUNT_OF(withheld); i++)
        if (strstr(cause, withheld[i]))
            return false;
    return *script->last_gap && strstr(cause, "nil");
}

static void
warn_of_unfinished_check(const Script *script, Location at, const char *cause)
{
    Context *context = script->context;
    Diagnostic *warning = report_warning(
        context, at, "the values of %s are not fully checked, as its script found %s",
        component_phrase(context->arena, script->origin.component), script->last_gap);
    add_note(context, warning, NOWHERE, "it stopped here: %s", cause);
}

bool
script_call(Script *script, void (*work)(lua_State *lua, void *data))
{
    Context *context = script->context;
    const char *reason = sandbox_call(context->arena, work, script);
    if (!reason)
        return true;
    const char *cause = NULL;
    const Location at = sandbox_locate(context->arena, reason, script->source, &cause);
    script->failure = cause;
    if (script->only_checks && fell_into_gap(script, cause)) {
        warn_of_unfinished_check(script, at, cause);
        return false;
    }
    Diagnostic *error = report_error(context, at, "this script was stopped: %s", cause);
    add_note(context, error, script->origin.location,
             "%s runs it, with no files or programs, and with limits on time and memory",
             component_phrase(context->arena, script->origin.component));
    return false;
}
