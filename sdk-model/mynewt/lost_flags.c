/* The user's flags that do not reach the compiler. */
#include "mynewt/model.h"

#include <string.h>

static Location
locate(const Newt *newt, NewtFlag flag)
{
    const MemberList members = value_members(flag.file);
    for (size_t i = 0; i < members.count; i++) {
        const ValueList items =
            newt_items(newt->arena,
                       strstr(members.items[i].key->text, "flags") ? members.items[i].value : NULL);
        for (size_t j = 0; j < items.count; j++) {
            const StringList words = newt_words(newt->arena, items.items[j]->text);
            if (strings_contain(&words, flag.text))
                return items.items[j]->location;
        }
    }
    return flag.file->location;
}

static bool
is_users(const Newt *newt, NewtFlag flag)
{
    return flag.file && newt_is_users(newt, flag.file->location);
}

void
newt_warn_of_beaten_flag(const Newt *newt, NewtFlag loser, NewtFlag winner, bool is_compilers)
{
    /* That the user's target beats the user's app or library is what a target is for. */
    const bool is_meant = !is_compilers && is_users(newt, winner) && winner.file != loser.file;
    if (!is_users(newt, loser) || is_meant || str_equal(loser.text, winner.text))
        return;
    Diagnostic *warning =
        report_warning(newt->context, locate(newt, loser), "%s has no effect, as %s beats it",
                       loser.text, winner.text);
    const char *remedy = "to choose, put yours in the target's pkg.cflags";
    if (is_compilers)
        remedy = "the build profile has the last word: choose another with target.build_profile, "
                 "or for one package with target.package_profiles";
    else if (winner.file == loser.file)
        remedy = "the first counts; keep one, or make their conditions exclusive";
    add_note(newt->context, warning, winner.file ? locate(newt, winner) : NOWHERE, "%s", remedy);
}

void
newt_warn_of_undone_flag(const Newt *newt, NewtFlag loser, NewtFlag winner)
{
    if (!is_users(newt, loser))
        return;
    Diagnostic *warning =
        report_warning(newt->context, locate(newt, loser), "%s has no effect, as %s beats it",
                       loser.text, winner.text);
    add_note(newt->context, warning, winner.file ? locate(newt, winner) : NOWHERE,
             "this one is for every language; to choose, put yours in the target's pkg.cflags");
}

void
newt_warn_of_foreign_flag(const Newt *newt, NewtFlag flag)
{
    if (!is_users(newt, flag) || flag.text[0] != '-')
        return;
    Diagnostic *warning = report_warning(newt->context, locate(newt, flag),
                                         "%s is left out, as it is written for GCC", flag.text);
    add_note(newt->context, warning, NOWHERE, "generate for GCC to have it");
}
