/* How templates see paths and flags: as words. */
#include "base/path.h"
#include "export/view_parts.h"

#include <string.h>

/* The innermost root that holds the path, unless the output folder is further in. */
static const PlanRoot *
root_of(const Plan *plan, const char *path)
{
    const PlanRoot *innermost = NULL;
    size_t longest = path_below(plan->output_folder, path) ? strlen(plan->output_folder) : 0;
    for (size_t i = 0; i < plan->roots.count; i++) {
        const PlanRoot *root = &plan->roots.items[i];
        if (path_below(root->path, path) && strlen(root->path) > longest) {
            innermost = root;
            longest = strlen(root->path);
        }
    }
    return innermost;
}

const char *
view_root_name(Arena *arena, const char *label)
{
    return str_format(arena, "%s_PATH", str_upper(arena, label));
}

const char *
view_path_text(Arena *arena, const Plan *plan, const char *path)
{
    const char *text = path_portable(arena, plan->output_folder, path);
    return text[0] == '-' || text[0] == '@' ? str_format(arena, "./%s", text) : text;
}

const char *
view_path_identity(Arena *arena, const Plan *plan, const char *path)
{
    const PlanRoot *root = root_of(plan, path);
    return str_format(arena, "%s/%s", root ? root->label : ROOT_PROJECT,
                      path_relative(arena, root ? root->path : plan->output_folder, path));
}

const char *
view_flag_text(Arena *arena, const Plan *plan, const Flag *flag)
{
    if (!flag->path)
        return flag->text;
    return str_format(arena, "%s%s", flag->text, view_path_text(arena, plan, flag->path));
}

static const char *
harmless_path(Arena *arena, const char *path)
{
    char *harmless = str_copy(arena, str_replace(arena, path, "../", "_/"));
    for (char *c = harmless; *c; c++)
        if (!is_word_char(*c) && !strchr("/.+-", *c))
            *c = '_';
    return harmless;
}

StringList
view_object_names(Arena *arena, const Plan *plan)
{
    StringList names = {0};
    Map taken = {0};
    for (size_t i = 0; i < plan->sources.count; i++) {
        const char *stem =
            harmless_path(arena, view_path_identity(arena, plan, plan->sources.items[i].path));
        const char *name = str_format(arena, "%s.o", stem);
        /* Some file systems ignore case. */
        for (size_t n = 2; !map_add(arena, &taken, str_lower(arena, name)); n++)
            name = str_format(arena, "%s.%zu.o", stem, n);
        PUSH(arena, &names, name);
    }
    return names;
}

static Value *
word_of(const View *view, Flag flag)
{
    Arena *arena = view->arena;
    const PlanRoot *root = flag.path ? root_of(view->plan, flag.path) : NULL;
    Value *word = value_new(view->arena, VALUE_MAP);
    value_set_text(arena, word, "text", view_flag_text(arena, view->plan, &flag));
    value_set_text(arena, word, "prefix", flag.text);
    value_set_text(arena, word, "path",
                   flag.path ? view_path_text(arena, view->plan, flag.path) : NULL);
    value_set_text(arena, word, "relative",
                   flag.path ? path_relative(arena, view->plan->output_folder, flag.path) : NULL);
    value_set(arena, word, "is_absolute",
              value_bool(arena, flag.path && path_is_absolute(value_get_text(word, "path"))));
    value_set_text(arena, word, "root", root ? view_root_name(arena, root->label) : NULL);
    value_set_text(arena, word, "suffix", root ? flag.path + strlen(root->path) : NULL);
    return word;
}

Value *
view_path(const View *view, const char *path)
{
    return path ? word_of(view, (Flag){"", path}) : value_new(view->arena, VALUE_NULL);
}

Value *
view_of_path(Arena *arena, const Plan *plan, const char *path)
{
    return view_path(&(View){arena, plan}, path);
}

void
view_add_flags(const View *view, Value *map, const char *key, FlagList flags)
{
    Value *list = value_add_list(view->arena, map, key);
    for (size_t i = 0; i < flags.count; i++)
        value_append(view->arena, list, word_of(view, flags.items[i]));
}

void
view_add_paths(const View *view, Value *map, const char *key, const StringList *paths)
{
    Value *list = value_add_list(view->arena, map, key);
    for (size_t i = 0; i < paths->count; i++)
        value_append(view->arena, list, view_path(view, paths->items[i]));
}
