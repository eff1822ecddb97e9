/* A config file or a copy that is no longer planned: removed, kept for its return, or a conflict.
 */
#include "base/path.h"
#include "document/config_header.h"
#include "document/source.h"
#include "output/follow.h"

static bool
is_edited(Arena *arena, const Former *former, Bytes text, const StringList *chosen)
{
    const char *pristine =
        former->base.data ? digest_of(arena, former->base) : former->record->digest;
    return text.data && (chosen->count || !str_equal(digest_of(arena, text), pristine));
}

static bool
is_in_build(const Plan *plan, const char *id)
{
    for (size_t i = 0; i < plan->components.count; i++)
        if (str_equal(plan->components.items[i]->id, id))
            return true;
    return false;
}

/* The user expects a file to go with its component, but not with an SDK's version. */
static bool
goes_unasked(const Output *output, const Former *former)
{
    const Plan *plan = output->plan;
    if (output->edit->upgrades || output_has_other_sdk(output) || former->has_rival_successors)
        return true;
    if (former->record->role == ROLE_COPY) {
        const PlanPackage *package = package_of_copy(output, former);
        return package && (!path_below(package->copy_folder, former->path) ||
                           !copy_has_source(output, former));
    }
    const FileIdentity shared = {former->identity.owner, .name = former->identity.name};
    return is_in_build(plan, shared.owner) &&
           !map_has(&plan->described_files, file_identity_format(output->arena, shared));
}

static bool
changes_the_build(Arena *arena, const Former *former)
{
    return former->record->role == ROLE_COPY || !path_is_c_header(former->path) ||
           !former->base.data || former->chosen.count ||
           !differ_only_in_comments(arena, former->base, former->mine);
}

static void
report_stranded(Output *output, const Former *former)
{
    Arena *arena = output->arena;
    const char *kept = kept_path(arena, former->path);
    const UsersValueList values =
        former->record->role == ROLE_CONFIG ? users_values(arena, former) : (UsersValueList){0};
    StringList names = {0};
    for (size_t i = 0; i < values.count; i++)
        PUSH(arena, &names,
             values.items[i].value
                 ? str_format(arena, "%s=%s", values.items[i].name, values.items[i].value)
                 : str_format(arena, "no %s", values.items[i].name));
    output_event(output, EVENT_CONFLICT, former->path, kept);
    Diagnostic *warning = report_warning(
        output->context,
        location_of_file(arena, path_join(arena, output->plan->output_folder, kept)),
        "conflict: no file takes the place of %s, so your edits of it are not in the build%s%s",
        former->path, names.count ? ": " : "", strings_join(arena, &names, ", "));
    add_note(output->context, warning, NOWHERE,
             "make them again where they belong now, and end this with  sdkgen settle --mine %s%s",
             former->path, output->folder_option);
}

static void
remove_traces(Output *output, const Former *former)
{
    const char *path = former->path;
    output_write(output, (Write){path, former->present, .about = path});
    output_write(output, (Write){kept_path(output->arena, path), former->kept, .about = path});
    output_write(output,
                 (Write){baseline_path(output->arena, path), former->stored_base, .about = path});
}

static Record *
keep_record(Output *output, const Former *former)
{
    Record *record = arena_copy(output->arena, former->record, sizeof *record);
    record->is_kept = true;
    map_put(output->arena, &output->after.records, record->path, record);
    return record;
}

static void
put_away(Output *output, const Former *former, Bytes text, const StringList *chosen)
{
    const char *path = former->path;
    const char *kept = kept_path(output->arena, path);
    output_write(output, (Write){kept, former->kept, text, .is_users = true, .about = path});
    output_write(output, (Write){baseline_path(output->arena, path), former->stored_base,
                                 former->base, .about = path});
    output_write(output, (Write){path, former->present, .about = path});
    Record *record = keep_record(output, former);
    record->chosen = *chosen;
    record->digest_is_baseline = record->digest && !former->base.data;
}

static void
strand(Output *output, const Former *former)
{
    const Settlement settlement = output_settlement_for(output, former->path);
    if (settlement == SETTLE_NEW) {
        output_save_aside(output, former->path, former->mine);
        remove_traces(output, former);
        return;
    }
    if (former->record->is_kept)
        (void)keep_record(output, former);
    else
        put_away(output, former, former->mine, &former->chosen);
    Record *record = map_get(&output->after.records, former->path);
    record->is_stranded = settlement == SETTLE_NOTHING;
    if (record->is_stranded)
        report_stranded(output, former);
    else
        output_event(output, EVENT_KEPT, former->path, kept_path(output->arena, former->path));
}

static void
remove_pristine(Output *output, const Former *former)
{
    if (former->present.data)
        output_event(output, EVENT_REMOVED, former->path, NULL);
    remove_traces(output, former);
}

static void
retire_used(Output *output, Former *former)
{
    Arena *arena = output->arena;
    if (former->record->role == ROLE_COPY)
        find_base_of_copy(output, former);
    const bool is_unasked = goes_unasked(output, former);
    /* A file that can return keeps the values that have gone to other headers too. */
    const Bytes text = is_unasked || !former->present.data ? former->mine : former->present;
    const StringList *chosen = is_unasked ? &former->chosen : &former->record->chosen;
    if (!is_edited(arena, former, text, chosen) || save_if_unverified(output, former)) {
        remove_pristine(output, former);
    } else if (is_unasked && changes_the_build(arena, former)) {
        strand(output, former);
    } else {
        put_away(output, former, text, chosen);
        output_event(output, EVENT_KEPT, former->path, kept_path(arena, former->path));
    }
}

void
retire_users_file(Output *output, Former *former)
{
    const Record *record = former->record;
    const bool has_two_versions =
        former->present.data && former->kept.data && !bytes_equal(former->present, former->kept);
    if (has_two_versions)
        output_save_aside(output, former->path, former->kept);
    if (former->has_successor)
        remove_traces(output, former);
    else if (!record->is_kept)
        retire_used(output, former);
    else if (record->is_stranded && former->kept.data)
        strand(output, former);
    else
        keep_record(output, former)->is_stranded = false;
}
