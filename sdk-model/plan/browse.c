#include "plan/browse.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"

#include <string.h>

#define MOST_BOARDS_NAMED ((size_t)200)
#define FEW_BOARDS ((size_t)10)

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
             strings_join(context->arena, &names, " "), is_cut ? " and others" : "");
    if (names.count > FEW_BOARDS)
        add_note(context, error, NOWHERE,
                 "'sdkgen list boards PATTERN' finds a board by its name or its chip");
}

static bool
is_only_output(FolderListing listing, const char *project_file)
{
    bool has_state = false;
    for (size_t i = 0; i < listing.count; i++) {
        if (project_file && str_glob(listing.items[i].name, project_file, false))
            return false;
        has_state |= str_equal(listing.items[i].name, STATE_FOLDER);
    }
    return has_state;
}

StringList
find_files(Context *context, const char *folder, FileSearch search)
{
    StringList found = {0};
    Walk walk = {.context = context, .deepest = search.depth, .severity = search.severity};
    (void)walk_start(&walk, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        if (entry.kind == FILE_KIND_REGULAR && str_glob(entry.name, search.pattern, false))
            PUSH(context->arena, &found, walk_path(&walk, &entry));
        if (entry.kind != FILE_KIND_FOLDER || entry.name[0] == '.' ||
            (search.skips && search.skips(entry.name)))
            continue;
        if (walk_enter(&walk, &entry) && is_only_output(walk_listing(&walk), search.project_file))
            walk_leave(&walk);
    }
    return found;
}

bool
has_file_below(Arena *arena, const char *folder, const char *pattern, size_t depth)
{
    const FileSearch search = {.pattern = pattern, .depth = depth};
    return find_files(&(Context){.arena = arena}, folder, search).count > 0;
}

void
plan_copy_project(Context *context, Plan *plan, const char *folder, FolderTest skips)
{
    const FileSearch search = {
        .pattern = "*", .depth = ANY_DEPTH, .skips = skips, .severity = SEVERITY_ERROR};
    const StringList paths = find_files(context, folder, search);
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
