/* Running one generator in a scratch folder, and taking its results into the plan. */
#ifndef SDKGEN_RUN_TOOL_RUN_H
#define SDKGEN_RUN_TOOL_RUN_H

#include "base/os.h"
#include "output/output.h"

#define DEEPEST_RESULT 16
#define TOOL_SECONDS 300

typedef struct {
    Output *output;
    Arena *arena;
    const PlanTool *tool;
    StringList inputs;
    const char *owner; /* as the state names it */
    const char *scratch;
} ToolRun;

void tool_add_result(const ToolRun *run, const char *path, Bytes content);

void tool_add_to_build(const ToolRun *run, const char *path);

/* The content that the project will have: the user's edits and this run's changes included. */
Bytes tool_input_content(const ToolRun *run, const char *path);

/* Returns false if the run was interrupted, and the host has lived on. */
bool tool_execute(ToolRun *run);

void tool_report_failure(Context *context, const PlanTool *tool, OsError error,
                         const ProcessResult *result);

/* found_results.c. For a tool that has not run here: builds what another program or checkout has
 * left in its place, and returns the names of the sources and headers among that. */
StringList tool_use_found_results(const ToolRun *run);

#endif
