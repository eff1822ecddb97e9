/* Matching the elements of the three versions of a project file; update_setting.c merges values. */
#include "export/ide/update.h"

static void
gather(const Update *update, xmlNode *parent, KeyedElement kind, Map *found)
{
    for (xmlNode *child = xmlFirstElementChild(parent); child; child = xmlNextElementSibling(child))
        if (is_element(child, kind))
            map_put(update->arena, found, identity_of(update, child), child);
        else if (!is_element(child, update->format->variant))
            gather(update, child, kind, found);
}

static Map
files_of(const Update *update, xmlNode *scope)
{
    Map files = {0};
    gather(update, scope, update->format->file, &files);
    return files;
}

/* The groups that hold an element, from the outermost in. */
static const char *
group_of(const Update *update, const xmlNode *element)
{
    if (!element)
        return "";
    const char *outer = group_of(update, element->parent);
    if (!is_element(element, update->format->group))
        return outer;
    return str_format(update->arena, "%s%s", outer, identity_of(update, element));
}

/* A file of ours that the user moved to another group stays there, for as long as it is ours. */
static void
respect_moves(const Update *update, Versions scope)
{
    const Map present = files_of(update, scope.present);
    const Map previous = files_of(update, scope.previous);
    const Map fresh = files_of(update, scope.fresh);
    Map our_groups = {0};
    gather(update, scope.fresh, update->format->group, &our_groups);
    for (size_t i = 0; i < present.entries.count; i++) {
        const MapEntry file = present.entries.items[i];
        xmlNode *before = map_get(&previous, file.key);
        xmlNode *now = map_get(&fresh, file.key);
        const char *group = group_of(update, file.value);
        if (before && !now)
            xml_remove(file.value);
        else if (now && !str_equal(group, group_of(update, now)) &&
                 !(before && str_equal(group, group_of(update, before))) &&
                 (update->knows_previous || !map_has(&our_groups, group)))
            xml_remove(now);
    }
}

static bool
holds_files(const Update *update, xmlNode *group)
{
    return files_of(update, group).entries.count > 0;
}

static bool
is_wanted(const Update *update, xmlNode *fresh, const xmlNode *previous, Part part)
{
    const ProjectFormat *format = update->format;
    const bool is_new = update->knows_previous && !previous;
    if (is_element(fresh, format->group) && !holds_files(update, fresh))
        return false;
    if (is_element(fresh, format->group) || is_element(fresh, format->file))
        return !update->is_following || is_new;
    if (update->is_following)
        return is_new;
    /* One that we wrote before was removed or renamed on purpose. */
    if (is_element(fresh, format->variant))
        return !previous || *group_of(update, fresh);
    /* An option that is merely missing was dropped by a newer IDE. */
    return is_new || part == PART_BLOCK || holds_files(update, fresh) ||
           (part != PART_DEFAULT && part != PART_LEVEL && is_setting(update, fresh) &&
            setting_values(update, fresh, part).count);
}

static void update_element(Update *update, Versions element, Part part);

/* Matching takes far more memory than the elements do, so one that repeats gets its own. */
static void
update_in_scratch(Update *update, Versions element, Part part)
{
    Arena *outer = update->arena;
    Arena *scratch = key_element(update, element.fresh) ? arena_create() : NULL;
    update->arena = scratch ? scratch : outer;
    update_element(update, element, part);
    update->arena = outer;
    arena_destroy(scratch);
}

/* Lists the user's changes inside an element, and takes our arguments out of it. */
static void
withdraw(const Update *update, Versions element, Part inherited, StringList *edits)
{
    const Part part = part_of(update, element.present, inherited);
    if (is_setting(update, element.present)) {
        const StringList own = setting_edits(update, element, part);
        strings_extend(update->arena, edits, &own);
        if (part == PART_ARGUMENTS && element.previous)
            withdraw_items(update, element, part);
        return;
    }
    const Map previous = children_of(update, element.previous);
    for (xmlNode *child = xmlFirstElementChild(element.present); child;
         child = xmlNextElementSibling(child)) {
        const Versions inner = {child, map_get(&previous, identity_of(update, child)), NULL};
        if (inner.previous && part_of(update, child, part) != PART_USERS)
            withdraw(update, inner, part, edits);
    }
}

/* A group stays for the user's files in it, and a file's options for the user's changes. */
static void
remove_ours(Update *update, xmlNode *present, xmlNode *previous)
{
    Map files = files_of(update, present);
    const Map ours = files_of(update, previous);
    for (size_t i = 0; i < files.entries.count; i++)
        if (map_has(&ours, files.entries.items[i].key))
            xml_remove(files.entries.items[i].value);
    StringList edits = {0};
    if (!ours.entries.count && !is_element(present, update->format->file))
        withdraw(update, (Versions){present, previous, NULL}, PART_DEFAULT, &edits);
    if (holds_files(update, present) ||
        (edits.count && is_element(present->parent, update->format->file)))
        return;
    for (size_t i = 0; i < edits.count; i++)
        note_replaced(update, edits.items[i]);
    xml_remove(present);
}

