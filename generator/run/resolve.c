#include "run/resolve.h"

#include "base/os.h"
#include "run/compilers.h"
#include "run/formats.h"

#include <string.h>

bool
find_exporters(Context *context, const Request *request, ExporterList *exporters)
{
    Map seen = {0};
    for (size_t i = 0; i < request->outputs.count; i++) {
        const Exporter *exporter =
            exporter_find(context, request->outputs.items[i], request->export_templates);
        if (!exporter)
            return false;
        if (exporter->builds_on && map_add(context->arena, &seen, exporter->builds_on))
            PUSH(context->arena, exporters, exporter_find(context, exporter->builds_on, NULL));
        if (map_add(context->arena, &seen, exporter->name))
            PUSH(context->arena, exporters, exporter);
    }
    return true;
}

const char *
first_toolchain(unsigned toolchains)
{
    for (Toolchain toolchain = 0; toolchain < TOOLCHAIN_COUNT; toolchain++)
        if (toolchains & TOOLCHAIN_BIT(toolchain))
            return toolchain_name(toolchain);
    return NULL;
}

/* NULL leaves the choice to the front end. */
static const char *
toolchain_for(const ExporterList *exporters)
{
    unsigned common = ANY_TOOLCHAIN;
    for (size_t i = 0; i < exporters->count; i++)
        common &= exporters->items[i]->toolchains;
    return common & TOOLCHAIN_BIT(TOOLCHAIN_GCC) ? NULL : first_toolchain(common);
}

/* A folder of nothing but sources takes its format from the SDK that is given. */
static const FrontEnd *
format_of(Context *context, const Request *request)
{
    const bool asks_sdk = request->sdk && request->target &&
                          os_file_kind(request->project) == FILE_KIND_FOLDER &&
                          !format_of_project(context->arena, request->project) &&
                          format_of_project(context->arena, request->sdk);
    return format_require_project(context, asks_sdk ? request->sdk : request->project);
}

bool
request_edit(Context *context, const Request *request, const Edit *edit)
{
    Request complete = *request;
    complete.project = request->project ? request->project : ".";
    const FrontEnd *front_end = format_of(context, &complete);
    if (front_end && edit->imports && !front_end->imports) {
        Diagnostic *error =
            report_error(context, NOWHERE, "%s has nothing to import", front_end->project_kind);
        add_note(context, error, NOWHERE, "run  sdkgen generate, which reads it as it is");
        return false;
    }
    return front_end && front_end->edit(context, &complete, edit);
}

static void
name_device(Arena *arena, Target *target, const char *given)
{
    const char *colon = strchr(given, ':');
    if (colon)
        target->vendor = str_slice(arena, given, (size_t)(colon - given));
    const char *name = colon ? colon + 1 : given;
    if (!str_equal(name, target->device))
        target->indexed_pack = NULL;
    target->device = name;
    target->device_is_given = true;
    if (!target->probe && str_equal(target->vendor, "Silicon Labs"))
        target->probe = PROBE_JLINK;
}

Plan *
request_resolve(Context *context, const Request *request)
{
    Request complete = *request;
    complete.project = request->project ? request->project : ".";
    ExporterList exporters = {0};
    const FrontEnd *front_end = format_of(context, &complete);
    if (!front_end || !find_exporters(context, request, &exporters))
        return NULL;
    if (!complete.toolchain)
        complete.toolchain = toolchain_for(&exporters);
    Plan *plan = front_end->resolve(context, &complete);
    if (plan) {
        plan->front_end = front_end;
        plan->target.pack_roots = request->pack_roots;
        compilers_choose(context, request, plan);
        plan->is_one_off = plan_find_step(plan, STEP_SHELL_SCRIPT) ||
                           (plan->members.count && request->project_ids.count);
    }
    if (plan && request->device)
        name_device(context->arena, &plan->target, request->device);
    return plan;
}
