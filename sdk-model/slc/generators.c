/* The adapter packs that a project's config files call for, as the plan's tools. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/config_header.h"
#include "plan/flags.h"
#include "slc/adapter_pack.h"
#include "slc/builder.h"

#include <string.h>

/* The first that has the generator's modules is used. */
static void
choose_python(const Builder *builder, PlanTool *tool)
{
    Arena *arena = builder->arena;
    const char *chosen =
        builder->request->python ? builder->request->python : os_environment("SDKGEN_PYTHON");
    if (chosen && strchr(chosen, '/'))
        PUSH(arena, &tool->programs, path_join(arena, os_real_path(arena, "."), chosen));
    else
        tool->programs = os_find_programs(arena, chosen ? chosen : "python3");
    if (!tool->programs.count)
        tool->obstacle = str_format(arena,
                                    "it needs %s, which is not on the PATH: install that, or name "
                                    "an interpreter with --python",
                                    chosen ? chosen : "python3");
    PUSH(arena, &tool->environment, "PYTHONDONTWRITEBYTECODE=1");
    PUSH(arena, &tool->environment, "PYTHONHASHSEED=0");
}

/* A pack names a file for each system, as in "zap:linux.x86_64". */
static void
choose_executable(const Builder *builder, const AdapterPack *pack, const char *name, PlanTool *tool)
{
    Arena *arena = builder->arena;
    const MemberList choices = value_members(pack->executables);
    for (size_t i = 0; i < choices.count; i++) {
        const char *file = value_get_text(choices.items[i].value, "exe");
        const char *path = file ? written_path_find(arena, pack->folder, file) : "";
        if (str_equal(str_split(arena, choices.items[i].key->text, ':').items[0], name) &&
            os_file_kind(path) == FILE_KIND_REGULAR && os_is_executable(path))
            PUSH(arena, &tool->programs, path);
    }
    if (!tool->programs.count)
        tool->programs = os_find_programs(arena, name);
    if (!tool->programs.count)
        tool->obstacle = str_format(
            arena, "it needs the program '%s': put that in %s or on the PATH", name, pack->folder);
}

static void
set_command(const Builder *builder, const AdapterPack *pack, PlanTool *tool)
{
    Arena *arena = builder->arena;
    const char *content = str_format(arena, TOOL_SCRATCH "/%s", tool->input_folder);
    const char *device = builder->plan->target.device;
    const char *const variables[][2] = {{"${contentFolder}", content},
                                        {"${tempContentFolder}", content},
                                        {"${generationOutput}", TOOL_OUTPUT},
                                        {"${sdkRoot}", builder->plan->sdk},
                                        {"${apackRoot}", pack->folder},
                                        {"${partOpn}", device ? str_lower(arena, device) : ""}};
    if (!split_arguments(arena, pack->command, &tool->arguments) || !tool->arguments.count) {
        tool->obstacle = "its command is empty, or leaves a quote open";
        return;
    }
    for (size_t i = 0; i < tool->arguments.count; i++) {
        const char *bare = tool->arguments.items[i];
        for (size_t j = 0; j < COUNT_OF(variables); j++) {
            bare = str_replace(arena, bare, variables[j][0], "");
            tool->arguments.items[i] =
                str_replace(arena, tool->arguments.items[i], variables[j][0], variables[j][1]);
        }
        if (strstr(bare, "${"))
            tool->obstacle = str_format(arena,
                                        "its command uses %s, which sdkgen does not know: run it "
                                        "yourself, and list its output under 'source'",
                                        bare);
    }
    if (!device && strstr(pack->command, "${partOpn}"))
        tool->obstacle = "it needs the part number: add a board or a part to the project";
    const char *program = tool->arguments.items[0];
    if (str_equal(program, "$(python)") || str_equal(program, "$(python3)"))
        choose_python(builder, tool);
    else if (str_glob(program, "$(*)", false))
        choose_executable(builder, pack, str_slice(arena, program + 2, strlen(program) - 3), tool);
}

