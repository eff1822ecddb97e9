/* What stands where yotta would pass over it in silence. */
#include "base/suggest.h"
#include "yotta/model.h"

#define MODULE_KEYS                                                                                \
    "name version scripts bin lib extraIncludes extraSysIncludes dependencies "                    \
    "targetDependencies testDependencies testTargetDependencies"
#define TARGET_KEYS                                                                                \
    "name version scripts inherits similarTo config toolchain cmakeIncludes qemuMachine"

static const char *const irrelevant_keys =
    /* They describe the package to people and to the registry. */
    "description keywords author contributors maintainers homepage repository bugs license "
    "licenses private "
    /* The version of yotta itself, and an editor's help. */
    "yotta $schema "
    /* For debugging. */
    "debug debugServer";

static StringList
keys_with_irrelevant(Arena *arena, const char *own)
{
    return str_words(arena, str_format(arena, "%s %s", own, irrelevant_keys));
}

/* Tools keep keys of their own in an installed description, so not every one is suspected. */
void
yotta_check_target_keys(const Yotta *yotta, const YottaPackage *target)
{
    const StringList known = keys_with_irrelevant(yotta->arena, TARGET_KEYS);
    const StringList of_modules = str_words(yotta->arena, MODULE_KEYS);
    const MemberList members = value_members(target->manifest);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        const bool is_modules = strings_contain(&of_modules, key->text);
        if (strings_contain(&known, key->text) ||
            (members.items[i].value->kind != VALUE_MAP && !is_modules &&
             !suggest_nearest(key->text, &known)))
            continue;
        Diagnostic *warning = report_warning(yotta->context, key->location,
                                             "'%s' has no effect in a target", key->text);
        if (is_modules || !note_suggestion(yotta->context, warning, key->text, &known))
            add_note(yotta->context, warning, NOWHERE, "%s",
                     is_modules ? "move it to a module.json" : "put settings under \"config\"");
    }
    yotta_warn_of_repeats(yotta, value_get(target->manifest, "config"));
}

void
yotta_check_module_keys(const Yotta *yotta, const YottaPackage *module)
{
    const StringList own = str_words(yotta->arena, MODULE_KEYS);
    const StringList known = keys_with_irrelevant(yotta->arena, MODULE_KEYS);
    const MemberList members = value_members(module->manifest);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (strings_contain(&known, key->text) ||
            (module != yotta->top && !suggest_nearest(key->text, &own)))
            continue;
        Diagnostic *warning = report_warning(yotta->context, key->location,
                                             "'%s' has no effect in module.json", key->text);
        if (str_equal(key->text, "config"))
            add_note(yotta->context, warning, NOWHERE,
                     "put settings in the application's config.json");
        else if (!note_suggestion(yotta->context, warning, key->text, &known))
            add_note(yotta->context, warning, NOWHERE,
                     "macros go in defines.json, and flags in a .cmake file among the sources; "
                     "else remove it");
    }
    if (module == yotta->top)
        yotta_warn_of_repeats(yotta, module->manifest);
}

void
yotta_warn_of_repeats(const Yotta *yotta, const Value *map)
{
    const MemberList members = value_members(map);
    Map last = {0};
    for (size_t i = 0; i < members.count; i++)
        map_put(yotta->arena, &last, members.items[i].key->text, members.items[i].value);
    for (size_t i = 0; i < members.count; i++) {
        const Member member = members.items[i];
        const Value *winner = map_get(&last, member.key->text);
        if (winner == member.value) {
            yotta_warn_of_repeats(yotta, winner);
        } else if (!value_equal(winner, member.value)) {
            Diagnostic *warning =
                report_warning(yotta->context, member.key->location,
                               "'%s' is repeated, so this one is ignored", member.key->text);
            add_note(yotta->context, warning, winner->location, "this one counts; join the two");
        }
    }
}

/* Any other name may be that of a target which is not installed. */
void
yotta_check_false_condition(const Yotta *yotta, const Value *condition)
{
    const char *remedy =
        str_equal(condition->text, "*") ? "'*' is no wildcard: use \"dependencies\"" : NULL;
    for (size_t i = 0; i < yotta->likenesses.count; i++)
        if (!remedy && str_equal(yotta_symbol(yotta->arena, condition->text),
                                 yotta_symbol(yotta->arena, yotta->likenesses.items[i])))
            remedy = str_format(yotta->arena, "did you mean '%s'?", yotta->likenesses.items[i]);
    if (remedy)
        add_note(yotta->context,
                 report_warning(yotta->context, condition->location, "'%s' does not hold for %s",
                                condition->text, yotta->plan->target_name),
                 NOWHERE, "%s", remedy);
}
