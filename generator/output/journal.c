#include "output/journal.h"

#include "base/path.h"
#include "document/patch.h"
#include "output/confine.h"

bool
check_os_call(Context *context, OsError error, const char *verb, const char *path)
{
    if (!error)
        return true;
    Diagnostic *fault =
        report_error(context, NOWHERE, "cannot %s '%s': %s", verb, path, os_error_text(error));
    add_note(context, fault, NOWHERE, "check the folder and the disk, then run the command again");
    return false;
}

const char *
journal_path(const Commit *commit, const char *path)
{
    return path_join(commit->arena, commit->folder, path);
}

const char *
journal_target(const Commit *commit, const Value *step)
{
    const char *path = journal_path(commit, value_get_text(step, "path"));
    return value_get_bool(step, "follow") ? os_real_path(commit->arena, path) : path;
}

const char *
journal_staged_path(Arena *arena, const char *target)
{
    return str_format(arena, "%s/.%s.sdkgen-new", path_parent(arena, target), path_name(target));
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
           check_os_call(commit->context, error, "remove", path);
}

static bool
take_step(const Commit *commit, const Value *step, bool *is_left_out)
{
    const char *target = journal_target(commit, step);
    const bool removes = value_get_bool(step, "remove");
    /* Judged only now, as an earlier step may have put a link in the way. */
    if (removes && !is_confined(commit->arena, commit->folder, path_parent(commit->arena, target)))
        return true;
    const char *pending = removes ? target : journal_staged_path(commit->arena, target);
    const bool is_done = os_file_kind(pending) == FILE_KIND_MISSING;
    *is_left_out = (*is_left_out && value_get_bool(step, "needs_previous")) ||
                   (!is_done && !is_as_expected(commit, step, target));
    if (is_done || *is_left_out)
        return true;
    return removes ? check_os_call(commit->context, os_remove(target), "remove", target)
                   : check_os_call(commit->context, os_rename(pending, target), "replace", target);
}

bool
journal_clear_away(const Commit *commit, const ValueList *steps, bool has_unused_texts)
{
    for (size_t i = 0; i < steps->count; i++) {
        const char *target = journal_target(commit, steps->items[i]);
        if (has_unused_texts &&
            !remove_if_present(commit, journal_staged_path(commit->arena, target)))
            return false;
        if (has_unused_texts || value_get(steps->items[i], "remove"))
            remove_empty_parents(commit, target);
    }
    return remove_if_present(commit, journal_path(commit, JOURNAL_DRAFT));
}

static const char *
staged_or_present(Arena *arena, const char *path)
{
    const char *staged = journal_staged_path(arena, path);
    return os_file_kind(staged) == FILE_KIND_MISSING ? path : staged;
}

/* The journal's draft is unused by now, so its name serves for the scratch file. */
static bool
restage(const Commit *commit, const char *path, Bytes text)
{
    Context *context = commit->context;
    const char *staged = journal_staged_path(commit->arena, journal_path(commit, path));
    const char *scratch = journal_path(commit, JOURNAL_DRAFT);
    return os_file_kind(staged) == FILE_KIND_MISSING ||
           (remove_if_present(commit, scratch) &&
            check_os_call(context, os_create_flushed_file(scratch, text, false), "write",
                          scratch) &&
            check_os_call(context, os_rename(scratch, staged), "replace", staged));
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
    return check_os_call(commit->context, os_flush_folder(folder), "write", folder);
}

bool
journal_is_durable(const ValueList *steps)
{
    bool has_one = false;
    for (size_t i = 0; i < steps->count; i++)
        has_one |= value_get_bool(steps->items[i], "flush");
    return has_one;
}

bool
journal_flush_folders(const Commit *commit, const ValueList *steps)
{
    Arena *arena = commit->arena;
    Map flushed = {0};
    for (size_t i = 0; i < steps->count; i++) {
        if (!value_get_bool(steps->items[i], "flush"))
            continue;
        const char *folder = path_parent(arena, journal_target(commit, steps->items[i]));
        while (map_add(arena, &flushed, folder)) {
            if (!flush_folder(commit, folder))
                return false;
            if (!str_equal(folder, commit->folder) && path_below(commit->folder, folder))
                folder = path_parent(arena, folder);
        }
    }
    return true;
}

bool
journal_take_steps(const Commit *commit, const ValueList *steps, StringList *left_out)
{
    if (journal_is_durable(steps) && !flush_folder(commit, journal_path(commit, STATE_FOLDER)))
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
    if (!journal_flush_folders(commit, steps))
        return false;
    const char *draft = journal_path(commit, JOURNAL_DRAFT);
    const OsError error = os_rename(journal_path(commit, JOURNAL), draft);
    return check_os_call(commit->context, error, "replace", draft) &&
           journal_clear_away(commit, steps, left_out->count > 0);
}
