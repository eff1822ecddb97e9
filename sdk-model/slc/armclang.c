/* Arm Compiler takes GCC's C and assembly, so a component that knows only GCC lends those. */
#include "slc/armclang.h"

#include "base/path.h"
#include "slc/contents.h"

#include <string.h>

#define OWN_FEATURE "toolchain_armclang"

bool
armclang_lacks_support(Arena *arena, const Selection *selection)
{
    if (!map_has(&selection->features, OWN_FEATURE) ||
        !map_has(&selection->features, "device_cortexm"))
        return false;
    const EntryList settings = selection_entries(arena, selection, "toolchain_settings");
    for (size_t i = 0; i < settings.count; i++)
        if (str_equal(value_get_text(settings.items[i].value, "option"), "linkerfile"))
            return false;
    return true;
}

static Selection
as_for_gcc(Arena *arena, const Selection *selection)
{
    Selection gcc = *selection;
    gcc.features = (Map){0};
    for (size_t i = 0; i < selection->features.entries.count; i++) {
        const char *feature = selection->features.entries.items[i].key;
        (void)map_add(arena, &gcc.features,
                      str_equal(feature, OWN_FEATURE) ? "toolchain_gcc" : feature);
    }
    return gcc;
}

static bool
has_own_entry(const Selection *own, const Selection *gcc, const Part *part, const char *section)
{
    const ValueList values = value_get_list(part->description, section);
    for (size_t i = 0; i < values.count; i++)
        if (selection_admits(own, values.items[i]) && !selection_admits(gcc, values.items[i]))
            return true;
    return false;
}

/* The entries that only GCC gets, of parts that have nothing in their place. */
static EntryList
lent_entries(const Builder *builder, const Selection *gcc, const char *section)
{
    const EntryList entries = selection_instance_entries(builder->arena, gcc, section);
    EntryList lent = {0};
    for (size_t i = 0; i < entries.count; i++)
        if (!selection_admits(builder->selection, entries.items[i].value) &&
            !has_own_entry(builder->selection, gcc, entries.items[i].part, section))
            PUSH(builder->arena, &lent, entries.items[i]);
    return lent;
}

static const char *
owner_of(Arena *arena, const Entry *entry)
{
    return entry->part->planned ? str_format(arena, "'%s'", entry->part->planned->id)
                                : "the project";
}

/* Such a library was built against newlib. With a scatter file of their own, users may have put
 * another in its place. */
static void
check_libraries(const Builder *builder, const Selection *gcc, bool is_obstacle)
{
    Arena *arena = builder->arena;
    const EntryList libraries = lent_entries(builder, gcc, "library");
    for (size_t i = 0; i < libraries.count; i++) {
        const Entry *entry = &libraries.items[i];
        if (!value_get(entry->value, "path"))
            continue;
        const Location at = value_locate(entry->value, "path");
        const char *reason =
            str_format(arena, "%s has %s for GCC, and no library for Arm Compiler",
                       owner_of(arena, entry), path_name(entry_path(arena, entry)));
        if (is_obstacle)
            PUSH(arena, &builder->plan->link_obstacles, (LinkObstacle){at, reason});
        else
            add_note(builder->context, report_warning(builder->context, at, "%s", reason), NOWHERE,
                     "add one under 'library', or pass  --toolchain gcc");
    }
}

/* The program would link without the wrappers, and then have two owners of one heap. */
static void
check_wrappers(const Builder *builder, const Selection *gcc)
{
    Arena *arena = builder->arena;
    const EntryList settings = selection_entries(arena, gcc, "toolchain_settings");
    for (size_t i = 0; i < settings.count; i++) {
        const Entry *entry = &settings.items[i];
        const char *value = value_get_text(entry->value, "value");
        if (str_equal(value_get_text(entry->value, "option"), "gcc_linker_option") && value &&
            strstr(value, "--wrap"))
            PUSH(arena, &builder->plan->link_obstacles,
                 (LinkObstacle){value_locate(entry->value, "value"),
                                str_format(arena, "%s replaces functions with GNU ld's --wrap",
                                           owner_of(arena, entry))});
    }
}

void
plan_armclang_support(const Builder *builder)
{
    if (builder->plan->toolchain != TOOLCHAIN_ARMCLANG)
        return;
    const Selection gcc = as_for_gcc(builder->arena, builder->selection);
    const bool is_ours = armclang_lacks_support(builder->arena, builder->selection) &&
                         map_has(&builder->selection->features, MEMORY_COMPONENT);
    check_libraries(builder, &gcc, is_ours);
    if (!is_ours)
        return;
    check_wrappers(builder, &gcc);
    Builder lender = *builder;
    lender.selection = &gcc;
    plan_further_contents(&lender, lent_entries(builder, &gcc, "source"),
                          lent_entries(builder, &gcc, "include"),
                          lent_entries(builder, &gcc, "define"));
    plan_armclang_link(builder);
}
