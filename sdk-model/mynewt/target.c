/* The target, and the application, BSP and compiler that it names. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/json_file.h"
#include "document/source.h"
#include "mynewt/model.h"

static const char *
name_only_target(Newt *newt)
{
    const StringList names = newt_package_names(newt, &newt->local);
    StringList targets = {0};
    for (size_t i = 0; i < names.count; i++)
        if (((NewtPackage *)map_get(&newt->by_folder, map_get(&newt->local.index, names.items[i])))
                ->type == PACKAGE_TARGET)
            PUSH(newt->arena, &targets, names.items[i]);
    if (targets.count == 1)
        return targets.items[0];
    Diagnostic *error = report_error(newt->context, newt->plan->project, "no target is given");
    add_note(newt->context, error, NOWHERE, "%s%s",
             targets.count ? "pass --target with one of: " : "create one in targets/",
             strings_join(newt->arena, &targets, ", "));
    return NULL;
}

static NewtPackage *
find_seed(Newt *newt, NewtRepo *from, const Value *reference, NewtType type, const char *type_name)
{
    NewtPackage *package = newt_find_package(newt, from, reference);
    if (package && package->faults.error_count) {
        report_all_again(newt->context, &package->faults);
        return NULL;
    }
    if (package && package->type != type) {
        Diagnostic *error = report_error(newt->context, reference->location, "'%s' is no %s",
                                         package->full_name, type_name);
        add_note(newt->context, error, value_locate(package->manifest, "pkg.type"),
                 "name a package whose pkg.type is %s", type_name);
        return NULL;
    }
    if (package)
        package->component.reason = (Reason){REASON_LISTED, .location = reference->location};
    return package;
}

static const Value *
required(const Newt *newt, const Value *file, const char *key, const NewtPackage *owner)
{
    const Value *value = value_get(file, key);
    if (value && value->text)
        return value;
    Diagnostic *error = report_error(
        newt->context, file ? file->location : owner->manifest->location, "'%s' is not set", key);
    add_note(newt->context, error, NOWHERE, "add it to %s.yml of %s",
             str_starts_with(key, "bsp") ? "bsp" : "target", owner->full_name);
    return NULL;
}

static void
note_other_board(Newt *newt, const char *name)
{
    Context *context = newt->context;
    Diagnostic *error = context->diagnostics.items[context->diagnostics.count - 1];
    const OfferList boards = newt_offers_of(newt, LIST_OF_BOARDS);
    const NewtPackageList all = newt_all_packages(newt);
    const char *board = NULL;
    for (size_t i = 0; i < boards.count; i++)
        board = str_equal(path_name(boards.items[i].name), name) ? boards.items[i].name : board;
    for (size_t i = 0; board && i < all.count; i++) {
        if (all.items[i]->type != PACKAGE_TARGET || all.items[i]->repo->name)
            continue;
        Context quiet = context_for_trial(context);
        const char *present = value_get_text(
            newt_read_yaml(newt, &quiet,
                           path_join(newt->arena, all.items[i]->folder, "target.yml")),
            "target.bsp");
        if (present)
            add_note(context, error, NOWHERE,
                     "move a target to that board with: sdkgen add %s --without %s --target %s",
                     board, present, all.items[i]->name);
    }
    add_note(
        context, error, NOWHERE,
        "for another board, copy a folder in targets/, and change its pkg.name and target.bsp");
}

static bool
find_target(Newt *newt)
{
    Arena *arena = newt->arena;
    const char *name = newt->request->target ? newt->request->target : name_only_target(newt);
    if (!name)
        return false;
    const bool is_path =
        name[0] == '@' ||
        source_exists(newt->context, str_format(arena, "%s/%s/target.yml", newt->root, name));
    Value *reference = value_string(arena, is_path || str_starts_with(name, "targets/")
                                               ? name
                                               : str_format(arena, "targets/%s", name));
    reference->location = newt->plan->project;
    newt->target = find_seed(newt, &newt->local, reference, PACKAGE_TARGET, "target");
    const bool exists = map_has(&newt->by_folder, path_join(arena, newt->root, reference->text));
    if (!newt->target && !is_path && !exists && newt->context->diagnostics.count)
        note_other_board(newt, name);
    if (newt->target)
        newt->target_file = newt_read_yaml(
            newt, newt->context, written_path_find(arena, newt->target->folder, "target.yml"));
    return newt->target != NULL;
}

/* A key of the target replaces the BSP's with all its conditional forms. */
static void
take_targets_keys(const Newt *newt)
{
    Arena *arena = newt->arena;
    const MemberList own = value_members(newt->target_file);
    const MemberList bsps = newt->bsp_file->members;
    MemberList merged = {0};
    Map replaced = {0};
    for (size_t i = 0; i < own.count; i++) {
        if (str_starts_with(own.items[i].key->text, "bsp.")) {
            (void)map_add(arena, &replaced, newt_plain_key(arena, own.items[i].key->text));
            PUSH(arena, &merged, own.items[i]);
        }
    }
    for (size_t i = 0; i < bsps.count; i++)
        if (!map_has(&replaced, newt_plain_key(arena, bsps.items[i].key->text)))
            PUSH(arena, &merged, bsps.items[i]);
    newt->bsp_file->members = merged;
}

