/* The options of a .cproject that stand for flags of GCC. */
#include "base/os.h"
#include "base/path.h"
#include "slc/studio.h"

#include <string.h>

#define GIVE_FLAG "give its flag in 'toolchain_settings', and reset the option in Studio"

static StringList
planned_flags(const Studio *studio, FlagTool tool)
{
    const Plan *plan = studio->builder->plan;
    const Language language = tool == FOR_C     ? LANGUAGE_C
                              : tool == FOR_CXX ? LANGUAGE_CXX
                                                : LANGUAGE_ASSEMBLY;
    const FlagList flags = tool == FOR_LINKER ? plan_link_flags(studio->arena, plan)
                                              : plan_compile_flags(studio->arena, plan, language);
    StringList texts = {0};
    for (size_t i = 0; i < flags.count; i++)
        PUSH(studio->arena, &texts, flags.items[i].text);
    return texts;
}

static bool
plan_has_flags(const Studio *studio, FlagTool tool, const char *text)
{
    Arena *arena = studio->arena;
    StringList wanted = {0};
    (void)split_arguments(arena, text, &wanted);
    const StringList planned = planned_flags(studio, tool);
    return strstr(str_format(arena, "\n%s\n", strings_join(arena, &planned, "\n")),
                  str_format(arena, "\n%s\n", strings_join(arena, &wanted, "\n"))) != NULL;
}

static void
want_flags(Studio *studio, const StudioOption *option, Location at, const char *text)
{
    const FlagTool tool = option->tool;
    const char *setting = tool == FOR_LINKER                    ? "gcc_linker_option"
                          : !studio->has_language[LANGUAGE_CXX] ? "gcc_compiler_option"
                          : tool == FOR_C                       ? "gcc_c_compiler_option"
                                                                : "gcc_c++_compiler_option";
    const Value *own = studio_own_entry(studio, "toolchain_settings", "value", text);
    if (str_equal(value_get_text(own, "option"), setting))
        return;
    Difference *difference = studio_differs(studio, at, "it %s with %s",
                                            tool == FOR_LINKER ? "links" : "compiles", text);
    StringList words = {0};
    const char *other_variables = str_replace(studio->arena, text, "$project", "");
    if (tool == FOR_ASSEMBLY || strchr(other_variables, '$') || strstr(text, "../") ||
        !split_arguments(studio->arena, text, &words))
        difference->remedy = GIVE_FLAG;
    else
        studio_add_setting(studio, difference, setting, text);
}

static void
report_lack(Studio *studio, const StudioOption *option, const char *flags)
{
    Difference *lack =
        studio_differs(studio, option->element->location, "it builds without %s", flags);
    lack->stale = studio_own_entry(studio, "toolchain_settings", "value", flags);
    if (!lack->stale)
        lack->remedy = "the SDK asks for that; give the opposite flag, or restore it in Studio";
}

void
studio_compare_switch(Studio *studio, const StudioOption *option)
{
    const bool is_wanted = str_equal(option->value, "true");
    const bool is_on = plan_has_flags(studio, option->tool, option->on) &&
                       !(option->off && plan_has_flags(studio, option->tool, option->off));
    if (is_wanted && !is_on)
        want_flags(studio, option, option->element->location, option->on);
    else if (!is_wanted && is_on && option->off)
        want_flags(studio, option, option->element->location, option->off);
}

/* They only shape the command line and its messages, and each export has its own. */
static bool
is_irrelevant_flag(const char *text)
{
    return str_equal(text, "-c") || str_starts_with(text, "-fmessage-length=") ||
           str_equal(text, "-x assembler-with-cpp");
}

static void
compare_flags(Studio *studio, const StudioOption *option, Location at, const char *text)
{
    if (!is_irrelevant_flag(text) && !studio_gave(studio, option->element, text) &&
        !plan_has_flags(studio, option->tool, text))
        want_flags(studio, option, at, text);
}

void
studio_compare_flag_list(Studio *studio, const StudioOption *option)
{
    const ValueList items = studio_items(studio, option->element);
    StringList texts = {0};
    for (size_t i = 0; i < items.count; i++) {
        const char *text = value_get_text(items.items[i], "value");
        PUSH(studio->arena, &texts, text);
        compare_flags(studio, option, items.items[i]->location,
                      str_format(studio->arena, "%s%s", option->on ? option->on : "", text));
    }
    if (option->value)
        compare_flags(studio, option, option->element->location, option->value);
    const ValueList given =
        value_get_list(map_get(&studio->record.options, option->id), "listValues");
    for (size_t i = 0; i < given.count; i++) {
        const char *text = given.items[i]->text;
        if (text && !strings_contain(&texts, text) && studio_gave(studio, option->element, text) &&
            !is_irrelevant_flag(text) && plan_has_flags(studio, option->tool, text))
            report_lack(studio, option, text);
    }
}

/* A bare name is left to the compiler's search. */
void
studio_compare_path_flags(Studio *studio, const StudioOption *option)
{
    Arena *arena = studio->arena;
    const ValueList items = studio_items(studio, option->element);
    for (size_t i = 0; i < items.count; i++) {
        const char *text = value_get_text(items.items[i], "value");
        if (studio_gave(studio, option->element, text))
            continue;
        const char *path = strpbrk(text, "/\\$") ? studio_path(studio, text) : NULL;
        const char *name = path ? path_below(studio->folder, path) : NULL;
        if (name && os_file_kind(path) == FILE_KIND_MISSING && str_equal(option->on, "-L"))
            continue;
        const char *flag = name ? str_format(arena, "%s\"$project/%s\"", option->on, name)
                                : str_format(arena, "%s%s", option->on, text);
        if (!studio_own_entry(studio, "toolchain_settings", "value", flag))
            want_flags(studio, option, items.items[i]->location, flag);
    }
}

