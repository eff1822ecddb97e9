#include "plan/front_end.h"

#include "base/suggest.h"

void
host_announce(const Host *host, const char *step)
{
    if (host->announce)
        host->announce(step);
}

const char *
edit_value_for(const Edit *edit, const char *name)
{
    for (size_t i = edit->set.count; i-- > 0;)
        if (str_equal(edit->set.items[i].name, name))
            return edit->set.items[i].value;
    return NULL;
}

bool
edit_names_setting(const Edit *edit, const char *name)
{
    return edit_value_for(edit, name) || strings_contain(&edit->reset, name);
}

bool
edit_changes_project(const Edit *edit)
{
    return edit->add.count || edit->remove.count || edit->set.count || edit->reset.count;
}

static bool
check_is_not_llvm(Context *context, const Request *request, const char *format)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    if (!request->toolchain || !toolchain_from_name(request->toolchain, &toolchain) ||
        toolchain != TOOLCHAIN_LLVM)
        return true;
    Diagnostic *error =
        report_error(context, NOWHERE,
                     "%s projects cannot be built with llvm: the SDK has no flags for it", format);
    add_note(context, error, NOWHERE, "pass  --toolchain gcc");
    return false;
}

/* A script may pass these to projects of every format, so they stop nothing. */
static void
warn_of_idle_options(Context *context, const Request *request, const char *format)
{
    const struct {
        bool is_given;
        const char *name;
    } options[] = {{request->workspace != NULL, "--workspace"},
                   {request->project_ids.count > 0, "--project-ids"},
                   {request->python != NULL, "--python"},
                   {request->tool_paths.count > 0, "--tool-path"}};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (options[i].is_given)
            add_note(context,
                     report_warning(context, NOWHERE, "%s has no effect on %s projects",
                                    options[i].name, format),
                     NOWHERE, "leave it out");
}

bool
request_check_options(Context *context, const Request *request, const char *format, unsigned taken)
{
    const struct {
        bool is_given;
        OptionGroup group;
        const char *name;
    } options[] = {
        {request->target != NULL, TAKES_TARGET, "--target"},
        {request->profiles.count > 0, TAKES_PROFILE, "--profile"},
        {request->configs.count > 0, TAKES_CONFIG, "--config"},
        {request->with.count > 0, TAKES_COMPONENTS, "--with"},
        {request->without.count > 0, TAKES_COMPONENTS, "--without"},
        {request->configuration.count > 0, TAKES_COMPONENTS, "--configuration"},
        {request->package_paths.count > 0, TAKES_COMPONENTS, "--sdk-package-path"},
        {request->app_config != NULL, TAKES_SCAN, "--app-config"},
        {request->source_folders.count > 0, TAKES_SCAN, "--source"},
        {request->target_folders.count > 0, TAKES_SCAN, "--custom-targets"},
        {request->ignore_patterns.count > 0, TAKES_SCAN, "--ignore"},
        {request->ignore_file != NULL, TAKES_SCAN, "--ignore-file"},
        {request->new_project, TAKES_NEW_PROJECT, "-np"},
        {request->copy_sdk_files && request->copy_project_files, TAKES_COPIES, "-cp"},
        {request->copy_sdk_files, TAKES_COPIES, "-cpsdk"},
        {request->copy_project_files, TAKES_COPIES, "-cpproj"},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (!options[i].is_given || (taken & options[i].group))
            continue;
        Diagnostic *error =
            report_error(context, NOWHERE, "%s projects do not take %s", format, options[i].name);
        add_note(
            context, error, NOWHERE, "%s",
            taken & TAKES_TARGET
                ? "choose the board with --target, and set values with 'sdkgen config set'"
                : "choose the board with --with, or change it with  sdkgen add NEW --without OLD");
        return false;
    }
    if (!(taken & TAKES_COMPONENTS))
        warn_of_idle_options(context, request, format);
    return (taken & TAKES_LLVM) || check_is_not_llvm(context, request, format);
}

const char *
request_one_profile(Context *context, const Request *request, const char *fallback)
{
    const StringList *given = &request->profiles;
    const char *last = given->count ? given->items[given->count - 1] : fallback;
    for (size_t i = 0; i < given->count; i++)
        if (!str_equal(given->items[i], last))
            add_note(context,
                     report_warning(context, NOWHERE,
                                    "the profile '%s' is ignored, as '%s' follows", given->items[i],
                                    last),
                     NOWHERE, "give --profile one name");
    return last;
}

void
request_take_board_as_target(Request *request)
{
    if (!request->target && request->with.count == 1)
        request->target = request->with.items[--request->with.count];
}

bool
request_take_example(Context *context, Request *request, const char *name, OfferList examples)
{
    for (size_t i = 0; i < examples.count; i++) {
        if (str_equal(examples.items[i].name, name)) {
            request->project = examples.items[i].location.source->path;
            return true;
        }
    }
    const StringList names = offer_names(context->arena, &examples);
    Diagnostic *error = report_error(context, NOWHERE, "no example is named '%s'", name);
    if (!note_suggestion(context, error, name, &names))
        add_note(context, error, NOWHERE,
                 "'sdkgen list examples' shows them; --from also takes the path of a project");
    return false;
}
