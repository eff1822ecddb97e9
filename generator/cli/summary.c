/* What a run that changes files prints at its end. */
#include "base/os.h"
#include "base/path.h"
#include "cli/settings.h"
#include "export/exporter.h"
#include "run/find_output.h"
#include "run/formats.h"

#define MOST_FILES_NAMED ((size_t)4)

/* A file outside the output folder, such as the project's, is shown from the working folder. */
static const char *
file_as_shown(const Output *output, const char *path)
{
    Arena *arena = output->arena;
    if (!path_escapes(path))
        return path;
    return path_portable(arena, os_real_path(arena, "."),
                         path_join(arena, output->plan->output_folder, path));
}

static StringList
subjects_of(const Output *output, EventKind kind)
{
    StringList subjects = {0};
    for (size_t i = 0; i < output->events.count; i++) {
        const Event *event = &output->events.items[i];
        if (event->kind != kind)
            continue;
        if (kind == EVENT_NOT_EXPORTED)
            strings_add_unique(output->arena, &subjects, event->detail);
        else if (kind == EVENT_MOVED || kind == EVENT_VALUE_MOVED)
            PUSH(output->arena, &subjects,
                 str_format(output->arena, "%s to %s", event->detail, event->path));
        else
            PUSH(output->arena, &subjects,
                 kind == EVENT_KEPT || kind == EVENT_SAVED ? event->detail
                                                           : file_as_shown(output, event->path));
    }
    return subjects;
}

static void
add_events(Buffer *out, const Output *output)
{
    static const struct {
        const char *label;
        bool names_all;
    } kinds[EVENT_KIND_COUNT] = {
        [EVENT_ADDED] = {"added", false},
        [EVENT_UPDATED] = {"updated", false},
        [EVENT_MERGED] = {"merged with your edits", true},
        [EVENT_MOVED] = {"moved with your edits", true},
        [EVENT_VALUE_MOVED] = {"your values moved with their defines", true},
        [EVENT_REMOVED] = {"removed", false},
        [EVENT_RECREATED] = {"missing, so written again with the defaults", true},
        [EVENT_KEPT] = {"out of use; your edits are kept, and return with the component", true},
        [EVENT_RESTORED] = {"back with your edits", true},
        [EVENT_SAVED] = {"replaced; your version is saved as", true},
        [EVENT_BACKED_UP] = {"not written in this checkout, so first copied to .sdkgen/saved",
                             false},
        [EVENT_FROM_PROJECT] = {"with the values of the project's own file", false},
        [EVENT_ADOPTED] = {"left as found, though it differs from its source", true},
        [EVENT_CONFLICT] = {"in conflict", true},
        [EVENT_NOT_EXPORTED] = {"exports that were not asked for, and are not updated", true},
    };
    for (EventKind kind = 0; kind < EVENT_KIND_COUNT; kind++) {
        StringList subjects = subjects_of(output, kind);
        const size_t total = subjects.count;
        if (!kinds[kind].names_all && total > MOST_FILES_NAMED + 1)
            subjects.count = MOST_FILES_NAMED;
        if (total)
            buffer_format(out, "  %s: %s%s\n", kinds[kind].label,
                          strings_join(out->arena, &subjects, ", "),
                          total > subjects.count
                              ? str_format(out->arena, " and %zu more", total - subjects.count)
                              : "");
    }
}

static void
add_next_step(Buffer *out, const Output *output, bool builds)
{
    Arena *arena = out->arena;
    const Plan *plan = output->plan;
    const char *folder = folder_as_shown(arena, plan);
    if (subjects_of(output, EVENT_CONFLICT).count || subjects_of(output, EVENT_ADOPTED).count)
        buffer_format(out, "Choose a version with: sdkgen settle --mine | --new [FILE]%s\n",
                      output->folder_option);
    const StringList left_out = subjects_of(output, EVENT_NOT_EXPORTED);
    if (left_out.count)
        buffer_format(out, "An export that is not updated may stop building. Add it to -o: %s\n",
                      strings_join(arena, &left_out, ","));
    const char *command = builds ? NULL : exporter_build_command(arena, plan, folder);
    if (command)
        buffer_format(out, "Build it with: %s\n", command);
    for (size_t i = 0; i < plan->files.count; i++) {
        const char *path = plan->files.items[i]->path;
        if (exporter_is_ide_file(path))
            buffer_format(out, "Open in the IDE: %s\n", path_join(arena, folder, path));
    }
}

