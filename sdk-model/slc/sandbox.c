#include "slc/sandbox.h"

#include "base/os.h"
#include "base/path.h"
#include "slc/match_cost.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdlib.h>
#include <string.h>

#define MOST_BYTES ((size_t)64 * 1024 * 1024)
#define MOST_INSTRUCTIONS 50000000
#define INSTRUCTIONS_PER_CHECK 1000
#define MOST_SECONDS 3
#define MOST_ITEMS_MOVED 10000000

typedef struct {
    void (*work)(lua_State *lua, void *data);
    void *data;
    size_t bytes;
    size_t instructions;
    double start;
} Sandbox;

static Sandbox *
sandbox_of(lua_State *lua)
{
    void *sandbox = NULL;
    (void)lua_getallocf(lua, &sandbox);
    return sandbox;
}

void *
sandbox_data(lua_State *lua)
{
    return sandbox_of(lua)->data;
}

static void *
allocate(void *data, void *block, size_t old_size, size_t size)
{
    Sandbox *sandbox = data;
    if (size > old_size && size - old_size > MOST_BYTES - sandbox->bytes)
        return NULL;
    void *moved = size ? realloc(block, size) : NULL;
    if (!size)
        free(block);
    if (moved || !size)
        sandbox->bytes = sandbox->bytes - old_size + size;
    return moved;
}

/* One call of a library function is one instruction however long it takes, so time counts too. */
static void
check_time(lua_State *lua)
{
    if (os_thread_seconds() - sandbox_of(lua)->start > MOST_SECONDS)
        (void)luaL_error(lua, "it ran for over %d seconds", MOST_SECONDS);
}

static void
count_instructions(lua_State *lua, lua_Debug *event)
{
    (void)event;
    Sandbox *sandbox = sandbox_of(lua);
    sandbox->instructions += INSTRUCTIONS_PER_CHECK;
    check_time(lua);
    if (sandbox->instructions > MOST_INSTRUCTIONS)
        (void)luaL_error(lua, "it did not end in %d instructions", MOST_INSTRUCTIONS);
}

static int
call_original(lua_State *lua)
{
    check_time(lua);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_call(lua, lua_gettop(lua) - 1, LUA_MULTRET);
    return lua_gettop(lua);
}

static Bytes
text_argument(lua_State *lua, int index)
{
    Bytes text = {0};
    text.data = luaL_checklstring(lua, index, &text.size);
    return text;
}

/* The third argument of find and match counts from 1, or back from the end. */
static size_t
start_of_search(lua_State *lua, Bytes text)
{
    const lua_Integer size = (lua_Integer)text.size;
    const lua_Integer given = luaL_optinteger(lua, 3, 1);
    const lua_Integer start = given < 0 ? size + given : given - 1;
    if (start < 0)
        return 0;
    return start < size ? (size_t)start : text.size;
}

static int
call_matcher(lua_State *lua, SearchKind kind)
{
    const Bytes text = text_argument(lua, 1);
    const size_t from =
        kind == SEARCH_PLAIN || kind == SEARCH_FIRST ? start_of_search(lua, text) : 0;
    if (!match_is_affordable(kind, text, from, text_argument(lua, 2)))
        return luaL_error(lua, "this pattern could take too long on this text");
    return call_original(lua);
}

static int
call_find(lua_State *lua)
{
    const bool is_plain = lua_toboolean(lua, 4) || !strpbrk(luaL_checkstring(lua, 2), "^$*+?.([%-");
    return call_matcher(lua, is_plain ? SEARCH_PLAIN : SEARCH_FIRST);
}

static int
call_match(lua_State *lua)
{
    return call_matcher(lua, SEARCH_FIRST);
}

static int
call_gmatch(lua_State *lua)
{
    return call_matcher(lua, SEARCH_ITERATED);
}

static int
call_gsub(lua_State *lua)
{
    return call_matcher(lua, SEARCH_ALL);
}

static int
call_repeat(lua_State *lua)
{
    /* Lua cuts the count to an int, which can change its sign. */
    if (luaL_checknumber(lua, 2) > (lua_Number)MOST_BYTES ||
        luaL_checkint(lua, 2) > (int)MOST_BYTES)
        return luaL_error(lua, "not enough memory");
    return call_original(lua);
}

