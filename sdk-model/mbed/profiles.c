/* Build profiles: their lists of flags, as the plan's options and flags. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/expect.h"
#include "document/json_file.h"
#include "document/source.h"
#include "mbed/model.h"
#include "plan/flags.h"

#include <string.h>

/* For a tree without tools/profiles. The wrapped functions are those of Mbed OS 5.1. */
#define FALLBACK_PROFILE                                                                           \
    "{\"GCC_ARM\": {\"common\": [\"-Wall\", \"-fno-exceptions\", \"-fno-builtin\", "               \
    "\"-ffunction-sections\","                                                                     \
    " \"-fdata-sections\", \"-funsigned-char\", \"-fno-delete-null-pointer-checks\", \"-g\", "     \
    "\"%s\"],"                                                                                     \
    " \"c\": [\"-std=gnu99\"], \"cxx\": [\"-std=gnu++98\", \"-fno-rtti\"], \"ld\": "               \
    "[\"-Wl,--gc-sections\"%s]},"                                                                  \
    " \"IAR\": {}, \"ARMC6\": {}}"

static const Value *
read_profile(Mbed *mbed, const char *name)
{
    Arena *arena = mbed->arena;
    const char *folder = path_join(arena, mbed->sdk, "tools/profiles");
    if (str_ends_with(name, ".json"))
        return mbed_read_json(mbed, os_real_path(arena, name));
    const bool is_stock =
        str_equal(name, "develop") || str_equal(name, "debug") || str_equal(name, "release");
    if (os_file_kind(folder) == FILE_KIND_FOLDER || !is_stock)
        return mbed_read_json(mbed, str_format(arena, "%s/%s.json", folder, name));
    const bool is_real_os =
        os_file_kind(path_join(arena, mbed->sdk, "hal/api/mbed.h")) == FILE_KIND_REGULAR;
    const char *text = str_format(
        arena, FALLBACK_PROFILE, str_equal(name, "debug") ? "-O0" : "-Os",
        is_real_os ? ", \"-Wl,--wrap,main,--wrap,_malloc_r,--wrap,_free_r,--wrap,_realloc_r\""
                   : "");
    return json_parse(mbed->context, source_new(arena, "the default profile", bytes_of(text)));
}

/* How many flags from this one on say what each exporter says in its own way. */
static size_t
count_implied(const ValueList *flags, size_t at)
{
    const char *flag = flags->items[at]->text;
    if (str_equal(flag, "-x") && at + 1 < flags->count &&
        str_equal(flags->items[at + 1]->text, "assembler-with-cpp"))
        return 2;
    return str_equal(flag, "-c") || str_equal(flag, "-MMD") || str_equal(flag, "-mthumb") ||
           str_equal(flag, "--target=arm-arm-none-eabi");
}

/* The Mbed tools run the compiler in the application's folder, and the exports do not. */
static Flag
flag_of(const Mbed *mbed, const char *text, const char *previous)
{
    static const char *const takers[] = {"-I",       "-L",      "-T",      "-include",
                                         "-isystem", "-iquote", "-imacros"};
    for (size_t i = 0; i < COUNT_OF(takers); i++) {
        const char *rest = str_starts_with(text, takers[i]) ? text + strlen(takers[i]) : "";
        rest = str_equal(previous, takers[i]) ? text : rest;
        const char *path = *rest ? path_join(mbed->arena, mbed->root, rest) : NULL;
        if (path && os_file_kind(path) != FILE_KIND_MISSING)
            return (Flag){str_slice(mbed->arena, text, (size_t)(rest - text)), path};
    }
    return (Flag){.text = text};
}

