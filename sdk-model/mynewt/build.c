/* The compiler package and every package's flags, as the plan's target, options and flags. */
#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "mynewt/model.h"
#include "plan/flags.h"

#include <string.h>

typedef struct {
    Newt *newt;
    const Value *file; /* compiler.yml */
    StringList compiler_flags;
    Map taken; /* the keys of the flags that every file has */
} Build;

/* compiler.yml's conditions see only the profile and the host. So that the same input gives the
 * same output everywhere, the host is always Linux. */
static const char *
look_up_profile(const void *profile, const char *name)
{
    return str_equal(name, profile) || str_equal(name, "LINUX") ? "1" : NULL;
}

static const char *
with_settings(const Newt *newt, const char *text)
{
    Buffer out = {.arena = newt->arena};
    for (const char *start; (start = strstr(text, "$(")) && strchr(start, ')');
         text = strchr(start, ')') + 1) {
        const char *value =
            newt_value(newt, str_slice(newt->arena, start + 2, strcspn(start + 2, ")")));
        buffer_add_slice(&out, text, (size_t)(start - text));
        buffer_add(&out, value ? value : "");
    }
    buffer_add(&out, text);
    return buffer_text(&out);
}

static void
add_words(const Newt *newt, StringList *flags, const Value *item)
{
    const StringList words = str_words(newt->arena, with_settings(newt, item->text));
    strings_extend(newt->arena, flags, &words);
}

static void
read_compiler_flags(const Build *build, const char *key, const char *profile, size_t *count,
                    StringList *flags)
{
    const Newt *newt = build->newt;
    const MemberList blocks =
        newt_select(newt, build->file, key, (NewtScope){look_up_profile, profile});
    for (size_t i = 0; i < blocks.count; i++) {
        const ValueList items = newt_items(newt->arena, blocks.items[i].value);
        for (size_t j = 0; j < items.count && *count <= MOST_INCLUDES; j++)
            if (!str_starts_with(items.items[j]->text, "compiler."))
                add_words(newt, flags, items.items[j]);
            else if (++*count <= MOST_INCLUDES)
                read_compiler_flags(build, items.items[j]->text, profile, count, flags);
            else
                report_limit(newt->context, items.items[j]->location,
                             "these flags name each other in a circle, or more than " DIGITS_OF(
                                 MOST_INCLUDES) " times");
    }
}

static StringList
compiler_flags(const Build *build, const char *key, const char *profile)
{
    StringList flags = {0};
    read_compiler_flags(build, key, profile, &(size_t){0}, &flags);
    return flags;
}

static StringList
package_flags(const Newt *newt, const NewtPackage *package, const char *key)
{
    const ValueList items =
        newt_list(newt, package->type == PACKAGE_TRANSIENT ? NULL : package->manifest, key);
    StringList flags = {0};
    for (size_t i = 0; i < items.count; i++)
        add_words(newt, &flags, items.items[i]);
    return flags;
}

/* The file may be one that the linker writes, so only its folder has to exist. */
static Flag
linker_option_of(const Newt *newt, const char *text)
{
    const char *last = strrchr(text, ',') + 1;
    last = strchr(last, '=') ? strchr(last, '=') + 1 : last;
    const char *path = newt_path(newt, newt->root, last);
    const char *folder = path_parent(newt->arena, path);
    const bool has_folder =
        os_file_kind(folder) == FILE_KIND_FOLDER || path_below(folder, newt->plan->output_folder);
    if (last[0] == '-' || path_is_absolute(last) || !strchr(last, '/') || !has_folder)
        return (Flag){.text = text};
    return (Flag){str_slice(newt->arena, text, (size_t)(last - text)), path};
}

/* newt runs its tools in the project's folder, and the exports do not. */
static Flag
flag_of(const Newt *newt, const char *text, const char *previous)
{
    static const char *const takers[] = {"-I", "-L", "-T", "-include", "-isystem", "-imacros"};
    const char *repo = str_starts_with(text, "-D") ? NULL : strchr(text, '@');
    if (repo)
        return (Flag){str_slice(newt->arena, text, (size_t)(repo - text)),
                      newt_path(newt, newt->root, repo)};
    if (str_starts_with(text, "-Wl,"))
        return linker_option_of(newt, text);
    for (size_t i = 0; i < COUNT_OF(takers); i++) {
        const char *rest = str_starts_with(text, takers[i]) ? text + strlen(takers[i]) : NULL;
        rest = str_equal(previous, takers[i]) ? text : rest;
        const char *path = rest && *rest ? newt_path(newt, newt->root, rest) : NULL;
        if (path && os_file_kind(path) != FILE_KIND_MISSING)
            return (Flag){str_slice(newt->arena, text, (size_t)(rest - text)), path};
    }
    return (Flag){.text = text};
}

/* Flags with one key exclude each other, and the first one given stays. */
static const char *
key_of(Arena *arena, const char *flag)
{
    if (str_starts_with(flag, "-O"))
        return "-O";
    const bool has_value = str_starts_with(flag, "-D") || str_starts_with(flag, "-m") ||
                           str_starts_with(flag, "-std=");
    return has_value ? str_slice(arena, flag, strcspn(flag, "=")) : NULL;
}

