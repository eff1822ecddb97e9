/* What a copy of an SDK's file was made from. Its digest is known only to the checkout that made
 * it, and it has a baseline only once a run has seen a patch. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "output/follow.h"

#include <string.h>

/* The size of ID_ in a folder named ID_VERSION; 0 for any other name. */
static size_t
size_without_version(const char *folder)
{
    const char *mark = strrchr(folder, '_');
    return mark && (is_digit(mark[1]) || str_equal(mark, "_copy")) ? (size_t)(mark + 1 - folder)
                                                                   : 0;
}

/* An extension keeps its id, but an SDK may succeed one of another. */
FileIdentity
infer_identity_of_copy(const Output *output, const char *path)
{
    const Plan *plan = output->plan;
    const char *folder = str_slice(output->arena, path, strcspn(path, "/"));
    const size_t size = size_without_version(folder);
    if (!size || !plan->packages.count || str_equal(folder, path))
        return (FileIdentity){0};
    const PlanPackage *package = &plan->packages.items[0];
    for (size_t i = 1; i < plan->packages.count; i++) {
        const char *other = plan->packages.items[i].copy_folder;
        if (size_without_version(other) == size && !strncmp(other, folder, size))
            package = &plan->packages.items[i];
    }
    return (FileIdentity){package->label, .name = path_below(folder, path)};
}

const PlanPackage *
package_of_copy(const Output *output, const Former *former)
{
    for (size_t i = 0; i < output->plan->packages.count; i++)
        if (str_equal(output->plan->packages.items[i].label, former->identity.owner))
            return &output->plan->packages.items[i];
    return NULL;
}

/* The name comes from the state, so it must stay in the package. */
static const char *
source_in(Arena *arena, const char *root, const Former *former)
{
    return root && state_path_is_safe(arena, former->identity.name)
               ? path_join(arena, root, former->identity.name)
               : NULL;
}

bool
copy_has_source(const Output *output, const Former *former)
{
    const PlanPackage *package = package_of_copy(output, former);
    const char *source = package ? source_in(output->arena, package->root, former) : NULL;
    return source && os_file_kind(source) != FILE_KIND_MISSING;
}

/* NULL unless the package lies in the SDK, and the last run had another. */
static const char *
previous_root(const Output *output, const PlanPackage *package)
{
    const char *inside = path_below(output->plan->sdk, package->root);
    return inside && output_has_other_sdk(output)
               ? path_join(output->arena, output->previous_sdk, inside)
               : NULL;
}

/* Without a digest to check it by, a text that differs from the copy counts only if `is_sure`. */
static bool
take_base(Arena *arena, Former *former, const char *root, bool is_sure)
{
    const char *source = source_in(arena, root, former);
    const char *digest = former->record->digest;
    Bytes text;
    if (!source || os_read_file(arena, source, &text))
        return false;
    const bool fits = digest ? str_equal(digest, digest_of(arena, text)) : is_sure;
    if (fits || bytes_hash(text) == bytes_hash(former->mine))
        former->base = text;
    return former->base.data != NULL;
}

static bool
is_of_present_version(const Output *output, const Former *former)
{
    const PlanPackage *package = package_of_copy(output, former);
    return package && path_below(package->copy_folder, former->path);
}

void
find_base_of_copy(const Output *output, Former *former)
{
    Arena *arena = output->arena;
    const Record *record = former->record;
    if (former->base.data || !former->mine.data || (record && record->digest_is_baseline))
        return;
    /* Another tool made it, and its folder's name says from which version. */
    if (!record) {
        if (former->file && is_of_present_version(output, former))
            former->base = former->file->content;
        return;
    }
    if (record->digest && str_equal(record->digest, digest_of(arena, former->mine))) {
        former->base = former->mine;
        return;
    }
    const PlanPackage *package = package_of_copy(output, former);
    if (!package || take_base(arena, former, previous_root(output, package), true))
        return;
    /* An SDK stays as it is within one version, but an extension outside it may be in work. */
    (void)take_base(arena, former, package->root,
                    is_of_present_version(output, former) &&
                        path_below(output->plan->sdk, package->root));
}

bool
save_if_unverified(Output *output, const Former *former)
{
    const Record *record = former->record;
    if (!record || record->role != ROLE_COPY || record->digest || record->is_kept ||
        former->base.data || !former->identity.owner || is_of_present_version(output, former))
        return false;
    PUSH(output->arena, &output->unverified_copies,
         output_save_quietly(output, former->path, former->mine));
    return true;
}

void
warn_of_unverified_copies(const Output *output)
{
    Arena *arena = output->arena;
    const StringList *saved = &output->unverified_copies;
    if (!saved->count)
        return;
    Diagnostic *warning = report_warning(
        output->context,
        location_of_file(arena, path_join(arena, output->plan->output_folder, saved->items[0])),
        "the old SDK is not here, so %zu copied source%s taken for unpatched, and saved "
        "in " STATE_FOLDER "/saved/",
        saved->count, saved->count == 1 ? " was" : "s were");
    add_note(output->context, warning, NOWHERE,
             "a patch that was committed without a run of sdkgen is not carried over; if there is "
             "one, go back, and generate once with the old SDK first");
}
