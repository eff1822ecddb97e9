/* The choices that a run stores, and their files. */
#include "base/os.h"
#include "base/path.h"
#include "document/patch.h"
#include "output/confine.h"
#include "run/places.h"
#include "run/sdk_choice.h"

#include <string.h>

static const char *
project_of(Arena *arena, const Request *request, const Plan *plan)
{
    if (plan->new_project)
        return plan->new_project;
    if (plan->project.source)
        return plan->project.source->path;
    return os_real_path(arena, request->project ? request->project : ".");
}

/* Choices in a folder of builds would go with it, so the project keeps them. */
static void
choose_file(Arena *arena, const char *project, const Plan *plan, const Choices *last, Choices *next)
{
    const char *root = plan->front_end ? plan->front_end->output_root : NULL;
    const char *folder =
        os_file_kind(project) == FILE_KIND_FOLDER ? project : path_parent(arena, project);
    if (root && path_below(path_join(arena, folder, root), plan->output_folder))
        next->home = folder;
    else
        next->home = last->file ? last->home : plan->output_folder;
    next->file = str_equal(next->home, plan->output_folder)
                     ? path_join(arena, next->home, STATE_FILE)
                     : choices_file_in_project(arena, next->home, plan->output_folder);
}

/* What the team has stays as it is, so that a teammate's run changes no shared line. */
static bool
is_shared(Arena *arena, const Plan *plan, const Choices *last, const Choices *next,
          SavedOption choice)
{
    const char *path = choice.value;
    for (size_t i = 0; !last->is_version_1 && i < last->items.count; i++) {
        const SavedOption *earlier = &last->items.items[i];
        if (earlier->option == choice.option &&
            (str_equal(earlier->value, path) || str_equal(earlier->elsewhere, path_name(path))))
            return !earlier->elsewhere;
    }
    /* Output may lie deep in a project that is not under version control yet. */
    const bool is_project = choice.option == OPTION_PROJECT || choice.option == OPTION_WORKSPACE;
    if (is_project && !(plan->sdk && path_below(plan->sdk, path)))
        return !path_is_absolute(path_portable(arena, next->home, path));
    return place_is_near(arena, next->home, path);
}

static bool
has_name(const StringList *paths, const char *name)
{
    for (size_t i = 0; i < paths->count; i++)
        if (str_equal(path_name(paths->items[i]), name))
            return true;
    return false;
}

/* The name that the team has for the place at `index`, which a teammate's folder need not have.
 * NULL unless it stands for one that this checkout lacked, or has stood for it before. */
static const char *
teams_name(const Choices *last, SavedOption choice, const StringList *paths, size_t index)
{
    size_t position = 0;
    for (size_t i = 0; i < last->items.count; i++) {
        const SavedOption *earlier = &last->items.items[i];
        if (earlier->option != choice.option || position++ != index || !earlier->elsewhere)
            continue;
        if (!has_name(paths, earlier->elsewhere) &&
            (!earlier->value || str_equal(earlier->value, choice.value)))
            return earlier->elsewhere;
    }
    return NULL;
}

/* A .slconf file may find the SDK as a package, but a new project knows it as its SDK. */
static bool
repeats_sdk(Arena *arena, const Plan *plan, SavedOption choice)
{
    return plan->new_project && choice.option == OPTION_PACKAGE_PATH &&
           str_equal(os_real_path(arena, choice.value), plan->sdk);
}

/* One setting a line lets branches merge, and a later value of a setting replaces the earlier. */
static StringList
values_to_save(Arena *arena, const Request *request, OptionId id)
{
    const StringList values = option_values(arena, request, id);
    if (!option_specs[id].split)
        return values;
    Map latest = {0};
    for (size_t i = 0; i < values.count; i++) {
        const StringList parts = option_specs[id].split(arena, values.items[i]);
        for (size_t j = 0; j < parts.count; j++)
            map_put(arena, &latest, str_slice(arena, parts.items[j], strcspn(parts.items[j], ":=")),
                    str_copy(arena, parts.items[j]));
    }
    StringList lines = {0};
    for (size_t i = 0; i < latest.entries.count; i++)
        PUSH(arena, &lines, latest.entries.items[i].value);
    return lines;
}

Choices
choices_of_run(Arena *arena, const Request *request, const Plan *plan, const Choices *last)
{
    Request saved = *request;
    saved.project = project_of(arena, request, plan);
    saved.target = plan->target_name ? plan->target_name : saved.target;
    Choices next = {0};
    choose_file(arena, saved.project, plan, last, &next);
    sdk_choose(arena, !saved.sdk && plan->new_project ? plan->sdk : saved.sdk, plan, last, &next);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const OptionSpec *spec = &option_specs[id];
        if (spec->saving == SAVED_NEVER || id == OPTION_SDK ||
            (plan->new_project && spec->is_in_new_project))
            continue;
        const StringList values = values_to_save(arena, &saved, id);
        for (size_t i = 0; i < values.count; i++) {
            SavedOption choice = {.option = id, .value = values.items[i]};
            if (choice.value && option_takes_path(id, choice.value)) {
                choice.value = place_as_named(arena, next.home, choice.value);
                choice.elsewhere = teams_name(last, choice, &values, i);
                if (!choice.elsewhere && !spec->is_personal &&
                    !is_shared(arena, plan, last, &next, choice))
                    choice.elsewhere = path_name(choice.value);
            }
            if (!repeats_sdk(arena, plan, choice))
                PUSH(arena, &next.items, choice);
        }
    }
    return next;
}

