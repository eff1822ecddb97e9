#include "mynewt/mynewt.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "mynewt/model.h"

static bool
detect(Arena *arena, const char *path)
{
    return str_equal(path_name(path), "project.yml") ||
           os_file_kind(path_join(arena, path, "project.yml")) == FILE_KIND_REGULAR;
}

bool
newt_load(Newt *newt)
{
    if (!newt_open_project(newt))
        return false;
    newt_check_repo_versions(newt);
    if (!newt_choose_target(newt))
        return false;
    const size_t errors_before = newt->context->error_count;
    const bool has_answer = newt_resolve(newt);
    /* Settings would seem undefined or wrong only because a package is missing. */
    if (has_answer && newt->context->error_count == errors_before) {
        newt_read_flash_map(newt);
        newt_check_settings(newt);
    }
    return true;
}

/* A release's version.yml may say 0.0.0, but its repository.yml lists one more release. */
static void
plan_versions(const Newt *newt)
{
    static const char *const files[] = {"version.yml", "repository.yml"};
    for (size_t i = 0; i < newt->repos.entries.count; i++) {
        const NewtRepo *repo = newt->repos.entries.items[i].value;
        for (size_t j = 0; j < COUNT_OF(files); j++)
            PUSH(newt->arena, &newt->plan->sdk_versions,
                 source_peek(newt->arena, path_join(newt->arena, repo->folder, files[j])));
    }
}

static Plan *
resolve(Context *context, const Request *request)
{
    const size_t errors_before = context->error_count;
    Newt newt = {context, context->arena, request, .plan = NEW(context->arena, Plan)};
    if (!request_check_options(context, request, "Mynewt",
                               TAKES_TARGET | TAKES_PROFILE | TAKES_CONFIG) ||
        !newt_load(&newt))
        return NULL;
    newt_plan_edges(&newt);
    newt_plan_header(&newt);
    if (context->error_count == errors_before) {
        newt_plan_stages(&newt);
        newt_plan_logs(&newt);
        newt_plan_flash_map(&newt);
        newt_plan_build(&newt);
        newt_plan_includes(&newt);
        newt_plan_linker_script(&newt);
        newt_plan_commands(&newt);
        plan_versions(&newt);
    }
    newt.plan->is_partial = context->error_count > errors_before;
    return newt.plan;
}

const FrontEnd mynewt_front_end = {
    .project_kind = "a Mynewt project (project.yml)",
    .sdk_kind = "Mynewt's repositories",
    .output_root = "bin",
    .own_sdk = "repos",
    .scan_rule = "Mynewt builds what lies in src/ of a package in the build, or else what its "
                 "pkg.source_dirs and pkg.source_files name",
    .scan_exception = "match it with pkg.ignore_files or pkg.ignore_dirs in pkg.yml",
    .detect = detect,
    .resolve = resolve,
    .edit = newt_edit,
    .find_sdk = newt_find_sdk,
    .identify_sdk = newt_identify_sdk,
    .list = newt_list_offers,
    .describe = newt_describe,
    .lint = newt_lint,
    .scaffold = newt_scaffold,
};
