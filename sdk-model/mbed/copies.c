/* -cp: the plan's files are copied into the output folder, and built from there. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "mbed/model.h"
#include "plan/flags.h"

#include <string.h>

typedef struct {
    const Mbed *mbed;
    StringList folders; /* on the include path, where they lie */
    Map files;          /* to copy, in order */
    Map searched;       /* names that were looked for in those folders */
} Copier;

/* Where the file or folder goes, from the output folder. NULL if it stays. */
static const char *
place_of(const Mbed *mbed, const char *path)
{
    Arena *arena = mbed->arena;
    if (!path || path_below(mbed->plan->output_folder, path))
        return NULL;
    const bool is_sdk = path_below(mbed->sdk, path) && !path_below(mbed->sdk, mbed->root);
    if (is_sdk || (path_below(mbed->sdk, path) && mbed->request->copy_sdk_files))
        return mbed->request->copy_sdk_files
                   ? path_join(arena, "mbed-os", path_below(mbed->sdk, path))
                   : NULL;
    if (!mbed->request->copy_project_files)
        return NULL;
    if (path_below(mbed->root, path))
        return path_join(arena, "app", path_below(mbed->root, path));
    const char *way = path_relative(arena, mbed->root, path);
    return path_normalize(
        arena, str_format(arena, "outside/%s",
                          str_replace(arena, str_format(arena, "%s/", way), "../", "_/")));
}

static void
want(Copier *copier, const char *path)
{
    if (place_of(copier->mbed, path) && os_file_kind(path) == FILE_KIND_REGULAR)
        (void)map_add(copier->mbed->arena, &copier->files, path);
}

static void
relocate(Copier *copier, const char **path)
{
    const char *place = place_of(copier->mbed, *path);
    if (!place)
        return;
    want(copier, *path);
    *path = path_join(copier->mbed->arena, copier->mbed->plan->output_folder, place);
}

/* Nothing tells which files of a folder in a flag are read, so all are copied. */
static void
relocate_flags(Copier *copier, FlagList *flags)
{
    Arena *arena = copier->mbed->arena;
    for (size_t i = 0; i < flags->count; i++) {
        const char *path = flags->items[i].path;
        StringList names = {0};
        if (path && os_list_folder(arena, path, &names) == 0)
            PUSH(arena, &copier->folders, path);
        for (size_t j = 0; j < names.count; j++)
            if (names.items[j][0] != '.')
                want(copier, path_join(arena, path, names.items[j]));
        relocate(copier, &flags->items[i].path);
    }
}

/* An #include may name a file of any suffix, or one in a folder that the scan left out. */
static void
want_included(Copier *copier, const char *path, const char *text)
{
    Arena *arena = copier->mbed->arena;
    for (const char *c = text; (c = strstr(c, "include"));) {
        c += strlen("include");
        c += strspn(c, " \t");
        if (*c != '"' && *c != '<')
            continue;
        const char *name = str_slice(arena, c + 1, strcspn(c + 1, "\">\n"));
        if (path_is_absolute(name))
            continue;
        want(copier, path_join(arena, path_parent(arena, path), name));
        if (map_add(arena, &copier->searched, name))
            for (size_t i = 0; i < copier->folders.count; i++)
                want(copier, path_join(arena, copier->folders.items[i], name));
    }
}

static void
plan_copy(Copier *copier, const char *path)
{
    const Mbed *mbed = copier->mbed;
    PlanFile file = {.path = place_of(mbed, path), .role = ROLE_COPY, .source_path = path};
    const char *in_sdk = path_below("mbed-os", file.path);
    if (in_sdk)
        file.identity = file_identity_format(mbed->arena, (FileIdentity){ROOT_SDK, .name = in_sdk});
    if (!source_read_bytes(mbed->context, path, NOWHERE, &file.content))
        return;
    want_included(copier, path, file.content.data);
    (void)plan_add_file(mbed->context, mbed->plan, file);
}

static void
relocate_plan(Copier *copier, Plan *plan)
{
    for (size_t i = 0; i < plan->includes.count; i++) {
        PUSH(copier->mbed->arena, &copier->folders, plan->includes.items[i].path);
        relocate(copier, &plan->includes.items[i].path);
    }
    for (size_t i = 0; i < plan->sources.count; i++)
        relocate(copier, &plan->sources.items[i].path);
    for (size_t i = 0; i < plan->headers.count; i++)
        relocate(copier, &plan->headers.items[i].path);
    for (size_t i = 0; i < plan->libraries.count; i++)
        relocate(copier, &plan->libraries.items[i].path);
    for (size_t i = 0; i < plan->roots.count; i++)
        relocate(copier, &plan->roots.items[i].path);
    for (size_t i = 0; i < plan->steps.count; i++)
        for (size_t j = 0; j < plan->steps.items[i]->inputs.count; j++)
            relocate(copier, &plan->steps.items[i]->inputs.items[j]);
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        relocate_flags(copier, &plan->extra_flags[language]);
    relocate_flags(copier, &plan->extra_link_flags);
    relocate(copier, &plan->linker_script);
}

static bool
check_destination(const Mbed *mbed)
{
    if (!path_below(mbed->plan->output_folder, mbed->root) &&
        !path_below(mbed->plan->output_folder, mbed->sdk))
        return true;
    Diagnostic *error = report_error(mbed->context, mbed->plan->project,
                                     "copies cannot go into a folder that holds their originals");
    add_note(mbed->context, error, NOWHERE, "choose another folder with -d");
    return false;
}

void
mbed_plan_copies(const Mbed *mbed)
{
    Plan *plan = mbed->plan;
    PUSH(mbed->arena, &plan->packages, (PlanPackage){ROOT_SDK, mbed->sdk, "mbed-os"});
    if ((!mbed->request->copy_sdk_files && !mbed->request->copy_project_files) ||
        !check_destination(mbed))
        return;
    Copier copier = {.mbed = mbed};
    StringList more = {0};
    strings_extend(mbed->arena, &more, &mbed->found[FOUND_HEADER]);
    plan_add_script_includes(mbed->arena, plan, &more);
    for (size_t i = 0; i < more.count; i++)
        want(&copier, more.items[i]);
    relocate_plan(&copier, plan);
    /* The list grows as included files are met. */
    for (size_t i = 0; i < copier.files.entries.count; i++)
        plan_copy(&copier, copier.files.entries.items[i].key);
}
