#include "cli/settings.h"

#include "base/os.h"
#include "base/path.h"
#include "document/expect.h"
#include "document/source.h"
#include "document/yaml_file.h"

const char *
user_folder(Arena *arena, const char *variable, const char *below_home)
{
    const char *base = os_environment(variable);
    const char *home = os_environment("HOME");
    if (!base || !path_is_absolute(base))
        base = home ? path_join(arena, home, below_home) : NULL;
    return base ? path_join(arena, base, "sdkgen") : NULL;
}

const char *
settings_folder(Arena *arena)
{
    return user_folder(arena, "XDG_CONFIG_HOME", ".config");
}

static const char *
settings_path(Arena *arena)
{
    return settings_folder(arena)
               ? os_real_path(arena, path_join(arena, settings_folder(arena), "settings.yaml"))
               : NULL;
}

bool
settings_open(Context *context, EditedDocument *settings)
{
    const char *path = settings_path(context->arena);
    if (!path)
        add_note(context, report_error(context, NOWHERE, "there is no folder for your settings"),
                 NOWHERE, "set HOME or XDG_CONFIG_HOME");
    return path && document_open(context, &yaml_syntax, path, settings);
}

bool
settings_save(Context *context, const EditedDocument *settings)
{
    Arena *arena = context->arena;
    const char *path = settings_path(arena);
    if (!document_save(context, settings) ||
        !make_folders(context, path_parent(arena, path), &(StringList){0}))
        return false;
    const Draft *draft = map_get(&context->drafts, path);
    OsLock lock = {0};
    const char *next = str_format(arena, "%s.next", path);
    OsError error = draft ? os_lock_folder(path_parent(arena, path), &lock) : 0;
    if (draft && !error) {
        (void)os_remove(next);
        error = os_create_flushed_file(next, draft->after, false);
        error = error ? error : os_rename(next, path);
    }
    os_unlock(&lock);
    if (error)
        add_note(context,
                 report_error(context, location_of_file(arena, path), "cannot write this: %s",
                              os_error_text(error)),
                 NOWHERE, "make its folder writable, or set XDG_CONFIG_HOME to another");
    return !error;
}

bool
settings_apply(Context *context, Host *host)
{
    const char *path = settings_path(context->arena);
    if (!path || os_file_kind(path) != FILE_KIND_REGULAR)
        return true;
    const Value *settings = yaml_read_file(context, path, NOWHERE);
    host->default_sdk = value_get_text(settings, "sdk");
    host->gcc_folder = value_get_text(settings, "gcc_toolchain");
    const ValueList trusted = expect_texts(context, settings, "trusted");
    for (size_t i = 0; i < trusted.count; i++)
        PUSH(context->arena, &host->trusted, trusted.items[i]->text);
    return !context->error_count;
}
