/* Installed modules and targets apart from any one build, and new applications. */
#include "base/os.h"
#include "base/path.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "yotta/model.h"

const char *
yotta_find_sdk(Arena *arena, const char *path)
{
    const bool is_sdk = os_file_kind(path_join(arena, path, "yotta_targets")) == FILE_KIND_FOLDER ||
                        os_file_kind(path_join(arena, path, "yotta_modules")) == FILE_KIND_FOLDER;
    return is_sdk ? path : NULL;
}

static bool
open_tree(Yotta *yotta)
{
    yotta->plan = NEW(yotta->arena, Plan);
    if (yotta->request->project)
        return yotta_open(yotta);
    yotta->root = os_real_path(yotta->arena, yotta->request->sdk);
    if (os_file_kind(path_join(yotta->arena, yotta->root, "module.json")) == FILE_KIND_REGULAR)
        yotta->top = yotta_read_package(yotta, &yotta_module_kind, yotta->root);
    return true;
}

static YottaPackageList
read_installed(const Yotta *yotta, const YottaKind *kind)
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
    const YottaPackageList packages =
        read_installed(yotta, kind >= LIST_OF_BOARDS ? &yotta_target_kind : &yotta_module_kind);
    const StringList leaves = kind == LIST_OF_BOARDS ? yotta_leaf_targets(yotta) : (StringList){0};
    OfferList offers = {0};
    for (size_t i = 0; i < packages.count; i++) {
        const YottaPackage *package = packages.items[i];
        if ((kind != LIST_OF_EXAMPLES || yotta_is_application(package)) &&
            (kind != LIST_OF_BOARDS || strings_contain(&leaves, package->component.id)))
            PUSH(yotta->arena, &offers,
                 (Offer){package->component.id, value_get_text(package->manifest, "description"),
                         value_locate(package->manifest, "name")});
    }
    return offers;
}

OfferList
yotta_list(Context *context, const Request *request, ListKind kind)
{
    Yotta yotta = {context, context->arena, .request = request};
    return open_tree(&yotta) ? offers_of(&yotta, kind) : (OfferList){0};
}

static void
check_needs(const Yotta *yotta, const YottaKind *kind, const char *key)
{
    const YottaPackageList packages = read_installed(yotta, kind);
    for (size_t i = 0; i < packages.count; i++) {
        const MemberList needs =
            yotta_members(yotta->arena, expect_member(yotta->context, packages.items[i]->manifest,
                                                      key, VALUE_MAP));
        for (size_t j = 0; j < needs.count; j++) {
            const YottaPackage *found =
                yotta_load(yotta, kind, needs.items[j].key, packages.items[i]);
            if (found)
                yotta_check_version(yotta, found, needs.items[j].value, packages.items[i]);
        }
    }
}

void
yotta_lint(Context *context, const Request *request, StringList *templates)
{
    (void)templates;
    Yotta yotta = {context, context->arena, .request = &(Request){.sdk = request->project}};
    (void)open_tree(&yotta);
    check_needs(&yotta, &yotta_module_kind, "dependencies");
    check_needs(&yotta, &yotta_target_kind, "inherits");
}

static bool
is_not_copied(const char *name)
{
    return str_equal(name, "build") || str_starts_with(name, "yotta_");
}

/* Start-up code is a module like any other, so it takes what the tree's own application needs. */
static void
add_smallest(const Yotta *yotta, Plan *files)
{
    Arena *arena = yotta->arena;
    Value *manifest = value_new(arena, VALUE_MAP);
    value_set_text(arena, manifest, "name",
                   str_replace(arena, str_lower(arena, files->name), "_", "-"));
    value_set_text(arena, manifest, "version", "0.1.0");
    value_set_text(arena, manifest, "bin", "./source");
    Value *needed = yotta->top ? value_get(yotta->top->manifest, "dependencies") : NULL;
    if (!needed)
        add_note(yotta->context,
                 report_warning(yotta->context, NOWHERE,
                                "the tree has no application whose modules the new one could take"),
                 NOWHERE, "to link, it needs start-up code and system calls: 'sdkgen add MODULE'");
    value_set(arena, manifest, "dependencies", needed ? needed : value_new(arena, VALUE_MAP));
    (void)plan_add_file(
        yotta->context, files,
        (PlanFile){"module.json", ROLE_COPIED_ONCE,
                   .content = bytes_of(
                       str_format(arena, "%s\n", patch_json_lines(arena, manifest, "", "  ")))});
    plan_add_start(yotta->context, files, "source/main.c", "main.c", manifest);
}

bool
yotta_scaffold(Context *context, Request *request, const char *example, Plan *files)
{
    Yotta yotta = {context, context->arena, .request = request};
    request_take_board_as_target(request);
    if ((example && !request->project &&
         !request_take_example(context, request, example,
                               yotta_list(context, request, LIST_OF_EXAMPLES))) ||
        !open_tree(&yotta))
        return false;
    if (example)
        plan_copy_project(context, files, yotta.root, is_not_copied);
    else
        add_smallest(&yotta, files);
    request->sdk = request->sdk ? request->sdk : yotta.root;
    request->project = files->output_folder;
    return true;
}
