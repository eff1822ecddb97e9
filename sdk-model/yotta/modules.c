/* Which modules the build needs. */
#include "base/limits.h"
#include "document/expect.h"
#include "yotta/model.h"

static bool
is_true(const Value *value)
{
    if (!value || value->kind == VALUE_NULL)
        return false;
    if (value->kind == VALUE_BOOL)
        return value->boolean;
    if (value->kind == VALUE_FLOAT)
        return value->real > 0 || value->real < 0;
    return value->kind != VALUE_INTEGER ||
           !(str_equal(value->text, "0") || str_equal(value->text, "-0"));
}

static bool
holds(const Yotta *yotta, const char *condition)
{
    const StringList keys = yotta_path_keys(yotta->arena, condition);
    return strings_contain(&yotta->likenesses, condition) ||
           is_true(yotta_value_at(yotta->config, &keys));
}

typedef struct {
    const Value *name;
    const Value *versions;
    const char *condition;
} Requirement;

typedef VECTOR(Requirement) RequirementList;

static void
add_requirements(const Yotta *yotta, const Value *block, const char *condition,
                 RequirementList *requirements)
{
    const MemberList members = yotta_members(yotta->arena, block);
    for (size_t i = 0; i < members.count; i++)
        PUSH(yotta->arena, requirements,
             (Requirement){members.items[i].key, members.items[i].value, condition});
}

static RequirementList
requirements_of(const Yotta *yotta, const YottaPackage *module, const char *plain_key,
                const char *conditional_key)
{
    Context *context = yotta->context;
    RequirementList requirements = {0};
    add_requirements(yotta, expect_member(context, module->manifest, plain_key, VALUE_MAP), NULL,
                     &requirements);
    const Value *conditional = expect_member(context, module->manifest, conditional_key, VALUE_MAP);
    const MemberList blocks = yotta_members(yotta->arena, conditional);
    for (size_t i = 0; i < blocks.count; i++) {
        const char *condition = blocks.items[i].key->text;
        const char *subject = yotta->request->subject;
        if (holds(yotta, condition)) {
            add_requirements(yotta, expect_member(context, conditional, condition, VALUE_MAP),
                             condition, &requirements);
            continue;
        }
        if (module == yotta->top)
            yotta_check_false_condition(yotta, blocks.items[i].key);
        if (subject && value_get(blocks.items[i].value, subject))
            plan_remark(yotta->arena, yotta->plan, value_locate(blocks.items[i].value, subject),
                        "'%s' requires it, but only with %s", module->component.id, condition);
    }
    return requirements;
}

/* `known` holds NULL for a module that failed to load, so that it is reported once. */
static YottaPackage *
require(Yotta *yotta, Map *known, const YottaPackage *asker, Requirement requirement)
{
    const char *name = requirement.name->text;
    if (!map_has(known, name)) {
        YottaPackage *found = yotta_load(yotta, &yotta_module_kind, requirement.name, asker);
        map_put(yotta->arena, known, name, found);
        if (found) {
            found->component.reason = (Reason){REASON_REQUIRED, requirement.name->location,
                                               &asker->component, .feature = name};
            PUSH(yotta->arena, &yotta->modules, found);
            yotta_check_module_keys(yotta, found);
        }
    }
    YottaPackage *module = map_get(known, name);
    if (!module)
        return NULL;
    yotta_check_version(yotta, module, requirement.versions, asker);
    plan_add_edge(yotta->arena, yotta->plan,
                  (PlanEdge){&asker->component, &module->component, requirement.name->location,
                             .condition = requirement.condition});
    return module;
}

/* A module's first mention of another counts. */
static bool
is_first_mention(const Yotta *yotta, Map *named, const YottaPackage *module,
                 Requirement *requirement)
{
    const Requirement *first = map_get(named, requirement->name->text);
    if (!first)
        map_put(yotta->arena, named, requirement->name->text, requirement);
    else if (module == yotta->top && !str_equal(requirement->versions->text, "*") &&
             !value_equal(first->versions, requirement->versions))
        add_note(yotta->context,
                 report_warning(yotta->context, requirement->versions->location,
                                "these versions of '%s' are ignored", requirement->name->text),
                 first->versions->location, "the first mention counts; make the two alike");
    return !first;
}

static void
visit(Yotta *yotta, Map *known, YottaPackage *module)
{
    Map named = {0};
    const RequirementList own =
        requirements_of(yotta, module, "dependencies", "targetDependencies");
    for (size_t i = 0; i < own.count; i++) {
        YottaPackage *found = is_first_mention(yotta, &named, module, &own.items[i])
                                  ? require(yotta, known, module, own.items[i])
                                  : NULL;
        if (found && found != module)
            PUSH(yotta->arena, &module->linked, found);
    }
    if (module != yotta->top)
        return;
    const RequirementList for_tests =
        requirements_of(yotta, module, "testDependencies", "testTargetDependencies");
    for (size_t i = 0; i < for_tests.count; i++)
        if (is_first_mention(yotta, &named, module, &for_tests.items[i]))
            (void)require(yotta, known, module, for_tests.items[i]);
}

void
yotta_resolve_modules(Yotta *yotta)
{
    Map known = {0};
    map_put(yotta->arena, &known, yotta->top->component.id, yotta->top);
    PUSH(yotta->arena, &yotta->modules, yotta->top);
    for (size_t i = 0; i < yotta->modules.count; i++) {
        if (i == MOST_COMPONENTS) {
            report_limit(yotta->context, yotta->plan->project, TOO_MANY_COMPONENTS);
            return;
        }
        visit(yotta, &known, yotta->modules.items[i]);
        PUSH(yotta->arena, &yotta->plan->components, &yotta->modules.items[i]->component);
    }
}

static void
add_after_dependencies(Arena *arena, YottaPackage *module, Map *seen, YottaPackageList *order)
{
    if (!map_add(arena, seen, module->component.id))
        return;
    for (size_t i = 0; i < module->linked.count; i++)
        add_after_dependencies(arena, module->linked.items[i], seen, order);
    PUSH(arena, order, module);
}

YottaPackageList
yotta_closure(Arena *arena, YottaPackage *module)
{
    Map seen = {0};
    YottaPackageList order = {0};
    add_after_dependencies(arena, module, &seen, &order);
    return order;
}
