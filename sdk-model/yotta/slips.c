/* Configuration that stands where yotta would pass over it in silence. */
#include "base/suggest.h"
#include "yotta/model.h"

/* Tools keep keys of their own in a description, so only objects are suspected. */
void
yotta_check_target_keys(const Yotta *yotta, const YottaPackage *target)
{
    const StringList known = str_words(
        yotta->arena, "config inherits scripts repository bugs author license licenses yotta");
    const MemberList members = value_members(target->manifest);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (members.items[i].value->kind != VALUE_MAP || strings_contain(&known, key->text))
            continue;
        Diagnostic *warning = report_warning(yotta->context, key->location,
                                             "'%s' has no effect in a target", key->text);
        if (!note_suggestion(yotta->context, warning, key->text, &known))
            add_note(yotta->context, warning, NOWHERE, "put settings under \"config\"");
    }
}

void
yotta_check_module_keys(const Yotta *yotta, const YottaPackage *module)
{
    const MemberList members = value_members(module->manifest);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (!str_equal(key->text, "config"))
            continue;
        Diagnostic *warning =
            report_warning(yotta->context, key->location, "'config' has no effect in module.json");
        add_note(yotta->context, warning, NOWHERE, "put settings in the application's config.json");
    }
}
