#include "cli/slc/slconf.h"

#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "document/toml_file.h"
#include "output/confine.h"
#include "plan/browse.h"
#include "run/compilers.h"

#include <string.h>

/* How far below a folder of tool-path a generator is looked for. */
#define DEEPEST_PACK 2

typedef struct {
    Invocation *invocation;
    const Command *command;
    Arena *arena;
    bool is_recalled;     /* so the project and its output folder are settled */
    const char *found_in; /* the folder of a file that the user did not choose, or NULL */
    bool is_taken[OPTION_COUNT];
    StringList compilers; /* as options; the first for each toolchain counts */
    size_t file_count;
} Reader;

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
warn_of_key(const Reader *reader, const Value *key, const char *reason)
{
    Context *context = reader->invocation->context;
    add_note(context, report_warning(context, key->location, "'%s' is ignored", key->text), NOWHERE,
             "%s", reason);
}

static const char *
path_from(Arena *arena, const Value *value, const char *text)
{
    return written_path_find(arena, path_parent(arena, value->location.source->path), text);
}

/* A generator from outside shares the SDK's trust, so a file that comes with a project must not
 * bring its own. What the installer has put in the user's home is no part of a project. */
static bool
may_offer_tools(const Reader *reader, const char *folder)
{
    Arena *arena = reader->arena;
    const Request *request = &reader->invocation->request;
    const char *home = os_environment("HOME");
    return !reader->found_in || request->runs_tools ||
           strings_contain(&request->host->trusted, folder) ||
           (home && path_below(os_real_path(arena, path_join(arena, home, ".silabs/slt/installs")),
                               folder));
}

/* The installer also lists CMake and Ninja, which are for the build and hold no generator. */
static void
add_tool_folder(const Reader *reader, const Value *value, const char *path)
{
    Arena *arena = reader->arena;
    const char *folder = os_real_path(arena, path);
    if (may_offer_tools(reader, folder))
        PUSH(arena, &reader->invocation->request.tool_paths, folder);
    else if (has_file_below(arena, folder, "apack.*", DEEPEST_PACK))
        warn_of_key(reader, value,
                    "a file that comes with a project cannot choose what is run; allow this folder "
                    "with 'sdkgen signature trust -extpath DIR', or pass --run-tools");
}

static void
add_compiler(Reader *reader, const char *name, const Value *value, const char *folder)
{
    Arena *arena = reader->arena;
    PUSH(arena, &reader->compilers,
         str_format(arena, "%s=%s:%s", option_specs[OPTION_COMPILERS].name, name,
                    path_from(arena, value, folder)));
}

/* The option's own spelling, NAME:DIR, with the folder seen from the file's. */
static void
add_located_compilers(Reader *reader, const Value *value)
{
    const StringList items = compilers_split(reader->arena, value->text);
    for (size_t i = 0; i < items.count; i++) {
        const char *item = items.items[i];
        const size_t size = strcspn(item, ":");
        if (item[size])
            add_compiler(reader, str_slice(reader->arena, item, size), value, item + size + 1);
    }
}

static void
take_value(Reader *reader, OptionId id, const Value *value)
{
    Arena *arena = reader->arena;
    Context *context = reader->invocation->context;
    const char *text = option_specs[id].value_name ? value->text : NULL;
    if (text && *text && option_takes_path(id, text))
        text = path_from(arena, value, text);
    Context trial = context_for_trial(context);
    const bool is_set = check_kind(&trial, id, value) && (text || value->boolean);
    if (is_set && id == OPTION_TOOL_PATH && text && *text)
        add_tool_folder(reader, value, text);
    else if (is_set && id != OPTION_COMPILERS)
        apply_value(reader, &trial, id, text);
    else if (is_set && option_apply(&trial, &(Request){0}, id, text))
        add_located_compilers(reader, value);
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        trial.diagnostics.items[i]->location = value->location;
    report_all_again(context, &trial);
}

static const char *
obstacle_to(OptionId id)
{
    if (id == OPTION_RUN_TOOLS || id == OPTION_PYTHON)
        return "a file that comes with a project cannot choose what is run; pass it on the "
               "command line";
    return option_specs[id].scope != SCOPE_ANY
               ? "it is for one run only; pass it on the command line"
               : NULL;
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
take_compilers(Reader *reader, const Value *table)
{
    const MemberList members = value_members(table);
    for (size_t i = 0; i < members.count; i++) {
        const Member member = members.items[i];
        Toolchain toolchain = TOOLCHAIN_GCC;
        if (!toolchain_from_name(member.key->text, &toolchain))
            warn_of_key(reader, member.key, "[toolchain] takes the folders of gcc and llvm");
        else if (member.value->kind != VALUE_STRING)
            report_error(reader->invocation->context, member.value->location,
                         "'%s' takes a folder in quotes", member.key->text);
        else if (*member.value->text)
            add_compiler(reader, member.key->text, member.value, member.value->text);
    }
}

static void
take_tables(Reader *reader, const Value *root)
{
    static const char *const of_options[] = {"slc", "core"};
    for (size_t i = 0; i < COUNT_OF(of_options); i++) {
        const MemberList members = value_members(value_get(root, of_options[i]));
        for (size_t j = 0; j < members.count; j++)
            if (!str_equal(members.items[j].key->text, "include"))
                take_member(reader, members.items[j]);
    }
    const MemberList members = value_members(root);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (members.items[i].value->kind != VALUE_MAP) {
            if (!str_equal(key->text, "include"))
                warn_of_key(reader, key, "put it under [slc] or [core]");
        } else if (str_equal(key->text, "toolchain")) {
            take_compilers(reader, members.items[i].value);
        } else if (!str_equal(key->text, "slc") && !str_equal(key->text, "core")) {
            warn_of_key(reader, key,
                        "the tables that sdkgen reads are [slc], [core] and [toolchain]");
        }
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
    if (!root)
        return;
    take_tables(reader, root);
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
    const SlconfFile file = slconf_find(invocation, command);
    if (!file.path || context->error_count)
        return !context->error_count;
    if (file.origin != SLCONF_OF_USER)
        invocation->request.defaults_file = file.path;
    reader.is_recalled = file.origin == SLCONF_RECALLED;
    if (reader.is_recalled || file.origin == SLCONF_FOUND)
        reader.found_in = path_parent(context->arena, file.path);
    read_file(&reader, file.path, NOWHERE, 0);
    for (size_t i = reader.compilers.count; i-- > 0;)
        PUSH(context->arena, &invocation->request.defaults, reader.compilers.items[i]);
    return !context->error_count;
}
