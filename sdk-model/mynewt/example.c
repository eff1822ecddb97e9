/* An application of a repository, copied into a new project. */
#include "base/path.h"
#include "document/source.h"
#include "mynewt/model.h"

/* A bare name means the package's own repository, and a path starts from its folder. */
static const char *
as_seen_from_copy(const Newt *newt, const NewtPackage *app, const char *key, const char *text)
{
    static const char *const path_keys[] = {"pkg.source_dirs", "pkg.src_dirs", "pkg.source_files"};
    if (text[0] == '@')
        return text;
    if (str_equal(key, "pkg.deps"))
        return str_format(newt->arena, "@%s/%s", app->repo->name, text);
    const char *path = path_normalize(newt->arena, path_join(newt->arena, app->folder, text));
    const char *in_repos = path_below(newt->repos_folder, path);
    for (size_t i = 0; i < COUNT_OF(path_keys); i++)
        if (str_equal(key, path_keys[i]) && in_repos && !path_below(app->folder, path))
            return str_format(newt->arena, "@%s", in_repos);
    return text;
}

static void
move_references(const Newt *newt, const NewtPackage *app, Value *manifest)
{
    Arena *arena = newt->arena;
    for (size_t i = 0; i < manifest->members.count; i++) {
        const Member member = manifest->members.items[i];
        const char *key = newt_plain_key(arena, member.key->text);
        const ValueList items = newt_items(arena, member.value);
        Value *moved = value_new(arena, VALUE_LIST);
        bool differs = false;
        for (size_t j = 0; j < items.count; j++) {
            const char *text = as_seen_from_copy(newt, app, key, items.items[j]->text);
            const bool is_same = str_equal(text, items.items[j]->text);
            value_append(arena, moved, is_same ? items.items[j] : value_string(arena, text));
            differs |= !is_same;
        }
        if (differs)
            manifest->members.items[i].value = moved;
    }
}

/* The draft stays in a context of its own, as the repository's file must not change. */
static void
adapt_manifest(const Newt *newt, const NewtPackage *app, Bytes *content)
{
    Context own = {.arena = newt->arena};
    EditedDocument document;
    if (document_open(&own, &newt_syntax, app->manifest->location.source->path, &document)) {
        move_references(newt, app, document.value);
        (void)document_save(&own, &document);
    }
    report_all_again(newt->context, &own);
    if (own.drafts.entries.count)
        *content = ((const Draft *)own.drafts.entries.items[0].value)->after;
}

/* Such a package is still named, and built, where it lies. */
static bool
is_of_inner_package(const Newt *newt, const NewtPackage *app, const char *path)
{
    for (const char *folder = path_parent(newt->arena, path_join(newt->arena, app->folder, path));
         !str_equal(folder, app->folder); folder = path_parent(newt->arena, folder))
        if (map_has(&newt->by_folder, folder))
            return true;
    return false;
}

void
newt_copy_app(Newt *newt, const NewtPackage *app, Plan *files)
{
    const char *below = path_below(app->repo->folder, app->folder);
    const char *folder = str_ends_with(below, app->name) ? below : app->name;
    Plan originals = {0};
    plan_copy_project(newt->context, &originals, app->folder, NULL);
    for (size_t i = 0; i < originals.files.count; i++) {
        PlanFile file = *originals.files.items[i];
        if (is_of_inner_package(newt, app, file.path))
            continue;
        if (str_equal_nocase(file.path, "pkg.yml"))
            adapt_manifest(newt, app, &file.content);
        file.path = path_join(newt->arena, folder, file.path);
        (void)plan_add_file(newt->context, files, file);
    }
}
