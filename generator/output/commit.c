#include "output/commit.h"

#include "base/os.h"
#include "base/path.h"
#include "document/patch.h"
#include "document/yaml_file.h"
#include "output/confine.h"
#include "output/state.h"

/* The journal has the first name while texts are being staged. Renaming it is the point of no
 * return. */
#define JOURNAL_DRAFT STATE_FOLDER "/journal.new"
#define JOURNAL STATE_FOLDER "/journal"

typedef struct {
    Context *context;
    Arena *arena;
    const char *folder;
} Commit;

static bool
succeeded(Context *context, OsError error, const char *verb, const char *path)
{
    if (!error)
        return true;
    Diagnostic *fault =
        report_error(context, NOWHERE, "cannot %s '%s': %s", verb, path, os_error_text(error));
    add_note(context, fault, NOWHERE, "check the folder and the disk, then run the command again");
    return false;
}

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
           succeeded(context, error, "create the folder", path);
}

static const char *
in_folder(const Commit *commit, const char *path)
{
    return path_join(commit->arena, commit->folder, path);
}

static const char *
target_of(const Commit *commit, const Value *step)
{
    const char *path = in_folder(commit, value_get_text(step, "path"));
    return value_get_bool(step, "follow") ? os_real_path(commit->arena, path) : path;
}

