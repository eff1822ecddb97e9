/* An application of Mbed CLI 2, whose own files are those that its CMakeLists.txt lists. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "mbed/cmake_lists.h"
#include "plan/flags.h"
#include "plan/suffixes.h"

#include <string.h>

static bool
applies(const CmakeLists *lists, const CmakeList *list)
{
    return !list->target || strings_contain(&lists->linked, list->target);
}

/* Mbed OS links the library that is named for the target. An application may add to Mbed's own. */
static void
follow_links(const Mbed *mbed, CmakeLists *lists)
{
    Arena *arena = mbed->arena;
    PUSH(arena, &lists->linked, lists->program);
    PUSH(arena, &lists->linked, "mbed-core");
    PUSH(arena, &lists->linked,
         str_format(arena, "mbed-%s",
                    str_replace(arena, str_lower(arena, mbed->target_name), "_", "-")));
    for (size_t i = 0; i < lists->linked.count; i++) {
        for (size_t j = 0; j < lists->all.count; j++) {
            const CmakeList *list = &lists->all.items[j];
            if (list->kind != CMAKE_LINKED || !str_equal(list->target, lists->linked.items[i]))
                continue;
            for (size_t k = 0; k < list->items.count; k++)
                strings_add_unique(arena, &lists->linked, list->items.items[k]);
        }
    }
}

static void
warn_of_gaps(const Mbed *mbed, const CmakeLists *lists)
{
    Context *context = mbed->context;
    for (size_t i = 0; i < lists->passed_over.count; i++)
        add_note(context,
                 report_warning(context, lists->passed_over.items[i],
                                "sdkgen does not carry out this command"),
                 NOWHERE, "put macros in mbed_app.json, and flags in a file for --profile");
    if (strings_contain(&lists->linked, "mbed-baremetal") && !value_get(mbed->app.data, "requires"))
        add_note(context,
                 report_warning(context, mbed->plan->project,
                                CMAKE_LISTS " links mbed-baremetal, but all of Mbed OS is built"),
                 NOWHERE, "put  \"requires\": [\"bare-metal\"]  in mbed_app.json");
}

void
mbed_read_cli2(Mbed *mbed)
{
    Arena *arena = mbed->arena;
    if (mbed->rules == RULES_CE || mbed->request->source_folders.count ||
        str_equal(mbed->root, mbed->sdk) ||
        !strstr(source_peek(arena, path_join(arena, mbed->root, CMAKE_LISTS)), "/app.cmake"))
        return;
    CmakeLists *lists = NEW(arena, CmakeLists);
    *lists = mbed_read_cmake_lists(mbed);
    if (lists->obstacle.source) {
        Diagnostic *warning =
            report_warning(mbed->context, lists->obstacle,
                           "this is no plain list of one program, so " CMAKE_LISTS
                           " is not used, and every source in the folder is built");
        add_note(mbed->context, warning, NOWHERE,
                 "name the folders with --source, and leave out any other main() with --ignore");
        return;
    }
    follow_links(mbed, lists);
    warn_of_gaps(mbed, lists);
    mbed->cmake = lists;
}

/* mbed-events is named for its library, and mbed-usb or mbed-storage-fat for its folder. */
bool
mbed_cli2_links(const Mbed *mbed, const MbedUnit *library, Location *at)
{
    for (size_t i = 0; mbed->cmake && i < mbed->cmake->all.count; i++) {
        const CmakeList *list = &mbed->cmake->all.items[i];
        for (size_t j = 0;
             list->kind == CMAKE_LINKED && applies(mbed->cmake, list) && j < list->items.count;
             j++) {
            const char *name = list->items.items[j];
            if (!str_starts_with(name, "mbed-") ||
                (!str_equal(name + strlen("mbed-"), library->name) &&
                 !str_equal(strrchr(name, '-') + 1, path_name(library->folder))))
                continue;
            *at = list->location;
            return true;
        }
    }
    return false;
}

