/* .slconf files: defaults for options, in TOML. */
#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "cli/settings.h"
#include "document/source.h"
#include "document/toml_file.h"
#include "formats.h"
#include "output/confine.h"
#include "recall.h"

typedef struct {
    Invocation *invocation;
    const Command *command;
    Arena *arena;
    bool is_recalled;     /* so the project and its output folder are settled */
    const char *found_in; /* the folder of a file that the user did not choose, or NULL */
    bool is_taken[OPTION_COUNT];
    size_t file_count;
} Reader;

static const char *
file_in(Context *context, const char *folder)
{
    StringList names = {0};
    StringList files = {0};
    if (folder)
        (void)os_list_folder(context->arena, folder, &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *path =
            path_join(context->arena, os_real_path(context->arena, folder), names.items[i]);
        if (str_ends_with(path, ".slconf") && os_file_kind(path) == FILE_KIND_REGULAR)
            PUSH(context->arena, &files, path);
    }
    if (files.count > 1)
        add_note(context,
                 report_error(context, location_of_file(context->arena, files.items[1]),
                              "this folder has another .slconf file"),
                 location_of_file(context->arena, files.items[0]),
                 "remove one, or choose with --slt-config");
    return files.count ? files.items[0] : NULL;
}

static const char *
folder_of(Arena *arena, const char *path)
{
    return path && os_file_kind(path) == FILE_KIND_REGULAR
               ? path_parent(arena, os_real_path(arena, path))
               : path;
}

/* Empty unless the command leaves it to an output folder to say what the project is. */
static Request
run_to_continue(const Reader *reader)
{
    Request request = reader->invocation->request;
    request.project = named_project(reader->invocation, reader->command);
    if (reader->command == &new_command ||
        (request.project &&
         (request.destination || os_file_kind(request.project) != FILE_KIND_FOLDER)))
        return (Request){0};
    const char *folder = recall_folder(reader->arena, &request, true);
    return folder ? recall_last(reader->arena, folder) : (Request){0};
}

static bool
is_for_slc(const Reader *reader, const Request *last)
{
    const Invocation *invocation = reader->invocation;
    const char *const projects[] = {named_project(reader->invocation, reader->command),
                                    invocation->values[OPTION_FROM], last->project, "."};
    const char *sdk = invocation->request.sdk;
    const FrontEnd *format = sdk ? format_of_sdk(reader->arena, &sdk) : NULL;
    for (size_t i = 0; !format && i < COUNT_OF(projects); i++)
        format = projects[i] ? format_of_project(reader->arena, projects[i]) : NULL;
    return !format || format->takes_slconf;
}

static const char *
find_file(Reader *reader, const Request *last)
{
    Context *context = reader->invocation->context;
    const Request *request = &reader->invocation->request;
    const char *file = request->defaults_file;
    file = file ? file : file_in(context, request->destination);
    file = file ? file
                : file_in(context, folder_of(reader->arena,
                                             named_project(reader->invocation, reader->command)));
    reader->is_recalled =
        !file && last->defaults_file && os_file_kind(last->defaults_file) == FILE_KIND_REGULAR;
    file = reader->is_recalled ? last->defaults_file : file;
    return file ? file : file_in(context, ".");
}

static bool
check_kind(Context *context, OptionId id, const Value *value)
{
    const bool is_switch = !option_specs[id].value_name;
    const bool fits = is_switch == (value->kind == VALUE_BOOL);
    if (!fits)
        report_error(context, NOWHERE, "%s takes %s", option_specs[id].name,
                     is_switch ? "true or false, without quotes" : "a text in quotes");
    return fits;
}

/* A project file that is a link has its outputs beside the link. */
static bool
may_write_to(const Reader *reader, Context *context, OptionId id, const char *path)
{
    if (!reader->found_in || !path || !*path)
        return true;
    if (id != OPTION_DESTINATION && os_file_kind(path) != FILE_KIND_FOLDER)
        path = path_parent(reader->arena, path);
    return require_confined(context, reader->found_in, path,
                            "to allow that, name this file with --slt-config, or pass the option");
}

static void
apply_value(Reader *reader, Context *context, OptionId id, const char *text)
{
    Request *request = &reader->invocation->request;
    const bool names_project = id == OPTION_PROJECT || id == OPTION_WORKSPACE;
    /* These say where the last run's options are to be found, so they cannot wait for those. */
    if (names_project || id == OPTION_DESTINATION || id == OPTION_NEW_PROJECT) {
        if (!reader->is_recalled && reader->command != &new_command &&
            !(names_project && named_project(reader->invocation, reader->command)) &&
            may_write_to(reader, context, id, text))
            (void)option_apply(context, request, id, text);
    } else if (option_apply(context, &(Request){0}, id, text)) {
        PUSH(reader->arena, &request->defaults,
             text ? str_format(reader->arena, "%s=%s", option_specs[id].name, text)
                  : option_specs[id].name);
    }
}

