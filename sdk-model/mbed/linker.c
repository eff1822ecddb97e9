/* The linker script, the macros that it is preprocessed with, and the system libraries. */
#include "base/path.h"
#include "document/number.h"
#include "mbed/model.h"
#include "plan/flags.h"

#include <inttypes.h>

#define LINK_HEADER "mbed_link.h"

static void
add_parameter(const Mbed *mbed, Value *defines, const char *macro, const char *name)
{
    if (mbed_parameter_text(mbed, name))
        value_set_text(mbed->arena, defines, macro, mbed_parameter_text(mbed, name));
}

/* On a dual-core target of Mbed 6, only the label tells that the other core is the secure one. */
static bool
links_as_non_secure(const Mbed *mbed)
{
    return mbed->is_non_secure ||
           (mbed->rules == RULES_OS6 && mbed->plan->toolchain == TOOLCHAIN_GCC &&
            strings_contain(&mbed->target_labels, "TFM"));
}

static Value *
link_defines(Mbed *mbed)
{
    Arena *arena = mbed->arena;
    Value *defines = value_new(arena, VALUE_MAP);
    const char *stack = mbed_parameter_text(mbed, "target.boot-stack-size");
    int64_t size = 0;
    if (stack)
        value_set_text(arena, defines, "MBED_BOOT_STACK_SIZE",
                       number_parse_integer(stack, &size) ? str_format(arena, "%" PRId64, size)
                                                          : stack);
    add_parameter(mbed, defines, "XIP_ENABLE", "target.xip-enable");
    add_parameter(mbed, defines, "TFM_LVL", "tfm.level");
    if (strings_contain(&mbed->target_labels, "SPE_Target")) {
        add_parameter(mbed, defines, "MBED_PUBLIC_RAM_START", "target.public-ram-start");
        add_parameter(mbed, defines, "MBED_PUBLIC_RAM_SIZE", "target.public-ram-size");
    }
    if (links_as_non_secure(mbed))
        value_set_text(arena, defines, "DOMAIN_NS", "1");
    const Value *hook = mbed_attribute(mbed, "post_binary_hook");
    if (hook && hook->kind == VALUE_NULL)
        value_set_text(arena, defines, "DISABLE_POST_BINARY_HOOK", "1");
    mbed_plan_memory(mbed, defines);
    return defines;
}

static const char *
choose_script(const Mbed *mbed)
{
    static const char *const suffixes[TOOLCHAIN_COUNT] = {".ld", ".icf", ".sct", ".sct"};
    const StringList *found = &mbed->found[FOUND_LINKER_SCRIPT];
    const char *chosen = NULL;
    const char *other = NULL;
    for (size_t i = 0; i < found->count; i++) {
        if (!str_equal_nocase(path_suffix(found->items[i]), suffixes[mbed->plan->toolchain]))
            continue;
        /* The application's own beats the SDK's; otherwise the last does. */
        const bool loses = chosen &&
                           mbed_is_sdk_file(mbed, location_of_file(mbed->arena, found->items[i])) &&
                           !mbed_is_sdk_file(mbed, location_of_file(mbed->arena, chosen));
        other = loses ? found->items[i] : chosen;
        chosen = loses ? chosen : found->items[i];
    }
    if (other) {
        Diagnostic *warning =
            report_warning(mbed->context, location_of_file(mbed->arena, chosen),
                           "there are several linker scripts, and this one is used");
        add_note(mbed->context, warning, location_of_file(mbed->arena, other),
                 "this one is not; to choose, list the others in .mbedignore");
    }
    return chosen;
}

/* One header carries every macro, which keeps the preprocessor's command short. */
static const char *
plan_link_header(const Mbed *mbed, Value *defines)
{
    Arena *arena = mbed->arena;
    Value *all = value_new(arena, VALUE_MAP);
    for (size_t i = 0; i < mbed->plan->defines.count; i++) {
        const PlanDefine *define = mbed->plan->defines.items[i];
        value_set_text(arena, all, define->name, define->value ? define->value : "1");
    }
    mbed_merge(arena, all, defines, 0);
    Value *variables = value_new(arena, VALUE_MAP);
    value_set(arena, variables, "defines", all);
    return plan_add_template(mbed->context, mbed->plan, LINK_HEADER, "mbed/mbed_link.h.jinja",
                             variables);
}

static void
plan_preprocessing(const Mbed *mbed, Value *defines)
{
    Arena *arena = mbed->arena;
    Plan *plan = mbed->plan;
    const char *header = plan_link_header(mbed, defines);
    PlanStep *step = plan_add_step(arena, plan, STEP_BEFORE_LINK, STEP_PREPROCESS_LINKER_SCRIPT,
                                   plan->linker_script);
    flags_add(arena, &step->flags, "-include");
    PUSH(arena, &step->flags, (Flag){"", header});
    PUSH(arena, &step->inputs, header);
    PUSH(arena, &step->inputs, plan->forced_includes.items[0].path);
}

void
mbed_plan_linking(Mbed *mbed)
{
    static const char *const system_libraries[] = {"stdc++", "supc++", "m", "c", "gcc", "nosys"};
    Plan *plan = mbed->plan;
    Value *defines = link_defines(mbed);
    plan->linker_script = choose_script(mbed);
    for (size_t i = 0; plan->toolchain == TOOLCHAIN_GCC && i < COUNT_OF(system_libraries); i++)
        plan_add_library(mbed->arena, plan, (PlanLibrary){.system_name = system_libraries[i]});
    if (plan->toolchain != TOOLCHAIN_IAR && plan->linker_script)
        plan_preprocessing(mbed, defines);
    for (size_t i = 0; plan->toolchain == TOOLCHAIN_IAR && i < defines->members.count; i++) {
        const Member define = defines->members.items[i];
        flags_add(mbed->arena, &plan->extra_link_flags, "--config_def");
        flags_add(mbed->arena, &plan->extra_link_flags,
                  str_format(mbed->arena, "%s=%s", define.key->text, define.value->text));
    }
}
