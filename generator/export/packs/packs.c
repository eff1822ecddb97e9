#include "export/packs/packs.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "export/packs/pdsc.h"

#include <stdlib.h>
#include <string.h>

bool
packs_is_later(const char *version, const char *other)
{
    while (*version && *other) {
        if (is_digit(*version) && is_digit(*other)) {
            const unsigned long long left = strtoull(version, NULL, 10);
            const unsigned long long right = strtoull(other, NULL, 10);
            if (left != right)
                return left > right;
            version += strspn(version, "0123456789");
            other += strspn(other, "0123456789");
        } else if (*version++ != *other++) {
            return version[-1] > other[-1];
        }
    }
    /* 1.0.0-dev comes before 1.0.0. */
    return *other == '-' || (*version && *version != '-');
}

/* Where Keil's and Arm's installers put packs, on Linux and as WSL sees Windows. */
static StringList
usual_roots(Arena *arena)
{
    static const char *const places[][3] = {
        {"", "LOCALAPPDATA", "/Arm/Packs"},
        {"", "XDG_CACHE_HOME", "/arm/packs"},
        {"", "HOME", "/.cache/arm/packs"},
        {"/mnt/c/Users/", "USER", "/AppData/Local/Arm/Packs"},
    };
    StringList roots = {0};
    const char *chosen = os_environment("CMSIS_PACK_ROOT");
    if (chosen && *chosen) {
        PUSH(arena, &roots, chosen);
        return roots;
    }
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const char *middle = os_environment(places[i][1]);
        if (middle && *middle)
            PUSH(arena, &roots, str_format(arena, "%s%s%s", places[i][0], middle, places[i][2]));
    }
    PUSH(arena, &roots, "/mnt/c/Keil_v5/ARM/PACK");
    return roots;
}

/* Empty for what is no folder. The installers keep downloads in hidden ones. */
static StringList
names_in(Arena *arena, const char *folder)
{
    StringList all = {0};
    StringList names = {0};
    (void)os_list_folder(arena, folder, &all);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i][0] != '.')
            PUSH(arena, &names, all.items[i]);
    return names;
}

/* `folder` is ROOT/Vendor/Name, with a folder for each release. */
static void
search_latest_release(Context *context, const char *folder, WantedDevice wanted,
                      DevicePackList *found)
{
    Arena *arena = context->arena;
    const char *name =
        str_format(arena, "%s.%s", path_name(path_parent(arena, folder)), path_name(folder));
    const StringList versions = names_in(arena, folder);
    const char *latest = NULL;
    const char *description = NULL;
    for (size_t i = 0; i < versions.count; i++) {
        const char *path = str_format(arena, "%s/%s/%s.pdsc", folder, versions.items[i], name);
        if (source_exists(context, path) &&
            (!latest || packs_is_later(versions.items[i], latest))) {
            latest = versions.items[i];
            description = path;
        }
    }
    if (!latest)
        return;
    const DevicePack origin = {.id = str_format(arena, "%s.%s", name, latest),
                               .folder = path_parent(arena, description)};
    pdsc_add_devices(context, description, origin, wanted, found);
}

static void
search_root(Context *context, const char *root, WantedDevice wanted, DevicePackList *found)
{
    Arena *arena = context->arena;
    const StringList vendors = names_in(arena, root);
    for (size_t i = 0; i < vendors.count; i++) {
        const char *folder = path_join(arena, root, vendors.items[i]);
        const StringList packs = names_in(arena, folder);
        for (size_t j = 0; j < packs.count; j++)
            search_latest_release(context, path_join(arena, folder, packs.items[j]), wanted, found);
    }
}

static bool
is_same_chip(const DevicePack *left, const DevicePack *right)
{
    return left->flash.start == right->flash.start && left->flash.size == right->flash.size &&
           left->ram.start == right->ram.start && left->ram.size == right->ram.size &&
           str_equal(left->svd, right->svd);
}