/* Mbed 6 links with the common flags too. Of those, only these change what GCC does there. */
static bool
also_links(const Mbed *mbed, const char *flag)
{
    static const char *const prefixes[] = {
        "-flto",   "-fprofile-", "-fsanitize", "-fstack-protector", "-m",         "-Wl,",
        "-specs=", "--specs=",   "-nostd",     "-nostart",          "--coverage", "-pg"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (str_starts_with(flag, prefixes[i]))
            return mbed->rules == RULES_OS6 && mbed->plan->toolchain == TOOLCHAIN_GCC;
    return false;
}

static void
apply_flags(const Mbed *mbed, ValueList flags, FlagAudience audience)
{
    const char *previous = NULL;
    for (size_t i = 0; i < flags.count; i++) {
        if (count_implied(&flags, i)) {
            i += count_implied(&flags, i) - 1;
            continue;
        }
        /* The linker gets its flags through a file, where "-u main" is two. */
        StringList words = {0};
        if (audience != FOR_LINKER || !split_arguments(mbed->arena, flags.items[i]->text, &words))
            words = (StringList){&flags.items[i]->text, 1, 1};
        for (size_t j = 0; j < words.count; previous = words.items[j++]) {
            const Flag flag = flag_of(mbed, words.items[j], previous);
            if (flag.path)
                plan_add_flag(mbed->arena, mbed->plan, flag, audience);
            else
                plan_take_flag(mbed->context, mbed->plan, flag.text, audience,
                               (Origin){.location = flags.items[i]->location});
            if (audience == FOR_COMPILERS && also_links(mbed, flag.text))
                plan_add_flag(mbed->arena, mbed->plan, flag, FOR_LINKER);
        }
    }
}

static void
check_lists(const Mbed *mbed, const Value *own)
{
    const StringList known = str_words(mbed->arena, "common c cxx asm ld");
    const MemberList members = value_members(own);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (strings_contain(&known, key->text))
            continue;
        Diagnostic *warning = report_warning(mbed->context, key->location,
                                             "'%s' has no effect in a profile", key->text);
        if (!note_suggestion(mbed->context, warning, key->text, &known))
            add_note(mbed->context, warning, NOWHERE, "its lists are: %s",
                     strings_join(mbed->arena, &known, ", "));
    }
}

static const Value *
part_for_toolchain(const Mbed *mbed, const Value *profile)
{
    const char *name = mbed->plan->toolchain == TOOLCHAIN_ARMCC ? "ARM" : mbed->toolchain_name;
    if (!value_get(profile, name) && mbed->request->profiles.count) {
        Diagnostic *warning = report_warning(mbed->context, profile->location,
                                             "this profile has no flags for %s", name);
        add_note(mbed->context, warning, NOWHERE,
                 "put them under the key \"%s\", or choose another profile", name);
    }
    return expect_member(mbed->context, profile, name, VALUE_MAP);
}

/* Returns whether it makes an unoptimised debug build. */
static bool
apply_profile(const Mbed *mbed, const Value *profile)
{
    const FlagAudience common =
        mbed->plan->toolchain == TOOLCHAIN_GCC ? FOR_COMPILERS : FOR_C | FOR_CXX;
    const struct {
        const char *key;
        FlagAudience audience;
    } lists[] = {{"common", common},
                 {"c", FOR_C},
                 {"cxx", FOR_CXX},
                 {"asm", FOR_ASSEMBLY},
                 {"ld", FOR_LINKER}};
    const Value *own = part_for_toolchain(mbed, profile);
    check_lists(mbed, own);
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        apply_flags(mbed, expect_texts(mbed->context, own, lists[i].key), lists[i].audience);
    const ValueList flags = value_get_list(own, "common");
    return (mbed_list_has(&flags, "-O0") &&
            (mbed_list_has(&flags, "-g") || mbed_list_has(&flags, "-g3"))) ||
           (mbed_list_has(&flags, "-On") && mbed_list_has(&flags, "-r"));
}

static const char *
default_profile(const Mbed *mbed)
{
    const char *name = mbed_setting(mbed, "PROFILE").value;
    if (!name)
        return "develop";
    return str_ends_with(name, ".json") ? written_path_find(mbed->arena, mbed->root, name) : name;
}

void
mbed_plan_profiles(Mbed *mbed)
{
    Plan *plan = mbed->plan;
    StringList names = mbed->request->profiles;
    if (!names.count)
        PUSH(mbed->arena, &names, default_profile(mbed));
    bool is_debug = false;
    for (size_t i = 0; i < names.count; i++) {
        const Value *profile = read_profile(mbed, names.items[i]);
        is_debug |= profile && apply_profile(mbed, profile);
    }
    PUSH(mbed->arena, &mbed->target_labels, is_debug ? "DEBUG" : "RELEASE");
    const char *name = str_lower(mbed->arena, path_stem(mbed->arena, names.items[0]));
    PUSH(mbed->arena, &plan->profiles,
         (PlanProfile){str_is_word(name) ? name : "custom",
                       .optimization = plan->options.optimization});
}
