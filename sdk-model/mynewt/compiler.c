/* compiler.yml: its tools, its core and the flags of its build profiles. */
#include "mynewt/compiler.h"

#include "base/limits.h"
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/expect.h"

#include <string.h>

/* compiler.yml's conditions see only the profile and the host. So that the same input gives the
 * same output everywhere, the host is always Linux. */
static const char *
look_up_profile(const void *profile, const char *name)
{
    return str_equal(name, profile) || str_equal(name, "LINUX") ? "1" : NULL;
}

static const char *
with_settings(const Newt *newt, const Value *item)
{
    const char *text = item->text;
    Buffer out = {.arena = newt->arena};
    for (const char *start; (start = strstr(text, "$(")) && strchr(start, ')');
         text = strchr(start, ')') + 1) {
        const char *name = str_slice(newt->arena, start + 2, strcspn(start + 2, ")"));
        const char *value = newt_value(newt, name);
        if (!value && newt_is_users(newt, item->location))
            add_note(newt->context,
                     report_warning(newt->context, item->location,
                                    "no package of the build defines %s, so it is empty here",
                                    name),
                     NOWHERE, "$(NAME) stands for a setting; correct the name, or define it");
        buffer_add_slice(&out, text, (size_t)(start - text));
        buffer_add(&out, value ? value : "");
    }
    buffer_add(&out, text);
    return buffer_text(&out);
}

void
newt_add_flags(const Newt *newt, StringList *flags, const Value *item)
{
    const StringList words = newt_words(newt->arena, with_settings(newt, item));
    for (size_t i = 0; i < words.count; i++) {
        /* Flags are judged one by one, so these must not be parted from their operand. */
        if (flags->count && str_glob(flags->items[flags->count - 1], "-[DIUl]", false))
            flags->items[flags->count - 1] =
                str_format(newt->arena, "%s%s", flags->items[flags->count - 1], words.items[i]);
        else
            PUSH(newt->arena, flags, words.items[i]);
    }
}

static void
read_compiler_flags(const NewtBuild *build, const char *key, const char *profile, size_t *count,
                    StringList *flags)
{
    const Newt *newt = build->newt;
    const MemberList blocks =
        newt_select(newt, build->file, key, (NewtScope){look_up_profile, profile});
    for (size_t i = 0; i < blocks.count; i++) {
        const ValueList items = newt_items(newt->arena, blocks.items[i].value);
        for (size_t j = 0; j < items.count && *count <= MOST_INCLUDES; j++)
            if (!str_starts_with(items.items[j]->text, "compiler."))
                newt_add_flags(newt, flags, items.items[j]);
            else if (++*count <= MOST_INCLUDES)
                read_compiler_flags(build, items.items[j]->text, profile, count, flags);
            else
                report_limit(newt->context, items.items[j]->location,
                             "these flags name each other in a circle, or more than " DIGITS_OF(
                                 MOST_INCLUDES) " times");
    }
}

StringList
newt_compiler_flags(const NewtBuild *build, const char *key, const char *profile)
{
    StringList flags = {0};
    read_compiler_flags(build, key, profile, &(size_t){0}, &flags);
    return flags;
}

/* The plan has every assembly file preprocessed anyway. */
StringList
newt_assembler_flags(const NewtBuild *build)
{
    const StringList all = newt_compiler_flags(build, "compiler.as.flags", build->newt->profile);
    StringList flags = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (i + 1 < all.count && str_equal(all.items[i], "-x") &&
            str_equal(all.items[i + 1], "assembler-with-cpp"))
            i++;
        else
            PUSH(build->newt->arena, &flags, all.items[i]);
    }
    return flags;
}

static StringList
profile_names(const NewtBuild *build)
{
    StringList profiles = {0};
    const MemberList keys = value_members(build->file);
    for (size_t i = 0; i < keys.count; i++) {
        const char *name = str_starts_with(keys.items[i].key->text, "compiler.flags.")
                               ? keys.items[i].key->text + strlen("compiler.flags.")
                               : ".";
        if (!strchr(name, '.') && !str_equal(name, "base"))
            PUSH(build->newt->arena, &profiles, name);
    }
    return profiles;
}

