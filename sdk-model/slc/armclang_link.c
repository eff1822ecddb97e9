/* What stands in for the SDK's GNU linker script and for newlib under Arm Compiler. */
#include "base/path.h"
#include "document/source.h"
#include "plan/flags.h"
#include "slc/armclang.h"

#include <string.h>

/* The GNU script's symbols, and armlink's for the same places in our scatter file. Arm's library
 * copies the code that runs in RAM, so the start-up code is given an empty range to copy. */
static const struct {
    const char *gnu;
    const char *arm;
} symbols[] = {
    {"__HeapBase", "Image$$ARM_LIB_HEAP$$ZI$$Base"},
    {"__HeapLimit", "Image$$ARM_LIB_HEAP$$ZI$$Limit"},
    {"__StackLimit", "Image$$STACK$$Base"},
    {"__StackTop", "Image$$ARM_LIB_STACK$$ZI$$Limit"},
    {"__ram_func_section_start", "Image$$RAM_CODE$$Base"},
    {"__ram_func_section_end", "Image$$RAM_CODE$$Limit"},
    {"__ramfuncs_start__", "Image$$RAM_CODE$$Base"},
    {"__lma_ramfuncs_start__", "Load$$RAM_CODE$$Base"},
    {"__lma_ramfuncs_end__", "Load$$RAM_CODE$$Base"},
};

/* Contributions to the GNU script that ask for a layout which the scatter file lacks. */
static const struct {
    const char *name;
    const char *layout;
} other_layouts[] = {
    {"bootloader_enable", "a bootloader"},
    {"apploader_enable", "an application loader"},
    {"trustzone_secure", "a secure TrustZone image"},
    {"linker_zwave_nvm", "Z-Wave's storage"},
    {"copy_to_ram", "a program that runs in RAM"},
    {"device_flash_addr_ns", "a device with secure and non-secure addresses"},
};

/* The GNU script places these at the end of the flash, by the sizes of sections. */
static const char *const storage_symbols[] = {"linker_nvm_begin", "linker_storage_begin"};

static void
add_obstacle(const Builder *builder, Location at, const char *layout)
{
    PUSH(builder->arena, &builder->plan->link_obstacles,
         (LinkObstacle){at.source ? at : builder->plan->project,
                        str_format(builder->arena,
                                   "the SDK has no scatter file, and sdkgen writes none for %s",
                                   layout)});
}

static void
check_layout(const Builder *builder, const Value *contributions)
{
    const Plan *plan = builder->plan;
    if (!plan->target.flash.size || !plan->target.ram.size)
        add_obstacle(builder, NOWHERE, "a device whose memories are not stated");
    for (size_t i = 0; i < COUNT_OF(other_layouts); i++) {
        const ValueList values = value_get_list(contributions, other_layouts[i].name);
        if (values.count)
            add_obstacle(builder, values.items[0]->location, other_layouts[i].layout);
    }
    for (size_t i = 0; i < plan->sources.count; i++) {
        const PlanSource *source = &plan->sources.items[i];
        const char *text = source_peek(builder->arena, source->path);
        for (size_t j = 0; j < COUNT_OF(storage_symbols); j++)
            if (strstr(text, storage_symbols[j]))
                add_obstacle(builder, source->origin.location,
                             str_format(builder->arena, "the storage in flash that %s finds at %s",
                                        path_name(source->path), storage_symbols[j]));
    }
}

static void
add_runtime(const Builder *builder, Value *variables)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    const Origin origin = {.location = plan->project};
    const char *source = plan_add_template(builder->context, plan, "autogen/armclang/runtime.c",
                                           "armclang/runtime.c.jinja", variables);
    (void)plan_add_template(builder->context, plan, "autogen/armclang/sys/stat.h",
                            "armclang/stat.h.jinja", variables);
    plan_add_source(arena, plan, (PlanSource){.path = source, .origin = origin});
    plan_add_include(arena, plan, path_parent(arena, source), origin);
}

void
plan_armclang_link(const Builder *builder)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    Value *contributions = template_contributions(builder);
    check_layout(builder, contributions);
    if (plan->link_obstacles.count)
        return;
    plan->linker_script = plan_add_template(builder->context, plan, "autogen/linkerfile.sct",
                                            "armclang/linkerfile.sct.jinja", contributions);
    add_runtime(builder, contributions);
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        plan_set_define(builder->context, plan, symbols[i].gnu, symbols[i].arm,
                        (Origin){.location = plan->project});
    /* The SDK counts on unused functions being dropped, and on enums as small as GCC's. */
    plan->options.function_sections = true;
    plan_add_flag(arena, plan, (Flag){.text = "-fshort-enums"}, FOR_C | FOR_CXX);
    flags_add(arena, &plan->extra_link_flags, "--entry=Reset_Handler");
    /* A project need not have every section that the scatter file names. */
    flags_add(arena, &plan->extra_link_flags, "--diag_suppress=6314");
}
