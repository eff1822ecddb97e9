/* The tool settings that are flags, and a word for the setting that one of them overrules. */
#include "slc/toolchain_wish.h"

#include <string.h>

/* Flags of which a compiler heeds only the last. */
typedef struct {
    const char *option; /* the tool's option that gives such a flag */
    const char *prefix;
    Language language;
} Family;

static const Family families[] = {
    {"optimization", "-O", LANGUAGE_C},
    {"optimization", "-O", LANGUAGE_CXX},
    {"c_standard", "-std=", LANGUAGE_C},
    {"cxx_standard", "-std=", LANGUAGE_CXX},
    {"debug_level", "-g", LANGUAGE_C},
    {"debug_level", "-g", LANGUAGE_CXX},
    {"cpu", "-mcpu=", LANGUAGE_C},
    {"fpu", "-mfpu=", LANGUAGE_C},
    {"float_abi", "-mfloat-abi=", LANGUAGE_C},
};

typedef struct {
    const Wish *wish;
    const char *text;
} Claim;

typedef VECTOR(Claim) ClaimList;

static bool
is_of_family(const Family *family, const char *text)
{
    if (!str_starts_with(text, family->prefix))
        return false;
    const char *rest = text + strlen(family->prefix);
    if (str_equal(family->prefix, "-g"))
        return *rest >= '0' && *rest <= '3';
    if (str_equal(family->prefix, "-std="))
        return (strstr(rest, "++") != NULL) == (family->language == LANGUAGE_CXX);
    return true;
}

/* The option's own flag, if a part chose it; to be asked before any other flag is added. */
static Claim
claim_of_option(const Builder *builder, const WishList *wishes, const Family *family)
{
    Claim claim = {0};
    for (size_t i = 0; i < wishes->count; i++)
        if (wishes->items[i].entry.value &&
            str_equal(wishes->items[i].setting.name, family->option))
            claim.wish = &wishes->items[i];
    const FlagList flags = plan_compile_flags(builder->arena, builder->plan, family->language);
    for (size_t i = 0; i < flags.count; i++)
        if (str_starts_with(flags.items[i].text, family->prefix))
            claim.text = flags.items[i].text;
    return claim.wish && claim.text ? claim : (Claim){0};
}

/* The project may overrule a component, and a component itself. */
static bool
loses_unawares(Claim loser, Claim winner)
{
    const Part *losing = loser.wish->entry.part;
    const Part *winning = winner.wish->entry.part;
    if (str_equal(loser.text, winner.text) || !loser.wish->entry.value)
        return false;
    return winning->component ? losing != winning : !losing->component && !loser.wish->audience;
}

static const char *
part_phrase(const Builder *builder, const Wish *wish)
{
    const Part *part = wish->entry.part;
    return component_phrase(builder->arena, part->component ? part->planned : NULL);
}

static void
warn_of_loser(const Builder *builder, Claim loser, Claim winner)
{
    Diagnostic *warning = report_warning(builder->context, wish_locate(loser.wish),
                                         "%s asks for %s, but the flag %s counts",
                                         part_phrase(builder, loser.wish), loser.text, winner.text);
    add_note(builder->context, warning, wish_locate(winner.wish), "%s gives that flag",
             part_phrase(builder, winner.wish));
    if (winner.wish->entry.part->component)
        add_note(builder->context, warning, NOWHERE,
                 "to choose, give one of the two as '%s' in the project",
                 value_get_text(winner.wish->entry.value, "option"));
    else
        add_note(builder->context, warning, NOWHERE, "remove one of the two");
}

static void
check_families(const Builder *builder, const WishList *wishes, const ClaimList *flags)
{
    Map reported = {0};
    for (size_t f = 0; f < COUNT_OF(families); f++) {
        const Family *family = &families[f];
        ClaimList claims = {0};
        const Claim option = claim_of_option(builder, wishes, family);
        if (option.wish)
            PUSH(builder->arena, &claims, option);
        for (size_t i = 0; i < flags->count; i++)
            if ((flags->items[i].wish->audience & 1U << family->language) &&
                is_of_family(family, flags->items[i].text))
                PUSH(builder->arena, &claims, flags->items[i]);
        for (size_t i = 0; i + 1 < claims.count; i++)
            if (loses_unawares(claims.items[i], claims.items[claims.count - 1]) &&
                map_add(builder->arena, &reported, claims.items[i].text))
                warn_of_loser(builder, claims.items[i], claims.items[claims.count - 1]);
    }
}

/* The plan has fields for some flags that SDKs pass as text. */
static bool
take_as_option(Plan *plan, Claim flag)
{
    if (str_equal(flag.text, "-mcmse") || str_equal(flag.text, "--cmse")) {
        plan->target.trustzone = TRUSTZONE_SECURE;
        return true;
    }
    if (str_equal(flag.text, "--specs=nano.specs")) {
        plan->options.small_c_library = true;
        return true;
    }
    return str_equal(flag.text, "-g") && !(flag.wish->audience & FOR_ASSEMBLY) &&
           (plan->options.debug_level == DEBUG_DEFAULT || !flag.wish->entry.value);
}

static void
split_wish(const Builder *builder, const Wish *wish, ClaimList *flags)
{
    StringList texts = {0};
    if (!split_arguments(builder->arena, wish->setting.value, &texts)) {
        Diagnostic *error =
            report_error(builder->context, wish_locate(wish), "a quote is left open");
        add_note(builder->context, error, NOWHERE, "close it, or put a backslash before it");
    }
    for (size_t i = 0; i < texts.count; i++)
        PUSH(builder->arena, flags, (Claim){wish, texts.items[i]});
}

static const char *
key_of(Arena *arena, const Wish *wish)
{
    return str_format(arena, "%u %s", wish->audience, wish->setting.value);
}

void
grant_flags(const Builder *builder, const WishList *wishes)
{
    Arena *arena = builder->arena;
    /* Several parts often ask for one flag, and some flags must not be repeated. The first mention
     * counts; but a compiler's flag of the project stays last, where it overrules others. */
    Map chosen = {0};
    for (size_t i = 0; i < wishes->count; i++) {
        Wish *wish = &wishes->items[i];
        const bool overrules =
            wish->entry.value && !wish->entry.part->component && wish->audience != FOR_LINKER;
        if (wish->audience && (overrules || !map_has(&chosen, key_of(arena, wish))))
            map_put(arena, &chosen, key_of(arena, wish), wish);
    }
    ClaimList flags = {0};
    for (size_t i = 0; i < wishes->count; i++)
        if (map_get(&chosen, key_of(arena, &wishes->items[i])) == &wishes->items[i])
            split_wish(builder, &wishes->items[i], &flags);
    check_families(builder, wishes, &flags);
    for (size_t i = 0; i < flags.count; i++) {
        const Claim flag = flags.items[i];
        if (!take_as_option(builder->plan, flag))
            plan_add_flag(arena, builder->plan, read_flag(builder, flag.wish, flag.text),
                          flag.wish->audience);
    }
}
