/* The export for Keil uVision, with Arm Compiler 6 or the GNU toolset. */
#include "base/path.h"
#include "document/source.h"
#include "export/ide/ide.h"
#include "export/ide/update.h"
#include "export/ide/usable.h"
#include "export/ide/uvision_device.h"
#include "export/tool_fit.h"
#include "export/view.h"
#include "plan/flags.h"

#include <string.h>

static const Ide uvision = {.name = "uVision", .project_folder = "./", .indentation = "  "};

/* The tools' command buffers are small. */
#define DEFINE_FIELD_SIZE 1000

static const PartRule rules[] = {
    {"SchemaVersion", PART_USERS},
    {"Header", PART_USERS},
    {"FileName", PART_USERS},
    {"DllOption", PART_SUGGESTED},
    {"DebugOption", PART_USERS},
    {"Utilities", PART_SUGGESTED},
    {"PackID", PART_SUGGESTED},
    {"PackURL", PART_SUGGESTED},
    {"FlashDriverDll", PART_SUGGESTED},
    {"SFDFile", PART_SUGGESTED},
    {"ToolsetNumber", PART_PLANNED},
    {"ToolsetName", PART_PLANNED},
    {"uAC6", PART_PLANNED},
    {"Device", PART_PLANNED},
    {"Vendor", PART_PLANNED},
    {"Cpu", PART_PLANNED},
    {"AdsCpuType", PART_PLANNED},
    {"GCPUTYP", PART_PLANNED},
    {"RvdsVP", PART_PLANNED},
    {"nSecure", PART_PLANNED},
    {"OnChipMemories", PART_PLANNED},
    {"umfTarg", PART_PLANNED},
    {"FileType", PART_PLANNED},
    {"ScatterFile", PART_CRITICAL},
    {"TargetArm", PART_BLOCK},
    {"TargetArmAds", PART_BLOCK},
    {"FileOption", PART_BLOCK},
    {"FileArm", PART_BLOCK},
    {"FileArmAds", PART_BLOCK},
    {"Optim", PART_LEVEL},
    {"BeforeMake", PART_STEP},
    {"AfterMake", PART_STEP},
    {"Define", PART_DEFINES},
    {"VariousControls/IncludePath", PART_PATHS},
    {"MiscControls", PART_ARGUMENTS},
    {"Misc", PART_ARGUMENTS},
    {NULL, PART_DEFAULT},
};

static bool
update_uvprojx(Context *context, const FileVersions *versions, FileUpdate *result)
{
    static const ProjectFormat format = {
        .root = "Project",
        .variant = {"Target", "TargetName"},
        .group = {"Group", "GroupName"},
        .file = {"File", "FilePath"},
        .include_paths = "IncludePath",
        .file_label = "FileName",
        .own_folder = ".",
        .rules = rules,
        .prepare = uvision_prepare_device,
    };
    FileVersions with_pack = *versions;
    with_pack.fresh = uvision_keep_pack(context, versions);
    return update_project(context, &format, &with_pack, result);
}

/* Blanks and commas both separate defines, and the field has no known way to quote. */
static bool
fits_define_field(const char *text)
{
    const char *equals = strchr(text, '=');
    for (const char *c = text; *c; c++)
        if (!is_word_char(*c) && c != equals && !strchr(".+-", *c))
            return false;
    return !equals || equals[1];
}

static bool
has_standard_field(const char *standard)
{
    static const char *const listed[] = {"c90",     "gnu90", "c99",     "gnu99", "c11",
                                         "gnu11",   "c++98", "gnu++98", "c++03", "c++11",
                                         "gnu++11", "c++14", "gnu++14", "c++17", "gnu++17"};
    for (size_t i = 0; i < COUNT_OF(listed); i++)
        if (str_equal(standard, listed[i]))
            return true;
    return false;
}

/* Arm Compiler's dialog has a field for much that the GNU toolset takes as flags. */
static void
clear_what_has_a_field(Plan *plan)
{
    plan->options.optimization = OPTIMIZE_DEFAULT;
    if (plan->toolchain != TOOLCHAIN_ARMCLANG)
        return;
    if (plan->options.debug_level == DEBUG_NONE || plan->options.debug_level == DEBUG_DEFAULT)
        plan->options.debug_level = DEBUG_UNSAID;
    plan->options.function_sections = false;
    plan->options.warnings_are_errors = false;
    plan->options.no_rtti = false;
    if (has_standard_field(plan->options.c_standard))
        plan->options.c_standard = NULL;
    if (has_standard_field(plan->options.cxx_standard))
        plan->options.cxx_standard = NULL;
    plan->target = (Target){0};
}

/* Arm's assembler gets no macros from its Define field, so a header brings it those defines. */
static void
force_field_defines(const Export *export, FlagList *flags)
{
    Arena *arena = export->arena;
    Export for_header = *export;
    for_header.variables = value_new(arena, VALUE_MAP);
    value_set(arena, for_header.variables, "header_defines",
              value_get(export->variables, "field_defines"));
    const char *name = str_format(arena, "%s.uvision-asm.h", export->plan->name);
    export_template(&for_header, "common/defines.h.jinja", name, ROLE_GENERATED);
    FlagList all = {0};
    flags_add(arena, &all, "-include");
    PUSH(arena, &all, (Flag){"", path_join(arena, export->plan->output_folder, name)});
    flags_extend(arena, &all, flags);
    *flags = all;
}

