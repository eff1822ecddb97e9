#include "run/output_folder.h"

#include "base/path.h"
#include "export/quote.h"
#include "output/confine.h"

/* Another run of sdkgen seldom takes longer. */
#define QUIET_WAIT_MILLISECONDS 2000

static bool
recover(Context *context, RunMode mode, OutputFolder *folder)
{
    if (mode == MODE_WRITE) {
        folder->is_stale = commit_recover(context, folder->path);
        return false;
    }
    Diagnostic *fault = (mode == MODE_CHECK ? report_error : report_warning)(
        context, NOWHERE, "the last run in '%s' was cut short", folder->path);
    add_note(context, fault, NOWHERE, "'sdkgen generate' completes it");
    return mode != MODE_CHECK;
}

FolderLock *
folder_lock(Arena *arena, const Host *host, FolderLocks *locks, const char *path)
{
    for (size_t i = 0; i < locks->count; i++)
        if (str_equal(locks->items[i]->path, path))
            return locks->items[i];
    if (host && host->notify && os_folder_stays_locked(path, QUIET_WAIT_MILLISECONDS))
        host->notify(str_format(arena, "waiting for another process that has locked '%s'", path));
    FolderLock *lock = NEW(arena, FolderLock);
    lock->path = path;
    if (os_lock_folder(path, &lock->held))
        return NULL;
    PUSH(arena, locks, lock);
    return lock;
}

void
folders_unlock(FolderLocks *locks)
{
    while (locks->count)
        os_unlock(&locks->items[--locks->count]->held);
}

bool
output_folder_open(Context *context, const Host *host, const char *path, RunMode mode,
                   OutputFolder *folder)
{
    *folder = (OutputFolder){.path = path,
                             .locks = folder->locks,
                             .lock = folder_lock(context->arena, host, folder->locks, path)};
    if (folder->lock &&
        !(state_read(context, path, &folder->state) &&
          (!commit_is_pending(context->arena, path) || recover(context, mode, folder))))
        return false;
    return choices_read(context, path, folder->state.document, &folder->choices);
}

bool
output_folder_was_overtaken(Arena *arena, OutputFolder *folder)
{
    if (folder->lock || !folder->path)
        return folder->is_stale;
    folder->lock = folder_lock(arena, NULL, folder->locks, folder->path);
    folder->is_stale |= folder->lock && os_file_kind(path_join(arena, folder->path,
                                                               STATE_FOLDER)) != FILE_KIND_MISSING;
    return folder->is_stale;
}

bool
output_folder_commit(Context *context, OutputFolder *folder, const Output *output)
{
    StringList made = {0};
    bool ok = make_folders(context, folder->path, &made);
    if (ok && output_folder_was_overtaken(context->arena, folder))
        return false;
    ok = ok && commit_writes(context, folder->path, &output->writes, &output->plan->folders);
    while (!ok && made.count)
        (void)os_remove_folder(made.items[--made.count]);
    return ok;
}

bool
check_default_folder(Context *context, const Request *request, const Plan *plan)
{
    Arena *arena = context->arena;
    if (request->destination || plan->is_partial)
        return true;
    const char *project = request->project ? request->project : ".";
    if (os_file_kind(project) != FILE_KIND_FOLDER)
        project = str_slice(arena, project, (size_t)(path_name(project) - project));
    return require_confined(context, os_real_path(arena, project), plan->output_folder,
                            "a link or a target's name leads there; to allow it, pass it with -d");
}

const char *
folder_as_shown(Arena *arena, const Plan *plan)
{
    const char *nearby = path_below(os_real_path(arena, "."), plan->output_folder);
    return nearby ? nearby : plan->output_folder;
}

const char *
folder_option(Arena *arena, const Plan *plan)
{
    const char *folder = folder_as_shown(arena, plan);
    const char *problem = NULL;
    const char *argument = quote_shell(arena, folder, &problem);
    return str_equal(folder, ".") ? "" : str_format(arena, " -d %s", argument ? argument : "DIR");
}