/* Without the previous version, a file in one of our groups counts as ours. */
static void
remove_stale(Update *update, Versions parent, Part inherited)
{
    const Map previous = children_of(update, parent.previous);
    const Map fresh = children_of(update, parent.fresh);
    for (xmlNode *child = xmlFirstElementChild(parent.present), *next; child; child = next) {
        next = xmlNextElementSibling(child);
        const char *identity = identity_of(update, child);
        const Part part = part_of(update, child, inherited);
        if (map_has(&fresh, identity) || part == PART_USERS)
            continue;
        if (map_has(&previous, identity)) {
            remove_ours(update, child, map_get(&previous, identity));
        } else if (!update->knows_previous && is_element(child, update->format->file) &&
                   *group_of(update, child)) {
            note_replaced(update,
                          str_format(update->arena, "the file '%s'", key_of(update, child)));
            xml_remove(child);
        } else if (part == PART_BLOCK && !update->is_following &&
                   !is_element(parent.present, update->format->file)) {
            xml_remove(child);
        }
    }
}

/* The IDEs' own order puts a plain element right before the one that follows it in ours. */
static xmlNode *
place_for(const Update *update, xmlNode *fresh, const Map *present, xmlNode *last)
{
    xmlNode *next = xmlNextElementSibling(fresh);
    xmlNode *follower =
        next && !key_of(update, fresh) ? map_get(present, identity_of(update, next)) : NULL;
    return follower ? xmlPreviousElementSibling(follower) : last;
}

/* Several settings make up the level, and a default of ours must not change some of them. */
static bool
has_own_level(const Update *update, const Map *present, const Map *previous)
{
    for (size_t i = 0; update->level_is_default && i < present->entries.count; i++) {
        const MapEntry entry = present->entries.items[i];
        const Versions setting = {entry.value, map_get(previous, entry.key), NULL};
        if (setting.previous && part_of(update, setting.present, PART_DEFAULT) == PART_LEVEL &&
            setting_edits(update, setting, PART_LEVEL).count)
            return true;
    }
    return false;
}

static void
update_children(Update *update, Versions parent, Part inherited)
{
    remove_stale(update, parent, inherited);
    const Map present = children_of(update, parent.present);
    const Map previous = children_of(update, parent.previous);
    const bool keeps_level = has_own_level(update, &present, &previous);
    xmlNode *last = NULL;
    for (xmlNode *fresh = xmlFirstElementChild(parent.fresh); fresh;
         fresh = xmlNextElementSibling(fresh)) {
        const char *identity = identity_of(update, fresh);
        const Versions child = {map_get(&present, identity), map_get(&previous, identity), fresh};
        const Part part = part_of(update, fresh, inherited);
        if (part != PART_USERS && !(part == PART_LEVEL && keeps_level) && child.present)
            update_in_scratch(update, child, part);
        if (child.present)
            last = child.present;
        else if (part == PART_STEP && is_setting(update, fresh)) /* IAR 9 has another form */
            warn_of_lost_step(update, parent.present, child);
        else if (part != PART_USERS && is_wanted(update, fresh, child.previous, part))
            last = xml_insert_copy(update->arena, parent.present,
                                   place_for(update, fresh, &present, last), fresh);
    }
}

static void
update_element(Update *update, Versions element, Part part)
{
    if (is_element(element.fresh, update->format->variant))
        respect_moves(update, element);
    if (part == PART_STEP)
        update_step(update, element);
    else if (is_setting(update, element.fresh) && is_setting(update, element.present))
        update_setting(update, element, part);
    else
        update_children(update, element, part);
}

static void
gather_include_paths(const Update *update, xmlNode *element, Map *paths)
{
    if (str_equal(setting_name(update, element), update->format->include_paths)) {
        const StringList items = setting_values(update, element, PART_PATHS);
        for (size_t i = 0; i < items.count; i++)
            (void)map_add(update->arena, paths, path_identity(update->arena, items.items[i]));
    }
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        gather_include_paths(update, child, paths);
}

static bool
began_as_copy(const Update *update, Versions variant)
{
    Map theirs = files_of(update, variant.present);
    Map ours = files_of(update, variant.previous);
    gather_include_paths(update, variant.present, &theirs);
    gather_include_paths(update, variant.previous, &ours);
    for (size_t i = 0; i < ours.entries.count; i++)
        if (map_has(&theirs, ours.entries.items[i].key))
            return true;
    return false;
}

static bool
holds_variants(const Update *update, xmlNode *parent)
{
    for (xmlNode *child = xmlFirstElementChild(parent); child; child = xmlNextElementSibling(child))
        if (is_element(child, update->format->variant) || holds_variants(update, child))
            return true;
    return false;
}

/* IDEs make a user's own variant, and IAR a file's own options, by copying. Such a copy would go
 * on building with the defines and include folders of the day that it was made. */
