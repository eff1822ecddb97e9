/* .slconf files: defaults for options, in TOML. */
#include "base/os.h"
#include "base/path.h"
#include "cli/settings.h"
#include "document/source.h"
#include "document/toml_file.h"

#define DEEPEST_INCLUDE 16

typedef struct {
    Invocation *invocation;
    const Command *command;
    Arena *arena;
    bool is_taken[OPTION_COUNT];
} Reader;

static const char *
file_in(Context *context, const char *folder)
{
    const StringList files =
        folder ? find_files_below(context->arena, folder, "*.slconf", 0, NULL) : (StringList){0};
    if (files.count > 1)
        add_note(context,
                 report_error(context, location_of_file(context->arena, files.items[1]),
                              "this folder has another .slconf file"),
                 location_of_file(context->arena, files.items[0]),
                 "remove one, or choose with --slt-config");
    return files.count ? files.items[0] : NULL;
}

static const char *
find_file(const Invocation *invocation)
{
    Arena *arena = invocation->context->arena;
    const Request *request = &invocation->request;
    const char *project = request->project             ? request->project
                          : invocation->operands.count ? invocation->operands.items[0]
                                                       : NULL;
    const char *const folders[] = {request->destination,
                                   project && os_file_kind(project) == FILE_KIND_REGULAR
                                       ? path_parent(arena, os_real_path(arena, project))
                                       : project,
                                   ".", settings_folder(arena)};
    const char *file = invocation->values[OPTION_SLCONF];
    for (size_t i = 0; !file && i < COUNT_OF(folders); i++)
        file = file_in(invocation->context, folders[i]);
    return file;
}

static void
take_value(Reader *reader, OptionId id, const Value *value)
{
    Arena *arena = reader->arena;
    Invocation *invocation = reader->invocation;
    const char *text = option_specs[id].value_name ? value->text : NULL;
    if (!text && value->kind == VALUE_BOOL && !value->boolean)
        return;
    if (text && option_takes_path(id, text))
        text = path_join(arena, path_parent(arena, value->location.source->path), text);
    /* These say where the last run's options are to be found. */
    const bool applies_now = id == OPTION_PROJECT || id == OPTION_WORKSPACE ||
                             id == OPTION_DESTINATION || id == OPTION_NEW_PROJECT;
    if (id != OPTION_DESTINATION && id != OPTION_NEW_PROJECT && applies_now &&
        invocation->operands.count && reader->command == &generate_command)
        return;
    Context trial = context_for_trial(invocation->context);
    if (option_apply(&trial,
                     applies_now && reader->command != &new_command ? &invocation->request
                                                                    : &(Request){0},
                     id, text) &&
        !applies_now)
        PUSH(arena, &invocation->request.defaults,
             text ? str_format(arena, "%s=%s", option_specs[id].name, text)
                  : option_specs[id].name);
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        trial.diagnostics.items[i]->location = value->location;
    report_all_again(invocation->context, &trial);
}

static void
take_member(Reader *reader, Member member)
{
    Context *context = reader->invocation->context;
    OptionId id = OPTION_COUNT;
    const char *problem = NULL;
    if (!option_find(str_format(reader->arena, "--%s", member.key->text), &id))
        problem = "it is no option of sdkgen";
    else if (id == OPTION_RUN_TOOLS || id == OPTION_PYTHON || id == OPTION_TOOL_PATH)
        problem = "a file that comes with a project cannot choose what is run; pass it on the "
                  "command line";
    if (problem)
        add_note(context,
                 report_warning(context, member.key->location, "'%s' is ignored", member.key->text),
                 NOWHERE, "%s", problem);
    if (problem || id >= FIRST_COMMAND_OPTION || reader->is_taken[id] ||
        reader->invocation->values[id] || !command_takes(reader->command, id))
        return;
    reader->is_taken[id] = true;
    if (member.value->kind != VALUE_LIST)
        take_value(reader, id, member.value);
    for (size_t i = 0; member.value->kind == VALUE_LIST && i < member.value->list.count; i++)
        take_value(reader, id, member.value->list.items[i]);
}

/* The first value that is met counts: [slc], then [core], then the included files. */
static void
read_file(Reader *reader, const char *path, Location wanted_at, size_t depth)
{
    Context *context = reader->invocation->context;
    if (depth > DEEPEST_INCLUDE) {
        add_note(context, report_error(context, wanted_at, "these files include each other"),
                 NOWHERE, "remove this entry");
        return;
    }
    const Source *source = source_read(context, os_real_path(reader->arena, path), wanted_at);
    const Value *root = source ? toml_parse(context, source) : NULL;
    const Value *const tables[] = {value_get(root, "slc"), value_get(root, "core"), root};
    for (size_t i = 0; tables[i] != root; i++) {
        const MemberList members = value_members(tables[i]);
        for (size_t j = 0; j < members.count; j++)
            if (!str_equal(members.items[j].key->text, "include"))
                take_member(reader, members.items[j]);
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        Value *one = value_get(tables[i], "include");
        const ValueList names = one && one->text ? (ValueList){.items = &one, .count = 1}
                                                 : value_get_list(tables[i], "include");
        for (size_t j = 0; j < names.count && !context->error_count; j++)
            read_file(reader,
                      path_join(reader->arena, path_parent(reader->arena, source->path),
                                names.items[j]->text),
                      names.items[j]->location, depth + 1);
    }
}

bool
slconf_apply(Invocation *invocation, const Command *command)
{
    const char *path = command_takes(command, OPTION_SLCONF) ? find_file(invocation) : NULL;
    if (path && !invocation->context->error_count)
        read_file(&(Reader){invocation, command, .arena = invocation->context->arena}, path,
                  NOWHERE, 0);
    return !invocation->context->error_count;
}
