/* Files in the user's folder of export templates that nothing would read, such as slc's own. */
#include "base/path.h"
#include "document/source.h"
#include "export/embedded.h"
#include "export/exporter.h"
#include "plan/browse.h"

#include <string.h>

#define DEEPEST_TEMPLATE 5
#define MOST_NAMED 5

static bool
is_for_people(const char *name)
{
    return name[0] == '.' || str_ends_with(name, ".md") || str_glob(name, "README*", true) ||
           str_glob(name, "LICENSE*", true);
}

static bool
is_for_including(const char *name)
{
    return name[0] == '_' || strstr(name, "/_");
}

/* In a folder that is none of ours, a template belongs to an exporter of the user's. */
static bool
is_rendered(Arena *arena, const char *name)
{
    const char *top = str_slice(arena, name, strcspn(name, "/"));
    bool is_in_ours = false;
    for (const Source *ours = embedded_templates; ours->path; ours++) {
        if (str_equal(ours->path, name))
            return true;
        is_in_ours |= path_below(top, ours->path) != NULL;
    }
    return !is_in_ours && strchr(name, '/') && str_ends_with(name, ".jinja");
}

static const char *
text_of_templates(Arena *arena, const char *folder, const StringList *paths)
{
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < paths->count; i++) {
        const char *name = path_below(folder, paths->items[i]);
        const Source *source =
            is_rendered(arena, name) || is_for_including(name)
                ? source_read(&(Context){.arena = arena}, paths->items[i], NOWHERE)
                : NULL;
        if (source && source->text.data)
            buffer_add(&text, source->text.data);
    }
    return buffer_text(&text);
}

/* slc's names for the templates of its Makefile export. */
static const char *
remedy_for(const char *name)
{
    if (str_ends_with(name, ".Makefile"))
        return "slc's templates have other variables; rewrite it as make/rules.Makefile.jinja";
    if (str_ends_with(name, ".mak"))
        return "slc's templates have other variables; rewrite it as make/project.mak.jinja";
    return "give it the path of the template that it replaces, or make it NAME/FILE.jinja and "
           "pass -o NAME";
}

void
check_unused_templates(Context *context, const char *template_folder, const char *exporter)
{
    Arena *arena = context->arena;
    const StringList paths = find_files(context, template_folder,
                                        (FileSearch){.pattern = "*", .depth = DEEPEST_TEMPLATE});
    const char *templates = text_of_templates(arena, template_folder, &paths);
    size_t count = 0;
    for (size_t i = 0; i < paths.count; i++) {
        const char *name = path_below(template_folder, paths.items[i]);
        if (is_for_people(path_name(name)) || is_for_including(name) || is_rendered(arena, name) ||
            strstr(templates, name) ||
            (path_below(exporter, name) && str_ends_with(name, ".jinja")))
            continue;
        if (count++ < MOST_NAMED)
            add_note(context,
                     report_warning(context, location_of_file(arena, paths.items[i]),
                                    "this file among the export templates is not used"),
                     NOWHERE, "%s", remedy_for(name));
    }
    if (count > MOST_NAMED)
        add_note(context,
                 report_warning(context, location_of_file(arena, template_folder),
                                "%zu more files in this folder are not used", count - MOST_NAMED),
                 NOWHERE, "give --export-templates a folder of nothing but templates");
}
