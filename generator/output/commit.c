#include "output/commit.h"

#include "base/path.h"
#include "document/yaml_file.h"
#include "output/confine.h"
#include "output/journal.h"

bool
make_folders(Context *context, const char *path, StringList *made)
{
    if (os_file_kind(path) == FILE_KIND_FOLDER)
        return true;
    const char *parent = path_parent(context->arena, path);
    if (!str_equal(parent, path) && !make_folders(context, parent, made))
        return false;
    const OsError error = os_make_folder(path);
    if (!error)
        PUSH(context->arena, made, path);
    /* Another run may have been quicker. */
    return os_file_kind(path) == FILE_KIND_FOLDER ||
           check_os_call(context, error, "create the folder", path);
}

/* Whether a write replaces a text of the user's, or holds its only copy once the next is done. That
 * is so when the text is put away, saved or brought back. */
static bool
puts_edits_at_stake(const WriteList *writes)
{
    for (size_t i = 0; i < writes->count; i++) {
        const Write *write = &writes->items[i];
        const Write *next = i + 1 < writes->count ? write + 1 : NULL;
        if (write_follows_link(write) ||
            (write->is_users && next && write->about && str_equal(next->about, write->about) &&
             next->before.data))
            return true;
    }
    return false;
}

static Value *
journal_of(Arena *arena, const WriteList *writes)
{
    Value *steps = value_new(arena, VALUE_LIST);
    Value *yes = yaml_scalar(arena, "true");
    /* Waiting for the disk is slow, and whatever else is lost can be made again. */
    const bool is_durable = puts_edits_at_stake(writes);
    for (size_t i = 0; i < writes->count; i++) {
        const Write *write = &writes->items[i];
        Value *step = value_new(arena, VALUE_MAP);
        value_set_text(arena, step, "path", write->path);
        if (write->before.data)
            value_set_text(arena, step, "before", digest_of(arena, write->before));
        if (!write->after.data)
            value_set(arena, step, "remove", yes);
        else if (write_follows_link(write))
            value_set(arena, step, "follow", yes);
        if (i && write->about && str_equal(write->about, write[-1].about))
            value_set(arena, step, "needs_previous", yes);
        if (is_durable && (write->is_users || path_is_state(write->path)))
            value_set(arena, step, "flush", yes);
        value_append(arena, steps, step);
    }
    return steps;
}

static bool
stage(const Commit *commit, const Write *write, const Value *step, StringList *made)
{
    const char *target = journal_target(commit, step);
    const char *staged = journal_staged_path(commit->arena, target);
    if (!make_folders(commit->context, path_parent(commit->arena, target), made))
        return false;
    (void)os_remove(staged);
    PUSH(commit->arena, made, staged);
    OsError error;
    if (write_follows_link(write))
        error = os_create_replacement(staged, write->after, target);
    else if (value_get_bool(step, "flush"))
        error = os_create_flushed_file(staged, write->after, write->executable);
    else
        error = os_create_file(staged, write->after, write->executable);
    return check_os_call(commit->context, error, "write", target);
}

static bool
stage_all(const Commit *commit, const WriteList *writes, const Value *steps, StringList *made)
{
    const char *draft = journal_path(commit, JOURNAL_DRAFT);
    Bytes text = bytes_of("");
    /* This fails only for a path that is not UTF-8, which formatting the state has refused. */
    (void)yaml_format(commit->arena, steps, &text);
    if (!make_folders(commit->context, journal_path(commit, STATE_FOLDER), made))
        return false;
    PUSH(commit->arena, made, draft);
    const bool is_durable = journal_is_durable(&steps->list);
    if (!check_os_call(commit->context,
                       (is_durable ? os_create_flushed_file : os_create_file)(draft, text, false),
                       "write", draft))
        return false;
    for (size_t i = 0; i < writes->count; i++)
        if (writes->items[i].after.data &&
            !stage(commit, &writes->items[i], steps->list.items[i], made))
            return false;
    return journal_flush_folders(commit, &steps->list) &&
           check_os_call(commit->context, os_rename(draft, journal_path(commit, JOURNAL)), "rename",
                         draft);
}

static bool
make_listed_folders(const Commit *commit, const StringList *folders, StringList *made)
{
    for (size_t i = 0; i < folders->count; i++)
        if (!make_folders(commit->context, journal_path(commit, folders->items[i]), made))
            return false;
    return true;
}

bool
commit_writes(Context *context, const char *folder, const WriteList *writes,
              const StringList *folders)
{
    const Commit commit = {context, context->arena, folder};
    const Value *steps = journal_of(context->arena, writes);
    StringList made = {0};
    if (!make_listed_folders(&commit, folders, &made) ||
        (writes->count && !stage_all(&commit, writes, steps, &made))) {
        while (made.count)
            (void)os_remove(made.items[--made.count]);
        return false;
    }
    StringList left_out = {0};
    if (writes->count && !journal_take_steps(&commit, &steps->list, &left_out))
        return false;
    if (left_out.count) {
        Diagnostic *warning = report_warning(
            context, location_of_file(context->arena, journal_path(&commit, left_out.items[0])),
            "this file changed during the run, and is not updated");
        add_note(context, warning, NOWHERE, "run the command again");
    }
    return make_listed_folders(&commit, folders, &made);
}

bool
commit_is_pending(Arena *arena, const char *folder)
{
    return os_file_kind(path_join(arena, folder, JOURNAL)) != FILE_KIND_MISSING ||
           os_file_kind(path_join(arena, folder, JOURNAL_DRAFT)) != FILE_KIND_MISSING;
}

/* A journal may have come with a cloned project, so it may remove files only inside the folder. It
 * may replace one outside, as the project file can be there: that takes a staged text beside the
 * file, which a clone cannot have put outside itself. */
static bool
is_valid_step(Arena *arena, const Value *step)
{
    const char *path = value_get_text(step, "path");
    if (value_get(step, "remove"))
        return state_path_is_safe(arena, path) && !value_get(step, "follow");
    return path && !path_is_in_version_control(arena, path);
}

/* A run may have been killed while it wrote the draft, so a damaged one is no error. */
static ValueList
read_steps(const Commit *commit, const char *path)
{
    Context quiet = {.arena = commit->arena};
    const Value *journal = yaml_read_file(&quiet, path, NOWHERE);
    ValueList steps = {0};
    for (size_t i = 0; journal && journal->kind == VALUE_LIST && i < journal->list.count; i++)
        if (is_valid_step(commit->arena, journal->list.items[i]))
            PUSH(commit->arena, &steps, journal->list.items[i]);
    return steps;
}

bool
commit_recover(Context *context, const char *folder)
{
    const Commit commit = {context, context->arena, folder};
    const char *journal = journal_path(&commit, JOURNAL);
    const char *draft = journal_path(&commit, JOURNAL_DRAFT);
    if (!require_confined(context, folder, journal_path(&commit, STATE_FOLDER), "remove that link"))
        return false;
    if (os_file_kind(journal) != FILE_KIND_MISSING) {
        const ValueList steps = read_steps(&commit, journal);
        StringList left_out = {0};
        return journal_take_steps(&commit, &steps, &left_out);
    }
    const ValueList steps = read_steps(&commit, draft);
    return journal_clear_away(&commit, &steps, true);
}
