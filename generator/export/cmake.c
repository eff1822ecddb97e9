/* The export for CMake and GCC. */
#include "base/path.h"
#include "export/quote.h"
#include "export/tool_fit.h"
#include "export/view.h"

#include <string.h>

/* Only what is known to arrive. CMake drops function-like macros and values with `#`, its lists
 * break on much else, and it leaves a value such as `>` or `&&` bare for the shell to obey. */
static bool
fits_compile_definitions(const char *text)
{
    const char *end_of_name = text + strcspn(text, "=(");
    if (*end_of_name != '=')
        return *end_of_name == '\0';
    const char *value = end_of_name + 1;
    const bool is_header_name = value[0] == '<' && str_ends_with(value, ">");
    const char *marks = is_header_name ? "<>-./" : "\"()+,-./: ";
    for (const char *c = value; *c; c++)
        if (!is_word_char(*c) && !strchr(marks, *c))
            return false;
    return *value != '\0';
}

static const char *
target_name(const char *name)
{
    static const char *const reserved[] = {
        "all",           "clean",      "help",           "install",
        "test",          "package",    "package_source", "edit_cache",
        "rebuild_cache", "preinstall", "ALL_BUILD",      "ZERO_CHECK",
    };
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (str_equal_nocase(name, reserved[i]))
            return "firmware";
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c >= 0x80)
            return "firmware";
    return name;
}

/* Unlike Make, CMake sees every path through the output folder's absolute one. That is also the
 * one path that it writes into makefiles with a bare `#`, as CMAKE_SOURCE_DIR. */
static bool
check_output_folder(const Export *export)
{
    const char *problem = NULL;
    if (strchr(export->plan->output_folder, '#'))
        problem = "its makefiles would take the '#' for a comment";
    else if (quote_cmake_path(export->arena, export->plan->output_folder, &problem))
        return true;
    Diagnostic *error =
        report_error(export->context, export->plan->project, "CMake cannot build in '%s': %s",
                     export->plan->output_folder, problem);
    add_note(export->context, error, NOWHERE, "choose another folder with -d");
    return false;
}

/* CMake takes -lNAME for a piece of the command line, and quotes nothing in it. */
static bool
check_system_libraries(const Export *export)
{
    const Plan *plan = export->plan;
    for (size_t i = 0; i < plan->libraries.count; i++) {
        const char *name = plan->libraries.items[i].system_name;
        if (!name || plan_name_is_valid(name))
            continue;
        Diagnostic *error = report_error(export->context, plan->project,
                                         "CMake would hand '-l%s' to the shell unquoted", name);
        add_note(export->context, error, NOWHERE, "name the library by its path, or use -o make");
        return false;
    }
    return true;
}

/* The build works, but the generator misreads the compiler's list of this source's headers. */
static void
warn_of_stale_builds(const Export *export)
{
    const Plan *plan = export->plan;
    for (size_t i = 0; i < plan->sources.count; i++) {
        const char *path = plan->sources.items[i].path;
        const char *below = path_below(plan->output_folder, path);
        const char *mark = strpbrk(below ? below : path, "#$&'(~%");
        if (!mark)
            continue;
        Diagnostic *warning = report_warning(export->context, location_of_file(export->arena, path),
                                             "because of the %c in its path, CMake with %s may not "
                                             "rebuild this after a header changes",
                                             *mark, *mark == '%' ? "Make" : "Ninja");
        add_note(export->context, warning, NOWHERE,
                 "use the other generator, or rename the folder");
        return;
    }
}

static void
export_part(const Export *export, const char *template_name, const char *part)
{
    export_template(export, template_name,
                    str_format(export->arena, "%s.%s.cmake", export->plan->name, part),
                    ROLE_GENERATED);
}

static void
export_plain(const Export *export)
{
    const Plan *plan = export->plan;
    warn_of_missing_linker_script(export, "linker script", "the linker's default is used");
    value_set_text(export->arena, export->variables, "cmake_target", target_name(plan->name));
    export_split_defines(export, "cmake", fits_compile_definitions, SIZE_MAX);
    export_part(export, "cmake/project.cmake.jinja", "project");
    export_part(export, "cmake/toolchain.cmake.jinja", "toolchain");
    if (plan_find_step(plan, STEP_VECTOR_CHECKSUM) || plan_find_step(plan, STEP_MERGE_IMAGES))
        export_part(export, "cmake/image.cmake.jinja", "image");
}

/* The files keep their names, so that the user's CMakeLists.txt serves either kind of build. */
static void
export_scripted(const Export *export)
{
    value_set_text(export->arena, export->variables, "cmake_target", export->plan->scripted.target);
    export_part(export, "cmake/scripted_project.cmake.jinja", "project");
    export_part(export, "cmake/scripted_toolchain.cmake.jinja", "toolchain");
}

void
export_cmake(const Export *export)
{
    if (!check_output_folder(export) || !export_check_paths(export, "CMake", quote_cmake_path) ||
        !export_check_flags(export, "CMake", quote_cmake_argument) ||
        !check_system_libraries(export))
        return;
    warn_of_stale_builds(export);
    if (export->plan->scripted.project)
        export_scripted(export);
    else
        export_plain(export);
    export_template(export, "cmake/CMakeLists.txt.jinja", "CMakeLists.txt", ROLE_SEED);
    export_template(export, "cmake/CMakePresets.json.jinja", "CMakePresets.json", ROLE_SEED);
    if (export->plan->has_preset_folder)
        export_preset_folder(export);
}
