/* Telling what Studio would build otherwise, and `import`, which writes that into the .slcp. */
#include "slc/studio.h"

#include "base/os.h"
#include "base/path.h"
#include "document/patch.h"
#include "slc/project.h"

enum {
    MOST_NAMED = 12,
    MOST_ROUNDS = 6
};

static bool
survey(Context *context, const Builder *builder, Studio *studio)
{
    if (!studio_read(context, builder, studio))
        return false;
    studio_compare_sources(studio);
    studio_compare_options(studio);
    return true;
}

/* A refused run saves no SDK, and a new project's choices are not those of its origin. */
static const char *
import_command(const Studio *studio)
{
    Arena *arena = studio->arena;
    const Builder *builder = studio->builder;
    const char *here = os_real_path(arena, ".");
    Buffer command = {.arena = arena};
    buffer_add(&command, "sdkgen import");
    if (!str_equal(here, studio->folder))
        buffer_format(&command, " %s", path_portable(arena, here, studio->folder));
    if (builder->context->error_count || builder->request->new_project)
        buffer_format(&command, " --sdk %s", path_portable(arena, here, builder->plan->sdk));
    return buffer_text(&command);
}

static void
warn_of_importable(Context *context, const Studio *studio)
{
    StringList texts = {0};
    for (size_t i = 0; i < studio->differences.count; i++) {
        const Difference *difference = &studio->differences.items[i];
        if (!difference->remedy && !difference->is_harmless)
            strings_add_unique(studio->arena, &texts, difference->text);
    }
    if (!texts.count)
        return;
    Diagnostic *warning = report_warning(
        context, studio->location, "Simplicity Studio builds this project otherwise than %s says",
        path_name(studio->builder->plan->project.source->path));
    for (size_t i = 0; i < texts.count && i < MOST_NAMED; i++)
        add_note(context, warning, NOWHERE, "%s", texts.items[i]);
    if (texts.count > MOST_NAMED)
        add_note(context, warning, NOWHERE, "and %zu more", texts.count - MOST_NAMED);
    add_note(context, warning, NOWHERE,
             "run  %s  to take that over; with --dry-run it only shows the changes",
             import_command(studio));
}

void
warn_of_studio_differences(const Builder *builder)
{
    Context *context = builder->context;
    Context trial = context_for_trial(context);
    Studio studio;
    const bool is_read = survey(&trial, builder, &studio);
    /* The .slcp can be generated whatever the state of Studio's files. */
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i], SEVERITY_WARNING);
    if (!is_read)
        return;
    warn_of_importable(context, &studio);
    for (size_t i = 0; i < studio.differences.count; i++) {
        const Difference *difference = &studio.differences.items[i];
        if (difference->remedy)
            add_note(context,
                     report_warning(context, difference->location,
                                    "Simplicity Studio builds otherwise: %s", difference->text),
                     NOWHERE, "%s", difference->remedy);
    }
}

/* The entry was read apart from this tree, so it is known by its place. */
static void
remove_entry(Value *map, const Value *stale)
{
    const MemberList members = value_members(map);
    for (size_t i = 0; i < members.count; i++) {
        Value *list = members.items[i].value;
        size_t kept = 0;
        if (list->kind != VALUE_LIST || !list->list.count)
            continue;
        for (size_t j = 0; j < list->list.count; j++) {
            Value *item = list->list.items[j];
            if (item->location.line == stale->location.line &&
                item->location.column == stale->location.column)
                continue;
            remove_entry(item, stale);
            list->list.items[kept++] = item;
        }
        list->list.count = kept;
        if (!kept) {
            value_remove(map, members.items[i].key->text);
            return;
        }
    }
}

static void
add_entry(const Editor *editor, const Difference *difference)
{
    Value *list = editor_list(editor, difference->section);
    for (size_t i = 0; i < list->list.count; i++)
        if (value_equal(list->list.items[i], difference->entry))
            return;
    value_append(editor->context->arena, list, difference->entry);
}

/* The file may only be missing from this clone. */
static void
warn_of_lost_source(Context *context, const Studio *studio, const char *path)
{
    for (size_t i = 0; i < studio->differences.count; i++) {
        const char *added = value_get_text(studio->differences.items[i].entry, "path");
        if (added && str_equal(path_name(added), path_name(path)))
            return;
    }
    Diagnostic *warning = report_warning(context, studio->builder->plan->project,
                                         "the entry of '%s' is removed, as the file is gone", path);
    add_note(context, warning, NOWHERE, "if it is needed, restore it and import again");
}

static void
apply_differences(const Editor *editor, const Studio *studio, bool harmless_ones)
{
    for (size_t i = 0; i < studio->differences.count; i++) {
        const Difference *difference = &studio->differences.items[i];
        if (difference->is_harmless != harmless_ones)
            continue;
        if (difference->entry)
            add_entry(editor, difference);
        if (difference->stale)
            remove_entry(editor->project, difference->stale);
        if (difference->lost_source)
            warn_of_lost_source(editor->context, studio, difference->lost_source);
    }
}

/* Returns whether the project file has changed. */
static bool
take_over(Context *context, const Studio *studio)
{
    EditedDocument document;
    if (!document_open(context, &yaml_syntax, studio->builder->plan->project.source->path,
                       &document))
        return false;
    const Editor editor = {.context = context, .project = document.value};
    apply_differences(&editor, studio, false);
    /* Headers wait for a later round, as a new include folder may cover them. */
    if (value_equal(document.value, document.original))
        apply_differences(&editor, studio, true);
    return !value_equal(document.value, document.original) && document_save(context, &document);
}

static void
warn_of_other_configurations(Context *context, const Studio *studio)
{
    if (studio->configurations.count < 2)
        return;
    const StringList *names = &studio->configurations;
    Diagnostic *warning = report_warning(
        context, studio->location, "only the configuration '%s' is imported", names->items[0]);
    for (size_t i = 1; i < names->count; i++)
        add_note(context, warning, NOWHERE, "there is also '%s'", names->items[i]);
    add_note(context, warning, NOWHERE, "if you build another, delete those before it in Studio");
}

/* The faults of the project are reported when it is resolved after the edit. */
static bool
import_once(Context *context, const Request *request, bool is_first)
{
    Context trial = context_for_trial(context);
    Plan *plan = slc_plan_project(&trial, request);
    if (!plan) {
        report_all_again(context, &trial);
        return false;
    }
    const Builder builder = {&trial, context->arena, request, plan->model, .plan = plan};
    const size_t errors_before = context->error_count;
    Studio studio;
    if (!survey(context, &builder, &studio)) {
        if (context->error_count == errors_before)
            add_note(
                context,
                report_error(context, plan->project, "Simplicity Studio did not save this project"),
                NOWHERE, "no .cproject or .slps lies beside it; run  sdkgen generate");
        return false;
    }
    const bool has_changed = take_over(context, &studio);
    if (has_changed && is_first)
        warn_of_other_configurations(context, &studio);
    return has_changed;
}

/* One change can call for another: a flag counts as present or not only once the options are set.
 */
bool
studio_import(Context *context, const Request *request)
{
    const size_t errors_before = context->error_count;
    Request with_gcc = *request;
    with_gcc.toolchain = toolchain_name(TOOLCHAIN_GCC);
    for (size_t round = 0; round < MOST_ROUNDS && import_once(context, &with_gcc, !round);)
        round++;
    return context->error_count == errors_before;
}
