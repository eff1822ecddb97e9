/* Spelling the values that an edit adds to a file. */
#include "document/json_file.h"
#include "document/patch.h"
#include "document/yaml_file.h"

#include <inttypes.h>
#include <string.h>

/* The size of the character at `text` if YAML forbids it or takes it for a line end, else 0. */
static size_t
unprintable_size(const char *text, unsigned *code)
{
    static const struct {
        const char *text;
        unsigned code;
    } others[] = {{"\xe2\x80\xa8", 0x2028},
                  {"\xe2\x80\xa9", 0x2029},
                  {"\xef\xbb\xbf", 0xfeff},
                  {"\xef\xbf\xbe", 0xfffe},
                  {"\xef\xbf\xbf", 0xffff}};
    *code = (unsigned char)text[0];
    if (*code < ' ' || *code == 0x7f)
        return 1;
    if (*code == 0xc2) {
        *code = (unsigned char)text[1];
        return *code >= 0x80 && *code < 0xa0 ? 2 : 0;
    }
    for (size_t i = 0; *code > 0x7f && i < COUNT_OF(others); i++) {
        if (str_starts_with(text, others[i].text)) {
            *code = others[i].code;
            return strlen(others[i].text);
        }
    }
    return 0;
}

/* JSON's escapes are YAML's too. */
static const char *
double_quoted(Arena *arena, const char *text)
{
    Buffer out = {.arena = arena};
    buffer_add_char(&out, '"');
    while (*text) {
        unsigned code = 0;
        const size_t size = unprintable_size(text, &code);
        if (size)
            buffer_format(&out, "\\u%04x", code);
        else
            buffer_format(&out, "%s%c", strchr("\"\\", *text) ? "\\" : "", *text);
        text += size ? size : 1;
    }
    buffer_add_char(&out, '"');
    return buffer_text(&out);
}

static const char *
yaml_string(Arena *arena, const char *text)
{
    Value unquoted = {.kind = VALUE_STRING, .text = text};
    yaml_infer_type(&unquoted);
    bool is_plain =
        unquoted.kind == VALUE_STRING && (is_word_char(text[0]) || str_starts_with(text, "../"));
    bool needs_escapes = false;
    for (const char *c = text; *c; c++) {
        is_plain &= is_word_char(*c) || strchr("./-+", *c);
        needs_escapes |= *c != '\t' && unprintable_size(c, &(unsigned){0});
    }
    if (is_plain)
        return text;
    if (!strpbrk(text, "\"\\") || needs_escapes)
        return double_quoted(arena, text);
    return str_format(arena, "'%s'", str_replace(arena, text, "'", "''"));
}

static const char *
scalar_text(Arena *arena, const Syntax *syntax, const Value *value)
{
    if (value->kind == VALUE_STRING)
        return syntax->is_json ? double_quoted(arena, value->text)
                               : yaml_string(arena, value->text);
    if (value->text)
        return value->text;
    if (value->kind == VALUE_INTEGER)
        return str_format(arena, "%" PRId64, value->integer);
    if (value->kind == VALUE_BOOL)
        return value->boolean ? "true" : "false";
    return "null";
}

const char *
patch_flow_text(Arena *arena, const Syntax *syntax, const Value *value)
{
    StringList items = {0};
    if (value->kind == VALUE_LIST) {
        for (size_t i = 0; i < value->list.count; i++)
            PUSH(arena, &items, patch_flow_text(arena, syntax, value->list.items[i]));
        return str_format(arena, "[%s]", strings_join(arena, &items, ", "));
    }
    if (value->kind != VALUE_MAP)
        return scalar_text(arena, syntax, value);
    for (size_t i = 0; i < value->members.count; i++) {
        const Member *member = &value->members.items[i];
        PUSH(arena, &items,
             str_format(arena, "%s: %s", scalar_text(arena, syntax, member->key),
                        patch_flow_text(arena, syntax, member->value)));
    }
    return str_format(arena, "{%s}", strings_join(arena, &items, ", "));
}

const char *
patch_json_lines(Arena *arena, const Value *value, const char *indentation, const char *step)
{
    const MemberList members = value_members(value);
    if (!members.count)
        return patch_flow_text(arena, &json_syntax, value);
    const char *deeper = str_format(arena, "%s%s", indentation, step);
    StringList lines = {0};
    for (size_t i = 0; i < members.count; i++)
        PUSH(arena, &lines,
             str_format(arena, "%s%s: %s", deeper, double_quoted(arena, members.items[i].key->text),
                        patch_json_lines(arena, members.items[i].value, deeper, step)));
    return str_format(arena, "{\n%s\n%s}", strings_join(arena, &lines, ",\n"), indentation);
}

static bool
needs_block(const Value *value)
{
    if (value->kind == VALUE_LIST)
        return value->list.count && value->list.items[0]->kind == VALUE_MAP;
    return value->kind == VALUE_MAP && value->members.count;
}

/* Each line but the first starts with the indentation. */
const char *
patch_block_text(Arena *arena, const Value *value, const char *indentation)
{
    if (!needs_block(value))
        return patch_flow_text(arena, &yaml_syntax, value);
    const char *deeper = str_format(arena, "%s  ", indentation);
    StringList lines = {0};
    for (size_t i = 0; value->kind == VALUE_LIST && i < value->list.count; i++)
        PUSH(arena, &lines,
             str_format(arena, "- %s", patch_block_text(arena, value->list.items[i], deeper)));
    for (size_t i = 0; value->kind == VALUE_MAP && i < value->members.count; i++) {
        const Member *member = &value->members.items[i];
        const char *gap = needs_block(member->value) ? str_format(arena, "\n%s", deeper) : " ";
        PUSH(arena, &lines,
             str_format(arena, "%s:%s%s", scalar_text(arena, &yaml_syntax, member->key), gap,
                        patch_block_text(arena, member->value, deeper)));
    }
    return strings_join(arena, &lines, str_format(arena, "\n%s", indentation));
}
