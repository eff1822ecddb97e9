/* A new application: a copy of one, or the smallest. */
#include "base/os.h"
#include "base/path.h"
#include "mbed/model.h"

static bool
is_not_copied(const char *name)
{
    return str_equal(name, "BUILD") || str_equal(name, "mbed-os");
}

static void
add_smallest(Mbed *mbed, Plan *files)
{
    Arena *arena = mbed->arena;
    const OfferList libraries = mbed_list_libraries(mbed);
    const StringList names = offer_names(arena, &libraries);
    Value *variables = value_new(arena, VALUE_MAP);
    value_set(arena, variables, "is_bare_metal",
              value_bool(arena, strings_contain(&names, "bare-metal")));
    if (mbed->rules == RULES_CE) {
        plan_add_start(mbed->context, files, "mbed_app.json5", "mbed/mbed_app.json5", variables);
        plan_add_start(mbed->context, files, "CMakeLists.txt", "mbed/CMakeLists.txt", variables);
    } else {
        plan_add_start(mbed->context, files, "mbed_app.json", "mbed/mbed_app.json", variables);
    }
    if (mbed->rules == RULES_CE ||
        os_file_kind(path_join(arena, mbed->sdk, "mbed.h")) == FILE_KIND_REGULAR)
        plan_add_start(mbed->context, files, "main.cpp", "mbed/main.cpp", variables);
    else
        plan_add_start(mbed->context, files, "main.c", "main.c", variables);
}

bool
mbed_scaffold(Context *context, Request *request, const char *example, Plan *files)
{
    Mbed mbed = {context, .arena = context->arena};
    request_take_board_as_target(request);
    if ((example && !request->project &&
         !request_take_example(context, request, example,
                               mbed_list_offers(context, request, LIST_OF_EXAMPLES))) ||
        !mbed_open_tree(&mbed, request))
        return false;
    const OfferList targets = mbed_list_targets(&mbed);
    if (!request->target && targets.count) {
        report_no_board(context, "--target", example, &targets);
        return false;
    }
    if (example)
        plan_copy_project(context, files, mbed.root, is_not_copied);
    else
        add_smallest(&mbed, files);
    request->sdk = str_equal(mbed.sdk, mbed.root) && example ? NULL : mbed.sdk;
    request->project = files->output_folder;
    return true;
}
