#include "cli/command.h"

#include "base/os.h"
#include "base/path.h"
#include "export/exporter.h"
#include "export/quote.h"
#include "pipeline.h"

enum {
    MOST_FILES_NAMED = 8
};

static bool
check_outputs(Context *context, const Request *request)
{
    for (size_t i = 0; i < request->outputs.count; i++)
        if (!exporter_find(context, request->outputs.items[i], request->export_templates))
            return false;
    return true;
}

static bool
take_project(Invocation *invocation)
{
    const StringList *operands = &invocation->operands;
    const size_t most = invocation->request.project ? 0 : 1;
    if (operands->count > most) {
        Diagnostic *error = report_error(invocation->context, NOWHERE,
                                         "'%s' is one project too many", operands->items[most]);
        add_note(invocation->context, error, NOWHERE, "the items of a list are joined by commas");
        return false;
    }
    if (operands->count)
        invocation->request.project = operands->items[0];
    return true;
}

static void
add_summary(Buffer *out, const Plan *plan, const ChangeList *changes)
{
    Arena *arena = out->arena;
    const char *nearby = path_below(os_real_path(arena, "."), plan->output_folder);
    const char *folder = nearby ? nearby : plan->output_folder;
    size_t written = 0;
    StringList kept = {0};
    for (size_t i = 0; i < changes->count; i++) {
        const ChangeKind kind = changes->items[i].kind;
        written += kind == CHANGE_CREATE || kind == CHANGE_REPLACE;
        if (kind == CHANGE_KEEP)
            PUSH(arena, &kept, changes->items[i].file->path);
    }
    buffer_format(out, "%s in %s: %zu components, %zu of %zu files written\n", plan->name, folder,
                  plan->components.count, written, changes->count);
    for (size_t i = 0; i < kept.count && i < MOST_FILES_NAMED; i++)
        buffer_format(out, "  kept %s, which differs from its source\n", kept.items[i]);
    if (kept.count > MOST_FILES_NAMED)
        buffer_format(out, "  kept %zu more\n", kept.count - MOST_FILES_NAMED);
    const char *problem = NULL;
    const char *argument = quote_shell(arena, folder, &problem);
    if (argument && plan_find_file(plan, "Makefile"))
        buffer_format(out, "Build it with: make -C %s\n", argument);
    else if (argument && plan_find_file(plan, "CMakeLists.txt"))
        buffer_format(out,
                      "Build it with: cd %s && cmake --preset %s && cmake --build --preset %s\n",
                      argument, plan->profiles.items[0].name, plan->profiles.items[0].name);
    for (size_t i = 0; i < plan->files.count; i++) {
        const char *path = plan->files.items[i]->path;
        if (str_ends_with(path, ".eww") || str_ends_with(path, ".uvprojx"))
            buffer_format(out, "Open in the IDE: %s\n", path_join(arena, folder, path));
    }
}

static Status
run(Invocation *invocation)
{
    if (!take_project(invocation) || !check_outputs(invocation->context, &invocation->request))
        return STATUS_MISUSED;
    Plan *plan = pipeline_resolve(invocation->context, &invocation->request);
    ChangeList changes;
    if (!plan || !pipeline_generate(invocation->context, &invocation->request, plan, &changes))
        return STATUS_REFUSED;
    add_summary(&invocation->out, plan, &changes);
    return STATUS_DONE;
}

const Command generate_command = {
    .name = "generate",
    .operands = "[PROJECT]",
    .summary = "resolve a project and write its config, generated and build files",
    .description = "Resolves the project and writes config/, autogen/ and the build files.\n"
                   "PROJECT is a .slcp file or its folder (default: this folder).\n",
    .examples = "  # Start from an SDK's example, for one board, and build it\n"
                "  sdkgen generate SDK/app/blink/blink.slcp -np -d blink --with brd4187c\n"
                "  make -j -C blink\n"
                "  # Generate again after editing the project file\n"
                "  sdkgen generate blink -s SDK\n"
                "  # Add two LEDs, set a value, and write compile_commands.json too\n"
                "  sdkgen generate blink -s SDK --with simple_led:led0:led1 \\\n"
                "      --configuration SL_STACK_SIZE:2048 -o make,json\n",
    .run = run,
};
