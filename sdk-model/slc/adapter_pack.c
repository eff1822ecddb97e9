#include "slc/adapter_pack.h"

#include "base/os.h"
#include "base/path.h"
#include "document/json_file.h"
#include "document/source.h"

#include <string.h>

#define DEEPEST_INSTALLED_PACK 2

/* Searching the vendor's SDKs takes longer than all the rest, so these are tried first. */
static const struct {
    const char *suffix;
    const char *folder; /* NULL: only read along with another kind, or a separate download */
} usual_places[] = {
    {".btconf", "protocol/bluetooth/bin/gatt"},
    {".radioconf", "platform/radio/efr32_multiphy_configurator"},
    {".btmeshconf", "app/btmesh/script/generator"},
    {".wisunconf", "app/wisun/component/wisun_config/scripts"},
    {".cc_config", "protocol/z-wave/ZAF/tool/cc_configurator"},
    {".cc_config", "protocol/z-wave/DevTools/cc_configurator"},
    {".tflite", "util/third_party/tensorflow_extra/tool/tflite"},
    {".zap", NULL},
    {".xml", NULL},
    {".yaml", NULL},
    {".dcd", NULL},
    {".restriction", NULL},
    {".profile", NULL},
};

/* Lines of KEY=VALUE, and blocks that start with function(NAME). */
static void
read_info(Arena *arena, const Source *source, AdapterPack *pack)
{
    const StringList lines = str_split(arena, source->text.data, '\n');
    bool is_generating = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = str_trim(arena, lines.items[i]);
        const size_t size = strcspn(line, "=");
        const char *key = str_trim(arena, str_slice(arena, line, size));
        const char *value = str_trim(arena, line + size + (line[size] != '\0'));
        if (str_starts_with(line, "function"))
            is_generating = strstr(line, "(uc_generate)") != NULL;
        else if (str_equal(key, "id") && !pack->id)
            pack->id = value;
        else if (str_equal(key, "uc.triggerExtension"))
            pack->trigger = value;
        else if (str_equal(key, "cmd") && is_generating) {
            pack->command = value;
            pack->location.line = (uint32_t)i + 1;
        }
    }
}

static void
read_json(Context *context, const Source *source, AdapterPack *pack)
{
    const Value *root = json_parse(context, source);
    const Value *function = value_get(value_get(root, "function"), "uc_generate");
    pack->id = value_get_text(root, "id");
    pack->trigger = value_get_text(root, "uc.triggerExtension");
    pack->command = value_get_text(function, "cmd");
    pack->executables = value_get(root, "executable");
    if (pack->command)
        pack->location = value_locate(function, "cmd");
}

static void
add_packs(Context *context, const Package *package, const char *folder, size_t depth,
          AdapterPackList *packs)
{
    Arena *arena = context->arena;
    const StringList files = find_files(context, folder,
                                        (FileSearch){.pattern = "apack.[ij][ns][fo][on]",
                                                     .depth = depth,
                                                     .skips = is_extension_folder,
                                                     .project_file = "*.slcp"});
    for (size_t i = 0; i < files.count; i++) {
        Context trial = context_for_trial(context);
        const Source *source = source_read(&trial, files.items[i], NOWHERE);
        AdapterPack pack = {.folder = path_parent(arena, files.items[i]),
                            .package = package,
                            .location.source = source};
        if (source && str_ends_with(source->path, ".json"))
            read_json(&trial, source, &pack);
        else if (source)
            read_info(arena, source, &pack);
        for (size_t j = 0; j < trial.diagnostics.count; j++)
            report_again(context, trial.diagnostics.items[j], SEVERITY_WARNING);
        /* Packs without a trigger are tools that the vendor's IDE offers in its menus. */
        if (!pack.trigger || !pack.command)
            continue;
        pack.id = pack.id ? pack.id : pack.trigger;
        pack.trigger = str_format(arena, ".%s", pack.trigger);
        PUSH(arena, packs, pack);
    }
}

/* Returns whether they settle every suffix. */
static bool
add_usual_packs(Context *context, const Package *sdk, const StringList *suffixes,
                AdapterPackList *packs)
{
    Map settled = {0};
    for (size_t i = 0; i < COUNT_OF(usual_places); i++) {
        const size_t count_before = packs->count;
        if (!strings_contain(suffixes, usual_places[i].suffix))
            continue;
        if (usual_places[i].folder)
            add_packs(context, sdk, path_join(context->arena, sdk->root, usual_places[i].folder), 0,
                      packs);
        if (packs->count > count_before || !usual_places[i].folder)
            (void)map_add(context->arena, &settled, usual_places[i].suffix);
    }
    return settled.entries.count == suffixes->count;
}

AdapterPackList
adapter_packs_find(Context *context, const Request *request, const PackageList *packages,
                   const StringList *suffixes)
{
    Arena *arena = context->arena;
    AdapterPackList packs = {0};
    const char *installed = os_environment("STUDIO_ADAPTER_PACK_PATH");
    StringList folders = str_split(arena, installed ? installed : "", ':');
    strings_extend(arena, &folders, &request->tool_paths);
    for (size_t i = folders.count; suffixes->count && i-- > 0;)
        if (*folders.items[i])
            add_packs(context, NULL, os_real_path(arena, folders.items[i]), DEEPEST_INSTALLED_PACK,
                      &packs);
    for (size_t i = packages->count; suffixes->count && i-- > 0;) {
        const Package *package = packages->items[i];
        const bool is_vendors =
            str_equal(package->id, "gecko_sdk") || str_equal(package->id, "simplicity_sdk");
        if (!is_vendors || !add_usual_packs(context, package, suffixes, &packs))
            add_packs(context, package, package->root, ANY_DEPTH, &packs);
    }
    return packs;
}