static bool
read_bsp(Newt *newt)
{
    const size_t errors_before = newt->context->error_count;
    newt->bsp_file = newt_read_yaml(newt, newt->context,
                                    written_path_find(newt->arena, newt->bsp->folder, "bsp.yml"));
    if (newt->context->error_count > errors_before)
        return false;
    const Value *arch = required(newt, newt->bsp_file, "bsp.arch", newt->bsp);
    if (!arch)
        return false;
    newt->arch = newt_text(newt->arena, arch);
    take_targets_keys(newt);
    newt->plan->target.qemu_machine = value_get_text(newt->bsp_file, "bsp.qemu_machine");
    const Value *compiler = required(newt, newt->bsp_file, "bsp.compiler", newt->bsp);
    newt->compiler =
        compiler ? find_seed(newt, newt->bsp->repo, compiler, PACKAGE_COMPILER, "compiler") : NULL;
    return newt->compiler != NULL;
}

static bool
read_given_values(Newt *newt)
{
    newt->given_values = value_new(newt->arena, VALUE_MAP);
    for (size_t i = 0; i < newt->request->configs.count; i++) {
        const Value *values = json_read_argument(newt->context, newt->request->configs.items[i]);
        if (!values)
            return false;
        for (size_t j = 0; j < values->members.count; j++)
            PUSH(newt->arena, &newt->given_values->members, values->members.items[j]);
    }
    return true;
}

static bool
name_outputs(Newt *newt)
{
    Plan *plan = newt->plan;
    const Request *request = newt->request;
    const char *profile =
        newt_text(newt->arena, value_get(newt->target_file, "target.build_profile"));
    newt->profile = request_one_profile(newt->context, request, profile);
    newt->profile = *newt->profile ? newt->profile : "default";
    plan->target_name = newt->target->full_name;
    plan->edits_own_settings = true;
    plan->output_folder =
        os_real_path(newt->arena, request->destination ? request->destination
                                                       : str_format(newt->arena, "%s/bin/%s",
                                                                    newt->root, plan->target_name));
    if (request->toolchain)
        (void)toolchain_from_name(request->toolchain, &plan->toolchain);
    return plan_choose_name(newt->context, plan, request->name, path_name(newt->app->name));
}

bool
newt_choose_target(Newt *newt)
{
    const size_t errors_before = newt->context->error_count;
    if (!find_target(newt) || newt->context->error_count > errors_before)
        return false;
    if (value_get_text(newt->target_file, "target.loader")) {
        Diagnostic *error =
            report_error(newt->context, value_locate(newt->target_file, "target.loader"),
                         "split images are not supported");
        add_note(newt->context, error, NOWHERE,
                 "build this target with newt, or remove the loader");
    }
    const Value *app = required(newt, newt->target_file, "target.app", newt->target);
    const Value *bsp = required(newt, newt->target_file, "target.bsp", newt->target);
    newt->app = app ? find_seed(newt, newt->target->repo, app, PACKAGE_APP, "app") : NULL;
    newt->bsp = bsp ? find_seed(newt, newt->target->repo, bsp, PACKAGE_BSP, "bsp") : NULL;
    return newt->app && newt->bsp && newt->context->error_count == errors_before &&
           read_bsp(newt) && read_given_values(newt) && name_outputs(newt);
}
