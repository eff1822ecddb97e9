/* Mbed CE is built by its own CMake files, with a hook in place of its Python tool. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

#define SETUP_FILE "tools/cmake/mbed_toolchain_setup.cmake"
#define HOOKED_MODULE "mbed_python_interpreter"

static bool
file_has(const Mbed *mbed, const char *folder, const char *name, const char *text)
{
    const char *content = source_peek(mbed->arena, path_join(mbed->arena, folder, name));
    return content && strstr(content, text);
}

static bool
give_up(const Mbed *mbed, Location at, const char *cause, const char *remedy)
{
    Diagnostic *warning =
        report_warning(mbed->context, at, "only the configuration is written, as %s", cause);
    add_note(mbed->context, warning, NOWHERE, "%s", remedy);
    return false;
}

static bool
can_build(const Mbed *mbed, const char *lists)
{
    Arena *arena = mbed->arena;
    const char *inner = path_join(arena, mbed->root, "mbed-os");
    const StringList profiles = str_words(arena, "develop debug release");
    if (!source_exists(mbed->context, lists))
        return give_up(mbed, mbed->plan->project, "the application has no CMakeLists.txt",
                       "Mbed CE needs one; 'sdkgen new' makes an application to copy it from");
    if (mbed->plan->toolchain != TOOLCHAIN_GCC)
        return give_up(mbed, mbed->plan->project, "Mbed CE builds only with GCC",
                       "pass --toolchain GCC_ARM");
    if (mbed->request->profiles.count > 1 ||
        !strings_contain(&profiles, mbed->plan->profiles.items[0].name) ||
        (mbed->request->profiles.count && strchr(mbed->request->profiles.items[0], '.')))
        return give_up(mbed, mbed->plan->project, "Mbed CE builds only with its own profiles",
                       "--profile takes one of develop, debug and release; put other flags in "
                       "CMakeLists.txt");
    if (!file_has(mbed, mbed->sdk, SETUP_FILE, "include(" HOOKED_MODULE ")"))
        return give_up(mbed, location_of_file(arena, path_join(arena, mbed->sdk, SETUP_FILE)),
                       "this Mbed CE does not load " HOOKED_MODULE ", which sdkgen replaces",
                       "build with its own Python tool, or use a release that does, as 7.0 is");
    if (file_has(mbed, mbed->root, "CMakeLists.txt", "include(mbed-os/") &&
        !str_equal(os_real_path(arena, inner), os_real_path(arena, mbed->sdk)))
        return give_up(mbed, location_of_file(arena, lists),
                       "this file builds with the folder mbed-os, which is not the SDK",
                       str_format(arena, "make '%s' a link to '%s'", inner, mbed->sdk));
    return true;
}

static const char *
add_script(const Mbed *mbed, const char *path, Value *variables)
{
    PUSH(mbed->arena, &mbed->plan->scripted.cache_files, path);
    return plan_add_template(mbed->context, mbed->plan, path,
                             str_format(mbed->arena, "mbed/ce/%s.jinja", path_name(path)),
                             variables);
}

static Value *
describe_choices(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    Value *variables = value_new(arena, VALUE_MAP);
    const char *below = path_below(mbed->root, mbed->app_path);
    const char *app_file = below ? below : mbed->app_path;
    value_set_text(arena, variables, "target", mbed->target_name);
    value_set_text(arena, variables, "profile", mbed->plan->profiles.items[0].name);
    value_set_text(arena, variables, "app_file",
                   source_exists(mbed->context, mbed->app_path) ? app_file : "");
    return variables;
}

void
mbed_plan_ce_build(Mbed *mbed)
{
    Arena *arena = mbed->arena;
    ScriptedBuild *scripted = &mbed->plan->scripted;
    const char *lists = path_join(arena, mbed->root, "CMakeLists.txt");
    mbed->plan->has_no_build = !can_build(mbed, lists);
    if (mbed->plan->has_no_build)
        return;
    Value *choices = describe_choices(mbed);
    PUSH(arena, &scripted->inputs, lists);
    PUSH(arena, &scripted->definitions, (Flag){"-DMBED_OS_DIR=", mbed->sdk});
    scripted->project = lists;
    scripted->target = "program";
    scripted->cache = add_script(mbed, "mbed_cache.cmake", choices);
    (void)add_script(mbed, "mbed_config.cmake", mbed_ce_configuration(mbed));
    (void)add_script(mbed, "mbed_hook/" HOOKED_MODULE ".cmake", choices);
    (void)add_script(mbed, "mbed_hook/FindPython3.cmake", choices);
    (void)add_script(mbed, "mbed_hook/without_python.cmake", choices);
    mbed_plan_device(mbed);
    mbed_check_ce_needs(mbed);
}