/* table.insert and table.remove visit each place from the position to the end, filled or not. */
static int
call_mover(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    const bool is_far = lua_gettop(lua) > 2 && luaL_checkint(lua, 2) < -MOST_ITEMS_MOVED;
    if (is_far || lua_objlen(lua, 1) > MOST_ITEMS_MOVED)
        return luaL_error(lua, "this could take too long on this table");
    return call_original(lua);
}

static int
do_nothing(lua_State *lua)
{
    (void)lua;
    return 0;
}

static void
guard(lua_State *lua, const char *library, const char *name, lua_CFunction guard_function)
{
    lua_getglobal(lua, library);
    lua_getfield(lua, -1, name);
    if (guard_function)
        lua_pushcclosure(lua, guard_function, 1);
    else
        lua_pushnil(lua);
    lua_setfield(lua, guard_function ? -2 : -3, name);
    lua_settop(lua, 0);
}

/* pcall goes too, as it could catch the end of a limit. */
static void
open_libraries(lua_State *lua)
{
    static const lua_CFunction libraries[] = {luaopen_base, luaopen_string, luaopen_table,
                                              luaopen_math};
    static const char *const removed[] = {"dofile",   "loadfile",       "load",     "loadstring",
                                          "pcall",    "xpcall",         "getfenv",  "setfenv",
                                          "newproxy", "collectgarbage", "coroutine"};
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        lua_pushcfunction(lua, libraries[i]);
        lua_call(lua, 0, 0);
    }
    for (size_t i = 0; i < COUNT_OF(removed); i++)
        guard(lua, "_G", removed[i], NULL);
    guard(lua, "string", "find", call_find);
    guard(lua, "string", "match", call_match);
    guard(lua, "string", "gmatch", call_gmatch);
    guard(lua, "string", "gfind", call_gmatch);
    guard(lua, "string", "gsub", call_gsub);
    guard(lua, "string", "rep", call_repeat);
    guard(lua, "table", "sort", call_original);
    guard(lua, "table", "insert", call_mover);
    guard(lua, "table", "remove", call_mover);
    guard(lua, "string", "dump", NULL);
    guard(lua, "math", "random", NULL);
    guard(lua, "math", "randomseed", NULL);
    lua_register(lua, "print", do_nothing);
    lua_register(lua, "logit", do_nothing);
}

static int
start(lua_State *lua)
{
    const Sandbox *sandbox = sandbox_of(lua);
    open_libraries(lua);
    (void)lua_sethook(lua, count_instructions, LUA_MASKCOUNT, INSTRUCTIONS_PER_CHECK);
    sandbox->work(lua, sandbox->data);
    return 0;
}

const char *
sandbox_call(Arena *arena, void (*work)(lua_State *lua, void *data), void *data)
{
    Sandbox sandbox = {work, data, .start = os_thread_seconds()};
    lua_State *lua = lua_newstate(allocate, &sandbox);
    if (!lua)
        return "not enough memory";
    const char *reason = NULL;
    if (lua_cpcall(lua, start, NULL))
        reason = lua_type(lua, -1) == LUA_TSTRING
                     ? str_format(arena, "%.500s", lua_tostring(lua, -1))
                     : "it raised an error";
    lua_close(lua);
    return reason;
}

void
sandbox_run(lua_State *lua, const Source *script)
{
    if (script->text.data[0] == LUA_SIGNATURE[0])
        (void)luaL_error(lua, "it is bytecode");
    const char *name = lua_pushfstring(lua, "=%s", path_name(script->path));
    if (luaL_loadbuffer(lua, script->text.data, script->text.size, name))
        (void)lua_error(lua);
    lua_call(lua, 0, 1);
    lua_remove(lua, -2);
}

Location
sandbox_locate(Arena *arena, const char *reason, const Source *script, const char **cause)
{
    const char *prefix = str_format(arena, "%s:", path_name(script->path));
    char *end = NULL;
    const unsigned long line =
        str_starts_with(reason, prefix) ? strtoul(reason + strlen(prefix), &end, 10) : 0;
    *cause = line && str_starts_with(end, ": ") ? end + 2 : reason;
    return (Location){script, (uint32_t)line, 0};
}
