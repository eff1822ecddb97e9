/* Every file but the config files: those that are ours, or no longer needed. */
#include "base/path.h"
#include "document/source.h"
#include "output/follow.h"

/* A build keeps it, as it may be a trial. But it may also be what version control put there. */
static void
warn_of_edited_file(Output *output, const PlanFile *file)
{
    Arena *arena = output->arena;
    Diagnostic *warning = report_warning(
        output->context,
        location_of_file(arena, path_join(arena, output->plan->output_folder, file->path)),
        "this generated file was changed, and is built as it is");
    add_note(output->context, warning, NOWHERE, "'sdkgen generate%s' writes it again",
             output->folder_option);
    output->has_stale_results = true;
}

/* A clone has no digest, so it cannot tell an edit from what a teammate generated. */
static void
save_generated(Output *output, const char *path, const Record *before, Bytes present)
{
    if (path_is_state(path))
        return;
    output_save_aside(output, path, present);
    if (before && !before->digest)
        output->events.items[output->events.count - 1].kind = EVENT_BACKED_UP;
}

static void
decide_generated(Output *output, const PlanFile *file, Bytes present)
{
    const Record *before = map_get(&output->before.records, file->path);
    const char *digest = digest_of(output->arena, file->content);
    output_record(output, file)->digest = file->known_digest ? file->known_digest : digest;
    const char *actual = present.data ? digest_of(output->arena, present) : NULL;
    const bool is_edited =
        actual && !str_equal(actual, digest) && !(before && str_equal(actual, before->digest));
    if (is_edited && file->role == ROLE_SEED) {
        if (file->update)
            update_seed(output, file, present);
        if (file->source_path)
            output_event(output, EVENT_ADOPTED, file->path, NULL);
        return;
    }
    if (is_edited && output->is_for_build && before && !path_is_state(file->path) &&
        str_equal(before->digest, digest)) {
        warn_of_edited_file(output, file);
        return;
    }
    if (is_edited)
        save_generated(output, file->path, before, present);
    if (!str_equal(actual, digest))
        output_replace(output, file, present, file->content);
}

static void
decide_copied_once(Output *output, const PlanFile *file, Bytes present)
{
    if (!present.data) {
        output_replace(output, file, present, file->content);
    } else if (output->edit->upgrades && bytes_hash(present) != bytes_hash(file->content)) {
        Arena *arena = output->arena;
        Diagnostic *warning = report_warning(
            output->context,
            location_of_file(arena, path_join(arena, output->plan->output_folder, file->path)),
            "this file is yours, so it stays, but the new SDK's differs");
        add_note(output->context, warning, location_of_file(arena, file->source_path),
                 "compare the two; if you never edited it, delete it and generate again");
    }
}

static void
carry_over(Output *output, const Record *record, bool is_kept)
{
    Record *copy = arena_copy(output->arena, record, sizeof *record);
    copy->is_kept = is_kept;
    map_put(output->arena, &output->after.records, copy->path, copy);
}

static void
put_away(Output *output, const Record *record, Bytes present)
{
    const char *path = kept_path(output->arena, record->path);
    const Bytes older = output_read(output, path);
    if (older.data && !bytes_equal(older, present))
        output_save_aside(output, record->path, older);
    output_write(output, (Write){path, older, present, .is_users = true, .about = record->path});
    output_event(output, EVENT_KEPT, record->path, path);
    carry_over(output, record, true);
}

static void
retire(Output *output, const Record *record)
{
    Arena *arena = output->arena;
    const Bytes present = output_read(output, record->path);
    const char *baseline = baseline_path(arena, record->path);
    const Bytes base = output_read(output, baseline);
    const char *pristine = base.data ? digest_of(arena, base) : record->digest;
    const bool is_edited = present.data && !str_equal(digest_of(arena, present), pristine);
    const bool is_put_away = is_edited && record->role != ROLE_GENERATED;
    if (is_put_away)
        put_away(output, record, present);
    else if (is_edited)
        output_save_aside(output, record->path, present);
    else if (present.data)
        output_event(output, EVENT_REMOVED, record->path, NULL);
    output_write(output, (Write){record->path, present, .about = record->path});
    if (!is_put_away)
        output_write(output, (Write){baseline, base, .about = record->path});
}

