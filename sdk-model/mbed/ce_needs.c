/* What a target of Mbed CE needs besides sdkgen: git submodules, and a signature. */
#include "base/path.h"
#include "base/walk.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

static bool
is_for_other_target(const Mbed *mbed, const char *name)
{
    return str_starts_with(name, "TARGET_") &&
           !strings_contain(&mbed->target_labels, name + strlen("TARGET_"));
}

/* The words of the folder's CMakeLists.txt, without its brackets and quotes. */
static StringList
words_of_lists(const Mbed *mbed, const char *folder)
{
    const char *text = source_peek(mbed->arena, path_join(mbed->arena, folder, "CMakeLists.txt"));
    text = text && strstr(text, "mbed_") ? text : "";
    for (const char *mark = "()\""; *mark; mark++)
        text = str_replace(mbed->arena, text, (char[]){*mark, '\0'}, " ");
    return str_words(mbed->arena, text);
}

/* Whether the list calls a command of that pattern with that first argument, or with any for NULL.
 */
static bool
calls(const StringList *words, const char *pattern, const char *argument)
{
    for (size_t i = 0; i + 1 < words->count; i++)
        if ((!argument || str_equal(words->items[i + 1], argument)) &&
            str_glob(words->items[i], pattern, false))
            return true;
    return false;
}

static bool
is_missing(const Mbed *mbed, const char *submodule)
{
    Arena *arena = mbed->arena;
    const StringList parts = str_split(arena, submodule, '/');
    for (size_t i = 0; i < parts.count; i++)
        if (is_for_other_target(mbed, parts.items[i]))
            return false;
    const char *folder = path_join(arena, mbed->sdk, submodule);
    StringList names = {0};
    (void)os_list_folder(arena, folder, &names);
    if (names.count)
        return false;
    const StringList words = words_of_lists(mbed, path_parent(arena, folder));
    return calls(&words, "mbed_setup_submodule", path_name(folder));
}

static void
warn_of_submodules(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    const char *path = path_join(arena, mbed->sdk, ".gitmodules");
    const char *text = source_peek(arena, path);
    const StringList words = str_words(arena, str_replace(arena, text ? text : "", "=", " "));
    StringList missing = {0};
    for (size_t i = 0; i + 1 < words.count; i++)
        if (str_equal(words.items[i], "path") && is_missing(mbed, words.items[i + 1]))
            PUSH(arena, &missing, words.items[i + 1]);
    if (!missing.count)
        return;
    Diagnostic *warning = report_warning(mbed->context, location_of_file(arena, path),
                                         "Mbed CE lacks submodules that it uses for %s: %s",
                                         mbed->target_name, strings_join(arena, &missing, ", "));
    add_note(mbed->context, warning, NOWHERE,
             "in '%s', run  git submodule update --init --depth 1 %s", mbed->sdk,
             strings_join(arena, &missing, " "));
}

static void
warn_of_signing(const Mbed *mbed, const char *lists)
{
    const char *remedy = "the build prints the Python command for that, if Mbed CE has one";
    mbed->plan->boot_obstacle =
        str_format(mbed->arena, "this image will not start, as it is not signed; %s", remedy);
    Diagnostic *warning = report_warning(
        mbed->context, location_of_file(mbed->arena, lists),
        "the image of %s will not start, as signing it needs Python", mbed->target_name);
    add_note(mbed->context, warning, NOWHERE, "sign it after the build; %s", remedy);
}

static void
look_for_signing(const Mbed *mbed)
{
    Walk walk = {.context = mbed->context, .deepest = ANY_DEPTH};
    (void)walk_start(&walk, path_join(mbed->arena, mbed->sdk, "targets"));
    for (WalkEntry entry; !mbed->plan->boot_obstacle && walk_next(&walk, &entry);) {
        if (str_equal(entry.name, "CMakeLists.txt")) {
            const StringList words = words_of_lists(mbed, entry.folder);
            if (calls(&words, "mbed_post_build_*sign*", NULL) &&
                strings_contain(&words, mbed->target_name))
                warn_of_signing(mbed, walk_path(&walk, &entry));
        } else if (!is_for_other_target(mbed, entry.name)) {
            (void)walk_enter(&walk, &entry);
        }
    }
}

void
mbed_check_ce_needs(const Mbed *mbed)
{
    warn_of_submodules(mbed);
    look_for_signing(mbed);
}