static const char *
staged_path(Arena *arena, const char *target)
{
    return str_format(arena, "%s/.%s.sdkgen-new", path_parent(arena, target), path_name(target));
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
is_as_expected(const Commit *commit, const Value *step, const char *target)
{
    Bytes present;
    if (os_read_file(commit->arena, target, &present))
        return !value_get(step, "remove") || os_file_kind(target) == FILE_KIND_MISSING;
    return str_equal(digest_of(commit->arena, present), value_get_text(step, "before"));
}

static void
remove_empty_parents(const Commit *commit, const char *path)
{
    for (path = os_real_path(commit->arena, path_parent(commit->arena, path));
         path_below(commit->folder, path) && !str_equal(path, commit->folder);
         path = path_parent(commit->arena, path))
        if (os_remove_folder(path) && os_file_kind(path) != FILE_KIND_MISSING)
            return;
}

static bool
remove_if_present(const Commit *commit, const char *path)
{
    const OsError error = os_remove(path);
    return os_file_kind(path) == FILE_KIND_MISSING ||
           succeeded(commit->context, error, "remove", path);
}

static bool
take_step(const Commit *commit, const Value *step, bool *is_left_out)
{
    const char *target = target_of(commit, step);
    const bool removes = value_get_bool(step, "remove");
    /* Judged only now, as an earlier step may have put a link in the way. */
    if (removes && !is_confined(commit->arena, commit->folder, path_parent(commit->arena, target)))
        return true;
    const char *pending = removes ? target : staged_path(commit->arena, target);
    const bool is_done = os_file_kind(pending) == FILE_KIND_MISSING;
    *is_left_out = (*is_left_out && value_get_bool(step, "needs_previous")) ||
                   (!is_done && !is_as_expected(commit, step, target));
    if (is_done || *is_left_out)
        return true;
    return removes ? succeeded(commit->context, os_remove(target), "remove", target)
                   : succeeded(commit->context, os_rename(pending, target), "replace", target);
}

/* The draft goes last, as it is the only record of what there is to clear. */
static bool
clear_away(const Commit *commit, const ValueList *steps, bool has_unused_texts)
{
    for (size_t i = 0; i < steps->count; i++) {
        const char *target = target_of(commit, steps->items[i]);
        if (has_unused_texts && !remove_if_present(commit, staged_path(commit->arena, target)))
            return false;
        if (has_unused_texts || value_get(steps->items[i], "remove"))
            remove_empty_parents(commit, target);
    }
    return remove_if_present(commit, in_folder(commit, JOURNAL_DRAFT));
}

static const char *
staged_or_present(Arena *arena, const char *path)
{
    const char *staged = staged_path(arena, path);
    return os_file_kind(staged) == FILE_KIND_MISSING ? path : staged;
}

/* The journal's draft is unused by now, so its name serves for the scratch file. */
static bool
restage(const Commit *commit, const char *path, Bytes text)
{
    Context *context = commit->context;
    const char *staged = staged_path(commit->arena, in_folder(commit, path));
    const char *scratch = in_folder(commit, JOURNAL_DRAFT);
    return os_file_kind(staged) == FILE_KIND_MISSING ||
           (remove_if_present(commit, scratch) &&
            succeeded(context, os_create_flushed_file(scratch, text, false), "write", scratch) &&
            succeeded(context, os_rename(scratch, staged), "replace", staged));
}

/* Gives the files that were left out their old records back. Otherwise the next run would believe
 * that they were updated or removed. */
static bool
keep_old_records(const Commit *commit, const StringList *left_out)
{
    Arena *arena = commit->arena;
    State old;
    State next;
    if (!state_read(commit->context, commit->folder, &old) ||
        !state_read_from(commit->context, commit->folder, staged_or_present, &next))
        return false;
    records_revert(arena, &next.records, &old.records, left_out);
    if (!state_is_version_1(next.document))
        return restage(commit, RECORDS_FILE, records_format(arena, &next.records)) &&
               restage(commit, DIGESTS_FILE, records_format_digests(arena, &next.records));
    /* Release 0.1 began this commit. */
    Value *document = value_clone(arena, next.document);
    value_set(arena, document, "files", records_as_one_list(arena, &next.records));
    return restage(commit, STATE_FILE, bytes_of(patch_flow_text(arena, &yaml_syntax, document)));
}

static bool
lists_records(const char *path)
{
    return str_equal(path, RECORDS_FILE) || str_equal(path, DIGESTS_FILE) ||
           str_equal(path, STATE_FILE);
}

static bool
flush_folder(const Commit *commit, const char *folder)
{
    return succeeded(commit->context, os_flush_folder(folder), "write", folder);
}

static bool
has_flushed_step(const ValueList *steps)
{
    bool has_one = false;
    for (size_t i = 0; i < steps->count; i++)
        has_one |= value_get_bool(steps->items[i], "flush");
    return has_one;
}

/* A name is on the disk only once its folder is, and that folder's name likewise. */
static bool
flush_folders(const Commit *commit, const ValueList *steps)
{
    Arena *arena = commit->arena;
    Map flushed = {0};
    for (size_t i = 0; i < steps->count; i++) {
        if (!value_get_bool(steps->items[i], "flush"))
            continue;
        const char *folder = path_parent(arena, target_of(commit, steps->items[i]));
        while (map_add(arena, &flushed, folder)) {
            if (!flush_folder(commit, folder))
                return false;
            if (!str_equal(folder, commit->folder) && path_below(commit->folder, folder))
                folder = path_parent(arena, folder);
        }
    }
    return true;
}

/* Turning the journal back into a draft marks it as done. Lists the files that had changed. */
static bool
take_steps(const Commit *commit, const ValueList *steps, StringList *left_out)
{
    if (has_flushed_step(steps) && !flush_folder(commit, in_folder(commit, STATE_FOLDER)))
        return false;
    bool is_left_out = false;
    bool are_records_kept = false;
    for (size_t i = 0; i < steps->count; i++) {
        const char *path = value_get_text(steps->items[i], "path");
        if (left_out->count && lists_records(path) && !are_records_kept) {
            are_records_kept = keep_old_records(commit, left_out);
            if (!are_records_kept)
                return false;
        }
        if (!take_step(commit, steps->items[i], &is_left_out))
            return false;
        if (is_left_out)
            PUSH(commit->arena, left_out, path);
    }
    if (!flush_folders(commit, steps))
        return false;
    const char *draft = in_folder(commit, JOURNAL_DRAFT);
    const OsError error = os_rename(in_folder(commit, JOURNAL), draft);
    return succeeded(commit->context, error, "replace", draft) &&
           clear_away(commit, steps, left_out->count > 0);
}

static bool
stage(const Commit *commit, const Write *write, const Value *step, StringList *made)
{
    const char *target = target_of(commit, step);
    const char *staged = staged_path(commit->arena, target);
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
    return succeeded(commit->context, error, "write", target);
}

static bool
stage_all(const Commit *commit, const WriteList *writes, const Value *steps, StringList *made)
{
    const char *draft = in_folder(commit, JOURNAL_DRAFT);
    Bytes text = bytes_of("");
    /* This fails only for a path that is not UTF-8, which formatting the state has refused. */
    (void)yaml_format(commit->arena, steps, &text);
    if (!make_folders(commit->context, in_folder(commit, STATE_FOLDER), made))
        return false;
    PUSH(commit->arena, made, draft);
    const bool is_durable = has_flushed_step(&steps->list);
    if (!succeeded(commit->context,
                   (is_durable ? os_create_flushed_file : os_create_file)(draft, text, false),
                   "write", draft))
        return false;
    for (size_t i = 0; i < writes->count; i++)
        if (writes->items[i].after.data &&
            !stage(commit, &writes->items[i], steps->list.items[i], made))
            return false;
    return flush_folders(commit, &steps->list) &&
           succeeded(commit->context, os_rename(draft, in_folder(commit, JOURNAL)), "rename",
                     draft);
}

static bool
make_listed_folders(const Commit *commit, const StringList *folders, StringList *made)
{
    for (size_t i = 0; i < folders->count; i++)
        if (!make_folders(commit->context, in_folder(commit, folders->items[i]), made))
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
    if (writes->count && !take_steps(&commit, &steps->list, &left_out))
        return false;
    if (left_out.count) {
        Diagnostic *warning = report_warning(
            context, location_of_file(context->arena, in_folder(&commit, left_out.items[0])),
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
    const char *journal = in_folder(&commit, JOURNAL);
    const char *draft = in_folder(&commit, JOURNAL_DRAFT);
    if (!require_confined(context, folder, in_folder(&commit, STATE_FOLDER), "remove that link"))
        return false;
    if (os_file_kind(journal) != FILE_KIND_MISSING) {
        const ValueList steps = read_steps(&commit, journal);
        StringList left_out = {0};
        return take_steps(&commit, &steps, &left_out);
    }
    const ValueList steps = read_steps(&commit, draft);
    return clear_away(&commit, &steps, true);
}
