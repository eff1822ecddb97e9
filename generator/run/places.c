#include "run/places.h"

#include "base/os.h"
#include "base/path.h"

static bool
is_top(Arena *arena, const char *folder)
{
    return str_equal(folder, path_parent(arena, folder));
}

const char *
place_as_named(Arena *arena, const char *home, const char *path)
{
    const char *real = os_real_path(arena, path);
    const char *named = path_join(arena, os_real_path(arena, "."), path);
    /* `link/..` is not where the link lies. */
    if (!str_equal(os_real_path(arena, named), real))
        return real;
    for (const char *above = named; !is_top(arena, above);) {
        above = path_parent(arena, above);
        if (path_below(os_real_path(arena, above), home))
            return path_join(arena, os_real_path(arena, above), path_below(above, named));
    }
    return named;
}

bool
place_comes_with(Arena *arena, const char *home, const char *path)
{
    for (const char *folder = home; !is_top(arena, folder); folder = path_parent(arena, folder))
        if (os_file_kind(path_join(arena, folder, ".git")) != FILE_KIND_MISSING)
            return path_below(folder, path) != NULL;
    return path_below(home, path) != NULL;
}

bool
place_is_near(Arena *arena, const char *home, const char *place)
{
    const char *parent = path_parent(arena, home);
    return (!is_top(arena, parent) && path_below(parent, place)) || path_below(place, home) ||
           place_comes_with(arena, home, place);
}

/* The choice whose place is the innermost that holds the folder, or NULL. */
static const SavedOption *
choice_around(Arena *arena, const Choices *choices, const char *root, const char **place)
{
    const SavedOption *found = NULL;
    for (size_t i = 0; i < choices->items.count; i++) {
        const SavedOption *choice = &choices->items.items[i];
        if (choice->option != OPTION_PROJECT && choice->option != OPTION_PACKAGE_PATH)
            continue;
        const bool is_file = os_file_kind(choice->value) == FILE_KIND_REGULAR;
        const char *named = is_file ? path_parent(arena, choice->value) : choice->value;
        const char *real = os_real_path(arena, named);
        if (path_below(real, root) && (!found || path_below(os_real_path(arena, *place), real))) {
            found = choice;
            *place = named;
        }
    }
    return found;
}

/* What a shared file says must follow from the shared choices alone. */
static const char *
usual_path_of(Arena *arena, const Choices *choices, const Plan *plan, const char *folder)
{
    const bool is_copy =
        path_below(plan->output_folder, folder) && !(plan->sdk && path_below(plan->sdk, folder));
    if (is_copy || path_below(folder, choices->home))
        return folder;
    if (choices->sdk.id && plan->sdk && path_below(plan->sdk, folder))
        return choices->usual_sdk
                   ? path_join(arena, choices->usual_sdk, path_below(plan->sdk, folder))
                   : NULL;
    const char *place = NULL;
    const SavedOption *choice = choice_around(arena, choices, folder, &place);
    if (!choice)
        return path_below(choices->home, folder) ? folder : NULL;
    return choice->elsewhere
               ? NULL
               : path_join(arena, place, path_below(os_real_path(arena, place), folder));
}

void
places_mark_personal_roots(Arena *arena, const Choices *choices, Plan *plan)
{
    for (size_t i = 0; i < plan->roots.count; i++) {
        PlanRoot *root = &plan->roots.items[i];
        root->usual_path = usual_path_of(arena, choices, plan, root->path);
        root->is_personal = !str_equal(root->usual_path, root->path);
    }
}
