#include "document/wizard.h"

#include "document/number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#define NUMBER "(-?(?:0[xX][0-9a-fA-F]+|\\d+))"

/* One alternative per kind of tag; the groups are numbered as in TagGroup. */
static const char tag_pattern[] =
    "<\\s*(?:"
    "([oqesa])\\d*(?:\\.(\\d+)(?:\\.\\.\\d+)?)?(?:\\s+(\\w+))?"
    "|(/?[hidefcn])(?:\\s*\\.\\w)?"
    "|([^<>=]+?)\\s*="
    "|" NUMBER "\\s*(?:-|\\.\\.)\\s*" NUMBER "(?:\\s*:\\s*" NUMBER ")?"
    ")\\s*>";

typedef enum {
    GROUP_WHOLE,
    GROUP_ITEM,
    GROUP_LENGTH,
    GROUP_NAME,
    GROUP_OTHER,
    GROUP_CHOICE,
    GROUP_MINIMUM,
    GROUP_MAXIMUM,
    GROUP_STEP,
    GROUP_COUNT
} TagGroup;

typedef struct {
    const char *groups[GROUP_COUNT]; /* NULL for a group that did not match */
    size_t start;
    size_t end;
} Tag;

typedef struct {
    const char *name; /* NULL: it describes the next define */
    SettingInfo *info;
} Item;

struct WizardReader {
    Arena *arena;
    pcre2_code *pattern;
    pcre2_match_data *match;
    VECTOR(Item) waiting; /* items whose define has not come yet */
    SettingInfo *current; /* what help, ranges and choices belong to */
};

static void *
allocate_in_arena(size_t size, void *arena)
{
    return arena_alloc(arena, size);
}

static void
leave_to_arena(void *memory, void *arena)
{
    (void)memory;
    (void)arena;
}

WizardReader *
wizard_reader_create(Arena *arena)
{
    pcre2_general_context *memory =
        pcre2_general_context_create(allocate_in_arena, leave_to_arena, arena);
    int error = 0;
    size_t error_offset = 0;
    WizardReader *reader = NEW(arena, WizardReader);
    reader->arena = arena;
    reader->pattern = pcre2_compile((PCRE2_SPTR)tag_pattern, PCRE2_ZERO_TERMINATED, 0, &error,
                                    &error_offset, pcre2_compile_context_create(memory));
    reader->match = pcre2_match_data_create(GROUP_COUNT, memory);
    return reader;
}

void
wizard_restart(WizardReader *reader)
{
    reader->waiting.count = 0;
    reader->current = NULL;
}

static bool
find_tag(WizardReader *reader, const char *text, size_t size, size_t from, Tag *tag)
{
    const int matched =
        pcre2_match(reader->pattern, (PCRE2_SPTR)text, size, from, 0, reader->match, NULL);
    if (matched <= 0)
        return false;
    const size_t *bounds = pcre2_get_ovector_pointer(reader->match);
    *tag = (Tag){.start = bounds[0], .end = bounds[1]};
    for (size_t group = GROUP_ITEM; group < (size_t)matched; group++)
        if (bounds[2 * group] != PCRE2_UNSET)
            tag->groups[group] = str_slice(reader->arena, text + bounds[2 * group],
                                           bounds[2 * group + 1] - bounds[2 * group]);
    return true;
}

static SettingType
type_of_item(char letter)
{
    switch (letter) {
    case 'o':
        return SETTING_NUMBER;
    case 's':
        return SETTING_STRING;
    case 'a':
        return SETTING_ARRAY;
    default:
        return SETTING_FLAG;
    }
}

static void
start_item(WizardReader *reader, const Tag *tag, const char *label)
{
    SettingInfo *info = NEW(reader->arena, SettingInfo);
    info->type = type_of_item(tag->groups[GROUP_ITEM][0]);
    info->label = label;
    const char *length = tag->groups[GROUP_LENGTH];
    if (length && (info->type == SETTING_STRING || info->type == SETTING_ARRAY))
        info->longest = strtoul(length, NULL, 10);
    else if (length)
        info->type = SETTING_UNTYPED; /* a bit field says nothing about the whole value */
    PUSH(reader->arena, &reader->waiting, (Item){tag->groups[GROUP_NAME], info});
    reader->current = info;
}

static void
set_range(SettingInfo *info, const Tag *tag)
{
    info->has_range = number_parse_integer(tag->groups[GROUP_MINIMUM], &info->minimum) &&
                      number_parse_integer(tag->groups[GROUP_MAXIMUM], &info->maximum) &&
                      info->minimum <= info->maximum;
    if (!tag->groups[GROUP_STEP] || !number_parse_integer(tag->groups[GROUP_STEP], &info->step))
        info->step = 0;
}

static void
apply_tag(WizardReader *reader, const Tag *tag, const char *text)
{
    SettingInfo *info = reader->current;
    const char *other = tag->groups[GROUP_OTHER];
    if (tag->groups[GROUP_ITEM]) {
        start_item(reader, tag, text);
    } else if (!info || str_equal(other, "d") || str_equal(other, "f")) {
        return;
    } else if (str_equal(other, "i")) {
        info->help = info->help ? str_format(reader->arena, "%s\n%s", info->help, text) : text;
    } else if (other) {
        reader->current = NULL;
    } else if (tag->groups[GROUP_CHOICE]) {
        PUSH(reader->arena, &info->choices, (Choice){tag->groups[GROUP_CHOICE], text});
        info->type = info->type == SETTING_NUMBER ? SETTING_CHOICE : info->type;
    } else {
        set_range(info, tag);
    }
}

