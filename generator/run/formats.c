#include "run/formats.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "mbed/mbed.h"
#include "mynewt/mynewt.h"
#include "slc/slc.h"
#include "yotta/yotta.h"

static const FrontEnd *const front_ends[] = {&slc_front_end, &mbed_front_end, &mynewt_front_end,
                                             &yotta_front_end};

const FrontEnd *
format_of_project(Arena *arena, const char *path)
{
    for (size_t i = 0; os_file_kind(path) != FILE_KIND_MISSING && i < COUNT_OF(front_ends); i++)
        if (front_ends[i]->detect(arena, path))
            return front_ends[i];
    return NULL;
}

bool
looks_like_project_file(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(front_ends); i++)
        if (front_ends[i]->project_pattern && str_glob(name, front_ends[i]->project_pattern, false))
            return true;
    return false;
}

const FrontEnd *
format_of_sdk(Arena *arena, const char **path)
{
    for (size_t i = 0; os_file_kind(*path) != FILE_KIND_MISSING && i < COUNT_OF(front_ends); i++) {
        const char *found = front_ends[i]->find_sdk(arena, *path);
        if (found) {
            *path = found;
            return front_ends[i];
        }
    }
    return NULL;
}

SdkIdentity
format_identify_sdk(Arena *arena, const char *folder, const char *target)
{
    SdkIdentity identity = {0};
    for (size_t i = 0; !identity.id && i < COUNT_OF(front_ends); i++)
        identity = front_ends[i]->identify_sdk(arena, folder, target);
    return identity;
}

/* Mynewt's test is a search of all that lies below, too wide to try on a folder above. */
static const char *
sdk_above(Arena *arena, const char *path)
{
    const char *parent = path_parent(arena, os_real_path(arena, path));
    for (size_t i = 0; i < COUNT_OF(front_ends); i++)
        if (front_ends[i] != &mynewt_front_end && front_ends[i]->find_sdk(arena, parent))
            return parent;
    return NULL;
}

static void
note_sdks_nearby(Context *context, Diagnostic *error, const char *path)
{
    Arena *arena = context->arena;
    StringList found = {0};
    const char *above = sdk_above(arena, path);
    if (above)
        PUSH(arena, &found, above);
    FolderListing listing;
    (void)os_read_folder(arena, path, &listing);
    for (size_t i = 0; !above && i < listing.count; i++) {
        const char *inner = path_join(arena, path, listing.items[i].name);
        if (listing.items[i].kind == FILE_KIND_FOLDER && format_of_sdk(arena, &inner))
            strings_add_unique(arena, &found, inner);
    }
    if (found.count)
        add_note(context, error, NOWHERE, "%s: %s",
                 found.count > 1 ? "these are SDKs" : "this is one",
                 strings_join(arena, &found, ", "));
}

static void
report_unknown(Context *context, const char *path, bool is_sdk)
{
    if (os_file_kind(path) == FILE_KIND_MISSING) {
        report_missing(context, SEVERITY_ERROR, path, NOWHERE);
        return;
    }
    StringList kinds = {0};
    for (size_t i = 0; i < COUNT_OF(front_ends); i++)
        PUSH(context->arena, &kinds,
             is_sdk ? front_ends[i]->sdk_kind : front_ends[i]->project_kind);
    Diagnostic *error =
        report_error(context, NOWHERE, "found no %s in '%s'", is_sdk ? "SDK" : "project", path);
    add_note(context, error, NOWHERE, "%s of %s",
             is_sdk ? "pass --sdk with the folder" : "name the file or the folder",
             strings_join(context->arena, &kinds, ", or "));
    if (is_sdk)
        note_sdks_nearby(context, error, path);
}

const FrontEnd *
format_require_project(Context *context, const char *path)
{
    const FrontEnd *front_end = format_of_project(context->arena, path);
    if (!front_end)
        report_unknown(context, path, false);
    return front_end;
}

const FrontEnd *
format_require_sdk(Context *context, const char **path)
{
    const FrontEnd *front_end = format_of_sdk(context->arena, path);
    if (!front_end)
        report_unknown(context, *path, true);
    return front_end;
}
