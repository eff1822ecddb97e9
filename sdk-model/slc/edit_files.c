/* `add` and `remove` of the project's own sources and headers. */
#include "base/path.h"
#include "base/written_path.h"
#include "document/config_header.h"
#include "slc/builder.h"
#include "slc/project.h"

static const char *
path_of(Arena *arena, const char *folder, const Value *entry)
{
    const char *written = value_get_text(entry, "path");
    return written_path_find(arena, folder, written ? written : ".");
}

static Value *
find_entry(Arena *arena, const char *folder, ValueList entries, const char *path)
{
    for (size_t i = 0; i < entries.count; i++)
        if (str_equal(path_of(arena, folder, entries.items[i]), path))
            return entries.items[i];
    return NULL;
}

static Value *
append_entry(Arena *arena, Value *list, const char *path)
{
    Value *entry = value_append_map(arena, list);
    value_set_text(arena, entry, "path", path);
    return entry;
}

/* A second entry would overrule the condition, which somebody has put there on purpose. */
static void
warn_of_condition(const Editor *editor, const Value *entry, const char *path)
{
    const char *condition = entry_condition(editor->context->arena, entry);
    if (condition)
        add_note(editor->context,
                 report_warning(editor->context, entry->location,
                                "'%s' is listed already, but only with %s", path_name(path),
                                condition),
                 NOWHERE, "remove the condition to have it in every build");
}

static void
add_source(const Editor *editor, const char *folder, const char *path)
{
    Arena *arena = editor->context->arena;
    const Value *entry = find_entry(arena, folder, value_get_list(editor->project, "source"), path);
    if (entry)
        warn_of_condition(editor, entry, path);
    else
        (void)append_entry(arena, editor_list(editor, "source"),
                           path_relative(arena, folder, path));
}

/* An entry without a `file_list` stands for all of its folder's headers. */
static void
add_header(const Editor *editor, const char *folder, const char *path)
{
    Arena *arena = editor->context->arena;
    const char *parent = path_parent(arena, path);
    Value *entry = find_entry(arena, folder, value_get_list(editor->project, "include"), parent);
    if (entry) {
        warn_of_condition(editor, entry, parent);
    } else {
        entry = append_entry(arena, editor_list(editor, "include"),
                             path_relative(arena, folder, parent));
        (void)append_entry(arena, value_add_list(arena, entry, "file_list"), path_name(path));
    }
    const ValueList listed = value_get_list(entry, "file_list");
    if (listed.count && !find_entry(arena, parent, listed, path))
        (void)append_entry(arena, value_get(entry, "file_list"), path_name(path));
}

/* Takes out the entries at or below the path, and those whose `file_list` that leaves empty.
 * Returns whether there was one. */
static bool
remove_entries(Arena *arena, const char *folder, Value *map, const char *key, const char *removed)
{
    const ValueList entries = value_get_list(map, key);
    ValueList kept = {0};
    bool has_found = false;
    for (size_t i = 0; i < entries.count; i++) {
        Value *entry = entries.items[i];
        const char *own = path_of(arena, folder, entry);
        const bool is_below = path_below(removed, own) != NULL;
        const bool has_lost = !is_below && remove_entries(arena, own, entry, "file_list", removed);
        has_found |= is_below || has_lost;
        if (!is_below && (!has_lost || value_get(entry, "file_list")))
            PUSH(arena, &kept, entry);
    }
    if (kept.count)
        value_get(map, key)->list = kept;
    else if (has_found)
        value_remove(map, key);
    return has_found;
}

static void
remove_path(const Editor *editor, const char *folder, const char *path)
{
    Context *context = editor->context;
    const bool had_source = remove_entries(context->arena, folder, editor->project, "source", path);
    if (remove_entries(context->arena, folder, editor->project, "include", path) || had_source)
        return;
    Diagnostic *error =
        report_error(context, (Location){.source = editor->project->location.source},
                     "the project does not list '%s'", path_relative(context->arena, folder, path));
    add_note(context, error, NOWHERE, "'sdkgen why %s' tells whether anything else brings it",
             path_name(path));
}

void
project_edit_files(const Editor *editor, const char *folder, const Edit *edit)
{
    for (size_t i = 0; i < edit->remove_files.count; i++)
        remove_path(editor, folder, edit->remove_files.items[i]);
    for (size_t i = 0; i < edit->add_files.count; i++) {
        const char *path = edit->add_files.items[i];
        (path_is_c_header(path) ? add_header : add_source)(editor, folder, path);
    }
}
