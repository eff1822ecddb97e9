#include "yotta/yotta.h"

#include "base/os.h"
#include "base/path.h"
#include "yotta/model.h"

static bool
detect(Arena *arena, const char *path)
{
    return str_equal(path_name(path), "module.json") ||
           os_file_kind(path_join(arena, path, "module.json")) == FILE_KIND_REGULAR;
}

static Plan *
resolve(Context *context, const Request *request)
{
    const size_t errors_before = context->error_count;
    Yotta yotta = {context, context->arena, request, .plan = NEW(context->arena, Plan)};
    if (!request_check_options(context, request, "yotta",
                               TAKES_TARGET | TAKES_PROFILE | TAKES_CONFIG) ||
        !yotta_open(&yotta) || !yotta_choose_target(&yotta))
        return NULL;
    if (request->toolchain)
        (void)toolchain_from_name(request->toolchain, &yotta.plan->toolchain);
    yotta.plan->edits_own_settings = true;
    if (yotta_merge_config(&yotta))
        yotta_resolve_modules(&yotta);
    yotta_plan_config(&yotta);
    if (context->error_count == errors_before)
        yotta_plan_build(&yotta);
    yotta.plan->is_partial = context->error_count > errors_before;
    return yotta.plan;
}

const FrontEnd yotta_front_end = {
    .project_kind = "a yotta module (module.json)",
    .sdk_kind = "a yotta tree (yotta_targets/)",
    .output_root = "build",
    .own_sdk = "yotta_targets",
    .scan_rule = "yotta builds what lies in source/ of a module in the build, or else in the "
                 "folder that its module.json names",
    .scan_exception = "list it in .yotta_ignore",
    .detect = detect,
    .resolve = resolve,
    .edit = yotta_edit,
    .find_sdk = yotta_find_sdk,
    .identify_sdk = yotta_identify_sdk,
    .list = yotta_list_offers,
    .describe = yotta_describe,
    .lint = yotta_lint,
    .scaffold = yotta_scaffold,
};
