/* The export for IAR Embedded Workbench, in the file versions of release 8.40. */
#include "export/ide/iar_assembler.h"
#include "export/ide/ide.h"
#include "export/ide/update.h"
#include "export/ide/usable.h"
#include "export/tool_fit.h"
#include "export/view.h"

#include <stdlib.h>
#include <string.h>

static const Ide iar = {.name = "IAR", .project_folder = "$PROJ_DIR$/", .indentation = "    "};

/* The versions that we write, and the span of core options whose indexes are known. */
enum {
    FILE_VERSION_OURS = 3,
    CORE_VERSION_OLDEST = 24,
    CORE_VERSION_OURS = 27,
    CORE_VERSION_MOVED = 32,
    CORE_VERSION_NEWEST = 33
};

static const struct {
    const char *name;
    const char *index;
    const char *moved_index; /* from CORE_VERSION_MOVED on, if it differs */
    const char *stand_in;    /* a listed core whose code runs on this one */
} cores[] = {
    {"Cortex-M0", .index = "34"},
    {"Cortex-M0+", .index = "35"},
    {"Cortex-M3", .index = "38"},
    {"Cortex-M4", .index = "39"},
    {"Cortex-M7", .index = "41"},
    {"Cortex-M23", .index = "58", .moved_index = "60"},
    {"Cortex-M33", .index = "59", .moved_index = "61"},
    {"Cortex-M1", .index = "34", .stand_in = "Cortex-M0"},
    {"Cortex-M55", .index = "59", .stand_in = "Cortex-M33"},
    {"Cortex-M85", .index = "59", .stand_in = "Cortex-M33"},
};

static const PartRule rules[] = {
    {"fileVersion", PART_USERS},
    {"archiveVersion", PART_USERS},
    {"data/version", PART_USERS},
    {"file/name", PART_USERS},
    {"OGProductVersion", PART_USERS},
    {"OGLastSavedByProductVersion", PART_USERS},
    {"OGCoreOrChip", PART_PLANNED},
    {"OGChipSelectEditMenu", PART_PLANNED},
    {"GFPUDeviceSlave", PART_PLANNED},
    {"CoreVariant", PART_PLANNED},
    {"GBECoreSlave", PART_PLANNED},
    {"GFPUCoreSlave2", PART_PLANNED},
    {"FPU2", PART_PLANNED},
    {"NrRegs", PART_PLANNED},
    {"DSPExtension", PART_PLANNED},
    {"TrustZone", PART_PLANNED},
    {"TrustZoneModes", PART_PLANNED},
    {"IccLang", PART_PLANNED},
    {"IExtraOptionsCheck", PART_PLANNED},
    {"AExtraOptionsCheckV2", PART_PLANNED},
    {"IlinkUseExtraOptions", PART_PLANNED},
    {"IlinkIcfOverride", PART_PLANNED},
    {"IlinkIcfFile", PART_CRITICAL},
    {"PreInclude", PART_CRITICAL},
    {"CCOptLevel", PART_LEVEL},
    {"CCOptLevelSlave", PART_LEVEL},
    {"CCOptStrategy", PART_LEVEL},
    {"CCOptStrategySlave", PART_LEVEL},
    {"CCAllowList", PART_LEVEL},
    {"GRuntimeLibSelect", PART_SUGGESTED},
    {"GRuntimeLibSelectSlave", PART_SUGGESTED},
    {"RTConfigPath2", PART_SUGGESTED},
    {"prebuild", PART_STEP},
    {"postbuild", PART_STEP},
    {"CCDefines", PART_DEFINES},
    {"ADefines", PART_DEFINES},
    {"CCIncludePath2", PART_PATHS},
    {"AUserIncludes", PART_PATHS},
    {"IlinkAdditionalLibs", PART_PATHS},
    {"IExtraOptions", PART_ARGUMENTS},
    {"AExtraOptionsV2", PART_ARGUMENTS},
    {"IlinkExtraOptions", PART_ARGUMENTS},
    {NULL, PART_DEFAULT},
};

/* NULL if we do not know the index under that version. */
static const char *
index_under(const char *our_index, long version)
{
    if (version < CORE_VERSION_OLDEST || version > CORE_VERSION_NEWEST)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(cores); i++) {
        if (!str_equal(cores[i].index, our_index))
            continue;
        if (!cores[i].moved_index)
            return our_index;
        if (version >= CORE_VERSION_MOVED)
            return cores[i].moved_index;
        return version >= CORE_VERSION_OURS ? our_index : NULL;
    }
    return NULL;
}

static xmlNode *
general_option(Arena *arena, const xmlNode *configuration, const char *name)
{
    const xmlNode *general = xml_find_keyed(arena, configuration, "settings", "name", "General");
    return xml_find_keyed(arena, xml_find(general, "data"), "option", "name", name);
}