static void
follow_in_copies(Update *update, Versions parent, const Map *previous, const Map *fresh)
{
    if (!holds_variants(update, parent.present))
        return;
    const Map ours = children_of(update, parent.fresh);
    for (xmlNode *child = xmlFirstElementChild(parent.present); child;
         child = xmlNextElementSibling(child)) {
        const char *identity = identity_of(update, child);
        if (!is_element(child, update->format->variant)) {
            follow_in_copies(update, (Versions){child, NULL, map_get(&ours, identity)}, previous,
                             fresh);
            continue;
        }
        const char *model = map_has(fresh, identity) ? identity : fresh->entries.items[0].key;
        const Versions copy = {child, map_get(previous, model), map_get(fresh, model)};
        if (!map_has(&ours, identity) && copy.previous && began_as_copy(update, copy))
            update_children(update, copy, PART_DEFAULT);
    }
}

static void
update_copies(Update *update, Versions roots)
{
    Map previous = {0};
    Map fresh = {0};
    gather(update, roots.previous, update->format->variant, &previous);
    gather(update, roots.fresh, update->format->variant, &fresh);
    update->is_following = true;
    if (fresh.entries.count)
        follow_in_copies(update, roots, &previous, &fresh);
    update->is_following = false;
}

static void
report_replaced(const Update *update)
{
    const size_t most_shown = 10;
    const StringList replaced = map_keys(update->arena, &update->replaced);
    if (!replaced.count)
        return;
    Diagnostic *warning = report_warning(
        update->context, xml_locate(update->file, NULL), "%s",
        update->knows_previous
            ? "the project's values replace some that were set in the IDE"
            : "there is no record of what sdkgen wrote here, so its parts are replaced whole");
    for (size_t i = 0; i < replaced.count && i < most_shown; i++)
        add_note(update->context, warning, NOWHERE, "it had %s", replaced.items[i]);
    if (replaced.count > most_shown)
        add_note(update->context, warning, NOWHERE, "and %zu more", replaced.count - most_shown);
    add_note(update->context, warning, NOWHERE, "to keep such a value, set it in the project");
}

static bool
check_variants(const Update *update)
{
    if (holds_variants(update, xml_root(update->file)))
        return true;
    Context *context = update->context;
    Diagnostic *error =
        report_error(context, xml_locate(update->file, NULL),
                     "cannot update this file: it holds no <%s>", update->format->variant.name);
    add_note(context, error, NOWHERE, "repair it, or move it away to have it written anew");
    return false;
}

/* Brings the user's file and the baseline to today's paths and groups, so that elements match. */
static xmlNode *
align(Update update, const FileVersions *versions, const Baselines *baselines, xmlNode *fresh,
      StringList *conflicts)
{
    update.arena = arena_create();
    relocate(&update, versions, fresh, &baselines->roots);
    const Versions roots = {xml_root(update.file), baselines_join(&update, baselines, fresh),
                            fresh};
    if (roots.previous) {
        regroup(&update, roots);
        *conflicts = report_leaving_options(&update, roots);
    }
    arena_destroy(update.arena);
    return roots.previous;
}

static void
merge_files(Update *update, const FileVersions *versions, xmlNode *fresh, StringList *conflicts)
{
    const Baselines baselines = baselines_open(update, versions);
    const Versions roots = {xml_root(update->file),
                            align(*update, versions, &baselines, fresh, conflicts), fresh};
    update->knows_previous = roots.previous;
    update->format->prepare(update->context, update->file, roots);
    update_copies(update, roots);
    respect_moves(update, roots);
    update_children(update, roots, PART_DEFAULT);
    report_replaced(update);
    for (size_t i = 0; i < baselines.files.count; i++)
        xml_close(baselines.files.items[i]);
}

bool
update_project(Context *context, const ProjectFormat *format, const FileVersions *versions,
               FileUpdate *result)
{
    *result =
        (FileUpdate){versions->fresh, .baseline = baseline_text(context->arena, versions->fresh)};
    if (!versions->present.data)
        return true;
    XmlFile *present =
        xml_open(context, versions->path, versions->present, format->root, XML_TO_EDIT);
    XmlFile *fresh = xml_open(context, versions->path, versions->fresh, format->root, XML_TO_READ);
    Update update = {.context = context,
                     .arena = context->arena,
                     .identity_scratch = arena_create(),
                     .format = format,
                     .level_is_default =
                         versions->plan && versions->plan->options.optimization_is_default,
                     .has_steps = versions->plan && versions->plan->steps.count,
                     .file = present};
    const bool is_readable = present && fresh && check_variants(&update);
    if (is_readable)
        merge_files(&update, versions, xml_root(fresh), &result->conflicts);
    arena_destroy(update.identity_scratch);
    xml_close(fresh);
    if (is_readable)
        result->content = xml_save(present);
    xml_close(present);
    return is_readable;
}
