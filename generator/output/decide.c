#include "output/changes.h"

#include "base/os.h"
#include "base/path.h"

static const char *
baseline_path(Arena *arena, const PlanFile *file)
{
    return str_format(arena, ".sdkgen/base/%s.base", file->path);
}

static ChangeKind
update_shared(Context *context, const Plan *plan, PlanFile *file, FileVersions versions)
{
    Arena *arena = context->arena;
    if (os_read_file(arena, path_join(arena, plan->output_folder, baseline_path(arena, file)),
                     &versions.previous))
        versions.previous = (Bytes){0};
    if (!file->update(context, &versions, &file->content))
        return CHANGE_NONE;
    return bytes_equal(versions.present, file->content) ? CHANGE_NONE : CHANGE_REPLACE;
}

static ChangeKind
decide(Context *context, const Plan *plan, PlanFile *file)
{
    const char *path = path_join(context->arena, plan->output_folder, file->path);
    if (os_file_kind(path) == FILE_KIND_MISSING)
        return CHANGE_CREATE;
    Bytes present;
    const OsError error = os_read_file(context->arena, path, &present);
    if (error) {
        Diagnostic *fault = report_error(context, location_of_file(context->arena, path),
                                         "cannot read this file: %s", os_error_text(error));
        add_note(context, fault, NOWHERE, "move it out of the way, or choose another folder");
        return CHANGE_NONE;
    }
    if (bytes_equal(present, file->content) || file->role == ROLE_COPIED_ONCE)
        return CHANGE_NONE;
    if (file->role == ROLE_SHARED)
        return update_shared(
            context, plan, file,
            (FileVersions){.path = path, .present = present, .fresh = file->content});
    return file->role == ROLE_GENERATED ? CHANGE_REPLACE : CHANGE_KEEP;
}

ChangeList
changes_decide(Context *context, const Plan *plan)
{
    ChangeList changes = {0};
    for (size_t i = 0; i < plan->files.count; i++) {
        PlanFile *file = plan->files.items[i];
        if (file->role == ROLE_SHARED) {
            PlanFile *baseline = NEW(context->arena, PlanFile);
            *baseline =
                (PlanFile){.path = baseline_path(context->arena, file), .content = file->content};
            PUSH(context->arena, &changes, (Change){decide(context, plan, baseline), baseline});
        }
        PUSH(context->arena, &changes, (Change){decide(context, plan, file), file});
    }
    return changes;
}
