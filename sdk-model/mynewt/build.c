/* The flags of the compiler and of every package, as the plan's target, options and flags. */
#include "base/os.h"
#include "base/path.h"
#include "mynewt/compiler.h"
#include "plan/flags.h"

#include <string.h>

static StringList
package_flags(const Newt *newt, const NewtPackage *package, const char *key)
{
    const ValueList items =
        newt_list(newt, package->type == PACKAGE_TRANSIENT ? NULL : package->manifest, key);
    StringList flags = {0};
    for (size_t i = 0; i < items.count; i++)
        newt_add_flags(newt, &flags, items.items[i]);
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

static bool
is_beaten(const NewtBuild *build, NewtFlag flag)
{
    const char *key = key_of(build->newt->arena, flag.text);
    const NewtFlag *winner = key ? map_get(&build->taken, key) : NULL;
    if (winner)
        newt_warn_of_beaten_flag(build->newt, flag, *winner, winner->file == build->file);
    return winner != NULL;
}

/* False if an earlier flag excludes this one. */
static bool
claim_key(NewtBuild *build, NewtFlag flag)
{
    Arena *arena = build->newt->arena;
    const char *key = key_of(arena, flag.text);
    if (is_beaten(build, flag))
        return false;
    if (key)
        map_put(arena, &build->taken, key, arena_copy(arena, &flag, sizeof flag));
    return true;
}

/* What a flag decides: -fpic and -fno-pic decide the same, and so do -DX and -UX. */
static const char *
matter_of(Arena *arena, const char *flag)
{
    if (str_glob(flag, "-[fW]no-*", false))
        return str_format(arena, "-%c%s", flag[1], flag + strlen("-fno-"));
    if (str_starts_with(flag, "-U"))
        return str_format(arena, "-D%s", flag + strlen("-U"));
    if (str_glob(flag, "-g[0-3]", false) || str_glob(flag, "-ggdb*", false))
        return "-g";
    const char *key = key_of(arena, flag);
    return key ? key : flag;
}

/* The compiler obeys the last of two flags, so one that would undo the target's is left out. If
 * it is for more languages than the target's, it has to stay, and wins. */
static bool
yields_to_target(const NewtBuild *build, NewtFlag flag, FlagAudience audience)
{
    Arena *arena = build->newt->arena;
    for (size_t i = 0; i < build->of_target.count; i++) {
        const NewtTargetFlag *own = &build->of_target.items[i];
        if (own->flag.file == flag.file || !(own->audience & audience) ||
            str_equal(own->flag.text, flag.text) ||
            !str_equal(matter_of(arena, own->flag.text), matter_of(arena, flag.text)))
            continue;
        if ((own->audience & audience) == audience)
            return true;
        newt_warn_of_undone_flag(build->newt, own->flag, flag);
    }
    return false;
}

/* Whether a flag that every file would get takes effect. */
static bool
admit(NewtBuild *build, NewtFlag flag, FlagAudience audience)
{
    const Newt *newt = build->newt;
    const bool is_targets = flag.file == newt->target->manifest;
    if (yields_to_target(build, flag, audience) ||
        (audience == FOR_COMPILERS && !claim_key(build, flag)))
        return false;
    /* The common macros stand last on the command line. */
    const bool is_macro = str_glob(flag.text, "-[DU]*", false);
    const NewtFlag *macro =
        is_macro ? map_get(&build->taken, matter_of(newt->arena, flag.text)) : NULL;
    if (macro)
        newt_warn_of_beaten_flag(newt, flag, *macro, macro->file == build->file);
    if (is_targets)
        PUSH(newt->arena, &build->of_target, (NewtTargetFlag){flag, audience});
    return true;
}

static bool
reaches_toolchain(const Newt *newt, NewtFlag flag)
{
    if (!suits_toolchain(newt->plan, flag.text))
        newt_warn_of_foreign_flag(newt, flag);
    return suits_toolchain(newt->plan, flag.text);
}

/* `package` is NULL for the flags that sdkgen adds. */
static void
add_common(NewtBuild *build, const StringList *flags, FlagAudience audience,
           const NewtPackage *package, Location at)
{
    const Origin origin = {package ? &package->component : NULL, at};
    const Value *manifest = package ? package->manifest : NULL;
    const bool is_compilers = at.source == build->file->location.source;
    Newt *newt = build->newt;
    bool is_for_linker = false;
    for (size_t i = 0; i < flags->count; i++) {
        const char *text = flags->items[i];
        const NewtFlag given = {text, is_compilers ? build->file : manifest};
        if (!admit(build, given, audience))
            continue;
        if (take_as_target(&newt->plan->target, text) ||
            !reaches_toolchain(newt, (NewtFlag){text, is_compilers ? NULL : manifest}))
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
add_names(NewtBuild *build)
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
    add_common(build, &flags, FOR_COMPILERS, NULL, newt->target_file->location);
}

static const char *const language_keys[LANGUAGE_COUNT] = {NULL, "pkg.cxxflags", "pkg.aflags"};

static void
add_common_flags(NewtBuild *build)
{
    Newt *newt = build->newt;
    const NewtPackage *const owners[] = {newt->target, newt->app, newt->bsp};
    /* The compiler's flags have the last word. */
    add_common(build, &build->compiler_flags, FOR_COMPILERS, newt->compiler, build->file->location);
    for (size_t i = 0; i < COUNT_OF(owners); i++) {
        const Location at = value_locate(owners[i]->manifest, "pkg.cflags");
        for (Language language = 0; language < LANGUAGE_COUNT; language++) {
            const StringList flags =
                package_flags(newt, owners[i], language ? language_keys[language] : "pkg.cflags");
            add_common(build, &flags, language ? 1U << language : FOR_COMPILERS, owners[i], at);
        }
    }
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        const StringList flags = package_flags(newt, package, "app.cflags");
        add_common(build, &flags, FOR_COMPILERS, package,
                   value_locate(package->manifest, "app.cflags"));
    }
    add_names(build);
    const StringList cxx = newt_compiler_flags(build, "compiler.cxx.flags", newt->profile);
    add_common(build, &cxx, FOR_CXX, NULL, NOWHERE);
    const StringList assembly = newt_assembler_flags(build);
    add_common(build, &assembly, FOR_ASSEMBLY, NULL, NOWHERE);
}

static void
add_own(const NewtBuild *build, FlagList *own, const StringList *flags, const Value *file,
        bool yields)
{
    const Newt *newt = build->newt;
    for (size_t i = 0; i < flags->count; i++) {
        const NewtFlag flag = {flags->items[i], file};
        if (!(yields && is_beaten(build, flag)) && reaches_toolchain(newt, flag))
            PUSH(newt->arena, own, flag_of(newt, flags->items[i], i ? flags->items[i - 1] : NULL));
    }
}

static void
add_package(const NewtBuild *build, const NewtPackage *package)
{
    Newt *newt = build->newt;
    const bool is_common = package == newt->target || package == newt->app || package == newt->bsp;
    const StringList c_flags =
        is_common ? (StringList){0} : package_flags(newt, package, "pkg.cflags");
    const StringList of_profile = newt_flags_of_own_profile(build, package);
    StringList differing = {0};
    for (size_t i = 0; i < of_profile.count; i++)
        if (!strings_contain(&build->compiler_flags, of_profile.items[i]))
            PUSH(newt->arena, &differing, of_profile.items[i]);
    FlagList own[LANGUAGE_COUNT] = {{0}};
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        const StringList more = language && !is_common
                                    ? package_flags(newt, package, language_keys[language])
                                    : (StringList){0};
        add_own(build, &own[language], &c_flags, package->manifest, true);
        add_own(build, &own[language], &more, package->manifest, false);
        add_own(build, &own[language], &differing, NULL, false);
    }
    newt_plan_sources(newt, package, own);
}