static void
add_options(const Export *export)
{
    Arena *arena = export->arena;
    const Target *target = &export->plan->target;
    Plan rest = ide_plan_with_defines_header(export);
    clear_what_has_a_field(&rest);
    FlagList flags[LANGUAGE_COUNT];
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        flags[language] = plan_compile_flags(arena, &rest, language);
        /* uVision assumes the hard ABI. */
        if (!rest.target.core && target->fpu && target->float_abi != FLOAT_ABI_HARD)
            flags_add(arena, &flags[language],
                      str_format(arena, "-mfloat-abi=%s", float_abi_name(target->float_abi)));
    }
    if (rest.toolchain == TOOLCHAIN_ARMCLANG)
        force_field_defines(export, &flags[LANGUAGE_ASSEMBLY]);
    ide_split_options(export, &uvision, flags);
}

/* GNU ld needs a group for libraries that use each other. */
static void
add_linker_options(const Export *export)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    FlagList flags = plan_link_flags(arena, plan);
    if (plan->toolchain == TOOLCHAIN_GCC && plan->libraries.count) {
        flags_add(arena, &flags, "-Wl,--start-group");
        for (size_t i = 0; i < plan->libraries.count; i++) {
            const PlanLibrary *library = &plan->libraries.items[i];
            const char *text = library->path ? "" : str_format(arena, "-l%s", library->system_name);
            PUSH(arena, &flags, (Flag){text, library->path});
        }
        flags_add(arena, &flags, "-Wl,--end-group");
    }
    const StringList options = ide_options(export, &uvision, &flags);
    value_set(arena, export->variables, "linker_options", value_strings(arena, &options));
}

/* armlink runs the command on a scatter file's first line; GNU ld needs a step before it. */
static void
preprocess_linker_script(const Export *export)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    value_set_text(arena, export->variables, "script_command", "");
    const PlanStep *step = plan_find_step(plan, STEP_PREPROCESS_LINKER_SCRIPT);
    if (!step)
        return;
    const StringList options = ide_options(export, &uvision, &step->flags);
    const char *flags = strings_join(arena, &options, " ");
    const char *script = path_relative(arena, plan->output_folder, plan->linker_script);
    const char *result = str_format(arena, "%s.link%s", plan->name, path_suffix(script));
    /* A copy may have edits, but before its first run only the plan has it. */
    const PlanFile *copy = plan_find_file(plan, script);
    const Source *source = copy && !source_exists(export->context, plan->linker_script)
                               ? source_decode(arena, plan->linker_script, copy->content)
                               : source_read(export->context, plan->linker_script, NOWHERE);
    if (!source)
        return;
    if (plan->toolchain == TOOLCHAIN_GCC) {
        value_set_text(arena, export->variables, "script_command",
                       str_format(arena, "arm-none-eabi-gcc -E -P -x c %s \"%s\" -o %s", flags,
                                  script, result));
    } else {
        const char *text = source->text.data;
        text += str_starts_with(text, "#!") ? strcspn(text, "\n") : 0;
        const char *whole = str_format(
            arena, "#! armclang -E --target=arm-arm-none-eabi -mcpu=%s -xc -I\"%s\" %s\n%s",
            plan->target.core->gcc_name, path_parent(arena, script), flags, text);
        export_add_file(export, (PlanFile){.path = result,
                                           .role = ROLE_GENERATED,
                                           .content = bytes_of(whole),
                                           .embedded_copy = copy ? copy->path : NULL});
    }
    value_set(arena, export->variables, "linker_script",
              view_of_path(arena, plan, path_join(arena, plan->output_folder, result)));
}

static void
warn_of_renamed_objects(const Export *export)
{
    const StringList renamed = ide_name_objects(export);
    if (!renamed.count)
        return;
    Diagnostic *warning = report_warning(
        export->context, export->plan->project,
        "uVision will rename the objects of sources that share a name with another: %s",
        strings_join(export->arena, &renamed, ", "));
    add_note(export->context, warning, NOWHERE,
             "that matters only if the linker script selects one of them by name");
}

void
export_uvision(const Export *export)
{
    if (!ide_check_links(export, &uvision) || !ide_check_plan(export, &uvision))
        return;
    ide_choose_debug_information(export);
    ide_ease_debugging(export);
    if (export->plan->toolchain == TOOLCHAIN_GCC)
        warn_of_missing_linker_script(export, "linker script", "GCC's default one is used");
    else
        warn_of_missing_linker_script(export, "scatter file",
                                      "uVision links from the device's memory layout");
    uvision_name_device(export);
    export_split_defines(export, "uvision", fits_define_field, DEFINE_FIELD_SIZE);
    add_options(export);
    add_linker_options(export);
    preprocess_linker_script(export);
    warn_of_renamed_objects(export);
    ide_add_steps(export);
    ide_add_file(export, &uvision, "uvision/project.uvprojx.jinja", update_uvprojx);
    ide_add_file(export, &uvision, "uvision/options.uvoptx.jinja", NULL);
}
