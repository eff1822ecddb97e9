/* Makes CMake's answer the plan's build. */
#include "base/os.h"
#include "base/path.h"
#include "plan/flags.h"
#include "run/cmake_answer.h"

#include <string.h>

static StringList
texts_of(Arena *arena, const Value *map, const char *key)
{
    const ValueList list = value_get_list(map, key);
    StringList texts = {0};
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i]->text)
            PUSH(arena, &texts, list.items[i]->text);
    return texts;
}

/* A path in one of the plan's folders is kept apart, so that the export can be moved. */
static Flag
flag_of(Arena *arena, const Plan *plan, const char *word)
{
    const char *path = str_starts_with(word, "-D") ? NULL : strchr(word, '/');
    bool is_known = path && path_below(plan->output_folder, path);
    for (size_t i = 0; path && i < plan->roots.count; i++)
        is_known |= path_below(plan->roots.items[i].path, path) != NULL;
    return is_known
               ? (Flag){str_slice(arena, word, (size_t)(path - word)), path_normalize(arena, path)}
               : (Flag){.text = word};
}

static Language
language_of(const Value *group)
{
    const char *name = value_get_text(group, "language");
    return str_equal(name, "C")     ? LANGUAGE_C
           : str_equal(name, "CXX") ? LANGUAGE_CXX
                                    : LANGUAGE_ASSEMBLY;
}

/* Order matters, so groups share only what all their lists start with. LANGUAGE_COUNT means all. */
static StringList
shared_start(Arena *arena, ValueList groups, const char *key, Language language)
{
    StringList shared = {0};
    bool is_first = true;
    for (size_t i = 0; i < groups.count; i++) {
        if (language != LANGUAGE_COUNT && language_of(groups.items[i]) != language)
            continue;
        const StringList own = texts_of(arena, groups.items[i], key);
        if (is_first)
            shared = own;
        is_first = false;
        size_t same = 0;
        while (same < shared.count && same < own.count &&
               str_equal(shared.items[same], own.items[same]))
            same++;
        /* An option stays with its operand. */
        const bool splits = (same < own.count && own.items[same][0] != '-') ||
                            (same < shared.count && shared.items[same][0] != '-');
        shared.count = same && splits && own.items[same - 1][0] == '-' ? same - 1 : same;
    }
    return shared;
}

static StringList
shared_defines(Arena *arena, ValueList groups)
{
    StringList shared = texts_of(arena, groups.count ? groups.items[0] : NULL, "defines");
    for (size_t i = 1; i < groups.count; i++) {
        const StringList own = texts_of(arena, groups.items[i], "defines");
        size_t kept = 0;
        for (size_t j = 0; j < shared.count; j++)
            if (strings_contain(&own, shared.items[j]))
                shared.items[kept++] = shared.items[j];
        shared.count = kept;
    }
    return shared;
}

static FlagList
own_flags(Arena *arena, const Plan *plan, const Value *group, const StringList *common_defines)
{
    FlagList flags = {0};
    const StringList defines = texts_of(arena, group, "defines");
    for (size_t i = 0; i < defines.count; i++)
        if (!strings_contain(common_defines, defines.items[i]))
            flags_add(arena, &flags, str_format(arena, "-D%s", defines.items[i]));
    const StringList includes = texts_of(arena, group, "includes");
    for (size_t i = plan->includes.count; i < includes.count; i++)
        PUSH(arena, &flags, (Flag){"-I", includes.items[i]});
    const StringList words = texts_of(arena, group, "flags");
    for (size_t i = plan->extra_flags[language_of(group)].count; i < words.count; i++)
        PUSH(arena, &flags, flag_of(arena, plan, words.items[i]));
    return flags;
}

static const char *
archive_of(Arena *arena, const Value *group)
{
    const char *target = value_get_text(group, "archive");
    if (!target || value_get(group, "archive")->kind != VALUE_STRING)
        return NULL;
    char *name = str_copy(arena, target);
    for (char *c = name; *c; c++)
        if (!is_word_char(*c))
            *c = '_';
    return name;
}

static void
warn_of_second_use(Context *context, const char *path)
{
    add_note(context,
             report_warning(context, location_of_file(context->arena, path),
                            "several CMake targets compile this, and only the first one's flags "
                            "and library are used"),
             NOWHERE, "list it in one target, or use -o cmake");
}