static bool
has_run(const Plan *plan, const char *exporter)
{
    for (size_t i = 0; i < plan->files.count; i++)
        if (str_equal(plan->files.items[i]->exporter, exporter))
            return true;
    return false;
}

/* A copy becomes the user's own file when their project comes to name it. */
static bool
is_input(const Output *output, const char *relative)
{
    const Plan *plan = output->plan;
    const char *path = path_join(output->arena, plan->output_folder, relative);
    bool is_named = str_equal(plan->linker_script, path);
    for (size_t i = 0; i < plan->sources.count; i++)
        is_named |= str_equal(plan->sources.items[i].path, path);
    for (size_t i = 0; i < plan->headers.count; i++)
        is_named |= str_equal(plan->headers.items[i].path, path);
    for (size_t i = 0; i < plan->files.count; i++)
        is_named |= str_equal(plan->files.items[i]->source_path, path);
    return is_named;
}

static void
decide_unplanned(Output *output, const Record *record)
{
    Former *former = map_get(&output->unplanned, record->path);
    if (former) {
        if (record->is_kept || !is_input(output, record->path))
            retire_users_file(output, former);
        else
            output_write(output, (Write){baseline_path(output->arena, record->path),
                                         former->stored_base, .about = record->path});
    } else if (output->plan->is_partial || record->is_kept) {
        carry_over(output, record, record->is_kept);
    } else if (record->exporter && !str_starts_with(record->exporter, TOOL_OWNER) &&
               !has_run(output->plan, record->exporter)) {
        if (!output_read(output, record->path).data)
            return;
        carry_over(output, record, false);
        output_event(output, EVENT_NOT_EXPORTED, record->path, record->exporter);
    } else if (record->role != ROLE_SEED && !is_input(output, record->path)) {
        retire(output, record);
    }
}

static void
add_drafts(Output *output)
{
    const Map *drafts = &output->context->drafts;
    for (size_t i = 0; i < drafts->entries.count; i++) {
        const Draft *draft = drafts->entries.items[i].value;
        const char *path =
            path_relative(output->arena, output->plan->output_folder, drafts->entries.items[i].key);
        output_write(output, (Write){path, draft->before, draft->after, .is_users = true});
        output_event(output, draft->before.data ? EVENT_UPDATED : EVENT_ADDED, path, NULL);
    }
}

void
output_decide_rest(Output *output)
{
    /* Another toolchain's exports may have brought further config files. */
    output_decide_config(output);
    decide_copies(output);
    for (size_t i = 0; i < output->plan->files.count; i++) {
        const PlanFile *file = output->plan->files.items[i];
        if (file->role == ROLE_CONFIG || file->role == ROLE_COPY)
            continue;
        const Bytes present = output_read(output, file->path);
        if (file->forwarder)
            plan_forwarders(output, file);
        if (file->is_personal && path_is_state(file->path))
            output_write_state_file(output, file->path, file->content);
        else if (file->role == ROLE_SHARED)
            decide_shared(output, file, present);
        else if (file->role != ROLE_COPIED_ONCE)
            decide_generated(output, file, present);
        else
            decide_copied_once(output, file, present);
    }
    for (size_t i = 0; i < output->before.records.entries.count; i++) {
        const Record *record = output->before.records.entries.items[i].value;
        if (!plan_find_file(output->plan, record->path) && !map_has(&output->renamed, record->path))
            decide_unplanned(output, record);
    }
    warn_of_unverified_copies(output);
    add_drafts(output);
    output_note_warnings(output);
    output_write_state(output);
}
