#include "export/ide/usable.h"

#include "document/source.h"

static void
report_scripts(const Export *export, const Ide *ide)
{
    Diagnostic *error = report_error(
        export->context, location_of_file(export->arena, export->plan->scripted.inputs.items[0]),
        "%s cannot link this project: the SDK keeps flags, the linker script or sources in CMake "
        "scripts such as this one",
        ide->name);
    add_note(export->context, error, NOWHERE, "-o cmake gives the whole build");
    if (export->plan->toolchain == TOOLCHAIN_GCC)
        add_note(export->context, error, NOWHERE,
                 "so does --run-tools, which lets CMake run the scripts now, if you trust them");
}

bool
ide_check_links(const Export *export, const Ide *ide)
{
    const Plan *plan = export->plan;
    if (plan->scripted.project) {
        report_scripts(export, ide);
        return false;
    }
    for (size_t i = 0; i < plan->link_obstacles.count; i++) {
        const LinkObstacle *obstacle = &plan->link_obstacles.items[i];
        Diagnostic *error = report_error(export->context, obstacle->location,
                                         "%s cannot link this project with %s: %s", ide->name,
                                         toolchain_name(plan->toolchain), obstacle->reason);
        add_note(export->context, error, NOWHERE,
                 "--toolchain gcc can, with -o uvision, make or cmake");
    }
    return !plan->link_obstacles.count;
}

/* It changes no code, so only a release goes without it where the SDK says nothing. */
void
ide_choose_debug_information(const Export *export)
{
    const Plan *plan = export->plan;
    const DebugLevel level = plan->options.debug_level;
    const ValueList profiles = value_get_list(export->variables, "profiles");
    for (size_t i = 0; i < profiles.count; i++) {
        const bool is_release = str_equal(plan->profiles.items[i].name, "release");
        const bool is_wanted = level == DEBUG_UNSAID ? !is_release : level != DEBUG_NONE;
        value_set(export->arena, profiles.items[i], "debug_information",
                  value_bool(export->arena, is_wanted));
    }
}

void
ide_ease_debugging(const Export *export)
{
    const Plan *plan = export->plan;
    const ValueList profiles = value_get_list(export->variables, "profiles");
    for (size_t i = 0; plan->options.optimization_is_default && i < profiles.count; i++)
        if (str_equal(plan->profiles.items[i].name, "debug") &&
            plan->profiles.items[i].optimization > OPTIMIZE_DEBUG)
            value_set_text(export->arena, profiles.items[i], "optimization", "debug");
}
