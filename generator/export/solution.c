/* For a plan that has members: the file that builds them all, in their order. */
#include "export/exporter.h"

void
export_solution(const Export *export)
{
    static const struct {
        const char *exporter;
        const char *template_name;
        const char *path; /* a leading dot stands after the plan's name */
        FileRole role;
    } files[] = {
        {"make", "make/solution.Makefile.jinja", ".solution.Makefile", ROLE_GENERATED},
        {"make", "make/Makefile.jinja", "Makefile", ROLE_SEED},
        {"cmake", "cmake/solution.cmake.jinja", ".solution.cmake", ROLE_GENERATED},
        {"cmake", "cmake/solution_lists.txt.jinja", "CMakeLists.txt", ROLE_SEED},
        {"cmake", "cmake/CMakePresets.json.jinja", "CMakePresets.json", ROLE_SEED},
        {"iar", "iar/workspace.eww.jinja", ".eww", ROLE_GENERATED},
        {"uvision", "uvision/workspace.uvmpw.jinja", ".uvmpw", ROLE_GENERATED},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (str_equal(files[i].exporter, export->name))
            export_template(export, files[i].template_name,
                            str_format(export->arena, "%s%s",
                                       *files[i].path == '.' ? export->plan->name : "",
                                       files[i].path),
                            files[i].role);
    if (export->plan->has_preset_folder && str_equal(export->name, "cmake"))
        export_preset_folder(export);
}
