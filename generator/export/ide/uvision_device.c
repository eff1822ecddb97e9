#include "export/ide/uvision_device.h"

#include "base/path.h"
#include "export/packs/packs.h"
#include "plan/pack.h"

#include <inttypes.h>
#include <string.h>

/* What uVision gives an algorithm whose pack does not say. */
#define USUAL_ALGORITHM_RAM 0x1000

/* Arm's stand-in for any device with this core, as ARM.Cortex_DFP names it. */
static void
name_generic_device(const Export *export)
{
    Arena *arena = export->arena;
    const char *number = export->plan->target.core->name + strlen("Cortex-M");
    const char *device = str_format(arena, "ARMCM%s", str_replace(arena, number, "+", "P"));
    value_set_text(arena, export->variables, "device", device);
    value_set_text(arena, export->variables, "vendor", "ARM");
    Diagnostic *warning = report_warning(
        export->context, export->plan->project,
        "the SDK names no device, so uVision gets the generic %s, which builds but cannot flash",
        device);
    add_note(export->context, warning, NOWHERE,
             "give the name from the device's pack with --device VENDOR:NAME");
}

static const char *
file_in_pack(Arena *arena, const DevicePack *pack, const char *file)
{
    return str_format(arena, "$$Device:%s$%s", pack->device, str_replace(arena, file, "/", "\\"));
}

/* Each option's letters are followed by the algorithm's number, and then directly by the value. */
static const char *
flash_driver(Arena *arena, const DevicePack *pack, const Target *target)
{
    const Memory *main_ram = pack->ram.size ? &pack->ram : &target->ram;
    Memory ram = {main_ram->start, main_ram->size ? USUAL_ALGORITHM_RAM : 0};
    for (size_t i = pack->algorithms.count; i-- > 0;)
        if (pack->algorithms.items[i].ram.size)
            ram = pack->algorithms.items[i].ram;
    if (!pack->algorithms.count || !ram.size)
        return "";
    Buffer ranges = {.arena = arena};
    Buffer files = {.arena = arena};
    for (size_t i = 0; i < pack->algorithms.count; i++) {
        const FlashAlgorithm *algorithm = &pack->algorithms.items[i];
        const char *name = path_stem(arena, str_replace(arena, algorithm->file, "\\", "/"));
        buffer_format(&ranges, " -FF%zu%s -FS%zu%" PRIX64 " -FL%zu%" PRIX64, i, name, i,
                      algorithm->flash.start, i, algorithm->flash.size);
        buffer_format(&files, " -FP%zu(%s)", i, file_in_pack(arena, pack, algorithm->file));
    }
    return str_format(arena, "%s(-S0 -C0 -P0 -FD%" PRIX64 " -FC%" PRIX64 " -FN%zu%s%s)",
                      target->core->has_trustzone ? "UL2V8M" : "UL2CM3", ram.start, ram.size,
                      pack->algorithms.count, buffer_text(&ranges), buffer_text(&files));
}

/* Only the dialog gets it: a linker script must not depend on what is installed. */
static void
show_memory(const Export *export, const char *key, Memory of_sdk, Memory of_pack)
{
    Arena *arena = export->arena;
    if (!of_pack.size || (of_sdk.size && !export->plan->target.device_is_given))
        return;
    Value *map = value_new(arena, VALUE_MAP);
    value_set(arena, map, "start", value_integer(arena, (int64_t)of_pack.start));
    value_set(arena, map, "size", value_integer(arena, (int64_t)of_pack.size));
    value_set(arena, value_get(export->variables, "target"), key, map);
}

static void
take_pack(const Export *export, const DevicePack *pack)
{
    Arena *arena = export->arena;
    const Target *target = &export->plan->target;
    value_set_text(arena, export->variables, "device",
                   pack->processor ? str_format(arena, "%s:%s", pack->device, pack->processor)
                                   : pack->device);
    if (pack->vendor)
        value_set_text(arena, export->variables, "vendor", pack->vendor);
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "id", pack->id);
    value_set_text(arena, map, "url", pack->url ? pack->url : "");
    value_set_text(arena, map, "flash_driver", flash_driver(arena, pack, target));
    value_set_text(arena, map, "svd", pack->svd ? file_in_pack(arena, pack, pack->svd) : "");
    value_set(arena, export->variables, "pack", map);
    show_memory(export, "flash", target->flash, pack->flash);
    show_memory(export, "ram", target->ram, pack->ram);
}

static void
warn_of_missing_pack(const Export *export)
{
    const char *device = export->plan->target.device;
    const char *name = packs_guess_name(export->arena, device);
    if (!name)
        return;
    Diagnostic *warning = report_warning(
        export->context, export->plan->project,
        "no device pack with %s was found, and uVision needs one to build and flash", device);
    add_note(export->context, warning, NOWHERE,
             "install %s and generate again, or name the folder of your packs with --packs", name);
}

void
uvision_name_device(const Export *export)
{
    Arena *arena = export->arena;
    const Target *target = &export->plan->target;
    value_set_text(arena, export->variables, "pack", NULL);
    if (!target->device) {
        name_generic_device(export);
        return;
    }
    value_set_text(arena, export->variables, "device", target->device);
    value_set_text(arena, export->variables, "vendor", target->vendor ? target->vendor : "");
    const size_t reports_before = export->context->diagnostics.count;
    const DevicePack *pack = packs_find_device(export->context, target);
    if (pack)
        take_pack(export, pack);
    else if (export->context->diagnostics.count == reports_before)
        warn_of_missing_pack(export);
}
