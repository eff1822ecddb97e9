/* What the user did to a config header, as seen against its baseline. */
#include "document/encoding.h"
#include "document/pins.h"
#include "output/follow.h"

#include <string.h>

/* All of a header's definitions of one name. */
typedef struct {
    const char *value; /* the first one's; NULL for an unset pin */
    const char *values;
    size_t count;
    size_t branch; /* how many of the header's conditional directives stand before the first */
} Definitions;

typedef struct {
    Map names;            /* to Definitions */
    StringList branching; /* the directives that decide which defines count */
} Outline;

static Bytes
decoded(Arena *arena, Bytes raw)
{
    return encoding_decode(arena, raw, encoding_detect(raw));
}

/* Each run of comments and spaces becomes one blank. */
static const char *
code_of(Arena *arena, const char *text)
{
    Buffer out = {.arena = arena};
    bool is_in_string = false;
    for (const char *at = text; *at; at++) {
        if (is_in_string || !(is_space(*at) || (at[0] == '/' && (at[1] == '/' || at[1] == '*')))) {
            is_in_string = *at == '"' ? !is_in_string : is_in_string && *at != '\n';
            if (*at == '\\' && at[1])
                buffer_add_char(&out, *at++);
            buffer_add_char(&out, *at);
            continue;
        }
        if (str_starts_with(at, "//")) {
            at += strcspn(at, "\n") - 1;
        } else if (*at == '/') {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 1 : at + strlen(at) - 1;
        }
        if (out.size && out.data[out.size - 1] != ' ')
            buffer_add_char(&out, ' ');
    }
    return str_trim(arena, buffer_text(&out));
}

static void
add_if_branching(Arena *arena, StringList *branching, Bytes text, HeaderLine line)
{
    static const char *const starts[] = {"if", "el", "endif", "undef"};
    const char *code =
        code_of(arena, str_slice(arena, text.data + line.start, line.end - line.start));
    for (size_t i = 0; *code == '#' && i < COUNT_OF(starts); i++)
        if (str_starts_with(code + 1 + (code[1] == ' '), starts[i]))
            PUSH(arena, branching, code);
}

static void
add_definition(Arena *arena, Outline *outline, const HeaderDefine *define)
{
    const char *value = define_setting(define);
    if (!map_has(&outline->names, define->name)) {
        const Definitions first = {value, "", .branch = outline->branching.count};
        map_put(arena, &outline->names, define->name, arena_copy(arena, &first, sizeof first));
    }
    Definitions *definitions = map_get(&outline->names, define->name);
    definitions->values =
        str_format(arena, "%s\n%s", definitions->values, value ? code_of(arena, value) : "\n");
    definitions->count++;
}

static Outline
outline_of(Arena *arena, Bytes raw)
{
    const Bytes text = decoded(arena, raw);
    const HeaderDefineList defines = pins_scan(arena, NULL, text).defines;
    Outline outline = {0};
    size_t next = 0;
    for (HeaderLine line = {0}; header_next_line(text, &line);) {
        add_if_branching(arena, &outline.branching, text, line);
        while (next < defines.count && defines.items[next].start <= line.end)
            add_definition(arena, &outline, &defines.items[next++]);
    }
    return outline;
}

static void
add_removals(Arena *arena, const Outline *base, const Outline *mine, UsersValueList *values)
{
    for (size_t i = 0; i < base->names.entries.count; i++) {
        const char *name = base->names.entries.items[i].key;
        const Definitions *old = base->names.entries.items[i].value;
        const Definitions *now = map_get(&mine->names, name);
        if (old->value && !(now && now->value))
            PUSH(arena, values, (UsersValue){name, old->value, .is_plain = true});
    }
}

UsersValueList
users_values(Arena *arena, const Former *former)
{
    UsersValueList values = {0};
    if (!path_is_c_header(former->path) || !former->base.data || !former->mine.data ||
        (!former->chosen.count && bytes_equal(former->base, former->mine)))
        return values;
    const Outline base = outline_of(arena, former->base);
    const Outline mine = outline_of(arena, former->mine);
    const bool has_same_branches = str_equal(strings_join(arena, &base.branching, "\n"),
                                             strings_join(arena, &mine.branching, "\n"));
    for (size_t i = 0; i < mine.names.entries.count; i++) {
        const char *name = mine.names.entries.items[i].key;
        const Definitions *now = mine.names.entries.items[i].value;
        const Definitions *old = map_get(&base.names, name);
        const bool is_default = old && str_equal(old->values, now->values);
        if (!now->value || !*now->value || (is_default && !strings_contain(&former->chosen, name)))
            continue;
        const bool is_plain = has_same_branches && old && old->count == 1 && now->count == 1 &&
                              old->branch == now->branch;
        PUSH(arena, &values, (UsersValue){name, old ? old->value : NULL, now->value, is_plain});
    }
    add_removals(arena, &base, &mine, &values);
    return values;
}

Map
only_defines(Arena *arena, Bytes header)
{
    const HeaderDefineList defines = pins_scan(arena, NULL, decoded(arena, header)).defines;
    Map only = {0};
    for (size_t i = 0; i < defines.count; i++) {
        HeaderDefine *define = &defines.items[i];
        map_put(arena, &only, define->name, map_has(&only, define->name) ? NULL : define);
    }
    return only;
}

bool
find_only_value(Arena *arena, Bytes header, const char *name, const char **value)
{
    const Map only = only_defines(arena, header);
    const HeaderDefine *define = map_get(&only, name);
    if (define)
        *value = define_setting(define);
    return define != NULL;
}

Bytes
without_define(Arena *arena, Bytes header, const char *name)
{
    const Bytes text = decoded(arena, header);
    const HeaderDefineList defines = header_scan(arena, NULL, text);
    Buffer out = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < defines.count; i++) {
        if (!str_equal(defines.items[i].name, name))
            continue;
        buffer_add_slice(&out, text.data + copied, defines.items[i].start - copied);
        copied = defines.items[i].end;
    }
    buffer_add_slice(&out, text.data + copied, text.size - copied);
    return encoding_encode(arena, buffer_bytes(&out), encoding_detect(header));
}

Map
defined_names(Arena *arena, Bytes header)
{
    Map names = {0};
    const HeaderDefineList defines = header.data
                                         ? pins_scan(arena, NULL, decoded(arena, header)).defines
                                         : (HeaderDefineList){0};
    for (size_t i = 0; i < defines.count; i++)
        (void)map_add(arena, &names, defines.items[i].name);
    return names;
}

bool
differ_only_in_comments(Arena *arena, Bytes left, Bytes right)
{
    left = pins_restore_warnings(arena, decoded(arena, left), &(StringList){0});
    right = pins_restore_warnings(arena, decoded(arena, right), &(StringList){0});
    return str_equal(code_of(arena, left.data), code_of(arena, right.data));
}
