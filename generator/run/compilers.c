#include "run/compilers.h"

#include "base/os.h"
#include "base/path.h"

#include <string.h>

StringList
compilers_split(Arena *arena, const char *list)
{
    const StringList parts = str_split(arena, list, ',');
    StringList items = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const char *part = parts.items[i];
        if (items.count && part[strcspn(part, ":/")] != ':')
            items.items[items.count - 1] =
                str_format(arena, "%s,%s", items.items[items.count - 1], part);
        else if (*part)
            PUSH(arena, &items, part);
    }
    return items;
}

/* Some scripts name the compiler itself, in bin/. */
static const char *
folder_of_compiler(Arena *arena, const char *given)
{
    const char *path = os_real_path(arena, given);
    return os_file_kind(path) == FILE_KIND_REGULAR ? path_parent(arena, path_parent(arena, path))
                                                   : path;
}

bool
compilers_locate(Context *context, Request *request, const char *list)
{
    Arena *arena = context->arena;
    const StringList items = compilers_split(arena, list);
    for (size_t i = 0; i < items.count; i++) {
        const char *item = items.items[i];
        const size_t size = strcspn(item, ":");
        Toolchain toolchain = TOOLCHAIN_GCC;
        if (item[size] && item[size + 1] &&
            toolchain_from_name(str_slice(arena, item, size), &toolchain))
            PUSH(arena, &request->compilers,
                 str_format(arena, "%s:%s", toolchain_name(toolchain),
                            folder_of_compiler(arena, item + size + 1)));
        else
            add_note(context,
                     report_warning(context, NOWHERE, "the location '%s' is ignored", item),
                     NOWHERE, "--toolchain-locations takes gcc:DIR and llvm:DIR");
    }
    return true;
}

static const char *
named_folder(Arena *arena, const Request *request, Toolchain toolchain)
{
    const char *prefix = str_format(arena, "%s:", toolchain_name(toolchain));
    for (size_t i = request->compilers.count; i-- > 0;)
        if (str_starts_with(request->compilers.items[i], prefix))
            return request->compilers.items[i] + strlen(prefix);
    return NULL;
}

/* Such a folder is often another machine's, from a file that was committed. */
static const char *
choose(Context *context, const Request *request, const Plan *plan, Toolchain toolchain,
       const char *stored)
{
    const char *folder = named_folder(context->arena, request, toolchain);
    if (!folder || os_file_kind(folder) == FILE_KIND_FOLDER)
        return folder ? folder : stored;
    if (toolchain == plan->toolchain)
        add_note(context,
                 report_warning(context, NOWHERE,
                                "the build will not use the %s in '%s', which does not exist",
                                toolchain_name(toolchain), folder),
                 NOWHERE, "correct --toolchain-locations, or [toolchain] in the .slconf file");
    return stored;
}

void
compilers_choose(Context *context, const Request *request, Plan *plan)
{
    plan->target.gcc_folder =
        choose(context, request, plan, TOOLCHAIN_GCC, request->host->gcc_folder);
    plan->target.llvm_folder = choose(context, request, plan, TOOLCHAIN_LLVM, NULL);
}
