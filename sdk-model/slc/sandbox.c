#include "slc/sandbox.h"

#include "base/os.h"
#include "base/path.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdlib.h>
#include <string.h>

#define MOST_BYTES ((size_t)64 * 1024 * 1024)
#define MOST_INSTRUCTIONS 50000000
#define INSTRUCTIONS_PER_CHECK 1000
#define MOST_SECONDS 3
#define MOST_MATCH_STEPS 1e9
#define MOST_REPETITIONS 200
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

/* A match cannot be interrupted, so its worst case is bounded beforehand: the ways to share the
 * text among the pattern's repetitions. Lua 5.1 recurses for each, with no limit of its own. */
static int
call_matcher(lua_State *lua)
{
    size_t text_size = 0;
    size_t pattern_size = 0;
    (void)luaL_checklstring(lua, 1, &text_size);
    const char *pattern = luaL_checklstring(lua, 2, &pattern_size);
    double steps = (double)(text_size + 1) * (double)pattern_size;
    double repetitions = 0;
    for (size_t i = 0; i < pattern_size; i++) {
        if (pattern[i] == '%') {
            i++;
            if (pattern[i] == 'b' || is_digit(pattern[i]))
                steps *= (double)text_size + 1;
        } else if (pattern[i] == '?') {
            steps *= 2;
        } else if (pattern[i] && strchr("*+-", pattern[i])) {
            repetitions++;
            steps *= ((double)text_size + repetitions) / repetitions;
        }
    }
    if (steps > MOST_MATCH_STEPS || repetitions > MOST_REPETITIONS)
        return luaL_error(lua, "this pattern could take too long on this text");
    return call_original(lua);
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
    static const char *const matchers[] = {"find", "match", "gmatch", "gfind", "gsub"};
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        lua_pushcfunction(lua, libraries[i]);
        lua_call(lua, 0, 0);
    }
    for (size_t i = 0; i < COUNT_OF(removed); i++)
        guard(lua, "_G", removed[i], NULL);
    for (size_t i = 0; i < COUNT_OF(matchers); i++)
        guard(lua, "string", matchers[i], call_matcher);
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
