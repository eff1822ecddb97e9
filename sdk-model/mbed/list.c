/* Mbed OS's libraries, targets and examples. */
#include "base/path.h"
#include "mbed/model.h"

static bool
is_no_source(const char *name)
{
    return str_equal(name, "TESTS") || str_equal(name, "UNITTESTS") || str_equal(name, "BUILD") ||
           str_equal(name, "tools");
}

bool
mbed_open_tree(Mbed *mbed, Request *request)
{
    mbed->has_no_project = !request->project;
    request->project = request->project ? request->project : request->sdk;
    mbed->request = request;
    mbed->plan = NEW(mbed->arena, Plan);
    return mbed_open(mbed);
}

static bool
is_not_own(const char *name)
{
    return is_no_source(name) || str_equal(name, "mbed-os");
}

StringList
mbed_find_own_files(const Mbed *mbed, const char *pattern)
{
    return find_files(mbed->context, mbed->root,
                      (FileSearch){.pattern = pattern, .depth = ANY_DEPTH, .skips = is_not_own});
}

StringList
mbed_library_files(const Mbed *mbed)
{
    StringList files = find_files(
        mbed->context, mbed->root,
        (FileSearch){.pattern = "mbed_lib.json*", .depth = ANY_DEPTH, .skips = is_no_source});
    if (!path_below(mbed->root, mbed->sdk)) {
        const StringList more = find_files(
            mbed->context, mbed->sdk,
            (FileSearch){.pattern = "mbed_lib.json*", .depth = ANY_DEPTH, .skips = is_no_source});
        strings_extend(mbed->arena, &files, &more);
    }
    return files;
}

OfferList
mbed_list_libraries(Mbed *mbed)
{
    const StringList files = mbed_library_files(mbed);
    OfferList offers = {0};
    for (size_t i = 0; i < files.count; i++) {
        const Value *name = value_get(mbed_read_json(mbed, files.items[i]), "name");
        const char *condition = mbed_condition_of(mbed, files.items[i]);
        if (name && name->text)
            PUSH(mbed->arena, &offers,
                 (Offer){name->text,
                         condition ? str_format(mbed->arena, "only with %s", condition) : NULL,
                         .location = name->location});
    }
    return offers;
}

OfferList
mbed_list_targets(Mbed *mbed)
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
                     target->key->location, .chip = device});
    }
    return offers;
}

static OfferList
list_applications(const Mbed *mbed)
{
    const StringList files = find_files(
        mbed->context, path_join(mbed->arena, mbed->sdk, "examples"),
        (FileSearch){.pattern = "mbed_app.json*", .depth = ANY_DEPTH, .skips = is_no_source});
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
    if (!mbed_open_tree(&mbed, &complete))
        return (OfferList){0};
    if (kind == LIST_OF_COMPONENTS)
        return mbed_list_libraries(&mbed);
    return kind == LIST_OF_EXAMPLES ? list_applications(&mbed) : mbed_list_targets(&mbed);
}
