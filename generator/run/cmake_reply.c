/* From the reply of CMake's File API to the groups of sources and the arguments of the linker. */
#include "base/os.h"
#include "base/path.h"
#include "document/json_file.h"
#include "plan/flags.h"
#include "plan/suffixes.h"
#include "run/cmake_answer.h"

#include <string.h>

typedef struct {
    CmakeQuery *query;
    Arena *arena;
    const char *folder; /* of the reply */
    const char *source; /* the top folder of the scripts */
    Map by_id;
    Map by_artifact;
    Map taken; /* the ids of the targets whose sources are in the answer */
} Reply;

static Value *
read_part(const Reply *reply, const char *name)
{
    return json_read_object(reply->query->context, path_join(reply->arena, reply->folder, name),
                            NOWHERE);
}

static Value *
read_object(const Reply *reply, const char *kind)
{
    StringList names = {0};
    (void)os_list_folder(reply->arena, reply->folder, &names);
    for (size_t i = 0; i < names.count; i++)
        if (str_starts_with(names.items[i], kind))
            return read_part(reply, names.items[i]);
    return NULL;
}

static bool
refuse(const Reply *reply, const char *cause)
{
    Context *context = reply->query->context;
    add_note(context, report_error(context, reply->query->plan->project, "%s", cause), NOWHERE,
             "use -o cmake, which runs the scripts as they are");
    return false;
}

/* Notes a path in the build folder, and names the true output folder in place of the scratch. */
static void
append_word(const Reply *reply, Value *list, const char *word)
{
    CmakeQuery *query = reply->query;
    const char *at = strstr(word, query->output);
    if (at) {
        const char *path = path_normalize(reply->arena, at);
        if (path_below(query->build, path) && !strchr(path, '"'))
            strings_add_unique(reply->arena, &query->needed, path);
        word =
            str_format(reply->arena, "%.*s%s", (int)(at - word), word,
                       str_replace(reply->arena, path, query->output, query->plan->output_folder));
    }
    value_append(reply->arena, list, value_string(reply->arena, word));
}

static StringList
words_of(const Reply *reply, ValueList fragments)
{
    StringList words = {0};
    for (size_t i = 0; i < fragments.count; i++) {
        const char *text = value_get_text(fragments.items[i], "fragment");
        if (text && !split_arguments(reply->arena, text, &words))
            (void)refuse(reply,
                         str_format(reply->arena, "a script's flags leave a quote open: %s", text));
    }
    return words;
}

static const char *
path_of(const Reply *reply, const char *folder, const Value *entry)
{
    const char *path = value_get_text(entry, "path");
    return path_join(reply->arena, folder, path ? path : ".");
}

static Value *
add_group(const Reply *reply, const Value *compiled, const char *archive)
{
    Arena *arena = reply->arena;
    Value *group = value_append_map(arena, value_get(reply->query->answer, "groups"));
    value_set_text(arena, group, "language", value_get_text(compiled, "language"));
    value_set_text(arena, group, "archive", archive);
    Value *flags = value_add_list(arena, group, "flags");
    const StringList words = words_of(reply, value_get_list(compiled, "compileCommandFragments"));
    for (size_t i = 0; i < words.count; i++)
        append_word(reply, flags, words.items[i]);
    Value *defines = value_add_list(arena, group, "defines");
    const ValueList macros = value_get_list(compiled, "defines");
    for (size_t i = 0; i < macros.count; i++)
        append_word(reply, defines, value_get_text(macros.items[i], "define"));
    Value *includes = value_add_list(arena, group, "includes");
    const ValueList folders = value_get_list(compiled, "includes");
    for (size_t i = 0; i < folders.count; i++) {
        const bool is_system = value_get_bool(folders.items[i], "isSystem");
        if (is_system)
            append_word(reply, flags, "-isystem");
        append_word(reply, is_system ? flags : includes,
                    path_of(reply, reply->source, folders.items[i]));
    }
    return value_add_list(arena, group, "sources");
}

/* The objects of an object library go wherever the target that lists them goes. */
static void
take_target(Reply *reply, const Value *target, const char *archive)
{
    if (!map_add(reply->arena, &reply->taken, value_get_text(target, "id")))
        return;
    const ValueList compiled = value_get_list(target, "compileGroups");
    const ValueList sources = value_get_list(target, "sources");
    ValueList groups = {0};
    for (size_t i = 0; i < compiled.count; i++)
        PUSH(reply->arena, &groups, add_group(reply, compiled.items[i], archive));
    for (size_t i = 0; i < sources.count; i++) {
        const char *path = path_of(reply, reply->source, sources.items[i]);
        const Value *index = value_get(sources.items[i], "compileGroupIndex");
        const Value *maker = map_get(&reply->by_artifact, path);
        if (index && (size_t)index->integer < groups.count)
            append_word(reply, groups.items[index->integer], path);
        else if (maker)
            take_target(reply, maker, archive);
        else if (str_ends_with(path, ".o") || str_ends_with(path, ".obj"))
            append_word(reply, value_get(reply->query->answer, "link"), path);
    }
}