/* Under a version that we do not know, the index stays paired with ours. */
static void
translate_core(Arena *arena, const xmlNode *ours, const xmlNode *present, const char *name)
{
    const xmlNode *option = general_option(arena, ours, name);
    const char *version =
        xml_text(arena, xml_find(general_option(arena, present, name), "version"));
    xmlNode *state = xml_find(option, "state");
    const char *index =
        version ? index_under(xml_text(arena, state), strtol(version, NULL, 10)) : NULL;
    if (index) {
        xml_set_text(state, index);
        xml_set_text(xml_find(option, "version"), version);
    }
}

/* IAR renumbers the cores when it raises the version of these options. */
static void
prepare_update(Context *context, const XmlFile *file, Versions roots)
{
    static const char *const names[] = {"CoreVariant", "GBECoreSlave", "GFPUCoreSlave2"};
    Arena *arena = context->arena;
    for (xmlNode *fresh = xml_find(roots.fresh, "configuration"); fresh; fresh = xml_next(fresh)) {
        const char *title = xml_text(arena, xml_find(fresh, "name"));
        const xmlNode *present =
            xml_find_keyed(arena, roots.present, "configuration", "name", title);
        const xmlNode *previous =
            xml_find_keyed(arena, roots.previous, "configuration", "name", title);
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            translate_core(arena, fresh, present, names[i]);
            translate_core(arena, previous, present, names[i]);
        }
    }
    const xmlNode *version = xml_find(roots.present, "fileVersion");
    if (!version || strtol(xml_text(arena, version), NULL, 10) >= FILE_VERSION_OURS)
        return;
    Diagnostic *warning = report_warning(context, xml_locate(file, version),
                                         "this file is from before IAR 8, whose options it gets");
    add_note(context, warning, NOWHERE,
             "save it once with IAR 8.40 or later, or move it away to have it written anew");
}

static bool
update_ewp(Context *context, const FileVersions *versions, FileUpdate *result)
{
    static const ProjectFormat format = {
        .root = "project",
        .variant = {"configuration", "name"},
        .group = {"group", "name"},
        .file = {"file", "name"},
        .tool = {"settings", "name"},
        .option = {"option", "name"},
        .include_paths = "CCIncludePath2",
        .own_folder = "$PROJ_DIR$",
        .rules = rules,
        .prepare = prepare_update,
    };
    return update_project(context, &format, versions, result);
}

/* Real projects show quotes and brackets in this field, but no blank, comma or backslash. */
static bool
fits_define_field(const char *text)
{
    for (const char *c = text; *c; c++)
        if (*c <= ' ' || *c > '~' || strchr(",\\$'%^&|;", *c))
            return false;
    return !str_ends_with(text, "=");
}

static void
name_core(const Export *export)
{
    const char *name = export->plan->target.core->name;
    size_t i = 0;
    while (i + 1 < COUNT_OF(cores) && !str_equal(cores[i].name, name))
        i++;
    value_set_text(export->arena, export->variables, "core_index", cores[i].index);
    if (!cores[i].stand_in)
        return;
    Diagnostic *warning = report_warning(export->context, export->plan->project,
                                         "IAR's number for the %s is not known, so %s is chosen",
                                         name, cores[i].stand_in);
    add_note(export->context, warning, NOWHERE,
             "choose the core or device in IAR, under General Options; that choice is kept");
}

/* IAR spells devices its own way. Only Silicon Labs' names are known to follow the part number. */
static void
name_device(const Export *export)
{
    Arena *arena = export->arena;
    const Target *target = &export->plan->target;
    const bool is_silabs = str_equal(target->vendor, "Silicon Labs");
    if (target->device && (is_silabs || target->device_is_given)) {
        const char *vendor = is_silabs ? "SiliconLaboratories" : target->vendor;
        value_set_text(arena, export->variables, "device", target->device);
        value_set_text(arena, export->variables, "vendor", vendor);
        return;
    }
    value_set_text(arena, export->variables, "device", NULL);
    Diagnostic *warning = report_warning(
        export->context, export->plan->project,
        "IAR's name for the device is not known, so the project selects only the core; it builds "
        "but cannot flash");
    add_note(export->context, warning, NOWHERE,
             "give the name that IAR shows with --device VENDOR:NAME");
}

static bool
take_flag(Arena *arena, FlagList *flags, const char *text)
{
    FlagList kept = {0};
    for (size_t i = 0; i < flags->count; i++)
        if (!str_equal(flags->items[i].text, text))
            PUSH(arena, &kept, flags->items[i]);
    const bool was_there = kept.count < flags->count;
    *flags = kept;
    return was_there;
}

/* IAR refuses an option that is given twice, so a flag must not repeat what a field says. Sets
 * `in_fields` to those that the template turns into fields. */