static bool
is_trusted(const Builder *builder, const AdapterPack *pack)
{
    const char *root = pack->package ? pack->package->root : builder->plan->sdk;
    return strings_contain(&builder->request->host->trusted, root);
}

static void
add_tool(const Builder *builder, const AdapterPack *pack, const PlanFile *trigger, bool is_first)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    const char *folder = path_parent(arena, trigger->path);
    PlanTool tool = {
        .name = str_format(arena, "the generator '%s'%s%s", pack->id, is_first ? "" : " for ",
                           is_first ? "" : folder),
        .version = pack->package ? pack->package->version : NULL,
        .folder = pack->folder,
        .input_folder = folder,
        .output_folder = "autogen",
        .results = str_format(arena, "the sources that it makes from %s", trigger->path),
        .is_trusted = is_trusted(builder, pack),
        .origin = {trigger->origin.component, pack->location},
    };
    set_command(builder, pack, &tool);
    for (size_t i = 0; i < plan->files.count; i++)
        if (plan->files.items[i]->role != ROLE_GENERATED &&
            path_below(folder, plan->files.items[i]->path))
            PUSH(arena, &tool.inputs, plan->files.items[i]->path);
    PUSH(arena, &plan->tools, tool);
}

static void
add_absent_tool(const Builder *builder, const PlanFile *file)
{
    static const char *const generated[] = {".btconf",    ".btmeshconf", ".radioconf", ".wisunconf",
                                            ".cc_config", ".tflite",     ".zap"};
    const char *suffix = path_suffix(file->path);
    for (size_t i = 0; i < COUNT_OF(generated); i++) {
        if (!str_equal(suffix, generated[i]))
            continue;
        const bool is_zap = str_equal(suffix, ".zap");
        const PlanTool tool = {
            .name = is_zap ? "ZAP" : "its generator",
            .is_absent = true,
            .input_folder = path_parent(builder->arena, file->path),
            .output_folder = "autogen",
            .results = file->path,
            .obstacle =
                str_format(builder->arena,
                           "%s, and name its folder with --tool-path or STUDIO_ADAPTER_PACK_PATH",
                           is_zap ? "download it from github.com/project-chip/zap"
                                  : "get the adapter pack from the SDK's vendor"),
            .origin = file->origin};
        PUSH(builder->arena, &builder->plan->tools, tool);
    }
}

/* Several packs may share a suffix, each for its own parts. Of two with one id, the first runs. */
static void
add_tools(const Builder *builder, const AdapterPackList *packs, const PlanFile *file, bool is_first)
{
    Map ids = {0};
    for (size_t i = 0; i < packs->count; i++) {
        const AdapterPack *pack = &packs->items[i];
        if (str_equal(pack->trigger, path_suffix(file->path)) &&
            map_add(builder->arena, &ids, pack->id))
            add_tool(builder, pack, file, is_first);
    }
    if (!ids.entries.count)
        add_absent_tool(builder, file);
}

static void
plan_suffix(const Builder *builder, const AdapterPackList *packs, const char *suffix)
{
    Map folders = {0};
    for (size_t i = 0; i < builder->plan->files.count; i++) {
        const PlanFile *file = builder->plan->files.items[i];
        if (file->role == ROLE_CONFIG && str_equal(path_suffix(file->path), suffix) &&
            map_add(builder->arena, &folders, path_parent(builder->arena, file->path)))
            add_tools(builder, packs, file, folders.entries.count == 1);
    }
}

void
plan_generators(const Builder *builder)
{
    StringList suffixes = {0};
    for (size_t i = 0; i < builder->plan->files.count; i++) {
        const PlanFile *file = builder->plan->files.items[i];
        if (file->role == ROLE_CONFIG && !path_is_c_header(file->path))
            strings_add_unique(builder->arena, &suffixes, path_suffix(file->path));
    }
    const AdapterPackList packs = adapter_packs_find(
        builder->context, builder->request, &builder->selection->catalog->packages, &suffixes);
    for (size_t i = 0; i < suffixes.count; i++)
        plan_suffix(builder, &packs, suffixes.items[i]);
}
