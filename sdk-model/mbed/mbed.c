#include "mbed/mbed.h"

#include "base/os.h"
#include "base/path.h"
#include "mbed/banks.h"

/* A target that is missing may be in a library that is missing, so those are named first. */
static bool
choose_target(Mbed *mbed)
{
    Context *context = mbed->context;
    Context trial = context_for_trial(context);
    mbed->context = &trial;
    const bool is_chosen = mbed_choose_target(mbed);
    mbed->context = context;
    if (!is_chosen)
        mbed_check_all_references(mbed);
    report_all_again(context, &trial);
    return is_chosen;
}

bool
mbed_load(Mbed *mbed)
{
    if (!mbed_open(mbed) || !choose_target(mbed) || !mbed_choose_toolchain(mbed))
        return false;
    Plan *plan = mbed->plan;
    plan->output_folder =
        mbed->request->destination
            ? os_real_path(mbed->arena, mbed->request->destination)
            : os_real_path(mbed->arena, str_format(mbed->arena, "%s/BUILD/%s/%s", mbed->root,
                                                   mbed->target_name, mbed->toolchain_name));
    plan->target_name = mbed->target_name;
    plan->edits_own_settings = true;
    mbed_plan_build(mbed);
    mbed_scan(mbed);
    mbed_warn_of_mbed_2(mbed);
    mbed_warn_of_toolchain_setting(mbed);
    mbed_warn_of_platformio(mbed);
    mbed_read_cli2(mbed);
    mbed_load_libraries(mbed);
    mbed_configure(mbed);
    if (mbed->rules == RULES_CE) {
        mbed_find_banks(mbed);
        mbed_define_bank_macros(mbed);
        mbed_warn_of_ce_leftovers(mbed);
    }
    return true;
}

static Plan *
resolve(Context *context, const Request *request)
{
    const size_t errors_before = context->error_count;
    Mbed mbed = {context, context->arena, request, .plan = NEW(context->arena, Plan)};
    if (!request_check_options(context, request, "Mbed",
                               TAKES_TARGET | TAKES_PROFILE | TAKES_CONFIG | TAKES_SCAN |
                                   TAKES_COPIES) ||
        !mbed_load(&mbed))
        return NULL;
    mbed_check_parameters(&mbed);
    mbed_plan_header(&mbed);
    mbed_plan_banks(&mbed);
    mbed_plan_attributes(&mbed);
    mbed_explain_attribute(&mbed);
    if (mbed.rules == RULES_CE) {
        mbed_plan_ce_build(&mbed);
    } else if (context->error_count == errors_before) {
        mbed_plan_cli2(&mbed);
        mbed_plan_files(&mbed);
        mbed_plan_device(&mbed);
        mbed_plan_linking(&mbed);
        mbed_plan_hook(&mbed);
        mbed_plan_copies(&mbed);
    }
    mbed.plan->is_partial = context->error_count > errors_before;
    return mbed.plan;
}

static Toolchain
toolchain_of_output(const char *folder)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    (void)toolchain_from_name(path_name(folder), &toolchain);
    return toolchain;
}

const FrontEnd mbed_front_end = {
    .project_kind = "an Mbed application (mbed_app.json or mbed-os/)",
    .sdk_kind = "Mbed OS",
    .output_root = "BUILD",
    .own_sdk = "mbed-os",
    .toolchain_of_output = toolchain_of_output,
    .scan_rule = "Mbed builds the .c, .cc, .cpp and .s files in the application's folder, apart "
                 "from hidden folders and build output",
    .scan_exception = "list it in .mbedignore",
    .detect = mbed_detect,
    .resolve = resolve,
    .edit = mbed_edit,
    .find_sdk = mbed_find_sdk,
    .identify_sdk = mbed_identify_sdk,
    .list = mbed_list_offers,
    .describe = mbed_describe,
    .lint = mbed_lint,
    .scaffold = mbed_scaffold,
};
