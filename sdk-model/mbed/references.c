/* NAME.lib and mbed.bld: files that hold the URL of what belongs in the folder NAME. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

#define LAST_OS_5 "https://github.com/ARMmbed/mbed-os#mbed-os-5.15.9"

/* NULL if the file is something else, such as a library of Arm's compiler. */
static const char *
url_in(Arena *arena, const char *path)
{
    const char *text = str_trim(arena, source_peek(arena, path));
    const char *url = str_trim(arena, str_slice(arena, text, strcspn(text, "\r\n")));
    for (const char *c = url; *c; c++)
        if ((unsigned char)*c < ' ')
            return NULL;
    return is_letter(*url) && (strstr(url, "://") || str_glob(url, "*@*:*", false)) ? url : NULL;
}

static const char *
folder_of(Arena *arena, const char *reference)
{
    return path_join(arena, path_parent(arena, reference), path_stem(arena, reference));
}

/* A submodule that is not checked out leaves an empty folder. */
static bool
is_unfetched(Arena *arena, const char *reference)
{
    StringList names = {0};
    (void)os_list_folder(arena, folder_of(arena, reference), &names);
    return !names.count && url_in(arena, reference);
}

static const char *
as_shell_word(Arena *arena, const char *text)
{
    const char *c = text;
    while (is_word_char(*c) || (*c && strchr("-./:@", *c)))
        c++;
    return *c ? str_format(arena, "'%s'", str_replace(arena, text, "'", "'\\''")) : text;
}

/* Mbed's own site kept Mercurial repositories. Some URLs are those of a branch's page on GitHub. */
static const char *
fetch_command(Arena *arena, const char *url, const char *folder)
{
    const bool is_mercurial = strstr(url, "mbed.org/") || strstr(url, "mbed.com/");
    const char *mark = strchr(url, '#') || !strstr(url, "github.com/") ? "#" : "/tree/";
    const char *end = strstr(url, mark);
    const char *revision = end ? end + strlen(mark) : "";
    const char *from = as_shell_word(arena, end ? str_slice(arena, url, (size_t)(end - url)) : url);
    const char *to = as_shell_word(arena, folder);
    const char *clone = str_format(arena, "%s clone %s %s", is_mercurial ? "hg" : "git", from, to);
    if (!is_word_char(*revision))
        return clone;
    return str_format(arena,
                      is_mercurial ? "%s && hg -R %s update %s" : "%s && git -C %s checkout %s",
                      clone, to, as_shell_word(arena, revision));
}

static Diagnostic *
report_unfetched(const Mbed *mbed, const char *reference, bool is_sdk)
{
    Arena *arena = mbed->arena;
    const char *url = url_in(arena, reference);
    Diagnostic *fault = (is_sdk ? report_error : report_warning)(
        mbed->context, location_of_file(arena, reference), "%s is not fetched from %s",
        is_sdk ? "Mbed OS" : str_format(arena, "the library '%s'", path_stem(arena, reference)),
        url);
    add_note(mbed->context, fault, NOWHERE, "fetch it with  %s",
             fetch_command(arena, url, folder_of(arena, reference)));
    return fault;
}

/* A reference to any generation of Mbed itself, for which the SDK in use stands. */
static bool
names_mbed(const char *reference)
{
    static const char *const names[] = {"mbed-os.lib", "mbed.lib", "mbed-dev.lib", "mbed-src.lib"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (str_equal(path_name(reference), names[i]))
            return true;
    return false;
}

void
mbed_check_reference(const Mbed *mbed, const char *path)
{
    if ((names_mbed(path) && mbed->sdk_targets->location.source) ||
        !is_unfetched(mbed->arena, path))
        return;
    add_note(mbed->context, report_unfetched(mbed, path, false), NOWHERE,
             "if this build does not need it, list the .lib file in .mbedignore");
}

void
mbed_check_all_references(const Mbed *mbed)
{
    const StringList files = mbed_find_own_files(mbed, "*.lib");
    for (size_t i = 0; i < files.count; i++)
        mbed_check_reference(mbed, files.items[i]);
}

static void
report_mbed_2(const Mbed *mbed, const char *reference, const char *url)
{
    Diagnostic *error =
        report_error(mbed->context, location_of_file(mbed->arena, reference),
                     "this is the prebuilt Mbed 2 from %s, which describes no targets", url);
    add_note(mbed->context, error, NOWHERE,
             "Mbed OS 5 has its sources: pass --sdk with one, or fetch it with  %s",
             fetch_command(mbed->arena, LAST_OS_5, path_join(mbed->arena, mbed->root, "mbed-os")));
}

bool
mbed_report_missing_sdk(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    const MbedSetting shared = mbed_setting(mbed, "MBED_OS_DIR");
    const char *reference = path_join(arena, mbed->root, "mbed-os.lib");
    const char *build = path_join(arena, mbed->root, "mbed.bld");
    Diagnostic *error = NULL;
    if (is_unfetched(arena, reference))
        error = report_unfetched(mbed, reference, true);
    else if (shared.value)
        error = report_error(mbed->context, shared.location, "there is no Mbed OS in '%s'",
                             shared.value);
    if (error) {
        add_note(mbed->context, error, NOWHERE,
                 "to use one that is elsewhere, pass --sdk with its folder");
        return true;
    }
    const char *url = url_in(arena, build);
    if (url)
        report_mbed_2(mbed, build, url);
    return url != NULL;
}

bool
mbed_is_replaced_build(const Mbed *mbed, const char *folder)
{
    return str_equal(path_name(folder), "mbed") && !str_equal(folder, mbed->sdk) &&
           mbed->sdk_targets->location.source &&
           os_file_kind(str_format(mbed->arena, "%s.bld", folder)) == FILE_KIND_REGULAR;
}

void
mbed_warn_of_mbed_2(const Mbed *mbed)
{
    const char *path = path_join(mbed->arena, mbed->root, "mbed.bld");
    if (mbed->rules == RULES_2016 || value_get(mbed->app.data, "requires") ||
        !url_in(mbed->arena, path))
        return;
    Diagnostic *warning =
        report_warning(mbed->context, location_of_file(mbed->arena, path),
                       "Mbed 2 has no RTOS, but all of Mbed OS is built in its place");
    add_note(mbed->context, warning, NOWHERE,
             "put  \"requires\": [\"bare-metal\"]  in mbed_app.json, or else delete mbed.bld");
}
