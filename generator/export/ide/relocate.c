/* Following files and folders to their new places. A file of an SDK is its path in that SDK, so the
 * SDK's former folder can be read off a project file, whichever checkout wrote that. */
#include "base/os.h"
#include "base/path.h"
#include "export/ide/update.h"

#include <string.h>

/* All paths here start from the project's folder, and have `/`. */
typedef struct {
    const char *from;
    const char *to;
} RootMove;

typedef struct {
    const Update *update;
    Arena *arena;
    const FileVersions *versions;
    StringList roots;
    Map spellings; /* of each path in the fresh file, by its identity */
    VECTOR(RootMove) moves;
    Map stranded; /* the paths in a former folder that have no new place */
} Relocation;

typedef const char *(*PathVisitor)(Relocation *relocation, const char *path);

static const char *
plain_path(Arena *arena, const char *spelled)
{
    spelled = str_replace(arena, str_replace(arena, spelled, "\\", "/"), "$PROJ_DIR$", ".");
    return path_normalize(arena, spelled);
}

/* Unlike path_below, it does not take `../../x` to be in `..`, and it ignores case. */
static const char *
rest_below(Arena *arena, const char *folder, const char *path)
{
    if (str_equal(folder, "."))
        return path_escapes(path) ? NULL : path;
    const char *rest = path_below(str_lower(arena, folder), str_lower(arena, path));
    if (!rest || path_escapes(rest))
        return NULL;
    return str_equal(rest, ".") ? "." : path + strlen(path) - strlen(rest);
}

/* The innermost root that holds the path, or NULL. */
static const char *
root_of(const Relocation *relocation, const char *path)
{
    const char *innermost = NULL;
    size_t shortest = SIZE_MAX;
    for (size_t i = 0; i < relocation->roots.count; i++) {
        const char *rest = rest_below(relocation->arena, relocation->roots.items[i], path);
        if (rest && strlen(rest) < shortest) {
            innermost = relocation->roots.items[i];
            shortest = strlen(rest);
        }
    }
    return innermost;
}

static StringList
paths_of_files(const Relocation *relocation, xmlNode *document)
{
    const ElementList files = files_below(relocation->update, document);
    Map paths = {0};
    for (size_t i = 0; i < files.count; i++) {
        const char *key = key_of(relocation->update, files.items[i]);
        if (key)
            (void)map_add(relocation->arena, &paths, plain_path(relocation->arena, key));
    }
    return map_keys(relocation->arena, &paths);
}

static bool
is_fresh(const Relocation *relocation, const char *path)
{
    return map_has(&relocation->spellings, str_lower(relocation->arena, path));
}

static void
count_vote(Arena *arena, Map *votes, const char *folder)
{
    if (!map_has(votes, folder))
        map_put(arena, votes, folder, NEW(arena, size_t));
    ++*(size_t *)map_get(votes, folder);
}

/* For each folder from which the rest of the path is that of a file in the root. */
static void
vote_for_folders(const Relocation *relocation, const char *root, const char *path, Map *votes)
{
    Arena *arena = relocation->arena;
    for (const char *rest = path; *rest; rest++) {
        if ((rest > path && rest[-1] != '/') || path_escapes(rest))
            continue;
        const char *now = path_join(arena, root, rest);
        if (is_fresh(relocation, now) && str_equal(root_of(relocation, now), root))
            count_vote(arena, votes,
                       rest > path ? str_slice(arena, path, (size_t)(rest - path) - 1) : ".");
    }
}

/* The folder in which most of the root's files were. NULL if any is where it is now. */
static const char *
former_folder(const Relocation *relocation, const char *root, const StringList *files)
{
    Map votes = {0};
    for (size_t i = 0; i < files->count; i++)
        if (is_fresh(relocation, files->items[i]) &&
            str_equal(root_of(relocation, files->items[i]), root))
            return NULL;
    for (size_t i = 0; i < files->count; i++)
        if (!is_fresh(relocation, files->items[i]))
            vote_for_folders(relocation, root, files->items[i], &votes);
    const MapEntry *best = NULL;
    for (size_t i = 0; i < votes.entries.count; i++)
        if (!best || *(size_t *)votes.entries.items[i].value > *(size_t *)best->value)
            best = &votes.entries.items[i];
    return best ? best->key : NULL;
}

static bool
has_files_in(const Relocation *relocation, const StringList *files, const char *root)
{
    for (size_t i = 0; i < relocation->moves.count; i++) {
        const RootMove move = relocation->moves.items[i];
        for (size_t j = 0; str_equal(move.to, root) && j < files->count; j++)
            if (rest_below(relocation->arena, move.from, files->items[j]))
                return true;
    }
    return false;
}

static void
find_moves(Relocation *relocation, xmlNode *document)
{
    const StringList files = paths_of_files(relocation, document);
    for (size_t i = 0; i < relocation->roots.count; i++) {
        const char *root = relocation->roots.items[i];
        if (str_equal(root, ".") || has_files_in(relocation, &files, root))
            continue;
        const char *former = former_folder(relocation, root, &files);
        if (former)
            PUSH(relocation->arena, &relocation->moves, (RootMove){former, root});
    }
}

