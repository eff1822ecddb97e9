/* A second way into the CMake export: a folder with the presets, targets and result paths that
 * editors and scripts know from slc. It includes the generated part beside it. */
#include "base/path.h"
#include "export/exporter.h"

static void
export_into(const Export *export, const char *folder, const char *template_name, const char *name,
            FileRole role)
{
    export_template(export, str_format(export->arena, "cmake/presets/%s.jinja", template_name),
                    path_join(export->arena, folder, name), role);
}

static void
export_common(const Export *export, const char *folder, const char *lists_template)
{
    export_into(export, folder, lists_template, "CMakeLists.txt", ROLE_SEED);
    export_into(export, folder, "CMakePresets.json", "CMakePresets.json", ROLE_SEED);
    export_into(export, folder, "toolchain.cmake", "toolchain.cmake", ROLE_GENERATED);
}

void
export_preset_folder(const Export *export)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    if (plan->members.count) {
        const char *folder = str_format(arena, "%s_cmake", plan->name);
        export_common(export, folder, "solution_lists.txt");
        export_into(export, folder, "members.cmake",
                    str_format(arena, "%s.members.cmake", plan->name), ROLE_GENERATED);
        return;
    }
    const char *folder = str_format(arena, "cmake_%s", toolchain_name(plan->toolchain));
    /* The toolchain's file and the library have taken two names. */
    const char *script = str_format(
        arena, "%s.cmake", str_equal_nocase(plan->name, "toolchain") ? "firmware" : plan->name);
    if (str_equal(plan->name, "slc"))
        value_set_text(arena, export->variables, "cmake_target", "firmware");
    value_set_text(arena, export->variables, "library_script", script);
    export_common(export, folder, "CMakeLists.txt");
    export_into(export, folder, "library.cmake", script, ROLE_GENERATED);
}
