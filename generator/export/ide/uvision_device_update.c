/* Keeping a device and all that belongs to it together when a uVision project is updated. */
#include "export/ide/uvision_device.h"

#include "base/path.h"
#include "document/source.h"
#include "export/packs/packs.h"
#include "export/packs/pdsc.h"

#include <string.h>

static xmlNode *
common_options(const xmlNode *target)
{
    return xml_find(target, "TargetOption/TargetCommonOption");
}

/* "" for a missing one. */
static const char *
option_of(Arena *arena, const xmlNode *target, const char *name)
{
    const char *text = xml_text(arena, xml_find(common_options(target), name));
    return text ? text : "";
}

static void
remove_option(const xmlNode *target, const char *name)
{
    if (xml_find(common_options(target), name))
        xml_remove(xml_find(common_options(target), name));
}

/* In uVision's order, so that one that is missing goes after the one before it. */
static void
copy_options(Arena *arena, const xmlNode *to, const xmlNode *from, const char *names)
{
    const StringList list = str_words(arena, names);
    xmlNode *last = NULL;
    for (size_t i = 0; common_options(to) && i < list.count; i++) {
        xmlNode *model = xml_find(common_options(from), list.items[i]);
        xmlNode *option = xml_find(common_options(to), list.items[i]);
        if (model && option)
            xml_set_text(option, xml_text(arena, model));
        else if (model)
            option = xml_insert_copy(arena, common_options(to), last, model);
        last = option ? option : last;
    }
}

static void
copy_texts(Arena *arena, xmlNode *to, xmlNode *from)
{
    if (to && from && !xmlFirstElementChild(to))
        xml_set_text(to, xml_text(arena, from));
    for (xmlNode *child = xmlFirstElementChild(to); child; child = xmlNextElementSibling(child))
        copy_texts(arena, child, xml_find(from, (const char *)child->name));
}

static xmlNode *
processor_options(const xmlNode *target)
{
    xmlNode *of_arm = xml_find(target, "TargetOption/TargetArmAds/ArmAdsMisc");
    return of_arm ? of_arm : xml_find(target, "TargetOption/TargetArm/ArmMisc");
}

