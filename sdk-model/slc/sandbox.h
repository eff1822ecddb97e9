/* Lua 5.1 for an SDK's scripts: no files, processes or bytecode, and limited time and memory. */
#ifndef SDKGEN_SLC_SANDBOX_H
#define SDKGEN_SLC_SANDBOX_H

#include "base/diagnostics.h"

#include <lua.h>

/* Calls `work` in a new interpreter. Returns NULL, or why it was stopped. */
const char *sandbox_call(Arena *arena, void (*work)(lua_State *lua, void *data), void *data);

/* The `data` of the call that is running. */
void *sandbox_data(lua_State *lua);

/* Runs a script, and leaves its result on the stack. */
void sandbox_run(lua_State *lua, const Source *script);

/* The script and line that a reason from sandbox_call starts with; the rest goes to `cause`. */
Location sandbox_locate(Arena *arena, const char *reason, const Source *script, const char **cause);

#endif