static void
take_link(Reply *reply, const Value *program)
{
    Arena *arena = reply->arena;
    const StringList words =
        words_of(reply, value_get_list(value_get(program, "link"), "commandFragments"));
    bool is_whole = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const Value *library =
            map_get(&reply->by_artifact, path_join(arena, reply->query->build, word));
        const char *type = value_get_text(library, "type");
        if (str_starts_with(word, "-Wl,") && strstr(word, "-whole-archive"))
            is_whole = !strstr(word, "-no-whole-archive");
        if (str_equal(type, "SHARED_LIBRARY"))
            (void)refuse(reply,
                         str_format(arena, "only CMake can build the shared library %s", word));
        else if (library)
            take_target(reply, library,
                        is_whole || str_equal(type, "OBJECT_LIBRARY")
                            ? NULL
                            : value_get_text(library, "name"));
        /* Each export writes a map of its own. */
        else if (!str_starts_with(word, "-Wl,-Map") && !str_starts_with(word, "-Wl,--Map"))
            append_word(reply, value_get(reply->query->answer, "link"), word);
    }
}

static void
note_needs(const Reply *reply, const Value *target)
{
    CmakeQuery *query = reply->query;
    const char *name = value_get_text(target, "name");
    if (!name || strings_contain(&query->targets, name))
        return;
    PUSH(reply->arena, &query->targets, name);
    if (str_equal(value_get_text(target, "type"), "UTILITY"))
        PUSH(reply->arena, &query->utilities, name);
    const ValueList needs = value_get_list(target, "dependencies");
    for (size_t i = 0; i < needs.count; i++)
        note_needs(reply, map_get(&reply->by_id, value_get_text(needs.items[i], "id")));
}

/* Returns the program that the plan names, or else the only one. */
static const Value *
read_targets(Reply *reply, const Value *configuration)
{
    const ValueList entries = value_get_list(configuration, "targets");
    ValueList programs = {0};
    for (size_t i = 0; i < entries.count; i++) {
        Value *target = read_part(reply, value_get_text(entries.items[i], "jsonFile"));
        map_put(reply->arena, &reply->by_id, value_get_text(entries.items[i], "id"), target);
        const ValueList artifacts = value_get_list(target, "artifacts");
        for (size_t j = 0; j < artifacts.count; j++)
            map_put(reply->arena, &reply->by_artifact,
                    path_of(reply, reply->query->build, artifacts.items[j]), target);
        if (str_equal(value_get_text(target, "type"), "EXECUTABLE"))
            PUSH(reply->arena, &programs, target);
    }
    for (size_t i = 0; i < programs.count; i++)
        if (programs.count == 1 || str_equal(value_get_text(programs.items[i], "name"),
                                             reply->query->plan->scripted.target))
            return programs.items[i];
    (void)refuse(reply, str_format(reply->arena,
                                   "the scripts define %zu programs, and this export builds one",
                                   programs.count));
    return NULL;
}

static bool
take_compiler(const Reply *reply)
{
    const ValueList toolchains = value_get_list(read_object(reply, "toolchains-"), "toolchains");
    for (size_t i = 0; i < toolchains.count; i++) {
        const Value *compiler = value_get(toolchains.items[i], "compiler");
        const char *path = value_get_text(compiler, "path");
        const char *id = value_get_text(compiler, "id");
        if (!path || !str_equal(value_get_text(toolchains.items[i], "language"), "C"))
            continue;
        value_set_text(reply->arena, reply->query->answer, "compiler", path_name(path));
        if (str_equal(id, "GNU") || str_ends_with(path, "gcc"))
            return true;
    }
    return refuse(reply, "the scripts choose a compiler other than GCC");
}

static void
take_inputs(const Reply *reply)
{
    Value *list = value_add_list(reply->arena, reply->query->answer, "inputs");
    const ValueList inputs = value_get_list(read_object(reply, "cmakeFiles-"), "inputs");
    Map seen = {0};
    for (size_t i = 0; i < inputs.count; i++) {
        const char *path = path_of(reply, reply->source, inputs.items[i]);
        if (!value_get_bool(inputs.items[i], "isCMake") &&
            !path_below(reply->query->scratch, path) && map_add(reply->arena, &seen, path))
            append_word(reply, list, path);
    }
}

bool
cmake_read_reply(CmakeQuery *query)
{
    Arena *arena = query->arena;
    const size_t errors_before = query->context->error_count;
    Reply reply = {query, arena, .folder = path_join(arena, query->build, ".cmake/api/v1/reply")};
    const Value *model = read_object(&reply, "codemodel-");
    const ValueList configurations = value_get_list(model, "configurations");
    reply.source = value_get_text(value_get(model, "paths"), "source");
    if (!configurations.count || !reply.source)
        return refuse(&reply, "CMake did not describe the build");
    query->answer = value_new(arena, VALUE_MAP);
    const Value *program = read_targets(&reply, configurations.items[0]);
    if (!program || !take_compiler(&reply))
        return false;
    (void)value_add_list(arena, query->answer, "groups");
    (void)value_add_list(arena, query->answer, "link");
    take_target(&reply, program, NULL);
    take_link(&reply, program);
    query->link_language = value_get_text(value_get(program, "link"), "language");
    note_needs(&reply, program);
    take_inputs(&reply);
    return query->context->error_count == errors_before;
}