/* SDKs often leave out the letters for the package, which make no difference to a debugger. */
static const DevicePack *
choose(const DevicePackList *found, const char *name, bool must_be_exact)
{
    bool do_all_agree = true;
    for (size_t i = 0; i < found->count; i++) {
        if (str_equal_nocase(found->items[i].device, name))
            return &found->items[i];
        do_all_agree &= is_same_chip(&found->items[0], &found->items[i]);
    }
    return found->count && do_all_agree && !must_be_exact ? &found->items[0] : NULL;
}

static void
warn_of_partial_name(Context *context, const DevicePackList *found, const char *name)
{
    Diagnostic *warning = report_warning(context, NOWHERE, "%s is not a whole device name in %s",
                                         name, found->items[0].id);
    add_note(context, warning, NOWHERE, "give yours with --device, such as %s",
             found->items[0].device);
}

const DevicePack *
packs_find_device(Context *context, const Target *target)
{
    Arena *arena = context->arena;
    if (!target->device || !*target->device)
        return NULL;
    const StringList parts = str_split(arena, target->device, ':');
    const WantedDevice wanted = {parts.items[0], parts.count > 1 ? parts.items[1] : NULL,
                                 target->core};
    const StringList roots = target->pack_roots.count ? target->pack_roots : usual_roots(arena);
    DevicePackList found = {0};
    for (size_t i = 0; i < roots.count; i++) {
        if (os_file_kind(roots.items[i]) == FILE_KIND_FOLDER)
            search_root(context, os_real_path(arena, roots.items[i]), wanted, &found);
        else if (target->pack_roots.count)
            report_missing(context, SEVERITY_ERROR, roots.items[i], NOWHERE);
    }
    const DevicePack *pack = choose(&found, wanted.name, target->device_is_given);
    if (!pack && found.count && !target->indexed_pack)
        warn_of_partial_name(context, &found, wanted.name);
    return pack ? pack : target->indexed_pack;
}

const char *
packs_find_register_file(Context *context, const Target *target)
{
    Arena *arena = context->arena;
    const DevicePack *pack = packs_find_device(context, target);
    if (!pack || !pack->folder || !pack->svd)
        return NULL;
    const char *path = path_join(arena, pack->folder, str_replace(arena, pack->svd, "\\", "/"));
    return path_below(pack->folder, path) && os_file_kind(path) == FILE_KIND_REGULAR ? path : NULL;
}

/* EFR32MG24B210F1536IM48 is of the family EFR32MG24. Before series 2, the letter after the number
 * belongs to the family too: EFR32MG13P. */
static const char *
silabs_pack(Arena *arena, const char *part)
{
    const size_t start = strlen("EFR32MG");
    const size_t digits = strspn(part + start, "0123456789");
    if (digits == 3)
        return str_format(arena, "SiliconLabs.%.*s_DFP", (int)start, part);
    if (part[start] == '2' && digits == 2 && part[start + digits] != 'F')
        return str_format(arena, "SiliconLabs.GeckoPlatform_%.*s_DFP", (int)(start + digits), part);
    if (part[start] == '1' && part[start + digits] != 'F')
        return str_format(arena, "SiliconLabs.%.*s_DFP", (int)(start + digits + 1), part);
    return NULL;
}

const char *
packs_guess_name(Arena *arena, const char *device)
{
    const char *part = str_upper(arena, device);
    if (str_glob(part, "EF[MR]32[A-Z]G[0-9]*", false))
        return silabs_pack(arena, part);
    /* The STM32H7R and H7S have a pack of their own. */
    if (str_glob(part, "STM32[CFGHLU][0-9][0-9AB]*", false))
        return str_format(arena, "Keil.%.*sxx_DFP", (int)strlen("STM32F4"), part);
    return str_glob(part, "NRF[59]*", false) ? "NordicSemiconductor.nRF_DeviceFamilyPack" : NULL;
}