static void
fill_sources(Context *context, Plan *plan, ValueList groups, const Map *origins)
{
    Arena *arena = context->arena;
    const Origin project = {.location = plan->project};
    const StringList defines = shared_defines(arena, groups);
    for (size_t i = 0; i < defines.count; i++)
        plan_set_define_text(context, plan, defines.items[i], project);
    const StringList includes = shared_start(arena, groups, "includes", LANGUAGE_COUNT);
    for (size_t i = 0; i < includes.count; i++)
        plan_add_include(arena, plan, includes.items[i], project);
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        const StringList words = shared_start(arena, groups, "flags", language);
        for (size_t i = 0; i < words.count; i++)
            PUSH(arena, &plan->extra_flags[language], flag_of(arena, plan, words.items[i]));
    }
    for (size_t i = 0; i < groups.count; i++) {
        const Value *group = groups.items[i];
        const FlagList flags = own_flags(arena, plan, group, &defines);
        const StringList paths = texts_of(arena, group, "sources");
        for (size_t j = 0; j < paths.count; j++) {
            const Origin *origin = map_get(origins, paths.items[j]);
            const size_t count = plan->sources.count;
            plan_add_source(arena, plan,
                            (PlanSource){paths.items[j], language_of(group), flags,
                                         origin ? *origin : project,
                                         .archive = archive_of(arena, group)});
            if (plan->sources.count == count)
                warn_of_second_use(context, paths.items[j]);
        }
    }
}

/* Libraries must follow the objects, and the flags come before those. */
static void
fill_link(Arena *arena, Plan *plan, StringList words)
{
    const Origin origin = {.location = plan->project};
    size_t script_count = 0;
    for (size_t i = 0; i < words.count; i++)
        script_count += str_equal(words.items[i], "-T") || str_starts_with(words.items[i], "-T/");
    bool is_whole = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (strstr(word, "-whole-archive"))
            is_whole = !strstr(word, "-no-whole-archive");
        const Flag flag = flag_of(arena, plan, word);
        if (script_count == 1 && str_equal(word, "-T") && i + 1 < words.count) {
            plan->linker_script = path_join(arena, plan->output_folder, words.items[++i]);
        } else if (script_count == 1 && str_starts_with(word, "-T/")) {
            plan->linker_script = path_normalize(arena, word + strlen("-T"));
        } else if (!is_whole && str_starts_with(word, "-l") && word[2]) {
            plan_add_library(arena, plan, (PlanLibrary){.system_name = word + 2, .origin = origin});
        } else if (!is_whole && path_is_absolute(word) && str_ends_with(word, ".a")) {
            plan_add_library(arena, plan, (PlanLibrary){.path = word, .origin = origin});
        } else {
            PUSH(arena, &plan->extra_link_flags, flag);
            if (flag.path && *path_suffix(flag.path) &&
                os_file_kind(flag.path) == FILE_KIND_REGULAR)
                PUSH(arena, &plan->link_inputs, flag.path);
        }
    }
}

/* CMake was asked about one profile, whose flags are now among the others. */
static void
clear_build(Plan *plan)
{
    plan->sources.items = NULL;
    plan->sources.count = plan->sources.capacity = 0;
    plan->includes.count = plan->forced_includes.count = plan->defines.count = 0;
    plan->libraries.count = plan->link_inputs.count = plan->extra_link_flags.count = 0;
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        plan->extra_flags[language].count = 0;
    plan->index.paths = plan->index.defines = (Map){0};
    plan->linker_script = NULL;
    plan->options = (BuildOptions){0};
    plan->profiles.items[0] = (PlanProfile){.name = plan->profiles.items[0].name};
    plan->profiles.count = 1;
    plan->scripted = (ScriptedBuild){0};
}

/* The scripts choose it, whatever the target's description says of the core. */
static void
take_compiler(Arena *arena, Target *target, const char *name)
{
    if (!name || !plan_name_is_valid(name))
        return;
    const char *dash = strstr(name, "-gcc");
    target->tool_prefix = dash ? str_slice(arena, name, (size_t)(dash + 1 - name)) : NULL;
    if (!dash)
        target->core = NULL;
}

void
cmake_fill_plan(Context *context, Plan *plan, const Value *answer)
{
    Arena *arena = context->arena;
    Map origins = {0};
    for (size_t i = 0; i < plan->sources.count; i++)
        map_put(arena, &origins, plan->sources.items[i].path, &plan->sources.items[i].origin);
    clear_build(plan);
    take_compiler(arena, &plan->target, value_get_text(answer, "compiler"));
    fill_sources(context, plan, value_get_list(answer, "groups"), &origins);
    fill_link(arena, plan, texts_of(arena, answer, "link"));
}
