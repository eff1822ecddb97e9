/* Mbed OS apart from any one build: its contents, its faults, and new applications. */
#include "base/os.h"
#include "base/path.h"
#include "mbed/model.h"

static bool
is_no_source(const char *name)
{
    return str_equal(name, "TESTS") || str_equal(name, "UNITTESTS") || str_equal(name, "BUILD") ||
           str_equal(name, "tools");
}

static bool
open_tree(Mbed *mbed, Request *request)
{
    request->project = request->project ? request->project : request->sdk;
    mbed->request = request;
    mbed->plan = NEW(mbed->arena, Plan);
    return mbed_open(mbed);
}

static StringList
library_files(const Mbed *mbed)
{
    StringList files =
        find_files_below(mbed->arena, mbed->root, "mbed_lib.json*", ANY_DEPTH, is_no_source);
    if (!path_below(mbed->root, mbed->sdk)) {
        const StringList more =
            find_files_below(mbed->arena, mbed->sdk, "mbed_lib.json*", ANY_DEPTH, is_no_source);
        strings_extend(mbed->arena, &files, &more);
    }
    return files;
}

static OfferList
list_libraries(Mbed *mbed)
{
    const StringList files = library_files(mbed);
    OfferList offers = {0};
    for (size_t i = 0; i < files.count; i++) {
        const Value *name = value_get(mbed_read_json(mbed, files.items[i]), "name");
        const char *condition = mbed_condition_of(mbed, files.items[i]);
        if (name && name->text)
            PUSH(mbed->arena, &offers,
                 (Offer){name->text,
                         condition ? str_format(mbed->arena, "only with %s", condition) : NULL,
                         name->location});
    }
    return offers;
}

static OfferList
list_targets(Mbed *mbed)
{
    const StringList names = mbed_public_targets(mbed);
    OfferList offers = {0};
    for (size_t i = 0; i < names.count; i++) {
        const Member *target = map_get(&mbed->targets, names.items[i]);
        mbed->chain = mbed_chain_of(mbed, target->key);
        const char *core = mbed_attribute_text(mbed, "core");
        const char *device = mbed_attribute_text(mbed, "device_name");
        PUSH(mbed->arena, &offers,
             (Offer){names.items[i],
                     core && device ? str_format(mbed->arena, "%s, %s", core, device) : core,
                     target->key->location});
    }
    return offers;
}

static OfferList
list_applications(const Mbed *mbed)
{
    const StringList files =
        find_files_below(mbed->arena, path_join(mbed->arena, mbed->sdk, "examples"),
                         "mbed_app.json*", ANY_DEPTH, is_no_source);
    OfferList offers = {0};
    for (size_t i = 0; i < files.count; i++)
        PUSH(mbed->arena, &offers,
             (Offer){path_name(path_parent(mbed->arena, files.items[i])),
                     .location = location_of_file(mbed->arena, files.items[i])});
    return offers;
}

OfferList
mbed_list_offers(Context *context, const Request *request, ListKind kind)
{
    Mbed mbed = {context, .arena = context->arena};
    Request complete = *request;
    if (!open_tree(&mbed, &complete))
        return (OfferList){0};
    if (kind == LIST_OF_COMPONENTS)
        return list_libraries(&mbed);
    return kind == LIST_OF_EXAMPLES ? list_applications(&mbed) : list_targets(&mbed);
}

void
mbed_lint(Context *context, const Request *request, StringList *templates)
{
    (void)templates;
    Mbed mbed = {context, .arena = context->arena};
    Request complete = *request;
    if (!open_tree(&mbed, &complete))
        return;
    (void)mbed_public_targets(&mbed);
    for (size_t i = 0; i < mbed.targets.entries.count; i++) {
        const Member *target = mbed.targets.entries.items[i].value;
        if (mbed_check_target(&mbed, target->value))
            (void)mbed_chain_of(&mbed, target->key);
    }
    const StringList files = library_files(&mbed);
    Map names = {0};
    ValueList libraries = {0};
    for (size_t i = 0; i < files.count; i++) {
        Value *data = mbed_read_json(&mbed, files.items[i]);
        if (!data || !mbed_check_unit(&mbed, data, false))
            continue;
        (void)map_add(mbed.arena, &names, value_get_text(data, "name"));
        const ValueList needed = value_get_list(data, "requires");
        for (size_t j = 0; j < needed.count; j++)
            PUSH(mbed.arena, &libraries, needed.items[j]);
    }
    for (size_t i = 0; i < libraries.count; i++)
        if (!map_has(&names, libraries.items[i]->text))
            add_note(context,
                     report_warning(context, libraries.items[i]->location,
                                    "no library is named '%s'", libraries.items[i]->text),
                     NOWHERE, "correct or remove the entry");
}

static bool
is_not_copied(const char *name)
{
    return str_equal(name, "BUILD") || str_equal(name, "mbed-os");
}

static void
add_smallest(Mbed *mbed, Plan *files)
{
    Arena *arena = mbed->arena;
    const OfferList libraries = list_libraries(mbed);
    const StringList names = offer_names(arena, &libraries);
    Value *variables = value_new(arena, VALUE_MAP);
    value_set(arena, variables, "is_bare_metal",
              value_bool(arena, strings_contain(&names, "bare-metal")));
    plan_add_start(mbed->context, files, "mbed_app.json", "mbed/mbed_app.json", variables);
    if (os_file_kind(path_join(arena, mbed->sdk, "mbed.h")) == FILE_KIND_REGULAR)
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
        !open_tree(&mbed, request))
        return false;
    const OfferList targets = list_targets(&mbed);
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
