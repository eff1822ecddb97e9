/* The chosen target and the chain of its bases. */
#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "document/source.h"
#include "yotta/model.h"

#include <string.h>

StringList
yotta_leaf_targets(const Yotta *yotta)
{
    Context quiet = {.arena = yotta->arena};
    Yotta trial = *yotta;
    trial.context = &quiet;
    const StringList names = yotta_installed(yotta, &yotta_target_kind);
    Map bases = {0};
    for (size_t i = 0; i < names.count; i++) {
        const YottaPackage *target =
            yotta_read_package(&trial, &yotta_target_kind,
                               yotta_locate(yotta, &yotta_target_kind, names.items[i], NULL));
        const MemberList inherits =
            value_members(target ? value_get(target->manifest, "inherits") : NULL);
        for (size_t j = 0; j < inherits.count; j++)
            (void)map_add(yotta->arena, &bases, inherits.items[j].key->text);
    }
    StringList leaves = {0};
    for (size_t i = 0; i < names.count; i++)
        if (!map_has(&bases, names.items[i]))
            PUSH(yotta->arena, &leaves, names.items[i]);
    return leaves;
}

static Value *
given_name(const Yotta *yotta, const char *text)
{
    Value *name = value_string(yotta->arena, text);
    name->location = yotta->plan->project;
    return name;
}

static const Value *
wanted_target(const Yotta *yotta)
{
    if (yotta->request->target)
        return given_name(yotta, yotta->request->target);
    const char *path = path_join(yotta->arena, yotta->root, ".yotta.json");
    if (source_exists(yotta->context, path)) {
        const Value *settings = json_read_object(yotta->context, path, NOWHERE);
        const Value *build = expect_member(yotta->context, settings, "build", VALUE_MAP);
        const Value *target = expect_member(yotta->context, build, "target", VALUE_STRING);
        if (target || !settings)
            return target;
    }
    const StringList leaves = yotta_leaf_targets(yotta);
    if (leaves.count == 1)
        return given_name(yotta, leaves.items[0]);
    Diagnostic *error = report_error(yotta->context, yotta->plan->project, "no target is given");
    add_note(yotta->context, error, NOWHERE, "%s%s",
             leaves.count ? "pass --target with one of: "
                          : "put one in yotta_targets/, and name it with --target",
             strings_join(yotta->arena, &leaves, ", "));
    return NULL;
}

/* `NAME,VERSION`, `NAME@VERSION`, or a repository whose last name is the target's. */
static YottaPackage *
load_chosen(const Yotta *yotta, const Value *wanted)
{
    const size_t size = strcspn(wanted->text, ",@#");
    Value name = *wanted;
    name.text = path_name(str_trim(yotta->arena, str_slice(yotta->arena, wanted->text, size)));
    YottaPackage *target = yotta_load(yotta, &yotta_target_kind, &name, NULL);
    Value specification = *wanted;
    if (!strchr(str_slice(yotta->arena, wanted->text, size), '/'))
        specification.text += size + (wanted->text[size] != '\0');
    if (target)
        yotta_check_version(yotta, target, &specification, yotta->top);
    return target;
}

static YottaPackage *
load_base(const Yotta *yotta, const YottaPackage *target)
{
    Context *context = yotta->context;
    const MemberList bases = yotta_members(
        yotta->arena, expect_member(context, target->manifest, "inherits", VALUE_MAP));
    if (!bases.count)
        return NULL;
    const Value *name = bases.items[bases.count - 1].key;
    const char *problem = bases.count > 1 ? "a target can inherit from only one other" : NULL;
    for (size_t i = 0; i < yotta->targets.count; i++)
        if (str_equal(yotta->targets.items[i]->component.id, name->text))
            problem = str_format(yotta->arena, "the target '%s' inherits from itself", name->text);
    if (problem) {
        add_note(context, report_error(context, name->location, "%s", problem), NOWHERE,
                 "remove this entry");
        return NULL;
    }
    if (yotta->targets.count > DEEPEST_INHERITANCE) {
        report_limit(context, name->location, TOO_MANY_BASES);
        return NULL;
    }
    YottaPackage *base = yotta_load(yotta, &yotta_target_kind, name, target);
    if (base)
        yotta_check_version(yotta, base, bases.items[0].value, target);
    return base;
}

bool
yotta_choose_target(Yotta *yotta)
{
    Arena *arena = yotta->arena;
    const size_t errors_before = yotta->context->error_count;
    const Value *wanted = wanted_target(yotta);
    for (YottaPackage *target = wanted ? load_chosen(yotta, wanted) : NULL; target;
         target = load_base(yotta, target)) {
        PUSH(arena, &yotta->targets, target);
        yotta_check_target_keys(yotta, target);
        const Value *machine =
            expect_member(yotta->context, target->manifest, "qemuMachine", VALUE_STRING);
        if (machine && !yotta->plan->target.qemu_machine)
            yotta->plan->target.qemu_machine = machine->text;
        strings_add_unique(arena, &yotta->likenesses, target->component.id);
        const ValueList similar = expect_texts(yotta->context, target->manifest, "similarTo");
        for (size_t i = 0; i < similar.count; i++)
            strings_add_unique(arena, &yotta->likenesses, similar.items[i]->text);
    }
    if (yotta->context->error_count > errors_before)
        return false;
    Plan *plan = yotta->plan;
    const char *destination = yotta->request->destination;
    plan->target_name = yotta->targets.items[0]->component.id;
    plan->output_folder = os_real_path(
        arena, destination ? destination
                           : str_format(arena, "%s/build/%s", yotta->root, plan->target_name));
    return true;
}
