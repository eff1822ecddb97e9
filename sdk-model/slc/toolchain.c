/* The `toolchain_settings` section: which tool each setting is for, and whether it counts here. */
#include "slc/toolchain_wish.h"

#define EVERY_TOOLCHAIN TOOLCHAIN_COUNT

typedef struct {
    const char *name;
    Toolchain toolchain;
    const char *flags_option; /* the option that holds flags; NULL if it has none */
    FlagAudience audience;
} Tool;

/* Only the tools of any toolchain have other options. Each makefile.arm has a twin for the host. */
static const Tool tools[] = {
    {"toolchain", EVERY_TOOLCHAIN, NULL, 0},
    {"studio.ide.project", EVERY_TOOLCHAIN, NULL, 0},
    {"compiler", EVERY_TOOLCHAIN, "misc", FOR_C | FOR_CXX},
    {"compiler.c", EVERY_TOOLCHAIN, "misc", FOR_C},
    {"compiler.cpp", EVERY_TOOLCHAIN, "misc", FOR_CXX},
    {"assembler", EVERY_TOOLCHAIN, "misc", FOR_ASSEMBLY},
    {"linker", EVERY_TOOLCHAIN, "misc", FOR_LINKER},
    {"makefile.arm.gcc.compiler", TOOLCHAIN_GCC, "misc", FOR_C | FOR_CXX},
    {"makefile.arm.gcc.compiler.c", TOOLCHAIN_GCC, "misc", FOR_C},
    {"makefile.arm.gcc.compiler.cpp", TOOLCHAIN_GCC, "misc", FOR_CXX},
    {"makefile.arm.gcc.assembler", TOOLCHAIN_GCC, "misc", FOR_ASSEMBLY},
    {"makefile.arm.gcc.linker", TOOLCHAIN_GCC, "misc", FOR_LINKER},
    {"makefile.arm.llvm.compiler", TOOLCHAIN_LLVM, "misc", FOR_C | FOR_CXX},
    {"makefile.arm.llvm.compiler.c", TOOLCHAIN_LLVM, "misc", FOR_C},
    {"makefile.arm.llvm.compiler.cpp", TOOLCHAIN_LLVM, "misc", FOR_CXX},
    {"makefile.arm.llvm.assembler", TOOLCHAIN_LLVM, "misc", FOR_ASSEMBLY},
    {"makefile.arm.llvm.linker", TOOLCHAIN_LLVM, "misc", FOR_LINKER},
    {"iar.ewp.arm.compiler", TOOLCHAIN_IAR, "IExtraOptions", FOR_C | FOR_CXX},
    {"iar.ewp.arm.linker", TOOLCHAIN_IAR, "IlinkExtraOptions", FOR_LINKER},
    {"armclang.compiler", TOOLCHAIN_ARMCLANG, "misc", FOR_C | FOR_CXX},
    {"armclang.linker", TOOLCHAIN_ARMCLANG, "misc", FOR_LINKER},
};

/* Settings that change nothing in an export. Without an option, `tool` is a prefix of tools. */
static const struct {
    const char *tool;
    const char *option;
} irrelevant[] = {
    /* Simplicity Studio's own builds with GCC and IAR; the mapping repeats them for exports. */
    {"com.silabs.", NULL},
    {"iar.arm.toolchain.", NULL},
    /* Only shown in Studio. */
    {"studio.ide.project", "board_id"},
    /* Every export writes a map file. */
    {"linker", "generateMapFile"},
    /* A linker that needs these gets the compiler's setting of the same name. */
    {"linker", "optimization"},
    {"linker", "no_exceptions"},
    {"linker", "no_rtti"},
    /* The export ticks this box whenever there are such options. */
    {"iar.ewp.arm.linker", "IlinkUseExtraOptions"},
};

