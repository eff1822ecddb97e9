/* The files that toolchain settings name: linker scripts, preincludes, and paths in flags. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "slc/placement.h"
#include "slc/toolchain_wish.h"

#include <string.h>

/* The path of the file that this run puts there, in whatever letter case; or NULL. */
static const char *
find_planned(const Builder *builder, const char *path)
{
    const Plan *plan = builder->plan;
    const char *below = path_below(plan->output_folder, path);
    const PlanFile *file = below ? plan_find_file(plan, below) : NULL;
    for (size_t i = 0; below && !file && i < plan->files.count; i++)
        if (str_equal_nocase(plan->files.items[i]->path, below))
            file = plan->files.items[i];
    return file ? path_join(builder->arena, plan->output_folder, file->path) : NULL;
}

/* A file that is generated, or the entry's own, or one that lies in the output folder. */
static const char *
find_named_file(const Builder *builder, const Wish *wish)
{
    const char *name = wish->setting.value;
    const char *in_output = written_path_find(builder->arena, builder->plan->output_folder, name);
    const char *own = written_path_find(builder->arena, wish->entry.part->root, name);
    if (find_planned(builder, in_output))
        return find_planned(builder, in_output);
    if (os_file_kind(own) == FILE_KIND_REGULAR)
        return place_file(builder, &wish->entry, own);
    return os_file_kind(in_output) == FILE_KIND_REGULAR ? in_output : NULL;
}

void
set_linker_script(const Builder *builder, const Wish *wish)
{
    Plan *plan = builder->plan;
    plan->linker_script = find_named_file(builder, wish);
    if (plan->linker_script)
        return;
    plan->linker_script = path_join(builder->arena, plan->output_folder, wish->setting.value);
    report_missing(builder->context, SEVERITY_WARNING, plan->linker_script, wish_locate(wish));
}

void
add_preinclude(const Builder *builder, const Wish *wish)
{
    Plan *plan = builder->plan;
    const char *path = find_named_file(builder, wish);
    for (size_t i = 0; !path && i < plan->includes.count; i++) {
        const char *candidate =
            written_path_find(builder->arena, plan->includes.items[i].path, wish->setting.value);
        path = os_file_kind(candidate) == FILE_KIND_REGULAR ? candidate
                                                            : find_planned(builder, candidate);
    }
    if (!path) {
        Diagnostic *warning =
            report_warning(builder->context, wish_locate(wish),
                           "no include folder holds the preinclude '%s'", wish->setting.value);
        add_note(builder->context, warning, NOWHERE, "correct the name, or add its folder");
        path = path_join(builder->arena, plan->output_folder, wish->setting.value);
    }
    PUSH(builder->arena, &plan->forced_includes, (ForcedInclude){path, .macros_only = true});
}

static const char *
path_in_sdk(const Builder *builder, const Wish *wish, const char *rest)
{
    const char *sdk = builder->selection->catalog->packages.items[0]->root;
    const char *path =
        path_normalize(builder->arena, str_format(builder->arena, "%s/%s", sdk, rest));
    if (wish->entry.part->component && os_file_kind(path) == FILE_KIND_REGULAR)
        return place_file(builder, &wish->entry, path);
    return path;
}

/* What components hand over lies in the output folder, and the project's own files may not. */
static const char *
path_in_project(const Builder *builder, const Wish *wish, const char *rest)
{
    (void)wish;
    Arena *arena = builder->arena;
    const Entry project = {.part = builder->selection->project};
    const char *in_output =
        path_normalize(arena, str_format(arena, "%s/%s", builder->plan->output_folder, rest));
    const char *own = path_normalize(arena, str_format(arena, "%s/%s", project.part->root, rest));
    if (find_planned(builder, in_output))
        return find_planned(builder, in_output);
    if (os_file_kind(own) == FILE_KIND_REGULAR)
        return place_file(builder, &project, own);
    if (os_file_kind(own) != FILE_KIND_FOLDER || part_is_copied(builder, project.part))
        return in_output;
    for (size_t i = 0; i < builder->plan->files.count; i++)
        if (path_below(path_relative(arena, builder->plan->output_folder, in_output),
                       builder->plan->files.items[i]->path))
            return in_output;
    return own;
}

static void
check_named_file(const Builder *builder, const Wish *wish, Flag flag)
{
    Plan *plan = builder->plan;
    /* The linker writes the files of some flags, so only one that it is known to read counts. */
    const bool is_response_file = str_ends_with(flag.text, "@");
    const bool is_planned = find_planned(builder, flag.path) != NULL;
    const bool is_read = is_response_file || !*flag.text || str_ends_with(flag.text, "-T");
    if (is_planned || (is_read && os_file_kind(flag.path) == FILE_KIND_REGULAR)) {
        if (wish->audience & FOR_LINKER)
            strings_add_unique(builder->arena, &plan->link_inputs, flag.path);
    } else if (is_response_file) {
        report_missing(builder->context, SEVERITY_WARNING, flag.path, wish_locate(wish));
    }
}

Flag
read_flag(const Builder *builder, const Wish *wish, const char *text)
{
    static const struct {
        const char *name;
        const char *(*find)(const Builder *, const Wish *, const char *rest);
    } variables[] = {{"${StudioSdkPath}${SDK_PATH}", path_in_sdk}, {"$project", path_in_project}};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *start = strstr(text, variables[i].name);
        const char *rest = start ? start + strlen(variables[i].name) : NULL;
        if (!rest || (is_word_char(rest[-1]) && is_word_char(*rest)))
            continue;
        if (strstr(rest, variables[i].name)) {
            Diagnostic *error = report_error(builder->context, wish_locate(wish),
                                             "'%s' stands twice in one flag", variables[i].name);
            add_note(builder->context, error, NOWHERE, "give each path a flag of its own");
        }
        const Flag flag = {str_slice(builder->arena, text, (size_t)(start - text)),
                           variables[i].find(builder, wish, rest)};
        check_named_file(builder, wish, flag);
        return flag;
    }
    return (Flag){.text = text};
}