static void
add_link_flags(const NewtBuild *build, StringList flags, const Value *file)
{
    Newt *newt = build->newt;
    for (size_t i = 0; i < flags.count; i++) {
        if (newt->plan->toolchain != TOOLCHAIN_GCC)
            newt_warn_of_foreign_flag(newt, (NewtFlag){flags.items[i], file});
        else if (str_starts_with(flags.items[i], "-l"))
            plan_add_library(newt->arena, newt->plan,
                             (PlanLibrary){.system_name = flags.items[i] + 2});
        else
            PUSH(newt->arena, &newt->plan->extra_link_flags,
                 flag_of(newt, flags.items[i], i ? flags.items[i - 1] : NULL));
    }
}

static int
compare_names(const void *left, const void *right)
{
    return strcmp((*(NewtPackage *const *)left)->name, (*(NewtPackage *const *)right)->name);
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
    NewtBuild build = {.newt = newt};
    if (!newt_read_compiler(&build))
        return;
    newt_plan_device(newt);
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
        const NewtPackage *package = by_name.items[i];
        if (package->type != PACKAGE_TRANSIENT)
            add_package(&build, package);
        if (package != newt->target)
            add_link_flags(&build, package_flags(newt, package, "pkg.lflags"), package->manifest);
    }
    add_link_flags(&build, newt_compiler_flags(&build, "compiler.ld.flags", newt->profile), NULL);
    /* The linker obeys the last of two options. */
    add_link_flags(&build, package_flags(newt, newt->target, "pkg.lflags"), newt->target->manifest);
}