static bool
suits_toolchain(const Plan *plan, const char *flag)
{
    return plan->toolchain == TOOLCHAIN_GCC || str_starts_with(flag, "-D") ||
           str_starts_with(flag, "-I");
}

static bool
take_as_target(Target *target, const char *flag)
{
    if (str_starts_with(flag, "-mcpu=") && core_find(flag + strlen("-mcpu=")))
        return true;
    for (Fpu fpu = FPU_V4_SINGLE; target->core && fpu <= FPU_V5_DOUBLE; fpu++)
        if (str_starts_with(flag, "-mfpu=") && str_equal(flag + strlen("-mfpu="), fpu_name(fpu)))
            target->fpu = fpu;
    if (str_equal(flag, "-mfloat-abi=hard"))
        target->float_abi = FLOAT_ABI_HARD;
    if (str_equal(flag, "-mcmse"))
        target->trustzone = TRUSTZONE_SECURE;
    return target->core && !target->core->is_classic && str_equal(flag, "-mthumb");
}

/* newt links with all of the application's flags; those left out here do nothing there. */
static bool
counts_for_linker(const char *flag)
{
    static const char *const idle[] = {"-D", "-U", "-I", "-i", "-W", "-std=", "-O", "-g"};
    for (size_t i = 0; i < COUNT_OF(idle); i++)
        if (str_starts_with(flag, idle[i]))
            return str_starts_with(flag, "-Wl,");
    return true;
}

static void
add_common(Build *build, const StringList *flags, FlagAudience audience, Origin origin)
{
    Newt *newt = build->newt;
    bool is_for_linker = false;
    for (size_t i = 0; i < flags->count; i++) {
        const char *text = flags->items[i];
        const char *key = audience == FOR_COMPILERS ? key_of(newt->arena, text) : NULL;
        if ((key && !map_add(newt->arena, &build->taken, key)) ||
            take_as_target(&newt->plan->target, text) || !suits_toolchain(newt->plan, text))
            continue;
        const Flag flag = flag_of(newt, text, i ? flags->items[i - 1] : NULL);
        /* An operand goes where its option went. */
        if (text[0] == '-')
            is_for_linker = audience == FOR_COMPILERS && counts_for_linker(text);
        if (flag.path || is_for_linker)
            plan_add_flag(newt->arena, newt->plan, flag,
                          audience | (is_for_linker ? FOR_LINKER : 0));
        else
            plan_take_flag(newt->context, newt->plan, text, audience, origin);
    }
}

static void
add_names(Build *build)
{
    const Newt *newt = build->newt;
    const char *const facts[][2] = {{"APP", path_name(newt->app->name)},
                                    {"ARCH", newt->arch},
                                    {"BSP", path_name(newt->bsp->name)}};
    StringList flags = {0};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        PUSH(
            newt->arena, &flags,
            str_format(newt->arena, "-D%s_%s", facts[i][0], newt_c_name(newt->arena, facts[i][1])));
        PUSH(newt->arena, &flags,
             str_format(newt->arena, "-D%s_NAME=%s", facts[i][0], facts[i][1]));
    }
    PUSH(newt->arena, &flags, "-DMYNEWT=1");
    add_common(build, &flags, FOR_COMPILERS, (Origin){.location = newt->target_file->location});
}

static const char *const language_keys[LANGUAGE_COUNT] = {NULL, "pkg.cxxflags", "pkg.aflags"};

static void
add_common_flags(Build *build)
{
    Newt *newt = build->newt;
    const NewtPackage *const owners[] = {newt->target, newt->app, newt->bsp};
    /* The compiler's flags have the last word. */
    add_common(build, &build->compiler_flags, FOR_COMPILERS,
               (Origin){&newt->compiler->component, build->file->location});
    for (size_t i = 0; i < COUNT_OF(owners); i++) {
        const Origin origin = {&owners[i]->component,
                               value_locate(owners[i]->manifest, "pkg.cflags")};
        for (Language language = 0; language < LANGUAGE_COUNT; language++) {
            const StringList flags =
                package_flags(newt, owners[i], language ? language_keys[language] : "pkg.cflags");
            add_common(build, &flags, language ? 1U << language : FOR_COMPILERS, origin);
        }
    }
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        const StringList flags = package_flags(newt, package, "app.cflags");
        add_common(build, &flags, FOR_COMPILERS,
                   (Origin){&package->component, value_locate(package->manifest, "app.cflags")});
    }
    add_names(build);
    const StringList cxx = compiler_flags(build, "compiler.cxx.flags", newt->profile);
    add_common(build, &cxx, FOR_CXX, (Origin){0});
}