static void
take_value(Reader *reader, OptionId id, const Value *value)
{
    Arena *arena = reader->arena;
    Context *context = reader->invocation->context;
    const char *text = option_specs[id].value_name ? value->text : NULL;
    if (text && *text && option_takes_path(id, text))
        text = written_path_find(arena, path_parent(arena, value->location.source->path), text);
    Context trial = context_for_trial(context);
    if (check_kind(&trial, id, value) && (text || value->boolean))
        apply_value(reader, &trial, id, text);
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        trial.diagnostics.items[i]->location = value->location;
    report_all_again(context, &trial);
}

static void
warn_of_key(const Reader *reader, const Value *key, const char *reason)
{
    Context *context = reader->invocation->context;
    add_note(context, report_warning(context, key->location, "'%s' is ignored", key->text), NOWHERE,
             "%s", reason);
}

static const char *
obstacle_to(OptionId id)
{
    if (id == OPTION_RUN_TOOLS || id == OPTION_PYTHON || id == OPTION_TOOL_PATH)
        return "a file that comes with a project cannot choose what is run; pass it on the "
               "command line";
    return id >= OPTION_DRY_RUN ? "it is for one run only; pass it on the command line" : NULL;
}

static void
take_member(Reader *reader, Member member)
{
    const char *spelling = str_format(reader->arena, "--%s", member.key->text);
    OptionId id = OPTION_COUNT;
    if (slc_ignores(reader->arena, spelling))
        return;
    const char *obstacle =
        option_find(spelling, &id) ? obstacle_to(id) : "it is no option of sdkgen";
    if (obstacle)
        warn_of_key(reader, member.key, obstacle);
    if (obstacle || reader->is_taken[id] || reader->invocation->values[id] ||
        !command_takes(reader->command, id))
        return;
    reader->is_taken[id] = true;
    if (member.value->kind != VALUE_LIST)
        take_value(reader, id, member.value);
    for (size_t i = 0; member.value->kind == VALUE_LIST && i < member.value->list.count; i++)
        take_value(reader, id, member.value->list.items[i]);
}

static void
take_table(Reader *reader, const Value *table, bool is_top)
{
    const MemberList members = value_members(table);
    for (size_t i = 0; i < members.count; i++) {
        const Member member = members.items[i];
        if (member.value->kind == VALUE_MAP || str_equal(member.key->text, "include"))
            continue;
        if (is_top)
            warn_of_key(reader, member.key, "put it under [slc] or [core]");
        else
            take_member(reader, member);
    }
}

/* The first value that is met counts: [slc], then [core], then the included files. */
static void
read_file(Reader *reader, const char *path, Location wanted_at, size_t depth)
{
    Context *context = reader->invocation->context;
    if (depth > DEEPEST_INCLUDE) {
        add_note(context,
                 report_error(context, wanted_at,
                              "these files include each other, or go more than %d deep",
                              DEEPEST_INCLUDE),
                 NOWHERE, "remove this entry");
        return;
    }
    if (reader->file_count++ > MOST_INCLUDES) {
        report_limit(context, wanted_at,
                     "one file leads to more than " DIGITS_OF(MOST_INCLUDES) " includes");
        return;
    }
    const Source *source = source_read(context, os_real_path(reader->arena, path), wanted_at);
    const Value *root = source ? toml_parse(context, source) : NULL;
    const Value *const tables[] = {value_get(root, "slc"), value_get(root, "core"), root};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        take_table(reader, tables[i], tables[i] == root);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        Value *one = value_get(tables[i], "include");
        const ValueList names = one && one->text ? (ValueList){.items = &one, .count = 1}
                                                 : value_get_list(tables[i], "include");
        for (size_t j = 0; j < names.count && !context->error_count; j++)
            read_file(reader,
                      written_path_find(reader->arena, path_parent(reader->arena, source->path),
                                        names.items[j]->text),
                      names.items[j]->location, depth + 1);
    }
}

bool
slconf_apply(Invocation *invocation, const Command *command)
{
    Context *context = invocation->context;
    Reader reader = {invocation, command, .arena = context->arena};
    if (!command_takes(command, OPTION_SLCONF))
        return true;
    const Request last = run_to_continue(&reader);
    if (!invocation->request.defaults_file && !is_for_slc(&reader, &last))
        return true;
    const bool is_named = invocation->request.defaults_file != NULL;
    const char *path = invocation->request.defaults_file = find_file(&reader, &last);
    reader.found_in = path && !is_named ? path_parent(context->arena, path) : NULL;
    path = path ? path : file_in(context, settings_folder(context->arena));
    if (path && !context->error_count)
        read_file(&reader, path, NOWHERE, 0);
    return !context->error_count;
}
