/* Whether CMake is asked, and how its answer is kept for the runs that may not ask. */
#include "run/scripted.h"

#include "base/os.h"
#include "base/path.h"
#include "document/json_file.h"
#include "document/source.h"
#include "run/cmake_answer.h"

#include <string.h>

#define ANSWER_FILE CONFIGURED_FOLDER "/cmake_answer.json"
#define OWNER TOOL_OWNER "CMake"

/* The project has scripts of its own, so trust in the SDK alone is not enough. */
static bool
has_consent(const Request *request, const Plan *plan)
{
    const StringList *trusted = &request->host->trusted;
    size_t covered = 0;
    for (size_t i = 0; i < plan->roots.count; i++) {
        bool is_trusted = false;
        for (size_t j = 0; j < trusted->count; j++)
            is_trusted |= path_below(trusted->items[j], plan->roots.items[i].path) != NULL;
        covered += is_trusted;
    }
    return request->runs_tools || (covered && covered == plan->roots.count);
}

static int
compare_depth(const void *left, const void *right)
{
    return (int)strlen(((const PlanRoot *)right)->path) -
           (int)strlen(((const PlanRoot *)left)->path);
}

/* The stored answer names folders by their labels, so that it holds in another checkout. */
static const char *
respell(Arena *arena, const Plan *plan, const char *text, bool to_labels)
{
    VECTOR(PlanRoot) roots = {0};
    PUSH(arena, &roots, (PlanRoot){.label = "output", .path = plan->output_folder});
    for (size_t i = 0; i < plan->roots.count; i++)
        PUSH(arena, &roots, plan->roots.items[i]);
    SORT(arena, &roots, compare_depth);
    for (size_t i = 0; i < roots.count; i++) {
        const char *label = str_format(arena, "<%s folder>", roots.items[i].label);
        const char *path = roots.items[i].path;
        text = str_replace(arena, text, to_labels ? path : label, to_labels ? label : path);
    }
    return text;
}

static void
respell_all(Arena *arena, const Plan *plan, Value *value, bool to_labels)
{
    if (value->kind == VALUE_STRING)
        value->text = respell(arena, plan, value->text, to_labels);
    for (size_t i = 0; value->kind == VALUE_LIST && i < value->list.count; i++)
        respell_all(arena, plan, value->list.items[i], to_labels);
    for (size_t i = 0; value->kind == VALUE_MAP && i < value->members.count; i++)
        respell_all(arena, plan, value->members.items[i].value, to_labels);
}

/* Of the front end's own files, and of the scripts that CMake has read. */
static const char *
stamp_of(Arena *arena, const Plan *plan, const Value *answer)
{
    Buffer all = {.arena = arena};
    buffer_add(&all, plan->profiles.items[0].name);
    for (size_t i = 0; i < plan->files.count; i++) {
        const PlanFile *file = plan->files.items[i];
        if (!file->exporter && file->content.data)
            buffer_add(&all, respell(arena, plan, file->content.data, true));
    }
    const ValueList inputs = value_get_list(answer, "inputs");
    for (size_t i = 0; i < inputs.count; i++)
        if (inputs.items[i]->text)
            buffer_add(&all, source_peek(arena, inputs.items[i]->text));
    return digest_of(arena, buffer_bytes(&all));
}

static PlanFile *
add_file(const Output *output, const char *path, Bytes content)
{
    const PlanFile file = {.path = path,
                           .role = ROLE_GENERATED,
                           .origin.location = output->plan->project,
                           .content = content,
                           .exporter = OWNER};
    return plan_add_file(output->context, output->plan, file) ? plan_find_file(output->plan, path)
                                                              : NULL;
}