static bool
is_irrelevant(const ToolSetting *setting)
{
    for (size_t i = 0; i < COUNT_OF(irrelevant); i++)
        if (irrelevant[i].option ? str_equal(setting->tool, irrelevant[i].tool) &&
                                       str_equal(setting->name, irrelevant[i].option)
                                 : str_starts_with(setting->tool, irrelevant[i].tool))
            return true;
    return false;
}

static const Tool *
find_tool(Arena *arena, const char *name)
{
    name = str_replace(arena, name, "makefile.host.", "makefile.arm.");
    for (size_t i = 0; i < COUNT_OF(tools); i++)
        if (str_equal(tools[i].name, name))
            return &tools[i];
    return NULL;
}

static void
warn_of_unknown_setting(const Builder *builder, const Wish *wish)
{
    const ToolSetting *setting = &wish->setting;
    Diagnostic *warning = report_warning(
        builder->context, setting->location,
        "sdkgen does not know the option '%s' of the tool '%s', so the build lacks its value '%s'",
        setting->name, setting->tool, setting->value);
    if (wish->entry.value)
        add_note(builder->context, warning, wish_locate(wish), "it is asked for here");
    add_note(builder->context, warning, NOWHERE,
             "if it matters, pass its flag with 'compiler_option' or 'linker_option'");
}

/* Grants a wish that is an option. Returns the audience of one that is flags for this toolchain. */
static FlagAudience
sort_wish(const Builder *builder, const Wish *wish, Map *seen)
{
    Arena *arena = builder->arena;
    const ToolSetting *setting = &wish->setting;
    if (is_irrelevant(setting))
        return 0;
    const Tool *tool = find_tool(arena, setting->tool);
    if (tool && tool->toolchain != EVERY_TOOLCHAIN && tool->toolchain != builder->plan->toolchain) {
        /* Older mappings ask for secure code in GCC's words alone. */
        if (str_equal(setting->value, "-mcmse"))
            builder->plan->target.trustzone = TRUSTZONE_SECURE;
        return 0;
    }
    if (tool && str_equal(tool->flags_option, setting->name))
        return tool->audience;
    /* The plan's forced includes serve compiler and assembler alike. */
    if (tool && str_equal(setting->name, "preinclude") &&
        !map_add(arena, seen, str_format(arena, "preinclude %s", setting->value)))
        return 0;
    const bool is_known = tool && tool->toolchain == EVERY_TOOLCHAIN && grant_option(builder, wish);
    if (!is_known && map_add(arena, seen, str_format(arena, "%s %s", setting->tool, setting->name)))
        warn_of_unknown_setting(builder, wish);
    return 0;
}

/* A mapping states flags once for firmware and once for programs of the build machine, and its
 * defaults for the linker suit only firmware. */
static bool
is_for_other_machine(const Plan *plan, const Wish *wish)
{
    const char *tool = wish->setting.tool;
    if (str_starts_with(tool, "makefile.host."))
        return plan->target.core != NULL;
    return !plan->target.core && !wish->entry.value && str_ends_with(tool, ".linker");
}

/* The project's value beats a component's, and a later component's an earlier one's. */
static bool
is_superseded(const Builder *builder, const EntryList *entries, size_t index)
{
    const Entry *entry = &entries->items[index];
    const char *option = value_get_text(entry->value, "option");
    for (size_t i = entries->count - 1; i > index; i--) {
        const Entry *winner = &entries->items[i];
        if (!str_equal(value_get_text(winner->value, "option"), option))
            continue;
        const char *value = value_get_text(entry->value, "value");
        const char *winning_value = value_get_text(winner->value, "value");
        if (winner->part->component && winner->part != entry->part &&
            !str_equal(value, winning_value)) {
            Diagnostic *warning =
                report_warning(builder->context, value_locate(winner->value, "value"),
                               "'%s' sets the option '%s' to '%s', and that is used",
                               winner->part->planned->id, option, winning_value);
            add_note(builder->context, warning, value_locate(entry->value, "value"),
                     "'%s' wants '%s'; to choose, set the option in the project",
                     entry->part->planned->id, value);
        }
        return true;
    }
    return false;
}

