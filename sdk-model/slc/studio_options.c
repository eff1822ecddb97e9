/* What each option of a .cproject means. One that is in no table here is reported. */
#include "slc/studio.h"

#include <string.h>

typedef struct {
    const char *id; /* a pattern */
    void (*compare)(Studio *, const StudioOption *);
    const char *on;
    const char *off;
} Meaning;

/* In the order in which Studio writes their flags. */
static const Meaning meanings[] = {
    {"*.misc.dialect", .compare = studio_compare_standard},
    {"*.optimization.level", .compare = studio_compare_optimization},
    {"*.floatingpoint.type", .compare = studio_compare_float_abi},
    {"*.linker.clibs", .compare = studio_compare_c_library},
    {"*.linker.script", .compare = studio_compare_linker_script},
    {"*.debug.prolog", studio_compare_switch, "-mno-sched-prolog", "-msched-prolog"},
    {"*.debug.builtin", studio_compare_switch, "-fno-builtin", "-fbuiltin"},
    {"*.datasect", studio_compare_switch, "-fdata-sections", "-fno-data-sections"},
    {"*.functionsects", studio_compare_switch, "-ffunction-sections", "-fno-function-sections"},
    {"*.omitframepointer", studio_compare_switch, "-fomit-frame-pointer",
     "-fno-omit-frame-pointer"},
    {"*.shortenums", studio_compare_switch, "-fshort-enums", "-fno-short-enums"},
    {"*.no_rtti", studio_compare_switch, "-fno-rtti", "-frtti"},
    {"*.no_exceptions", studio_compare_switch, "-fno-exceptions", "-fexceptions"},
    {"*.generateSecureCode", studio_compare_switch, "-mcmse", NULL},
    {"*.printffloat", studio_compare_switch, "-u _printf_float", NULL},
    {"*.scanffloat", studio_compare_switch, "-u _scanf_float", NULL},
    {"*.nostdlibs", studio_compare_switch, "-nostdlib", NULL},
    {"*.nostart", studio_compare_switch, "-nostartfiles", NULL},
    {"*.preinclude", studio_compare_path_flags, "-imacros ", NULL},
    {"*.include.files", studio_compare_path_flags, "-include ", NULL},
    {"*.link.option.paths", studio_compare_path_flags, "-L", NULL},
    {"*.undef.symbol*", studio_compare_flag_list, "-U", NULL},
    {"*.link.option.other", studio_compare_flag_list, "-Xlinker ", NULL},
    {"*.misc.other*", .compare = studio_compare_flag_list},
    {"*flags", .compare = studio_compare_flag_list},
};

static const char *const irrelevant[] = {
    /* They change what the tools say, and not the firmware. */
    "*.warnings.*",
    "*.debug.level",
    "*.debugging.*",
    "*.linker.map",
    /* Every export links its libraries as a group, and its objects in its own order. */
    "*.circulardependency",
    "*.ordering.selection",
    /* They only switch on the options for the script and the ABI. */
    "*.usescript",
    "*.floatingpoint.enable",
};

static FlagTool
tool_of(const char *id)
{
    if (strstr(id, ".link"))
        return FOR_LINKER;
    if (strstr(id, ".assembler.") || strstr(id, ".as."))
        return FOR_ASSEMBLY;
    return strstr(id, ".cpp.") ? FOR_CXX : FOR_C;
}

/* Studio keeps the settings of tools that the project gives no work. */
static bool
is_in_use(const Studio *studio, const StudioOption *option)
{
    for (size_t i = 0; i < COUNT_OF(irrelevant); i++)
        if (str_glob(option->id, irrelevant[i], false))
            return false;
    if (option->tool == FOR_LINKER)
        return str_ends_with(option->id, ".script") ||
               studio->links_as_cxx == (strstr(option->id, ".cpp.") != NULL);
    return option->tool == FOR_C ||
           studio->has_language[option->tool == FOR_CXX ? LANGUAGE_CXX : LANGUAGE_ASSEMBLY];
}

static StudioOption
read_option(Arena *arena, const Value *element)
{
    const char *id = studio_option_id(arena, element);
    const char *value = value_get_text(element, "value");
    return (StudioOption){element, id, tool_of(id), .value = value && *value ? value : NULL};
}

static const Meaning *
meaning_of(const StudioOption *option)
{
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (str_glob(option->id, meanings[i].id, false))
            return &meanings[i];
    return NULL;
}

static bool
is_users_value(const Studio *studio, const StudioOption *option)
{
    return option->value && !studio_gave(studio, option->element, option->value);
}

static void
report_unknown(Studio *studio, StudioOption option)
{
    if (is_users_value(studio, &option) && !str_equal(option.value, "false"))
        studio_report_option(studio, &option);
    const ValueList items = studio_items(studio, option.element);
    for (size_t i = 0; i < items.count; i++) {
        option.value = value_get_text(items.items[i], "value");
        if (is_users_value(studio, &option))
            studio_report_option(studio, &option);
    }
}