static Value *
ask(const Output *output, const Request *request)
{
    Arena *arena = output->arena;
    CmakeQuery query = {.context = output->context, .arena = arena, .plan = output->plan};
    if (!cmake_ask(&query, request))
        return NULL;
    value_set_text(arena, query.answer, "stamp", stamp_of(arena, output->plan, query.answer));
    for (size_t i = 0; i < query.contents.entries.count; i++) {
        const MapEntry *entry = &query.contents.entries.items[i];
        (void)add_file(output, entry->key, *(const Bytes *)entry->value);
    }
    Value *stored = value_clone(arena, query.answer);
    respell_all(arena, output->plan, stored, true);
    (void)add_file(output, ANSWER_FILE,
                   bytes_of(str_format(arena, "%s\n", json_format(arena, stored))));
    return query.answer;
}

static Value *
last_answer(const Output *output)
{
    const char *path = path_join(output->arena, output->plan->output_folder, ANSWER_FILE);
    if (os_file_kind(path) != FILE_KIND_REGULAR)
        return NULL;
    Value *answer = json_read_object(output->context, path, NOWHERE);
    if (answer)
        respell_all(output->arena, output->plan, answer, false);
    return answer;
}

/* An edit must still be known as one when CMake is asked again. */
static void
keep_file(Output *output, const char *path)
{
    const Bytes content = path_escapes(path) ? (Bytes){0} : output_read(output, path);
    const Record *record = map_get(&output->before.records, path);
    PlanFile *file = content.data ? add_file(output, path, content) : NULL;
    if (file && record)
        file->known_digest = record->digest;
    if (!content.data)
        add_note(output->context,
                 report_error(output->context, output->plan->project,
                              "%s is missing, and only the CMake scripts can make it", path),
                 NOWHERE, "if you trust them, run  sdkgen generate --run-tools");
}

static void
keep(Output *output, const Value *answer, bool is_current)
{
    const ValueList files = value_get_list(answer, "files");
    for (size_t i = 0; i < files.count; i++)
        if (files.items[i]->text)
            keep_file(output, files.items[i]->text);
    keep_file(output, ANSWER_FILE);
    if (is_current)
        return;
    output->has_stale_results = true;
    add_note(output->context,
             report_warning(output->context, output->plan->project,
                            "CMake is not run, so the sources, flags and settings that come from "
                            "its scripts are out of date"),
             NOWHERE, "if you trust the scripts, run  sdkgen generate --run-tools");
}

static void
warn_of_commands(Context *context, const Value *answer)
{
    const ValueList commands = value_get_list(answer, "commands");
    for (size_t i = 0; i < commands.count; i++) {
        const char *file = value_get_text(commands.items[i], "file");
        const char *text = value_get_text(commands.items[i], "text");
        const Value *line = value_get(commands.items[i], "line");
        if (!file || !text || !line || line->kind != VALUE_INTEGER)
            continue;
        Location location = location_of_file(context->arena, file);
        location.line = (uint32_t)line->integer;
        add_note(
            context,
            report_warning(context, location, "only the CMake export runs this command: %s", text),
            NOWHERE, "if the image needs it, run it yourself or use -o cmake");
    }
}

void
scripted_build_unfold(Output *output, const Request *request)
{
    Context *context = output->context;
    const size_t errors_before = context->error_count;
    const bool may_run = has_consent(request, output->plan);
    /* The scripts may read more than CMake tells, so only a build is spared the asking. */
    Value *answer = may_run && !request->is_for_build ? NULL : last_answer(output);
    const bool is_current = answer && str_equal(value_get_text(answer, "stamp"),
                                                stamp_of(output->arena, output->plan, answer));
    if (may_run && !is_current)
        answer = ask(output, request);
    else if (answer)
        keep(output, answer, is_current);
    if (!answer || context->error_count != errors_before)
        return;
    warn_of_commands(context, answer);
    cmake_fill_plan(context, output->plan, answer);
}

void
scripted_build_keep_answer(Output *output)
{
    const Map *records = &output->before.records;
    for (size_t i = 0; i < records->entries.count; i++) {
        const Record *record = records->entries.items[i].value;
        if (str_equal(record->exporter, OWNER) && output_read(output, record->path).data)
            keep_file(output, record->path);
    }
}
