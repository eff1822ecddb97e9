/* The files that a GNU linker script names with INCLUDE, which older linkers do not report. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "plan/flags.h"

#include <string.h>

#define KEYWORD "INCLUDE"

/* NULL if there is no such file, nor will be. */
static const char *
text_of(Arena *arena, const Plan *plan, const char *path)
{
    const char *below = path_below(plan->output_folder, path);
    const PlanFile *planned = below ? plan_find_file(plan, below) : NULL;
    const bool exists = os_file_kind(path) == FILE_KIND_REGULAR;
    if (planned && (planned->role == ROLE_GENERATED || !exists))
        return planned->content.data
                   ? str_slice(arena, planned->content.data, planned->content.size)
                   : "";
    return exists ? source_peek(arena, path) : NULL;
}

/* The linker looks in its working folder, and then in those that -L names. */
static StringList
search_folders(Arena *arena, const Plan *plan)
{
    StringList folders = {0};
    PUSH(arena, &folders, plan->output_folder);
    const FlagList *flags = &plan->extra_link_flags;
    for (size_t i = 0; i < flags->count; i++) {
        const Flag *flag = &flags->items[i];
        const bool follows_option = i && str_equal(flag[-1].text, "-L") && !flag[-1].path;
        if (!follows_option && !str_starts_with(flag->text, "-L"))
            continue;
        const char *text = follows_option ? flag->text : flag->text + strlen("-L");
        PUSH(arena, &folders,
             flag->path ? flag->path : path_join(arena, plan->output_folder, text));
    }
    return folders;
}

static StringList
included_names(Arena *arena, const char *text)
{
    StringList names = {0};
    for (const char *at = strstr(text, KEYWORD); at; at = strstr(at, KEYWORD)) {
        const bool starts_word = at == text || !is_word_char(at[-1]);
        at += strlen(KEYWORD);
        if (!starts_word || is_word_char(*at))
            continue;
        at += strspn(at, " \t\r\n");
        const bool is_quoted = *at == '"';
        at += is_quoted;
        PUSH(arena, &names, str_slice(arena, at, strcspn(at, is_quoted ? "\"\n" : " \t\r\n;}")));
    }
    return names;
}

void
plan_add_script_includes(Arena *arena, const Plan *plan, StringList *paths)
{
    if (!plan->linker_script || !toolchain_is_like_gcc(plan->toolchain))
        return;
    const StringList folders = search_folders(arena, plan);
    StringList scripts = {0};
    PUSH(arena, &scripts, plan->linker_script);
    for (size_t i = 0; i < scripts.count; i++) {
        const char *text = text_of(arena, plan, scripts.items[i]);
        const StringList names = included_names(arena, text ? text : "");
        for (size_t name = 0; name < names.count; name++)
            for (size_t folder = 0; folder < folders.count; folder++) {
                const char *path = path_join(arena, folders.items[folder], names.items[name]);
                if (!text_of(arena, plan, path))
                    continue;
                strings_add_unique(arena, &scripts, path);
                strings_add_unique(arena, paths, path);
                break;
            }
    }
}
