#include "yotta/version.h"

#include <string.h>

enum {
    MOST_DIGITS = 9
};

static const char *
read_number(const char *text, uint32_t *number)
{
    const char *at = text;
    for (*number = 0; is_digit(*at) && at - text < MOST_DIGITS; at++)
        *number = *number * 10 + (uint32_t)(*at - '0');
    return at == text ? NULL : at;
}

bool
version_parse(Arena *arena, const char *text, Version *version)
{
    *version = (Version){0};
    const char *at = read_number(text, &version->numbers[version->count++]);
    while (at && *at == '.' && version->count < COUNT_OF(version->numbers))
        at = read_number(at + 1, &version->numbers[version->count++]);
    if (!at || (*at && *at != '-' && *at != '+'))
        return false;
    if (*at == '-')
        version->prerelease = str_slice(arena, at + 1, strcspn(at + 1, "+"));
    while (is_letter(*at) || is_digit(*at) || (*at && strchr("-+.", *at)))
        at++;
    return !*at;
}

static int
compare_identifiers(const char *left, const char *right)
{
    const bool left_is_number = !left[strspn(left, "0123456789")];
    const bool right_is_number = !right[strspn(right, "0123456789")];
    if (left_is_number != right_is_number)
        return left_is_number ? -1 : 1;
    if (left_is_number && strlen(left) != strlen(right))
        return strlen(left) < strlen(right) ? -1 : 1;
    return strcmp(left, right);
}

/* What the bound leaves out does not count. */
static int
compare(Arena *arena, const Version *version, const Version *bound)
{
    for (size_t i = 0; i < bound->count; i++)
        if (version->numbers[i] != bound->numbers[i])
            return version->numbers[i] < bound->numbers[i] ? -1 : 1;
    if (!bound->prerelease || !version->prerelease)
        return bound->prerelease ? 1 : 0;
    const StringList left = str_split(arena, version->prerelease, '.');
    const StringList right = str_split(arena, bound->prerelease, '.');
    for (size_t i = 0; i < left.count && i < right.count; i++)
        if (!str_equal(left.items[i], right.items[i]))
            return compare_identifiers(left.items[i], right.items[i]);
    return (left.count > right.count) - (left.count < right.count);
}

static VersionVerdict
judge_clause(Arena *arena, const Version *version, const char *clause)
{
    const size_t size = strspn(clause, "<>=!^~");
    Version bound;
    if (str_equal(clause, "*"))
        return VERSION_FITS;
    if (!version_parse(arena, str_trim(arena, clause + size), &bound))
        return VERSION_BAD_SPECIFICATION;
    const int order = compare(arena, version, &bound);
    const bool shares_major = version->numbers[0] == bound.numbers[0];
    const bool shares_minor = bound.count < 2 || version->numbers[1] == bound.numbers[1];
    const struct {
        const char *sign;
        bool fits;
    } relations[] = {
        {"", order == 0},
        {"=", order == 0},
        {"==", order == 0},
        {"!=", order != 0},
        {"<", order < 0},
        {"<=", order <= 0},
        {">", order > 0},
        {">=", order >= 0},
        {"^", bound.numbers[0] ? order >= 0 && shares_major : order == 0},
        {"~", order >= 0 && shares_major && shares_minor},
    };
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        if (str_equal(relations[i].sign, str_slice(arena, clause, size)))
            return relations[i].fits ? VERSION_FITS : VERSION_DIFFERS;
    return VERSION_BAD_SPECIFICATION;
}

static VersionVerdict
judge_range(Arena *arena, const Version *version, const char *range)
{
    const StringList clauses = str_split(arena, *range ? range : "*", ',');
    VersionVerdict worst = VERSION_FITS;
    for (size_t i = 0; i < clauses.count; i++) {
        const VersionVerdict verdict =
            judge_clause(arena, version, str_trim(arena, clauses.items[i]));
        worst = verdict > worst ? verdict : worst;
    }
    return worst;
}

VersionVerdict
version_judge(Arena *arena, const Version *version, const char *specification)
{
    if (!strchr(specification, '/'))
        return judge_range(arena, version, specification);
    const char *mark = strchr(specification, '#');
    if (!mark && !strchr(specification, ':'))
        mark = strchr(specification, '@');
    return mark && judge_range(arena, version, mark + 1) == VERSION_DIFFERS ? VERSION_DIFFERS
                                                                            : VERSION_FITS;
}