static void
move_flags_to_fields(const Export *export, FlagList *flags, FlagList *link_flags)
{
    static const char *const for_compiler[] = {"--vla", "--no_static_destruction",
                                               "--use_c++_inline", "--dlib_config=full"};
    static const char *const for_linker[] = {"--inline", "--no_vfe", "--semihosting"};
    Arena *arena = export->arena;
    StringList taken = {0};
    for (size_t i = 0; i < COUNT_OF(for_compiler); i++)
        for (Language language = LANGUAGE_C; language <= LANGUAGE_CXX; language++)
            if (take_flag(arena, &flags[language], for_compiler[i]))
                strings_add_unique(arena, &taken, for_compiler[i]);
    for (size_t i = 0; i < COUNT_OF(for_linker); i++)
        if (take_flag(arena, link_flags, for_linker[i]))
            PUSH(arena, &taken, for_linker[i]);
    value_set(arena, export->variables, "in_fields", value_strings(arena, &taken));
    /* Users' copies of the first release's template read this. */
    value_set_text(arena, export->variables, "static_destruction",
                   strings_contain(&taken, "--no_static_destruction") ? "0" : "1");
}

/* The last one counts, be it `--entry=NAME` or `--entry NAME`. */
static void
move_entry_to_field(const Export *export, FlagList *link_flags)
{
    const char *entry = NULL;
    FlagList kept = {0};
    for (size_t i = 0; i < link_flags->count; i++) {
        const char *text = link_flags->items[i].text;
        if (str_starts_with(text, "--entry="))
            entry = text + strlen("--entry=");
        else if (str_equal(text, "--entry") && i + 1 < link_flags->count)
            entry = link_flags->items[++i].text;
        else
            PUSH(export->arena, &kept, link_flags->items[i]);
    }
    *link_flags = kept;
    value_set_text(export->arena, export->variables, "entry", entry);
}

/* A file with one option of its own repeats every define and include folder, so an option that
   cannot change the other language's code goes to both. */
static void
share_harmless_flags(Arena *arena, const FlagList *from, FlagList *to)
{
    for (size_t i = 0; i < from->count; i++) {
        const char *text = from->items[i].text;
        if (!str_equal(text, "--guard_calls") && !str_starts_with(text, "--diag_suppress="))
            continue;
        bool is_there = false;
        for (size_t j = 0; j < to->count; j++)
            is_there |= str_equal(to->items[j].text, text);
        if (!is_there)
            flags_add(arena, to, text);
    }
}

/* The first forced header has a field of its own, and the assembler can take none. */
static void
add_options(const Export *export)
{
    Arena *arena = export->arena;
    Plan rest = ide_plan_with_defines_header(export);
    const bool has_header = rest.forced_includes.count > 0;
    value_set(arena, export->variables, "preinclude",
              view_of_path(arena, &rest, has_header ? rest.forced_includes.items[0].path : NULL));
    if (has_header) {
        rest.forced_includes.items++;
        rest.forced_includes.count--;
    }
    rest.target = (Target){0};
    rest.options = (BuildOptions){0};
    FlagList flags[LANGUAGE_COUNT] = {[LANGUAGE_ASSEMBLY] = rest.extra_flags[LANGUAGE_ASSEMBLY]};
    /* Asking for C in both cases leaves out --c++: IAR goes by the file's suffix. */
    flags[LANGUAGE_C] = plan_compile_flags(arena, &rest, LANGUAGE_C);
    rest.extra_flags[LANGUAGE_C] = rest.extra_flags[LANGUAGE_CXX];
    flags[LANGUAGE_CXX] = plan_compile_flags(arena, &rest, LANGUAGE_C);
    move_flags_to_fields(export, flags, &rest.extra_link_flags);
    move_entry_to_field(export, &rest.extra_link_flags);
    share_harmless_flags(arena, &flags[LANGUAGE_C], &flags[LANGUAGE_CXX]);
    share_harmless_flags(arena, &flags[LANGUAGE_CXX], &flags[LANGUAGE_C]);
    ide_split_options(export, &iar, flags);
    const StringList linker = ide_options(export, &iar, &rest.extra_link_flags);
    value_set(arena, export->variables, "linker_options", value_strings(arena, &linker));
}

void
export_iar(const Export *export)
{
    if (!ide_check_links(export, &iar) || !ide_check_plan(export, &iar))
        return;
    ide_choose_debug_information(export);
    ide_ease_debugging(export);
    warn_of_missing_linker_script(export, "linker configuration (.icf)", "IAR's default is used");
    name_core(export);
    value_set_text(export->arena, export->variables, "debugger_options",
                   export->plan->target.debugger_options);
    name_device(export);
    export_split_defines(export, "iar", fits_define_field, SIZE_MAX);
    iar_add_assembler_defines(export, fits_define_field);
    add_options(export);
    (void)ide_name_objects(export);
    ide_add_steps(export);
    ide_add_file(export, &iar, "iar/project.ewp.jinja", update_ewp);
    ide_add_file(export, &iar, "iar/debugger.ewd.jinja", NULL);
    ide_add_file(export, &iar, "iar/workspace.eww.jinja", NULL);
}
