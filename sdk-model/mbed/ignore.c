/* The paths that .mbedignore files, --ignore and --ignore-file leave out. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

bool
mbed_is_ignored(const Mbed *mbed, const char *path)
{
    for (size_t i = 0; i < mbed->ignored.count; i++) {
        const IgnoreRule *rule = &mbed->ignored.items[i];
        const size_t size = strlen(rule->folder);
        if (strncmp(path, rule->folder, size) == 0 && path[size] == '/' &&
            str_glob(path + size + 1, rule->glob, false)) {
            request_remark_on_path(mbed->arena, mbed->request, mbed->plan, path, rule->at,
                                   "the pattern '%s' leaves it out", rule->glob);
            return true;
        }
    }
    return false;
}

static void
check_ignore_rule(const Mbed *mbed, IgnoreRule rule, Location at)
{
    const char *glob = rule.glob;
    const char *cause = NULL;
    const char *remedy = NULL;
    if (*glob == '!') {
        cause = "'!' takes nothing back";
        remedy = "list only what is to be left out";
    } else if (*glob == '/' || str_starts_with(glob, "./")) {
        cause = "a pattern that starts with '/' or './' ignores nothing";
        remedy = str_format(mbed->arena, "write %s", strchr(glob, '/') + 1);
    } else if (!str_ends_with(glob, "/") &&
               os_file_kind(path_join(mbed->arena, rule.folder, glob)) == FILE_KIND_FOLDER) {
        cause = "a folder's bare name ignores nothing";
        remedy = str_format(mbed->arena, "write %s/*", glob);
    }
    if (cause)
        add_note(mbed->context, report_warning(mbed->context, at, "%s", cause), NOWHERE, "%s",
                 remedy);
}

static void
add_rule(Mbed *mbed, const char *folder, const char *glob, Location at)
{
    PUSH(mbed->arena, &mbed->ignored,
         (IgnoreRule){folder, written_glob_respell(mbed->arena, folder, glob), at});
}

/* The Mbed tools match a path from the top of whichever --source folder it is in. What is said of
 * mbed-os/ holds wherever Mbed OS lies. */
static void
add_pattern(Mbed *mbed, const char *folder, const char *glob, Location at)
{
    add_rule(mbed, folder, glob, at);
    if (mbed_is_sdk_file(mbed, at))
        return;
    check_ignore_rule(mbed, mbed->ignored.items[mbed->ignored.count - 1], at);
    const bool is_root = str_equal(folder, mbed->root);
    if (is_root && str_starts_with(glob, "mbed-os/") && !str_equal(mbed->sdk, mbed->root) &&
        !str_equal(mbed->sdk, path_join(mbed->arena, folder, "mbed-os")) &&
        !str_equal(glob, "mbed-os/") && !str_equal(glob, "mbed-os/*"))
        add_rule(mbed, mbed->sdk, glob + strlen("mbed-os/"), at);
    for (size_t i = 0; (is_root || strings_contain(&mbed->tops, folder)) && i < mbed->tops.count;
         i++)
        if (!str_equal(mbed->tops.items[i], folder) && !str_equal(glob, "*"))
            add_rule(mbed, mbed->tops.items[i], glob, at);
}

void
mbed_read_ignore_file(Mbed *mbed, const char *path, const char *folder)
{
    const Source *source = source_read(mbed->context, path, NOWHERE);
    const char *text = str_replace(mbed->arena, source ? source->text.data : "", "\r\n", "\n");
    const StringList lines =
        str_split(mbed->arena, str_replace(mbed->arena, text, "\r", "\n"), '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = str_trim(mbed->arena, lines.items[i]);
        if (*line && *line != '#')
            add_pattern(mbed, folder, line, (Location){source, (uint32_t)i + 1, 0});
    }
}

void
mbed_take_ignore_options(Mbed *mbed)
{
    const Request *request = mbed->request;
    if (request->ignore_file)
        mbed_read_ignore_file(mbed, os_real_path(mbed->arena, request->ignore_file), mbed->root);
    for (size_t i = 0; i < request->ignore_patterns.count; i++) {
        const char *glob = request->ignore_patterns.items[i];
        add_pattern(mbed, mbed->root, glob + (str_starts_with(glob, "./") ? 2 : 0), NOWHERE);
    }
}