static const char *
spell(const Relocation *relocation, const char *path)
{
    Arena *arena = relocation->arena;
    const char *ours = map_get(&relocation->spellings, str_lower(arena, path));
    const char *start = relocation->update->format->own_folder;
    if (ours)
        return ours;
    if (!path_is_absolute(path) && !(path_escapes(path) && str_equal(start, ".")))
        path = str_format(arena, "%s/%s", start, path);
    return str_replace(arena, path, "/", "\\");
}

/* What the user took from an SDK by hand follows it too. A folder that holds the project is not
 * the SDK's alone, and neither is a root inside it. */
static bool
is_sdks_own(const Relocation *relocation, RootMove move, const char *path)
{
    const char *root = root_of(relocation, path);
    return move.from[strspn(move.from, "./")] &&
           !(root && rest_below(relocation->arena, move.from, root));
}

static const char *
place_now(Relocation *relocation, const char *spelled)
{
    Arena *arena = relocation->arena;
    const char *path = plain_path(arena, spelled);
    if (is_fresh(relocation, path))
        return spelled;
    const char *moved = map_get(&relocation->versions->moved, path);
    if (moved)
        return spell(relocation, moved);
    for (size_t i = 0; i < relocation->moves.count; i++) {
        const RootMove move = relocation->moves.items[i];
        const char *rest = rest_below(arena, move.from, path);
        const char *now = rest ? path_join(arena, move.to, rest) : NULL;
        if (!now || (!is_fresh(relocation, now) && !is_sdks_own(relocation, move, path)))
            continue;
        const char *on_disk = path_join(arena, relocation->versions->plan->output_folder, now);
        if (is_fresh(relocation, now) || os_file_kind(on_disk) != FILE_KIND_MISSING)
            return spell(relocation, now);
        (void)map_add(arena, &relocation->stranded, path);
    }
    return spelled;
}

static const char *
learn_spelling(Relocation *relocation, const char *spelled)
{
    Arena *arena = relocation->arena;
    map_put(arena, &relocation->spellings, path_identity(arena, spelled), str_copy(arena, spelled));
    return spelled;
}

static void
visit_file(Relocation *relocation, xmlNode *file, PathVisitor visit)
{
    const ProjectFormat *format = relocation->update->format;
    const char *path = key_of(relocation->update, file);
    const char *now = path ? visit(relocation, path) : NULL;
    if (now == path)
        return;
    xml_set_text(xml_find(file, format->file.key), now);
    if (format->file_label)
        xml_set_text(xml_find(file, format->file_label),
                     path_name(plain_path(relocation->arena, now)));
}

static void
visit_setting(Relocation *relocation, xmlNode *setting, PathVisitor visit)
{
    const Part part = part_of(relocation->update, setting, PART_DEFAULT);
    if (part != PART_PATHS && part != PART_CRITICAL)
        return;
    StringList paths = setting_values(relocation->update, setting, part);
    bool has_changed = false;
    for (size_t i = 0; i < paths.count; i++) {
        const char *now = visit(relocation, paths.items[i]);
        has_changed |= now != paths.items[i];
        paths.items[i] = now;
    }
    if (has_changed)
        write_values(relocation->update, (Versions){setting, NULL, setting}, part, &paths);
}

static void
visit_paths(Relocation *relocation, xmlNode *parent, PathVisitor visit)
{
    for (xmlNode *child = xmlFirstElementChild(parent); child;
         child = xmlNextElementSibling(child)) {
        if (is_element(child, relocation->update->format->file))
            visit_file(relocation, child, visit);
        if (is_setting(relocation->update, child))
            visit_setting(relocation, child, visit);
        else
            visit_paths(relocation, child, visit);
    }
}

void
relocate(const Update *update, const FileVersions *versions, xmlNode *fresh,
         const ElementList *baselines)
{
    Arena *arena = update->arena;
    const Plan *plan = versions->plan;
    Relocation relocation = {update, arena, .versions = versions};
    PUSH(arena, &relocation.roots, ".");
    for (size_t i = 0; i < plan->roots.count; i++)
        PUSH(arena, &relocation.roots,
             path_relative(arena, plan->output_folder, plan->roots.items[i].path));
    visit_paths(&relocation, fresh, learn_spelling);
    for (size_t i = 0; i < baselines->count; i++)
        find_moves(&relocation, baselines->items[i]);
    find_moves(&relocation, xml_root(update->file));
    if (!relocation.moves.count && !versions->moved.entries.count)
        return;
    for (size_t i = 0; i < baselines->count; i++)
        visit_paths(&relocation, baselines->items[i], place_now);
    const size_t ours = relocation.stranded.entries.count;
    visit_paths(&relocation, xml_root(update->file), place_now);
    for (size_t i = ours; i < relocation.stranded.entries.count; i++)
        add_note(update->context,
                 report_warning(update->context, xml_locate(update->file, NULL),
                                "your entry %s stays in the former SDK, as the new one lacks it",
                                relocation.stranded.entries.items[i].key),
                 NOWHERE, "replace or remove it in the IDE");
}
