#include "plan/front_end.h"

#include "base/path.h"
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
    return edit->add.count || edit->remove.count || edit->add_files.count ||
           edit->remove_files.count || edit->set.count || edit->reset.count || edit->imports;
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
    static const char no_copies[] =
        "leave it out; this format builds from the files where they are";
    static const char how_to_ignore[] =
        "leave it out; 'sdkgen remove PATH' takes a source out, or says how to";
    const struct {
        bool is_given;
        OptionGroup group;
        const char *name;
        const char *remedy;
    } options[] = {
        {request->target != NULL, TAKES_TARGET, "--target",
         "choose the board with --with, or change it with  sdkgen add NEW --without OLD"},
        {request->profiles.count > 0, TAKES_PROFILE, "--profile",
         "leave it out; 'toolchain_settings' in the project file sets the optimization"},
        {request->configs.count > 0, TAKES_CONFIG, "--config",
         "set values with  --configuration NAME:VALUE  or  sdkgen config set NAME=VALUE"},
        {request->with.count > 0, TAKES_COMPONENTS, "--with",
         "add a component with  sdkgen add NAME  and choose the board with --target"},
        {request->without.count > 0, TAKES_COMPONENTS, "--without",
         "take a component out with  sdkgen remove NAME"},
        {request->configuration.count > 0, TAKES_COMPONENTS, "--configuration",
         "set values with --config, or with  sdkgen config set NAME=VALUE"},
        {request->package_paths.count > 0, TAKES_COMPONENTS, "--sdk-package-path",
         "leave it out; further code goes into the project's folder, or into that of --sdk"},
        {request->app_config != NULL, TAKES_SCAN, "--app-config",
         "leave it out; it names the mbed_app.json of an Mbed application"},
        {request->source_folders.count > 0, TAKES_SCAN, "--source",
         "leave it out; 'sdkgen add FOLDER' adds sources, or says where they belong"},
        {request->target_folders.count > 0, TAKES_SCAN, "--custom-targets",
         "leave it out; 'sdkgen list boards' shows the boards of this SDK"},
        {request->ignore_patterns.count > 0, TAKES_SCAN, "--ignore", how_to_ignore},
        {request->ignore_file != NULL, TAKES_SCAN, "--ignore-file", how_to_ignore},
        {request->new_project, TAKES_NEW_PROJECT, "-np",
         "start a project of its own with  sdkgen new DIR --from PROJECT"},
        {request->copy_sdk_files && request->copy_project_files, TAKES_COPIES, "-cp", no_copies},
        {request->copy_sdk_files, TAKES_COPIES, "-cpsdk", no_copies},
        {request->copy_project_files, TAKES_COPIES, "-cpproj", no_copies},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (!options[i].is_given || (taken & options[i].group))
            continue;
        Diagnostic *error =
            report_error(context, NOWHERE, "%s projects do not take %s", format, options[i].name);
        add_note(context, error, NOWHERE, "%s", options[i].remedy);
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

void
request_remark_on_path(Arena *arena, const Request *request, Plan *plan, const char *path,
                       Location at, const char *format, ...)
{
    if (!request->subject || !path_is_absolute(request->subject) ||
        !path_below(path_normalize(arena, path), request->subject))
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *text = str_vformat(arena, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < plan->answer.remarks.count; i++)
        if (str_equal(plan->answer.remarks.items[i].message, text))
            return;
    plan_remark(arena, plan, at, "%s", text);
}
