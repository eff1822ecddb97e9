/* What validation and upgrade scripts see of a project: the table `slc`. */
#ifndef SDKGEN_SLC_SCRIPT_H
#define SDKGEN_SLC_SCRIPT_H

#include "slc/sandbox.h"
#include "slc/selection.h"

/* The sandbox's data must start with one. */
typedef struct {
    Context *context;
    const Selection *selection;
    Map settings; /* a macro to its Setting */
    const Source *source;
    Origin origin;       /* of the entry that names the script */
    bool only_checks;    /* so a value that it cannot read need not fail the run */
    char last_gap[100];  /* what it last asked for and got nil */
    const char *failure; /* why script_call failed */
} Script;

void script_open(lua_State *lua);

/* Reports a script that fails or is stopped. */
bool script_call(Script *script, void (*work)(lua_State *lua, void *data));

/* A copy of the string or number at the index; NULL for anything else. */
const char *script_text(lua_State *lua, int index);

/* validate.c. The plan's `validate`. */
void slc_validate(Context *context, const Plan *plan);

#endif
