#include "plan/browse.h"

#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "document/source.h"

#include <string.h>

#define MOST_BOARDS_NAMED ((size_t)200)

static int
compare_offers(const void *left, const void *right)
{
    return strcmp(((const Offer *)left)->name, ((const Offer *)right)->name);
}

void
offers_sort(Arena *arena, OfferList *offers)
{
    SORT(arena, offers, compare_offers);
}

StringList
offer_names(Arena *arena, const OfferList *offers)
{
    Map names = {0};
    for (size_t i = 0; i < offers->count; i++)
        (void)map_add(arena, &names, offers->items[i].name);
    return map_keys(arena, &names);
}

void
report_no_board(Context *context, const char *option, const char *example, const OfferList *boards)
{
    StringList names = offer_names(context->arena, boards);
    strings_sort(context->arena, &names);
    const bool is_cut = names.count > MOST_BOARDS_NAMED;
    names.count = is_cut ? MOST_BOARDS_NAMED : names.count;
    Diagnostic *error =
        report_error(context, NOWHERE, "%s needs a board",
                     example ? str_format(context->arena, "'%s'", example) : "a new project");
    add_note(context, error, NOWHERE, "pass %s and one of: %s%s", option,
             strings_join(context->arena, &names, " "),
             is_cut ? " and others, which 'sdkgen list boards' shows" : "");
}

typedef struct {
    Arena *arena;
    const char *pattern;
    FolderTest skips;
    StringList found;
    Map followed;
} Search;

/* A project that holds its own outputs has more than they in its folder. */
static bool
is_only_output(const FolderListing *listing)
{
    bool has_state = false;
    for (size_t i = 0; i < listing->count; i++) {
        if (str_ends_with(listing->items[i].name, ".slcp"))
            return false;
        has_state |= str_equal(listing->items[i].name, STATE_FOLDER);
    }
    return has_state;
}

static void
search_folder(Search *search, const char *folder, size_t depth)
{
    FolderListing listing;
    (void)os_read_folder(search->arena, folder, &listing);
    for (size_t i = is_only_output(&listing) ? listing.count : 0; i < listing.count; i++) {
        const FolderEntry *entry = &listing.items[i];
        if (entry->kind == FILE_KIND_REGULAR && str_glob(entry->name, search->pattern, false))
            PUSH(search->arena, &search->found, path_join(search->arena, folder, entry->name));
        if (entry->kind != FILE_KIND_FOLDER || !depth || entry->name[0] == '.' ||
            (search->skips && search->skips(entry->name)))
            continue;
        const char *path = path_join(search->arena, folder, entry->name);
        if (walk_enters(search->arena, &search->followed, path, entry))
            search_folder(search, path, depth - 1);
    }
}

StringList
find_files_below(Arena *arena, const char *folder, const char *pattern, size_t depth,
                 FolderTest skips)
{
    Search search = {arena, pattern, .skips = skips};
    search_folder(&search, folder, depth);
    return search.found;
}

void
plan_copy_project(Context *context, Plan *plan, const char *folder, FolderTest skips)
{
    const StringList paths = find_files_below(context->arena, folder, "*", ANY_DEPTH, skips);
    for (size_t i = 0; i < paths.count; i++) {
        PlanFile file = {path_below(folder, paths.items[i]), ROLE_COPIED_ONCE,
                         .executable = os_is_executable(paths.items[i])};
        if (!str_starts_with(path_name(file.path), ".git") &&
            source_read_bytes(context, paths.items[i], NOWHERE, &file.content))
            (void)plan_add_file(context, plan, file);
    }
}

void
plan_add_start(Context *context, Plan *plan, const char *path, const char *template_name,
               Value *variables)
{
    if (!plan_find_file(plan, path))
        (void)plan_add_template(context, plan, path,
                                str_format(context->arena, "new/%s.jinja", template_name),
                                variables);
}