/* The options that mean the same to every toolchain, and those that are unknown. */
static void
compare_list(Studio *studio, const StudioOption *option, Map *defines)
{
    const char *type = value_get_text(option->element, "valueType");
    if (str_equal(type, "includePath"))
        studio_compare_includes(studio, option->element);
    else if (str_equal(type, "definedSymbols"))
        studio_compare_defines(studio, option->element, defines);
    else if (str_equal(type, "libs") || str_equal(type, "userObjs"))
        studio_compare_libraries(studio, option->element);
    else
        report_unknown(studio, *option);
}

static void
compare_project_options(Studio *studio, const ValueList *elements)
{
    VECTOR(StudioOption) options = {0};
    Map defines = {0};
    for (size_t i = 0; i < elements->count; i++) {
        const StudioOption option = read_option(studio->arena, elements->items[i]);
        if (is_in_use(studio, &option) && meaning_of(&option))
            PUSH(studio->arena, &options, option);
        else if (is_in_use(studio, &option))
            compare_list(studio, &option, &defines);
    }
    if (studio->builder->plan->toolchain != TOOLCHAIN_GCC)
        return;
    for (const Meaning *meaning = meanings; meaning < meanings + COUNT_OF(meanings); meaning++) {
        const bool is_list = meaning->compare == studio_compare_flag_list ||
                             meaning->compare == studio_compare_path_flags;
        for (size_t i = 0; i < options.count; i++) {
            StudioOption *option = &options.items[i];
            /* An SDK may switch something on for Studio alone. */
            const bool is_switched_on =
                meaning->compare == studio_compare_switch && str_equal(option->value, "true");
            if (meaning_of(option) != meaning ||
                !(is_list || is_switched_on || is_users_value(studio, option)))
                continue;
            option->on = meaning->on;
            option->off = meaning->off;
            meaning->compare(studio, option);
        }
    }
}

static const char *
option_text(const Studio *studio, const StudioOption *option)
{
    Buffer text = {.arena = studio->arena};
    buffer_format(&text, "%s=%s", option->id, option->value ? option->value : "");
    const ValueList items = studio_items(studio, option->element);
    for (size_t i = 0; i < items.count; i++)
        buffer_format(&text, "\n%s", value_get_text(items.items[i], "value"));
    return buffer_text(&text);
}

/* A file or folder has a copy of the project's options once its properties were opened. */
static void
compare_resource(Studio *studio, const Value *resource, const ValueList *common)
{
    Arena *arena = studio->arena;
    const char *name = value_get_text(resource, "resourcePath");
    if (!name || !*name || studio_excludes(studio, name))
        return;
    Map usual = {0};
    for (size_t i = 0; i < common->count; i++) {
        const StudioOption option = read_option(arena, common->items[i]);
        (void)map_add(arena, &usual, option_text(studio, &option));
    }
    const ValueList own = studio_elements(arena, resource, "option");
    for (size_t i = 0; i < own.count; i++) {
        const StudioOption option = read_option(arena, own.items[i]);
        if ((!option.value && !studio_items(studio, option.element).count) ||
            !is_in_use(studio, &option) || map_has(&usual, option_text(studio, &option)))
            continue;
        studio_differs(studio, option.element->location, "it has options for '%s' alone", name)
            ->remedy = "say that with a #pragma or #define in the source, and reset them in Studio";
        return;
    }
}

static void
compare_steps(Studio *studio, const Value *build)
{
    static const char *const keys[] = {"prebuildStep", "postbuildStep"};
    const Value *profile =
        value_get(studio->builder->selection->project->description, "post_build");
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *command = value_get_text(build, keys[i]);
        /* That is how Studio runs the project's post-build profile. */
        if (command && *command && !(profile && strstr(command, ".slpb")))
            studio_differs(studio, (Location){.source = build->location.source},
                           "it runs this %s building: %s", i ? "after" : "before", command)
                ->remedy = "run it from your Makefile or CMakeLists.txt, and remove it in Studio";
    }
}

void
studio_compare_options(Studio *studio)
{
    Arena *arena = studio->arena;
    const ValueList folders = studio_elements(arena, studio->configuration, "folderInfo");
    const Value *whole = studio->configuration;
    for (size_t i = 0; i < folders.count; i++)
        if (str_equal(value_get_text(folders.items[i], "resourcePath"), ""))
            whole = folders.items[i];
    const ValueList common = studio_elements(arena, whole, "option");
    compare_project_options(studio, &common);
    const ValueList files = studio_elements(arena, studio->configuration, "fileInfo");
    for (size_t i = 0; i < folders.count + files.count; i++)
        compare_resource(
            studio, i < folders.count ? folders.items[i] : files.items[i - folders.count], &common);
    const ValueList builds = studio_elements(arena, studio->configuration, "configuration");
    if (builds.count)
        compare_steps(studio, builds.items[0]);
}
