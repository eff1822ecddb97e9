/* The BSP's flash map, and the files that describe it to C. */
#include "document/expect.h"
#include "mynewt/model.h"

#include <string.h>

#define FIRST_USER_AREA 16

static bool
read_field(const Newt *newt, Member area, const char *key, int64_t *number)
{
    const char *text = str_lower(newt->arena, newt_text(newt->arena, value_get(area.value, key)));
    int64_t unit = str_ends_with(text, "kb") ? 1024 : 1;
    unit = str_ends_with(text, "mb") ? 1024 * 1024 : unit;
    const char *digits =
        str_trim(newt->arena, str_slice(newt->arena, text, strlen(text) - (unit > 1 ? 2 : 0)));
    if (newt_integer(digits, number) && *number >= 0 && *number <= UINT32_MAX) {
        *number *= unit;
        return true;
    }
    Diagnostic *error = report_error(newt->context, value_locate(area.value, key),
                                     "the flash area %s has no valid %s", area.key->text, key);
    add_note(newt->context, error, NOWHERE, "give it one, such as  %s: %s", key,
             str_equal(key, "size") ? "16kB" : "0");
    return false;
}

static bool
read_area(const Newt *newt, Member entry, NewtFlashArea *area)
{
    static const char *const system_areas[] = {"FLASH_AREA_BOOTLOADER", "FLASH_AREA_IMAGE_0",
                                               "FLASH_AREA_IMAGE_1", "FLASH_AREA_IMAGE_SCRATCH"};
    *area = (NewtFlashArea){entry.key->text, .location = entry.key->location};
    newt_check_fields(newt, entry.value, "", "device offset size user_id");
    while (area->id < (int64_t)COUNT_OF(system_areas) &&
           !str_equal(system_areas[area->id], area->name))
        area->id++;
    if (area->id == (int64_t)COUNT_OF(system_areas)) {
        if (!read_field(newt, entry, "user_id", &area->id))
            return false;
        area->id += FIRST_USER_AREA;
    } else if (value_get(entry.value, "user_id") && newt_is_users(newt, area->location)) {
        Diagnostic *warning = report_warning(newt->context, value_locate(entry.value, "user_id"),
                                             "%s has a fixed id, so this is ignored", area->name);
        add_note(newt->context, warning, NOWHERE, "remove user_id");
    }
    return plan_check_macro(newt->context, area->name, NULL, area->location) &&
           read_field(newt, entry, "device", &area->device) &&
           read_field(newt, entry, "offset", &area->offset) &&
           read_field(newt, entry, "size", &area->size);
}

static void
check_against(const Newt *newt, const NewtFlashArea *area, const NewtFlashArea *other)
{
    const bool overlaps = area->device == other->device &&
                          area->offset < other->offset + other->size &&
                          other->offset < area->offset + area->size;
    if (!overlaps && area->id != other->id)
        return;
    Diagnostic *error =
        report_error(newt->context, area->location, "the flash areas %s and %s %s", other->name,
                     area->name, overlaps ? "overlap" : "have the same id");
    add_note(newt->context, error, other->location, "change the %s of one",
             overlaps ? "offset or size" : "user_id");
}

static int
compare_ids(const void *left, const void *right)
{
    const int64_t first = ((const NewtFlashArea *)left)->id;
    const int64_t second = ((const NewtFlashArea *)right)->id;
    return (first > second) - (first < second);
}

void
newt_read_flash_map(Newt *newt)
{
    const MemberList maps = newt_select(newt, newt->bsp_file, "bsp.flash_map", newt_scope(newt));
    const char *key = maps.count ? maps.items[maps.count - 1].key->text : "bsp.flash_map";
    const Value *map =
        maps.count ? expect_member(newt->context, newt->bsp_file, key, VALUE_MAP) : NULL;
    newt_check_fields(newt, map, "", "areas");
    const MemberList entries = value_members(expect_member(newt->context, map, "areas", VALUE_MAP));
    for (size_t i = 0; i < entries.count; i++) {
        NewtFlashArea area;
        if (!read_area(newt, entries.items[i], &area))
            continue;
        for (size_t j = 0; j < newt->flash_areas.count; j++)
            check_against(newt, &area, &newt->flash_areas.items[j]);
        PUSH(newt->arena, &newt->flash_areas, area);
    }
    SORT(newt->arena, &newt->flash_areas, compare_ids);
}

void
newt_plan_flash_map(Newt *newt)
{
    Arena *arena = newt->arena;
    Value *variables = value_new(arena, VALUE_MAP);
    Value *areas = value_add_list(arena, variables, "areas");
    for (size_t i = 0; i < newt->flash_areas.count; i++) {
        const NewtFlashArea *area = &newt->flash_areas.items[i];
        Value *row = value_append_map(arena, areas);
        value_set_text(arena, row, "name", area->name);
        value_set(arena, row, "id", value_integer(arena, area->id));
        value_set(arena, row, "device", value_integer(arena, area->device));
        value_set(arena, row, "offset", value_integer(arena, area->offset));
        value_set(arena, row, "size", value_integer(arena, area->size));
    }
    (void)plan_add_template(newt->context, newt->plan, "generated/include/sysflash/sysflash.h",
                            "mynewt/sysflash.h.jinja", variables);
    newt_add_source(newt, "sysflash.c", "mynewt/sysflash.c.jinja", variables);
}