/* The scan's word stands for Mbed OS, and for the folders of labels. */
static void
drop_own(Mbed *mbed, FoundKind kind)
{
    StringList *found = &mbed->found[kind];
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++)
        if (path_below(mbed->sdk, found->items[i]) || mbed_condition_of(mbed, found->items[i]))
            found->items[kept++] = found->items[i];
        else
            request_remark_on_path(mbed->arena, mbed->request, mbed->plan, found->items[i], NOWHERE,
                                   "it is built only if " CMAKE_LISTS " lists it for '%s'",
                                   mbed->cmake->program);
    found->count = kept;
}

/* CMake knows no .mbedignore, so patterns beat its lists only where an option asks for them. */
static bool
is_left_out(const Mbed *mbed, const char *path)
{
    return (mbed->request->ignore_patterns.count || mbed->request->ignore_file) &&
           mbed_is_ignored(mbed, path);
}

static void
take_path(Mbed *mbed, const CmakeList *list, const char *item)
{
    Arena *arena = mbed->arena;
    const char *path = written_path_find(arena, list->folder, item);
    const char *in_sdk = path_below(path_join(arena, mbed->root, "mbed-os"), path);
    path = in_sdk ? path_join(arena, mbed->sdk, in_sdk) : path;
    const Origin origin = {.location = list->location};
    Language language = LANGUAGE_C;
    const SuffixKind suffix = suffix_kind_for(
        &(SuffixRules){.taken = ".c .cc .cpp .cxx .s .a .o", .ignores_case = true, .foreign = ""},
        path, &language);
    if (os_file_kind(path) == FILE_KIND_MISSING)
        report_missing(mbed->context, suffix == SUFFIX_SOURCE ? SEVERITY_ERROR : SEVERITY_WARNING,
                       path, list->location);
    else if (list->kind == CMAKE_INCLUDES)
        plan_add_include(arena, mbed->plan, path, origin);
    else if (suffix == SUFFIX_SOURCE && !is_left_out(mbed, path))
        plan_add_source(arena, mbed->plan, (PlanSource){path, language, .origin = origin});
    else if (suffix == SUFFIX_LINKED)
        plan_add_library(arena, mbed->plan, (PlanLibrary){.path = path, .origin = origin});
}

static bool
is_target(const CmakeLists *lists, const char *name)
{
    for (size_t i = 0; i < lists->all.count; i++)
        if (str_equal(lists->all.items[i].target, name))
            return true;
    return str_starts_with(name, "mbed-");
}

/* Those that each application is linked with. */
static bool
is_system_library(const char *name)
{
    return str_equal(name, "m") || str_equal(name, "c") || str_equal(name, "stdc++");
}

static void
take_item(Mbed *mbed, const CmakeList *list, const char *item)
{
    const Origin origin = {.location = list->location};
    const bool is_linked = list->kind == CMAKE_LINKED;
    if (list->kind == CMAKE_DEFINES)
        plan_set_define_text(mbed->context, mbed->plan,
                             item + (str_starts_with(item, "-D") ? 2 : 0), origin);
    else if (list->kind == CMAKE_FLAGS)
        plan_take_flag(mbed->context, mbed->plan, item, FOR_COMPILERS, origin);
    else if (list->kind == CMAKE_LINK_FLAGS || (is_linked && *item == '-'))
        plan_take_flag(mbed->context, mbed->plan,
                       str_starts_with(item, "LINKER:")
                           ? str_replace(mbed->arena, item, "LINKER:", "-Wl,")
                           : item,
                       FOR_LINKER, origin);
    else if (!is_linked || strchr(item, '/'))
        take_path(mbed, list, item);
    else if (!is_target(mbed->cmake, item) && !is_system_library(item))
        add_note(mbed->context,
                 report_warning(mbed->context, list->location,
                                "'%s' is no library that these lists define", item),
                 NOWHERE, "if it is a file, give its path");
}

void
mbed_plan_cli2(Mbed *mbed)
{
    if (!mbed->cmake)
        return;
    drop_own(mbed, FOUND_SOURCE);
    drop_own(mbed, FOUND_LIBRARY);
    for (size_t i = 0; i < mbed->cmake->all.count; i++) {
        const CmakeList *list = &mbed->cmake->all.items[i];
        for (size_t j = 0; applies(mbed->cmake, list) && j < list->items.count; j++)
            take_item(mbed, list, list->items.items[j]);
    }
}