static size_t
count_changes(const Output *output)
{
    size_t count = 0;
    for (size_t i = 0; i < output->writes.count; i++)
        count += write_is_visible(&output->writes.items[i]);
    return count;
}

static void
add_summary(Buffer *out, const Run *run)
{
    const Output *output = &run->output;
    const size_t changes = count_changes(output);
    if (output->plan->members.count)
        buffer_format(out, "%s in %s: a workspace of %zu\n", output->plan->name,
                      folder_as_shown(out->arena, output->plan), output->plan->members.count);
    else if (run->is_resolved)
        buffer_format(
            out, "%s in %s: %zu component%s, %s\n", output->plan->name,
            folder_as_shown(out->arena, output->plan), output->plan->components.count,
            output->plan->components.count == 1 ? "" : "s",
            changes ? str_format(out->arena, "%zu file%s changed", changes, changes > 1 ? "s" : "")
                    : "up to date");
    else
        buffer_add(out, "The change is saved, but the project does not resolve yet, so nothing is "
                        "generated.\n");
    add_events(out, output);
}

/* The errors come from code that knows only `generate`, and quote an edit that was not saved. */
Status
refused(const Invocation *invocation, const Run *run)
{
    Context *context = invocation->context;
    const Request *request = &invocation->request;
    if (!run->continues || run->output.plan || !context->diagnostics.count)
        return STATUS_REFUSED;
    Diagnostic *last = context->diagnostics.items[context->diagnostics.count - 1];
    if (!request->project && !output_find(context->arena, request, true) &&
        !format_of_project(context->arena, "."))
        add_note(context, last, NOWHERE,
                 "run this command in the output folder, or name that with -d DIR");
    else if (run->edit.add.count || run->edit.remove.count || run->edit.add_files.count ||
             run->edit.remove_files.count || run->edit.upgrades || run->edit.imports)
        add_note(context, last, NOWHERE, "the project file was not changed");
    return STATUS_REFUSED;
}

bool
run_query(Invocation *invocation, Run *run)
{
    *run = (Run){invocation->context, invocation->request, .continues = true, .only_reads = true};
    const bool is_answered = run_project(run);
    if (!is_answered)
        (void)refused(invocation, run);
    return is_answered;
}

static void
add_summary_json(Buffer *out, const Run *run)
{
    Arena *arena = out->arena;
    const Output *output = &run->output;
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "folder", output->plan->output_folder);
    value_set(arena, map, "is_resolved", value_bool(arena, run->is_resolved));
    Value *changed = value_add_list(arena, map, "changed");
    for (size_t i = 0; i < output->writes.count; i++)
        if (write_is_visible(&output->writes.items[i]))
            value_append(arena, changed, value_string(arena, output->writes.items[i].path));
    const StringList conflicts = subjects_of(output, EVENT_CONFLICT);
    value_set(arena, map, "conflicts", value_strings(arena, &conflicts));
    add_json(out, map);
}

static void
add_outcome(Buffer *out, const Run *run, const Run *top)
{
    const WriteList *writes = &run->output.writes;
    const char *folder =
        path_relative(out->arena, top->output.plan->output_folder, run->output.plan->output_folder);
    if (run->request.mode != MODE_PREVIEW)
        add_summary(out, run);
    for (size_t i = 0; run->request.mode == MODE_PREVIEW && i < writes->count; i++)
        if (write_is_visible(&writes->items[i]))
            add_unified_diff(out, path_join(out->arena, folder, writes->items[i].path),
                             writes->items[i].before, writes->items[i].after);
}

Status
run_and_report(Invocation *invocation, Run *run)
{
    run->context = invocation->context;
    run->request = invocation->request;
    if (!run_project(run))
        return refused(invocation, run);
    if (run->request.mode == MODE_WRITE && run->to_save.own_sdk.id && run->plan->sdk)
        known_sdks_add(run->context->arena, &invocation->host, run->plan->sdk);
    if (wants_json(invocation)) {
        add_summary_json(&invocation->out, run);
        return STATUS_DONE;
    }
    for (size_t i = 0; i < run->members.count; i++)
        add_outcome(&invocation->out, run->members.items[i], run);
    add_outcome(&invocation->out, run, run);
    if (run->is_resolved && run->request.mode == MODE_WRITE && !run->request.is_for_build)
        add_next_step(&invocation->out, &run->output,
                      invocation->command == &build_command ||
                          invocation->command == &flash_command);
    return STATUS_DONE;
}
