#include "output/changes.h"

#include "base/os.h"
#include "base/path.h"

static ChangeKind
decide(Context *context, const Plan *plan, const PlanFile *file)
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
    return file->role == ROLE_GENERATED ? CHANGE_REPLACE : CHANGE_KEEP;
}

ChangeList
changes_decide(Context *context, const Plan *plan)
{
    ChangeList changes = {0};
    for (size_t i = 0; i < plan->files.count; i++) {
        const PlanFile *file = plan->files.items[i];
        PUSH(context->arena, &changes, (Change){decide(context, plan, file), file});
    }
    return changes;
}