static void
add_own(const Build *build, FlagList *own, const StringList *flags, bool yields)
{
    const Newt *newt = build->newt;
    for (size_t i = 0; i < flags->count; i++) {
        const char *key = key_of(newt->arena, flags->items[i]);
        if (suits_toolchain(newt->plan, flags->items[i]) &&
            !(yields && key && map_has(&build->taken, key)))
            PUSH(newt->arena, own, flag_of(newt, flags->items[i], i ? flags->items[i - 1] : NULL));
    }
}

static void
add_package(const Build *build, const NewtPackage *package)
{
    Newt *newt = build->newt;
    const bool is_common = package == newt->target || package == newt->app || package == newt->bsp;
    const StringList c_flags =
        is_common ? (StringList){0} : package_flags(newt, package, "pkg.cflags");
    const Value *profile =
        newt_single(newt, package->manifest, "pkg.build_profile", newt_scope(newt));
    const StringList of_profile =
        profile ? compiler_flags(build, "compiler.flags", profile->text) : (StringList){0};
    StringList differing = {0};
    for (size_t i = 0; i < of_profile.count; i++)
        if (!strings_contain(&build->compiler_flags, of_profile.items[i]))
            PUSH(newt->arena, &differing, of_profile.items[i]);
    FlagList own[LANGUAGE_COUNT] = {{0}};
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        const StringList more = language && !is_common
                                    ? package_flags(newt, package, language_keys[language])
                                    : (StringList){0};
        add_own(build, &own[language], &c_flags, true);
        add_own(build, &own[language], &more, false);
        add_own(build, &own[language], &differing, false);
    }
    newt_plan_sources(newt, package, own);
}

static void
add_link_flags(const Build *build, StringList flags)
{
    Newt *newt = build->newt;
    for (size_t i = 0; newt->plan->toolchain == TOOLCHAIN_GCC && i < flags.count; i++) {
        if (str_starts_with(flags.items[i], "-l"))
            plan_add_library(newt->arena, newt->plan,
                             (PlanLibrary){.system_name = flags.items[i] + 2});
        else
            PUSH(newt->arena, &newt->plan->extra_link_flags,
                 flag_of(newt, flags.items[i], i ? flags.items[i - 1] : NULL));
    }
}

static void
choose_core(const Build *build)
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
choose_tools(const Build *build)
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

static int
compare_names(const void *left, const void *right)
{
    return strcmp((*(NewtPackage *const *)left)->name, (*(NewtPackage *const *)right)->name);
}

static bool
read_compiler(Build *build)
{
    Newt *newt = build->newt;
    build->file =
        newt_read_yaml(newt, newt->context,
                       written_path_find(newt->arena, newt->compiler->folder, "compiler.yml"));
    build->compiler_flags = compiler_flags(build, "compiler.flags", newt->profile);
    if (build->compiler_flags.count)
        return true;
    StringList profiles = {0};
    const MemberList keys = value_members(build->file);
    for (size_t i = 0; i < keys.count; i++) {
        const char *name = str_starts_with(keys.items[i].key->text, "compiler.flags.")
                               ? keys.items[i].key->text + strlen("compiler.flags.")
                               : ".";
        if (!strchr(name, '.') && !str_equal(name, "base"))
            PUSH(newt->arena, &profiles, name);
    }
    Diagnostic *error =
        report_error(newt->context, value_locate(newt->target_file, "target.build_profile"),
                     "%s has no build profile '%s'", newt->compiler->full_name, newt->profile);
    add_note(newt->context, error, NOWHERE, "it has: %s",
             strings_join(newt->arena, &profiles, ", "));
    return false;
}

/* An executable needs one object of its own; the logs' names refer to nothing else. */
static void
add_generated_sources(const Newt *newt)
{
    for (size_t i = 0; i < newt->generated_sources.count; i++) {
        const char *path = newt->generated_sources.items[i];
        const char *archive = str_ends_with(path, "logcfg.c") ? NULL : "generated";
        plan_add_source(newt->arena, newt->plan, (PlanSource){path, .archive = archive});
    }
}

void
newt_plan_build(Newt *newt)
{
    Plan *plan = newt->plan;
    Build build = {.newt = newt};
    if (!read_compiler(&build))
        return;
    choose_core(&build);
    choose_tools(&build);
    add_common_flags(&build);
    if (plan->target.core && plan->toolchain == TOOLCHAIN_GCC)
        plan_mend_newlib(newt->arena, plan);
    PUSH(newt->arena, &plan->profiles,
         (PlanProfile){str_lower(newt->arena, newt_c_name(newt->arena, newt->profile)),
                       .optimization = plan->options.optimization});
    add_generated_sources(newt);
    NewtPackageList by_name = newt->packages;
    by_name.items = arena_copy(newt->arena, by_name.items, by_name.count * sizeof(NewtPackage *));
    SORT(newt->arena, &by_name, compare_names);
    for (size_t i = 0; i < by_name.count; i++) {
        if (by_name.items[i]->type != PACKAGE_TRANSIENT)
            add_package(&build, by_name.items[i]);
        add_link_flags(&build, package_flags(newt, by_name.items[i], "pkg.lflags"));
    }
    add_link_flags(&build, compiler_flags(&build, "compiler.ld.flags", newt->profile));
}
