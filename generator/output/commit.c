#include "output/changes.h"

#include "base/os.h"
#include "base/path.h"

typedef struct {
    const char *staged;
    const char *final;
} Move;

typedef struct {
    Context *context;
    StringList made; /* new folders and staged files, oldest first */
    VECTOR(Move) moves;
} Commit;

static bool
succeeded(Commit *commit, OsError error, const char *verb, const char *path)
{
    if (!error)
        return true;
    Diagnostic *fault = report_error(commit->context, NOWHERE, "cannot %s '%s': %s", verb, path,
                                     os_error_text(error));
    add_note(commit->context, fault, NOWHERE, "check the folder, or choose another with -d");
    return false;
}

static bool
make_folders(Commit *commit, const char *path)
{
    if (os_file_kind(path) == FILE_KIND_FOLDER)
        return true;
    const char *parent = path_parent(commit->context->arena, path);
    if ((!str_equal(parent, path) && !make_folders(commit, parent)) ||
        !succeeded(commit, os_make_folder(path), "create the folder", path))
        return false;
    PUSH(commit->context->arena, &commit->made, path);
    return true;
}

static bool
stage(Commit *commit, const char *path, const PlanFile *file)
{
    Arena *arena = commit->context->arena;
    const char *folder = path_parent(arena, path);
    const Move move = {str_format(arena, "%s/.%s.sdkgen-new", folder, path_name(path)), path};
    if (!make_folders(commit, folder))
        return false;
    (void)os_remove(move.staged);
    PUSH(arena, &commit->made, move.staged);
    PUSH(arena, &commit->moves, move);
    return succeeded(commit, os_create_file(move.staged, file->content, file->executable), "write",
                     path);
}

bool
changes_commit(Context *context, const Plan *plan, const ChangeList *changes)
{
    Commit commit = {.context = context};
    bool ok = true;
    for (size_t i = 0; ok && i < plan->folders.count; i++)
        ok = make_folders(&commit,
                          path_join(context->arena, plan->output_folder, plan->folders.items[i]));
    for (size_t i = 0; ok && i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->kind == CHANGE_CREATE || change->kind == CHANGE_REPLACE)
            ok = stage(&commit, path_join(context->arena, plan->output_folder, change->file->path),
                       change->file);
    }
    for (size_t i = 0; ok && i < commit.moves.count; i++) {
        const Move *move = &commit.moves.items[i];
        ok = succeeded(&commit, os_rename(move->staged, move->final), "replace", move->final);
    }
    for (size_t i = commit.made.count; !ok && i-- > 0;)
        (void)os_remove(commit.made.items[i]);
    return ok;
}
