/* Finding and rendering export templates: the user's first, then ours. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/walk.h"
#include "document/source.h"
#include "export/embedded.h"
#include "export/exporter.h"
#include "export/quote.h"
#include "export/seed_rename.h"
#include "jinja/jinja.h"

#include <string.h>

/* Lets a replacement build on the template that it replaces. */
#define OURS_PREFIX "sdkgen/"

static const JinjaFilter filters[] = {
    {"shell", quote_shell},
    {"make_text", quote_make_text},
    {"make_argument", quote_make_argument},
    {"make_prerequisite", quote_make_prerequisite},
    {"cmake", quote_cmake},
    {"cmake_argument", quote_cmake_argument},
    {"cmake_path", quote_cmake_path},
    {"batch_path", quote_batch_path},
    {"xml", quote_xml},
    {"vscode", quote_vscode},
    {"c_comment", quote_c_comment},
};

static const Source *
find_embedded(const char *name)
{
    for (const Source *source = embedded_templates; source->path; source++)
        if (str_equal(source->path, name))
            return source;
    return NULL;
}

static const Source *
load_template(Context *context, const void *data, const Source *includer, const char *name)
{
    (void)includer;
    const Export *export = data;
    name = path_normalize(context->arena, name);
    if (str_starts_with(name, OURS_PREFIX))
        return find_embedded(name + strlen(OURS_PREFIX));
    if (export->template_folder && !path_escapes(name)) {
        const char *path = path_join(context->arena, export->template_folder, name);
        if (os_file_kind(path) == FILE_KIND_REGULAR)
            return source_read(context, path, NOWHERE);
    }
    return find_embedded(name);
}

void
export_add_file(const Export *export, PlanFile file)
{
    file.origin.location = export->plan->project;
    file.exporter = export->name;
    if (file.role == ROLE_SEED)
        file.update = seed_follow_rename;
    /* A project may bring a file of its own where we would only have made a start. */
    const bool is_start = file.role == ROLE_COPIED_ONCE || file.role == ROLE_SEED;
    if (!is_start || !plan_find_file(export->plan, file.path))
        (void)plan_add_file(export->context, export->plan, file);
}

void
export_file(const Export *export, const char *path, FileRole role, Bytes content)
{
    export_add_file(export, (PlanFile){.path = path, .role = role, .content = content});
}

bool
export_render(const Export *export, const char *template_name, Bytes *text)
{
    const JinjaOptions options = {
        .trim_blocks = true,
        .lstrip_blocks = true,
        .strict_undefined = true,
        .filters = filters,
        .filter_count = COUNT_OF(filters),
        .load = load_template,
        .loader_data = export,
    };
    const Source *source = load_template(export->context, export, NULL, template_name);
    return source && jinja_render(export->context, &options, source, export->variables, text);
}

void
export_template(const Export *export, const char *template_name, const char *path, FileRole role)
{
    Bytes text;
    if (export_render(export, template_name, &text))
        export_file(export, path, role, text);
}

void
export_local_file(const Export *export, const char *template_name, const char *name)
{
    PlanFile file = {.path = path_join(export->arena, STATE_FOLDER, name), .is_personal = true};
    if (export_render(export, template_name, &file.content))
        export_add_file(export, file);
}

/* The templates in a folder and below it. A name that starts with `_` is only for including. */
static StringList
user_templates(const Export *export)
{
    StringList found = {0};
    Walk walk = {.context = export->context, .deepest = 4, .severity = SEVERITY_ERROR};
    (void)walk_start(&walk, path_join(export->arena, export->template_folder, export->name));
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        if (entry.name[0] == '_')
            continue;
        if (str_ends_with(entry.name, ".jinja"))
            PUSH(export->arena, &found,
                 path_below(export->template_folder, walk_path(&walk, &entry)));
        else
            (void)walk_enter(&walk, &entry);
    }
    return found;
}

void
export_user_folder(const Export *export)
{
    Arena *arena = export->arena;
    const StringList names = user_templates(export);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = path_below(export->name, names.items[i]);
        const bool is_once = str_ends_with(name, ".once.jinja");
        const char *path =
            str_slice(arena, name, strlen(name) - strlen(is_once ? ".once.jinja" : ".jinja"));
        export_template(export, names.items[i],
                        str_replace(arena, path, "{{name}}", export->plan->name),
                        is_once ? ROLE_COPIED_ONCE : ROLE_GENERATED);
    }
    if (!names.count) {
        Diagnostic *error = report_error(export->context, NOWHERE, "'%s/%s' holds no template",
                                         export->template_folder, export->name);
        add_note(export->context, error, NOWHERE, "a template's name ends in .jinja");
    }
}

void
check_replacements(const Export *export)
{
    Arena *arena = export->arena;
    StringList ours = {0};
    for (const Source *source = embedded_templates; source->path; source++)
        if (path_below(export->name, source->path))
            PUSH(arena, &ours, source->path);
    const StringList names = user_templates(export);
    for (size_t i = 0; i < names.count; i++) {
        if (strings_contain(&ours, names.items[i]))
            continue;
        Diagnostic *warning = report_warning(
            export->context,
            location_of_file(arena, path_join(arena, export->template_folder, names.items[i])),
            "this replaces no template of the %s export", export->name);
        if (!note_suggestion(export->context, warning, names.items[i], &ours))
            add_note(export->context, warning, NOWHERE, "it has: %s",
                     ours.count ? strings_join(arena, &ours, ", ") : "none");
    }
}