static void
report_missing_profile(const NewtBuild *build, Severity severity, const char *name, Location at)
{
    const Newt *newt = build->newt;
    const StringList profiles = profile_names(build);
    Diagnostic *fault = (severity == SEVERITY_ERROR ? report_error : report_warning)(
        newt->context, at, "%s has no build profile '%s'", newt->compiler->full_name, name);
    add_note(newt->context, fault, NOWHERE, "it has: %s",
             strings_join(newt->arena, &profiles, ", "));
}

static const Value *
read_package_profiles(const Newt *newt)
{
    Value *profiles = value_new(newt->arena, VALUE_MAP);
    profiles->members = newt_map(newt, newt->target_file, "target.package_profiles");
    StringList names = {0};
    for (size_t i = 0; i < newt->packages.count; i++)
        PUSH(newt->arena, &names, newt->packages.items[i]->full_name);
    for (size_t i = 0; i < profiles->members.count; i++) {
        const Value *key = profiles->members.items[i].key;
        if (!profiles->members.items[i].value->text)
            (void)expect_member(newt->context, profiles, key->text, VALUE_STRING);
        if (strings_contain(&names, key->text) || !newt_is_users(newt, key->location))
            continue;
        Diagnostic *warning = report_warning(newt->context, key->location,
                                             "no package of the build is named '%s'", key->text);
        if (!note_suggestion(newt->context, warning, key->text, &names))
            add_note(newt->context, warning, NOWHERE, "give its full name, or remove the line");
    }
    return profiles;
}

/* The target's choice for a package beats the package's own. */
StringList
newt_flags_of_own_profile(const NewtBuild *build, const NewtPackage *package)
{
    const Newt *newt = build->newt;
    const Value *profile = value_get(build->package_profiles, package->full_name);
    if (!profile || !profile->text)
        profile = newt_single(newt, package->manifest, "pkg.build_profile", newt_scope(newt));
    if (!profile)
        return (StringList){0};
    const StringList flags = newt_compiler_flags(build, "compiler.flags", profile->text);
    if (!flags.count && newt_is_users(newt, profile->location))
        report_missing_profile(build, SEVERITY_WARNING, profile->text, profile->location);
    return flags;
}

static void
choose_core(const NewtBuild *build)
{
    Plan *plan = build->newt->plan;
    for (size_t i = 0; i < build->compiler_flags.count; i++) {
        const char *flag = build->compiler_flags.items[i];
        if (!str_starts_with(flag, "-mcpu="))
            continue;
        const char *name = flag + strlen("-mcpu=");
        plan->target.core = core_find(str_slice(build->newt->arena, name, strcspn(name, "+")));
        /* GCC is given the flag itself. */
        if (plan->toolchain != TOOLCHAIN_GCC && strstr(name, "+nodsp"))
            plan->target.architecture = "armv8-m.main";
    }
}

static void
choose_tools(const NewtBuild *build)
{
    Newt *newt = build->newt;
    Target *target = &newt->plan->target;
    const Value *cc = newt_single(newt, build->file, "compiler.path.cc",
                                  (NewtScope){look_up_profile, newt->profile});
    if (!cc) {
        target->tool_prefix = "";
        return;
    }
    const char *name = cc->text;
    const char *prefix = str_ends_with(name, "gcc")
                             ? str_slice(newt->arena, name, strlen(name) - strlen("gcc"))
                             : NULL;
    if (prefix && (!*prefix || plan_name_is_valid(prefix))) {
        target->tool_prefix = prefix;
        return;
    }
    Diagnostic *warning = report_warning(
        newt->context, cc->location, "the exports call a GCC on the PATH, and '%s' is none", name);
    add_note(newt->context, warning, NOWHERE,
             "name the compiler when you build, as in  make CC=...");
}

bool
newt_read_compiler(NewtBuild *build)
{
    Newt *newt = build->newt;
    const size_t errors_before = newt->context->error_count;
    build->file =
        newt_read_yaml(newt, newt->context,
                       written_path_find(newt->arena, newt->compiler->folder, "compiler.yml"));
    if (newt->context->error_count > errors_before)
        return false;
    build->compiler_flags = newt_compiler_flags(build, "compiler.flags", newt->profile);
    if (!build->compiler_flags.count) {
        report_missing_profile(build, SEVERITY_ERROR, newt->profile,
                               value_locate(newt->target_file, "target.build_profile"));
        return false;
    }
    build->package_profiles = read_package_profiles(newt);
    choose_core(build);
    choose_tools(build);
    return true;
}