static void
add_wishes(const Builder *builder, WishList *wishes, ToolSettingList settings, Entry entry)
{
    for (size_t i = 0; i < settings.count; i++)
        PUSH(builder->arena, wishes, (Wish){.setting = settings.items[i], .entry = entry});
}

static WishList
gather_wishes(const Builder *builder, const ToolchainMapping *mapping)
{
    WishList wishes = {0};
    add_wishes(builder, &wishes, mapping_defaults(builder->context, mapping),
               (Entry){.part = builder->selection->project});
    const EntryList entries =
        selection_entries(builder->arena, builder->selection, "toolchain_settings");
    for (size_t i = 0; i < entries.count; i++) {
        const Value *value = entries.items[i].value;
        if (mapping_accumulates(mapping, value_get_text(value, "option")) ||
            !is_superseded(builder, &entries, i))
            add_wishes(builder, &wishes, mapping_translate(builder->context, mapping, value),
                       entries.items[i]);
    }
    return wishes;
}

static void
add_profiles(const Builder *builder)
{
    Plan *plan = builder->plan;
    const Optimization chosen = plan->options.optimization;
    PlanProfile release = {.name = "release",
                           .optimization = chosen == OPTIMIZE_SPEED ? chosen : OPTIMIZE_SIZE};
    PUSH(builder->arena, &release.defines, "NDEBUG");
    PUSH(builder->arena, &plan->profiles, (PlanProfile){.name = "debug", .optimization = chosen});
    PUSH(builder->arena, &plan->profiles, release);
}

/* What slc's IAR projects have without any component asking for it. */
static void
add_iar_defaults(Arena *arena, Plan *plan)
{
    plan_add_flag(arena, plan, (Flag){.text = "--use_c++_inline"}, FOR_C);
    plan_add_flag(arena, plan, (Flag){.text = "--diag_suppress=Pa050"}, FOR_C | FOR_CXX);
    plan_add_flag(arena, plan, (Flag){.text = "--diag_suppress=Lp012"}, FOR_LINKER);
    plan_add_flag(arena, plan, (Flag){.text = "--no_vfe"}, FOR_LINKER);
}

/* An SDK that does not know LLVM would leave out its start-up code or linker script. */
bool
check_toolchain(Context *context, const Catalog *catalog, const Plan *plan)
{
    if (plan->toolchain != TOOLCHAIN_LLVM ||
        catalog_lookup(context->arena, catalog, "toolchain_llvm", NULL, NULL).count)
        return true;
    Diagnostic *error =
        report_error(context, plan->project,
                     "the SDK does not support llvm: it has no component 'toolchain_llvm'");
    add_note(context, error, NOWHERE, "pass  --toolchain gcc, or use an SDK that has one");
    return false;
}

void
plan_toolchain(const Builder *builder)
{
    Plan *plan = builder->plan;
    ToolchainMapping mapping;
    if (!mapping_read(builder->context, builder->selection->catalog->packages.items[0], &mapping))
        return;
    const WishList wishes = gather_wishes(builder, &mapping);
    Map seen = {0};
    for (size_t i = 0; i < wishes.count; i++)
        wishes.items[i].audience = sort_wish(builder, &wishes.items[i], &seen);
    for (size_t i = 0; i < wishes.count; i++)
        if (is_for_other_machine(plan, &wishes.items[i]))
            wishes.items[i].audience = 0;
    grant_flags(builder, &wishes);
    if (plan->target.core && plan->target.core->has_trustzone && !plan->target.trustzone &&
        map_has(&builder->selection->features, "trustzone_nonsecure"))
        plan->target.trustzone = TRUSTZONE_NON_SECURE;
    if (plan->target.core && plan->toolchain == TOOLCHAIN_GCC)
        plan_mend_newlib(builder->arena, plan);
    if (plan->toolchain == TOOLCHAIN_IAR)
        add_iar_defaults(builder->arena, plan);
    add_profiles(builder);
}