static Value *
shared_value(Arena *arena, const Choices *choices, const SavedOption *choice)
{
    if (choice->elsewhere) {
        Value *map = value_new(arena, VALUE_MAP);
        value_set_text(arena, map, "elsewhere", choice->elsewhere);
        return map;
    }
    if (!choice->value)
        return value_bool(arena, true);
    if (!option_takes_path(choice->option, choice->value))
        return value_string(arena, choice->value);
    return value_string(arena, option_specs[choice->option].is_personal
                                   ? path_portable(arena, choices->home, choice->value)
                                   : path_relative(arena, choices->home, choice->value));
}

/* Git merges changes that an unchanged line parts, so each key has its place even when empty. */
static void
add_key(Buffer *out, const char *key, const Value *value)
{
    const char *text = value ? patch_flow_text(out->arena, &yaml_syntax, value) : NULL;
    buffer_format(out, "\n%s:%s%s\n", key, text ? " " : "", text ? text : "");
}

static void
add_option(Buffer *out, const Choices *choices, OptionId id)
{
    Arena *arena = out->arena;
    const bool is_list =
        option_specs[id].kind == FIELD_LIST || option_specs[id].kind == FIELD_REPEATED;
    ValueList values = {0};
    for (size_t i = 0; i < choices->items.count; i++)
        if (choices->items.items[i].option == id)
            PUSH(arena, &values, shared_value(arena, choices, &choices->items.items[i]));
    if (option_specs[id].is_rare && !values.count)
        return;
    add_key(out, choice_key(id), !is_list && values.count ? values.items[0] : NULL);
    for (size_t i = 0; is_list && i < values.count; i++)
        buffer_format(out, "- %s\n", patch_flow_text(arena, &yaml_syntax, values.items[i]));
}

static void
add_sdk(Buffer *out, SdkIdentity sdk, const char *folder)
{
    Value *map = value_new(out->arena, VALUE_MAP);
    value_set_text(out->arena, map, "id", sdk.id);
    if (sdk.version)
        value_set_text(out->arena, map, "version", sdk.version);
    add_key(out, "sdk", sdk.id ? map : NULL);
    add_key(out, "sdk-folder", folder ? value_string(out->arena, folder) : NULL);
}

static Bytes
format_shared(Arena *arena, const Choices *choices)
{
    Buffer out = {.arena = arena};
    buffer_format(&out,
                  "# The options that sdkgen generates this project with. Commit this file.\n"
                  "version: %d\n",
                  STATE_VERSION);
    add_sdk(&out, choices->sdk,
            choices->usual_sdk ? path_relative(arena, choices->home, choices->usual_sdk) : NULL);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (option_specs[id].saving != SAVED_NEVER && id != OPTION_SDK &&
            !option_specs[id].is_personal)
            add_option(&out, choices, id);
    return buffer_bytes(&out);
}

static Bytes
format_local(Arena *arena, const Choices *choices)
{
    Buffer out = {.arena = arena};
    buffer_add(&out, "# Where this checkout has its SDK and tools. Git ignores this file.\n");
    add_sdk(&out, choices->own_sdk,
            choices->own_sdk_folder ? path_portable(arena, choices->home, choices->own_sdk_folder)
                                    : NULL);
    if (choices->is_adopted)
        add_key(&out, "adopted", value_bool(arena, true));
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        Value *places = value_new(arena, VALUE_MAP);
        for (size_t i = 0; i < choices->items.count; i++) {
            const SavedOption *choice = &choices->items.items[i];
            if (choice->option == id && choice->elsewhere)
                value_set_text(arena, places, choice->elsewhere,
                               path_portable(arena, choices->home, choice->value));
        }
        if (places->members.count)
            add_key(&out, choice_key(id), places);
        else if (option_specs[id].is_personal)
            add_option(&out, choices, id);
    }
    return buffer_bytes(&out);
}

static void
write_file(Output *output, const char *path, Bytes content)
{
    output_write_state_file(output, path_relative(output->arena, output->plan->output_folder, path),
                            content);
}

void
choices_write(Output *output, const Choices *choices)
{
    Arena *arena = output->arena;
    const char *local = choices_local_file(arena, choices->file);
    if (!require_confined(output->context, choices->home, path_parent(arena, choices->file),
                          "remove that link"))
        return;
    write_file(output, local, format_local(arena, choices));
    write_file(output, choices->file, format_shared(arena, choices));
    if (str_equal(choices->home, output->plan->output_folder))
        return;
    write_file(
        output, path_join(arena, choices->home, CHOICES_FOLDER "/.gitignore"),
        bytes_of("# Rules for build folders must not hide their choices.\n!*\nlocal.*.yaml\n"));
    output_write_state_file(
        output, STATE_FILE,
        bytes_of(str_format(arena,
                            "# The project keeps this folder's options in " CHOICES_FOLDER
                            "/.\nversion: %d\n",
                            STATE_VERSION)));
}