void
wizard_read_comment(WizardReader *reader, const char *comment, size_t size)
{
    const size_t indent = strspn(comment, " \t/");
    Tag tag;
    if (indent >= size || comment[indent] != '<' || !find_tag(reader, comment, size, 0, &tag))
        return;
    for (bool more = true; more;) {
        Tag next = {0};
        /* Help is prose, whatever brackets it holds. */
        more = !str_equal(tag.groups[GROUP_OTHER], "i") &&
               find_tag(reader, comment, size, tag.end, &next);
        const char *text =
            str_slice(reader->arena, comment + tag.end, (more ? next.start : size) - tag.end);
        apply_tag(reader, &tag, str_trim(reader->arena, text));
        tag = next;
    }
}

const SettingInfo *
wizard_take_item(WizardReader *reader, const char *define_name)
{
    for (size_t i = reader->waiting.count; i-- > 0;) {
        const Item item = reader->waiting.items[i];
        if (item.name && !str_equal(item.name, define_name))
            continue;
        reader->waiting.items[i] = reader->waiting.items[--reader->waiting.count];
        return item.info;
    }
    return NULL;
}

/* Reads `(0x10UL)` and its simpler forms. */
static bool
parse_c_integer(Arena *arena, const char *value, int64_t *integer)
{
    char *text = str_trim(arena, value);
    size_t size = strlen(text);
    if (size > 2 && text[0] == '(' && text[size - 1] == ')')
        return parse_c_integer(arena, str_slice(arena, text + 1, size - 2), integer);
    if (str_equal(text, "true") || str_equal(text, "false")) {
        *integer = text[0] == 't';
        return true;
    }
    while (size && strchr("uUlL", text[size - 1]))
        text[--size] = '\0';
    return number_parse_integer(text, integer);
}

static bool
is_in_range(const SettingInfo *info, int64_t number)
{
    if (number < info->minimum || number > info->maximum)
        return false;
    const uint64_t offset = (uint64_t)number - (uint64_t)info->minimum;
    return info->step <= 1 || offset % (uint64_t)info->step == 0;
}

static bool
fits_choices(Arena *arena, const SettingInfo *info, const char *value)
{
    int64_t number = 0;
    const bool is_number = parse_c_integer(arena, value, &number);
    for (size_t i = 0; i < info->choices.count; i++) {
        const char *choice = info->choices.items[i].value;
        int64_t choice_number = 0;
        if (str_equal(choice, value) ||
            (is_number && parse_c_integer(arena, choice, &choice_number) &&
             choice_number == number))
            return true;
    }
    return is_number && info->has_range && is_in_range(info, number);
}

static bool
fits_string(const SettingInfo *info, const char *value)
{
    if (value[0] != '"')
        return is_letter(value[0]) || value[0] == '_' || value[0] == '(';
    size_t length = 0;
    for (const char *c = value + 1; *c && *c != '"'; c += c[0] == '\\' && c[1] ? 2 : 1)
        length++;
    return !info->longest || length <= info->longest;
}

static bool
fits(Arena *arena, const SettingInfo *info, const char *value)
{
    int64_t number = 0;
    const bool is_number = parse_c_integer(arena, value, &number);
    const bool may_be_number = value[0] && value[0] != '"';
    switch (info->type) {
    case SETTING_FLAG:
        return is_number ? number == 0 || number == 1 : may_be_number;
    case SETTING_NUMBER:
        if (!info->has_range)
            return true;
        return is_number ? is_in_range(info, number) : may_be_number;
    case SETTING_CHOICE:
        return fits_choices(arena, info, value);
    case SETTING_STRING:
        return fits_string(info, value);
    case SETTING_ARRAY:
        return value[0] != '{' || !info->longest ||
               str_split(arena, value, ',').count <= info->longest;
    case SETTING_UNTYPED:
        break;
    }
    return true;
}

const char *
setting_limits_text(Arena *arena, const SettingInfo *info)
{
    StringList limits = {0};
    for (size_t i = 0; i < info->choices.count; i++)
        PUSH(arena, &limits, info->choices.items[i].value);
    if (info->has_range) {
        const char *steps =
            info->step > 1 ? str_format(arena, " in steps of %" PRId64, info->step) : "";
        const char *range =
            str_format(arena, "%" PRId64 " to %" PRId64 "%s", info->minimum, info->maximum, steps);
        if (info->minimum == INT64_MIN)
            range = str_format(arena, "at most %" PRId64, info->maximum);
        else if (info->maximum == INT64_MAX)
            range = str_format(arena, "at least %" PRId64, info->minimum);
        PUSH(arena, &limits, range);
    }
    if (info->type == SETTING_FLAG)
        return "0 or 1";
    if (info->type == SETTING_STRING)
        return info->longest
                   ? str_format(arena, "a quoted string of at most %zu characters", info->longest)
                   : "a quoted string";
    if (info->type == SETTING_ARRAY && info->longest)
        return str_format(arena, "at most %zu items in braces", info->longest);
    return limits.count ? strings_join(arena, &limits, ", ") : NULL;
}

const char *
setting_check(Arena *arena, const SettingInfo *info, const char *value)
{
    if (fits(arena, info, value))
        return NULL;
    return str_format(arena, "it takes %s", setting_limits_text(arena, info));
}

const char *
setting_absence_text(const SettingInfo *info)
{
    if (info->pin == PIN_UNSET)
        return "(unset)";
    return info->pin == PIN_UNUSED ? "(" UNUSED_PIN ")" : "(not defined)";
}