/* In our Cpu field, the memories stand before the core. */
static void
copy_memories(Arena *arena, const xmlNode *to, const xmlNode *from)
{
    static const char *const parts[] = {"hadIROM", "hadIRAM", "OnChipMemories"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        copy_texts(arena, xml_find(processor_options(to), parts[i]),
                   xml_find(processor_options(from), parts[i]));
    const char *model = option_of(arena, from, "Cpu");
    const char *end = strstr(model, "CPUTYPE");
    const char *core = strstr(option_of(arena, to, "Cpu"), "CPUTYPE");
    if (end && core)
        xml_set_text(xml_find(common_options(to), "Cpu"),
                     str_format(arena, "%.*s%s", (int)(end - model), model, core));
}

static void
copy_device(Arena *arena, const xmlNode *to, const xmlNode *from)
{
    copy_options(arena, to, from, "Device Vendor PackID PackURL Cpu");
    copy_options(arena, to, from, "FlashDriverDll SFDFile");
}

/* An id is Vendor.Name.Version. */
static bool
is_later_release(const char *id, const char *other)
{
    const char *name = strchr(id, '.');
    const char *version = name ? strchr(name + 1, '.') : NULL;
    return version && strncmp(id, other, (size_t)(version - id) + 1) == 0 &&
           packs_is_later(id, other);
}

/* The pack may have completed the SDK's name for the device, but never the user's. */
static bool
knew_more(Arena *arena, const xmlNode *previous, const xmlNode *fresh, const Target *target)
{
    const char *before = option_of(arena, previous, "Device");
    const char *device = option_of(arena, fresh, "Device");
    const char *pack = option_of(arena, fresh, "PackID");
    if (!*option_of(arena, previous, "PackID") || !device_name_starts_with(before, device))
        return false;
    const char rest = before[strlen(device)];
    if ((target->device_is_given || target->indexed_pack) && rest && rest != ':')
        return false;
    const bool is_from_index = target->indexed_pack && str_equal(pack, target->indexed_pack->id);
    return !*pack || is_from_index || is_later_release(option_of(arena, previous, "PackID"), pack);
}

static void
keep_pack_in(Arena *arena, const xmlNode *target, const xmlNode *previous, bool is_given)
{
    const char *cpu = option_of(arena, target, "Cpu");
    copy_device(arena, target, previous);
    xml_set_text(xml_find(common_options(target), "Cpu"), cpu);
    if (is_given || !strstr(cpu, "IROM(") || !strstr(cpu, "IRAM("))
        copy_memories(arena, target, previous);
}

Bytes
uvision_keep_pack(Context *context, const FileVersions *versions)
{
    Arena *arena = context->arena;
    if (!versions->previous.size || !strstr(versions->previous.data, "<PackID>"))
        return versions->fresh;
    /* After a merge in git the record has a line for each branch. */
    const char *record = versions->previous.data;
    const Bytes first = bytes_of(str_slice(arena, record, strcspn(record, "\r\n")));
    Context quiet = {.arena = arena};
    XmlFile *before = xml_open(&quiet, versions->path, first, "Project", XML_TO_READ);
    XmlFile *fresh = xml_open(&quiet, versions->path, versions->fresh, "Project", XML_TO_EDIT);
    const xmlNode *previous = before ? xml_find(xml_root(before), "Targets/Target") : NULL;
    const xmlNode *target = fresh ? xml_find(xml_root(fresh), "Targets/Target") : NULL;
    const bool is_given = versions->plan->target.device_is_given;
    Bytes text = versions->fresh;
    if (target && knew_more(arena, previous, target, &versions->plan->target)) {
        for (; target; target = xml_next(target))
            keep_pack_in(arena, target, previous, is_given);
        text = xml_save(fresh);
    }
    xml_close(before);
    xml_close(fresh);
    return text;
}

/* uVision fills these in from the pack, but the user may have changed them since. */
static void
replace_pack_file(Context *context, const XmlFile *file, Versions target, const char *name)
{
    Arena *arena = context->arena;
    xmlNode *option = xml_find(common_options(target.present), name);
    const char *present = option_of(arena, target.present, name);
    const char *fresh = option_of(arena, target.fresh, name);
    const char *device = option_of(arena, target.fresh, "Device");
    const bool is_ours = !*present || str_equal(present, option_of(arena, target.previous, name));
    const bool is_replaced = is_ours || (*fresh && strstr(present, "$$Device:"));
    if (is_replaced && option)
        xml_set_text(option, fresh);
    if (is_ours)
        return;
    Diagnostic *warning =
        report_warning(context, xml_locate(file, NULL),
                       is_replaced ? "the device is now %s, and its %s replaces '%s'"
                                   : "the device is now %s, but %s stays '%s'",
                       device, name, present);
    add_note(context, warning, NOWHERE, "check it in uVision, under Options for Target");
}

static void
change_device(Context *context, const XmlFile *file, Versions target)
{
    remove_option(target.present, "PackID");
    remove_option(target.present, "PackURL");
    xmlNode *options = common_options(target.present);
    xmlNode *last = xml_find(options, "Vendor");
    static const char *const names[] = {"PackID", "PackURL"};
    for (size_t i = 0; last && i < COUNT_OF(names); i++) {
        xmlNode *model = xml_find(common_options(target.fresh), names[i]);
        last = model ? xml_insert_copy(context->arena, options, last, model) : last;
    }
    xml_set_text(xml_find(options, "RegisterFile"), "");
    replace_pack_file(context, file, target, "FlashDriverDll");
    replace_pack_file(context, file, target, "SFDFile");
}

/* uVision copies the algorithms into the probe's settings, in a file that is the user's. */
static void
warn_of_probe_settings(Context *context, const XmlFile *file, const char *before)
{
    Arena *arena = context->arena;
    const char *project = xml_locate(file, NULL).source->path;
    const char *path =
        str_format(arena, "%s/%s.uvoptx", path_parent(arena, project), path_stem(arena, project));
    const char *mark = str_format(arena, "$$Device:%.*s$", (int)strcspn(before, ":"), before);
    if (!strstr(source_peek(arena, path), mark))
        return;
    Diagnostic *warning = report_warning(context, location_of_file(arena, path),
                                         "the probe still has the flash algorithm of %s", before);
    add_note(context, warning, NOWHERE,
             "choose the new one in uVision, under Options for Target, Debug, Settings");
}

/* Whether we merely know more of the same device, which is no reason to undo the user's choice. */
static bool
is_refinement(Arena *arena, Versions target, bool is_changed)
{
    const char *before = option_of(arena, target.previous, "Device");
    const char *device = option_of(arena, target.fresh, "Device");
    if (!is_changed)
        return *option_of(arena, target.fresh, "PackID") != '\0';
    if (!str_starts_with(before, "ARMCM"))
        return !*option_of(arena, target.previous, "PackID") &&
               device_name_starts_with(device, before);
    return str_starts_with(before, str_format(arena, "%s_", device)) ||
           device_name_starts_with(option_of(arena, target.present, "Device"), device);
}

/* The merge then sees no change, and leaves the user's device with all that came with it. */
static void
hide_change(Arena *arena, Versions target)
{
    copy_device(arena, target.previous, target.fresh);
    copy_memories(arena, target.previous, target.fresh);
    remove_option(target.previous, "PackID");
    remove_option(target.previous, "PackURL");
    remove_option(target.fresh, "PackID");
    remove_option(target.fresh, "PackURL");
}

static xmlNode *
twin_in(Arena *arena, const xmlNode *root, const xmlNode *target)
{
    const char *name = xml_text(arena, xml_find(target, "TargetName"));
    return xml_find_keyed(arena, xml_find(root, "Targets"), "Target", "TargetName", name);
}

void
uvision_prepare_device(Context *context, const XmlFile *file, Versions roots)
{
    Arena *arena = context->arena;
    xmlNode *first_previous = xml_find(roots.previous, "Targets/Target");
    xmlNode *first_fresh = xml_find(roots.fresh, "Targets/Target");
    const char *device = option_of(arena, first_fresh, "Device");
    const char *before = option_of(arena, first_previous, "Device");
    const bool is_changed = *device && !str_equal(device, before);
    bool has_replaced = false;
    for (xmlNode *target = xml_find(roots.present, "Targets/Target"); target;
         target = xml_next(target)) {
        const Versions ours = {target, twin_in(arena, roots.previous, target),
                               twin_in(arena, roots.fresh, target)};
        const char *present = option_of(arena, target, "Device");
        const bool is_users = !str_equal(present, before);
        if (is_users && ours.previous && ours.fresh && is_refinement(arena, ours, is_changed)) {
            hide_change(arena, ours);
        } else if (is_changed && *present && !str_equal(present, device) &&
                   (ours.fresh || !is_users)) {
            change_device(context, file,
                          ours.fresh ? ours : (Versions){target, first_previous, first_fresh});
            has_replaced = true;
        }
    }
    if (has_replaced)
        warn_of_probe_settings(context, file, before);
}