static const char *
last_word(const char *id)
{
    return strrchr(id, '.') ? strrchr(id, '.') + 1 : id;
}

static void
replace_setting(Studio *studio, const StudioOption *option, const char *setting, const char *value)
{
    Difference *difference =
        studio_differs(studio, option->element->location, "it has '%s' as %s", setting, value);
    studio_add_setting(studio, difference, setting, value);
    difference->stale = studio_own_entry(studio, "toolchain_settings", "option", setting);
}

static const char *
last_flag(const Studio *studio, FlagTool tool, const char *prefix)
{
    const StringList flags = planned_flags(studio, tool);
    for (size_t i = flags.count; i-- > 0;)
        if (str_starts_with(flags.items[i], prefix))
            return flags.items[i];
    return NULL;
}

void
studio_compare_optimization(Studio *studio, const StudioOption *option)
{
    static const struct {
        const char *level;
        const char *flag;
        const char *setting;
        Optimization meaning;
    } levels[] = {
        {"none", "-O0", "none", OPTIMIZE_NONE},      {"debug", "-Og", "debug", OPTIMIZE_DEBUG},
        {"size", "-Os", "size", OPTIMIZE_SIZE},      {"most", "-O3", "speed", OPTIMIZE_SPEED},
        {"optimize", "-O1", NULL, OPTIMIZE_DEFAULT}, {"more", "-O2", NULL, OPTIMIZE_DEFAULT}};
    size_t i = 0;
    while (i < COUNT_OF(levels) && !str_equal(levels[i].level, last_word(option->value)))
        i++;
    if (i == COUNT_OF(levels)) {
        studio_report_option(studio, option);
    } else if (levels[i].setting && !studio->has_language[LANGUAGE_CXX]) {
        if (studio->builder->plan->options.optimization != levels[i].meaning)
            replace_setting(studio, option, "optimize", levels[i].setting);
    } else if (!str_equal(last_flag(studio, option->tool, "-O"), levels[i].flag)) {
        const size_t count = studio->differences.count;
        want_flags(studio, option, option->element->location, levels[i].flag);
        if (studio->differences.count > count && !studio->has_language[LANGUAGE_CXX])
            studio->differences.items[count].stale =
                studio_own_entry(studio, "toolchain_settings", "option", "optimize");
    }
}

static const char *
usual_standard(Arena *arena, const char *name)
{
    static const char *const synonyms[][2] = {
        {"gnucpp", "gnu++"}, {"gnupp", "gnu++"}, {"cpp", "c++"}, {"0x", "11"},
        {"1y", "14"},        {"1z", "17"},       {"18", "17"}};
    for (size_t i = 0; name && i < COUNT_OF(synonyms); i++)
        name = str_replace(arena, name, synonyms[i][0], synonyms[i][1]);
    return name;
}

void
studio_compare_standard(Studio *studio, const StudioOption *option)
{
    const BuildOptions *options = &studio->builder->plan->options;
    const bool is_c = option->tool == FOR_C;
    const char *wanted = usual_standard(studio->arena, last_word(option->value));
    if (!str_glob(wanted, "[cg]*[0-9][0-9]", false))
        studio_report_option(studio, option);
    else if (!str_equal(wanted, usual_standard(studio->arena,
                                               is_c ? options->c_standard : options->cxx_standard)))
        replace_setting(studio, option, is_c ? "c_standard" : "cxx_standard", wanted);
}

void
studio_compare_float_abi(Studio *studio, const StudioOption *option)
{
    const char *planned = last_flag(studio, option->tool, "-mfloat-abi=");
    if (planned && !str_equal(strchr(planned, '=') + 1, last_word(option->value)))
        studio_report_option(studio, option);
}

void
studio_compare_c_library(Studio *studio, const StudioOption *option)
{
    const bool is_small = str_equal(last_word(option->value), "nanospec");
    if (!is_small && strstr(last_word(option->value), "spec"))
        studio_report_option(studio, option);
    else if (is_small != studio->builder->plan->options.small_c_library)
        replace_setting(studio, option, "nano_c_libs", is_small ? "enabled" : "disabled");
}

void
studio_compare_linker_script(Studio *studio, const StudioOption *option)
{
    Arena *arena = studio->arena;
    const Plan *plan = studio->builder->plan;
    const char *path = studio_path(studio, option->value);
    if (!path || studio_path_in_package(studio, path)) {
        studio_report_option(studio, option);
        return;
    }
    const char *name = path_relative(arena, studio->folder, path);
    if (!str_equal(plan->linker_script, path) &&
        !str_equal(plan->linker_script, path_join(arena, plan->output_folder, name)))
        replace_setting(studio, option, "linkerfile", name);
}

void
studio_report_option(Studio *studio, const StudioOption *option)
{
    const char *name = value_get_text(option->element, "name");
    studio_differs(studio, option->element->location, "it has the option '%s' set to '%s'",
                   name ? name : option->id, option->value)
        ->remedy = GIVE_FLAG;
}
