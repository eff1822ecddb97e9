/* The installed modules and targets. */
#include "base/os.h"
#include "base/path.h"
#include "document/json_file.h"
#include "yotta/model.h"

const char *
yotta_find_sdk(Arena *arena, const char *path)
{
    const bool is_sdk = os_file_kind(path_join(arena, path, "yotta_targets")) == FILE_KIND_FOLDER ||
                        os_file_kind(path_join(arena, path, "yotta_modules")) == FILE_KIND_FOLDER;
    return is_sdk ? path : NULL;
}

/* A tree has no name of its own. Its target stands for it, as modules state what they need. */
SdkIdentity
yotta_identify_sdk(Arena *arena, const char *folder, const char *target)
{
    if (!target || !plan_name_is_valid(target))
        return (SdkIdentity){0};
    const char *path = str_format(arena, "%s/yotta_targets/%s/target.json", folder, target);
    const Value *manifest = json_read_object(&(Context){.arena = arena}, path, NOWHERE);
    return (SdkIdentity){.id = manifest ? target : NULL,
                         .version = value_get_text(manifest, "version")};
}

bool
yotta_open_tree(Yotta *yotta)
{
    yotta->plan = NEW(yotta->arena, Plan);
    if (yotta->request->project)
        return yotta_open(yotta);
    yotta->root = os_real_path(yotta->arena, yotta->request->sdk);
    if (os_file_kind(path_join(yotta->arena, yotta->root, "module.json")) == FILE_KIND_REGULAR)
        yotta->top = yotta_read_package(yotta, &yotta_module_kind, yotta->root);
    return true;
}

YottaPackageList
yotta_read_installed(const Yotta *yotta, const YottaKind *kind)
{
    const StringList names = yotta_installed(yotta, kind);
    YottaPackageList packages = {0};
    if (yotta->top && kind == &yotta_module_kind)
        PUSH(yotta->arena, &packages, yotta->top);
    for (size_t i = 0; i < names.count; i++) {
        YottaPackage *package =
            yotta_load(yotta, kind, value_string(yotta->arena, names.items[i]), NULL);
        if (package)
            PUSH(yotta->arena, &packages, package);
    }
    return packages;
}

static OfferList
offers_of(const Yotta *yotta, ListKind kind)
{
    const YottaPackageList packages = yotta_read_installed(
        yotta, kind >= LIST_OF_BOARDS ? &yotta_target_kind : &yotta_module_kind);
    const StringList leaves = kind == LIST_OF_BOARDS ? yotta_leaf_targets(yotta) : (StringList){0};
    OfferList offers = {0};
    for (size_t i = 0; i < packages.count; i++) {
        const YottaPackage *package = packages.items[i];
        if ((kind != LIST_OF_EXAMPLES || yotta_is_application(package)) &&
            (kind != LIST_OF_BOARDS || strings_contain(&leaves, package->component.id)))
            PUSH(yotta->arena, &offers,
                 (Offer){package->component.id, value_get_text(package->manifest, "description"),
                         .location = value_locate(package->manifest, "name")});
    }
    return offers;
}

OfferList
yotta_list_offers(Context *context, const Request *request, ListKind kind)
{
    Yotta yotta = {context, context->arena, .request = request};
    return yotta_open_tree(&yotta) ? offers_of(&yotta, kind) : (OfferList){0};
}
