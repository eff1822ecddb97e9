#include "export/watch.h"

#include "base/path.h"
#include "export/quote.h"
#include "export/view.h"

typedef struct {
    Arena *arena;
    const Plan *plan;
    Map files;
    Map folders;
} Watcher;

static bool
can_be_named(const Watcher *watcher, const char *path)
{
    const Plan *plan = watcher->plan;
    const char *problem = NULL;
    bool is_near = plan->members.count || path_below(plan->output_folder, path);
    for (size_t i = 0; i < plan->roots.count; i++)
        is_near |= path_below(plan->roots.items[i].path, path) != NULL;
    return is_near && quote_cmake_path(watcher->arena, path, &problem);
}

static void
watch_folder_of(Watcher *watcher, const char *path)
{
    const Plan *plan = watcher->plan;
    const char *folder = path_parent(watcher->arena, path);
    const bool is_sdks =
        plan->sdk && path_below(plan->sdk, path) && !path_below(plan->sdk, plan->output_folder);
    if (!is_sdks && !path_below(plan->output_folder, folder) && can_be_named(watcher, folder))
        (void)map_add(watcher->arena, &watcher->folders, folder);
}

static void
watch_path(Watcher *watcher, const char *path)
{
    if (!path || map_has(&watcher->files, path) || !path_is_absolute(path) ||
        !can_be_named(watcher, path))
        return;
    (void)map_add(watcher->arena, &watcher->files, path);
    watch_folder_of(watcher, path);
}

static void
watch(Watcher *watcher, Location at)
{
    if (at.source && at.line)
        watch_path(watcher, at.source->path);
}

static void
watch_file(Watcher *watcher, const PlanFile *file)
{
    if (file->role == ROLE_CONFIG)
        watch_path(watcher, path_join(watcher->arena, watcher->plan->output_folder, file->path));
    if (file->role != ROLE_SEED)
        watch_path(watcher, file->source_path);
}

static void
add_paths(const Export *export, const char *name, const Map *paths)
{
    Arena *arena = export->arena;
    StringList sorted = map_keys(arena, paths);
    strings_sort(arena, &sorted);
    Value *list = value_add_list(arena, export->variables, name);
    for (size_t i = 0; i < sorted.count; i++)
        value_append(arena, list, view_of_path(arena, export->plan, sorted.items[i]));
}

static Watcher
watch_plan(Arena *arena, const Plan *plan)
{
    Watcher watcher = {arena, .plan = plan};
    for (size_t i = 0; i < plan->descriptions.count; i++)
        watch_path(&watcher, plan->descriptions.items[i]);
    for (size_t i = 0; i < plan->files.count; i++)
        watch_file(&watcher, plan->files.items[i]);
    if (plan->members.count) {
        watch_path(&watcher, plan->new_project ? plan->new_project : plan->project.source->path);
    } else if (!plan->descriptions.count) {
        watch_path(&watcher, plan->project.source ? plan->project.source->path : NULL);
        for (size_t i = 0; i < plan->components.count; i++)
            watch(&watcher, plan->components.items[i]->reason.location);
        for (size_t i = 0; i < plan->parameters.count; i++)
            for (size_t j = 0; j < plan->parameters.items[i].settings.count; j++)
                watch(&watcher, plan->parameters.items[i].settings.items[j].origin.location);
        for (size_t i = 0; i < plan->sources.count; i++) {
            watch(&watcher, plan->sources.items[i].origin.location);
            watch_folder_of(&watcher, plan->sources.items[i].path);
        }
    }
    return watcher;
}

void
export_watch_list(const Export *export)
{
    const Watcher watcher = watch_plan(export->arena, export->plan);
    add_paths(export, "watched_files", &watcher.files);
    add_paths(export, "watched_folders", &watcher.folders);
}
