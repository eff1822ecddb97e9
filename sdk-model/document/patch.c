#include "document/patch.h"

#include "document/source.h"
#include "document/yaml_file.h"

#include <string.h>

#define DEFAULT_STEP "    "

const Syntax yaml_syntax = {yaml_parse, .is_json = false};

/* Offsets into the text. */
typedef struct {
    size_t start;
    size_t end;
} Range;

typedef struct {
    Range range;
    const char *text;
} Splice;

typedef struct {
    Arena *arena;
    const Syntax *syntax;
    const char *text;
    const char *step;       /* one level of indentation */
    VECTOR(size_t) offsets; /* of each character */
    VECTOR(Splice) splices;
} Patcher;

/* An item of a list, or a member of a map. */
typedef struct {
    Range range;
    bool stays;
} Slot;

typedef VECTOR(Slot) SlotList;

static Range
range_of(const Patcher *patcher, const Value *value)
{
    Range range = {patcher->offsets.items[value->span.start],
                   patcher->offsets.items[value->span.end]};
    while (range.end > range.start && is_space(patcher->text[range.end - 1]))
        range.end--;
    return range;
}

static void
splice(Patcher *patcher, size_t start, size_t end, const char *text)
{
    PUSH(patcher->arena, &patcher->splices, (Splice){{start, end}, text});
}

static size_t
line_start(const Patcher *patcher, size_t at)
{
    while (at && patcher->text[at - 1] != '\n' && patcher->text[at - 1] != '\r')
        at--;
    return at;
}

static size_t
line_end(const Patcher *patcher, size_t at)
{
    return at + strcspn(patcher->text + at, "\r\n");
}

static size_t
next_line(const Patcher *patcher, size_t at)
{
    at = line_end(patcher, at);
    at += patcher->text[at] == '\r';
    return at + (patcher->text[at] == '\n');
}

static const char *
text_before(const Patcher *patcher, size_t at)
{
    const size_t start = line_start(patcher, at);
    return str_slice(patcher->arena, patcher->text + start, at - start);
}

static bool
starts_line(const Patcher *patcher, size_t at)
{
    return !*str_trim(patcher->arena, text_before(patcher, at));
}

static const char *
blanked(Arena *arena, const char *text)
{
    return str_format(arena, "%*s", (int)strlen(text), "");
}

/* Past blanks and comments. */
static size_t
skip_filler(const Patcher *patcher, size_t at)
{
    for (const char *text = patcher->text;;) {
        at += strspn(text + at, " \t\r\n");
        if (text[at] == '#' || str_starts_with(text + at, "//"))
            at = line_end(patcher, at);
        else if (str_starts_with(text + at, "/*"))
            at = (size_t)(strstr(text + at + 2, "*/") - text) + 2;
        else
            return at;
    }
}

static void
remove_comma_after(Patcher *patcher, size_t at)
{
    at = skip_filler(patcher, at);
    if (patcher->text[at] == ',')
        splice(patcher, at,
               at + 1 +
                   (patcher->text[at + 1] == ' ' && !strchr(" #/\t\r\n", patcher->text[at + 2])),
               "");
}

static bool
has_comma_after(const Patcher *patcher, size_t at)
{
    return patcher->text[skip_filler(patcher, at)] == ',';
}

static bool
fills_its_lines(const Patcher *patcher, Range slot)
{
    const char *rest = patcher->text + slot.end + strspn(patcher->text + slot.end, ", \t");
    return starts_line(patcher, slot.start) &&
           (strchr("\r\n#", *rest) || str_starts_with(rest, "//"));
}

static const char *
indentation_at(const Patcher *patcher, size_t at)
{
    const char *line = patcher->text + line_start(patcher, at);
    return str_slice(patcher->arena, line, strspn(line, " \t"));
}

/* What is added to a collection in brackets. For a map, each item is a map of one member. */
typedef struct {
    const Value *collection;
    const ValueList *items;
} Addition;

/* On one line, or on lines of their own if there is an indentation. */
static const char *
addition_text(const Patcher *patcher, Addition added, const char *indentation)
{
    Arena *arena = patcher->arena;
    StringList texts = {0};
    for (size_t i = 0; i < added.items->count; i++) {
        const Value *item = added.items->items[i];
        const bool is_member = added.collection->kind == VALUE_MAP;
        const Value *value = is_member ? item->members.items[0].value : item;
        const char *text = indentation && patcher->syntax->is_json
                               ? patch_json_lines(arena, value, indentation, patcher->step)
                               : patch_flow_text(arena, patcher->syntax, value);
        if (is_member)
            text = str_format(arena, "%s: %s",
                              patch_flow_text(arena, patcher->syntax, item->members.items[0].key),
                              text);
        PUSH(arena, &texts, text);
    }
    return strings_join(arena, &texts,
                        indentation ? str_format(arena, ",\n%s", indentation) : ", ");
}

static void
fill_brackets(Patcher *patcher, Addition added)
{
    Arena *arena = patcher->arena;
    const Range whole = range_of(patcher, added.collection);
    const size_t inside = whole.start + 1;
    const char *outer = indentation_at(patcher, whole.start);
    const char *inner = str_format(arena, "%s%s", outer, patcher->step);
    const bool is_open = line_end(patcher, inside) < whole.end;
    const bool should_open = *outer && added.collection->kind == VALUE_MAP;
    if (!added.items->count || !patcher->syntax->is_json || (!is_open && !should_open)) {
        splice(patcher, inside, inside, addition_text(patcher, added, NULL));
        return;
    }
    const char *lines = str_format(arena, "\n%s%s", inner, addition_text(patcher, added, inner));
    const bool starts_bare = skip_filler(patcher, inside) >= line_end(patcher, inside);
    const size_t at = starts_bare ? line_end(patcher, inside) : inside;
    splice(patcher, at, at, is_open ? lines : str_format(arena, "%s\n%s", lines, outer));
}

/* Returns the last slot that stays. A comma before the closing bracket is a style, and stays. */
static const Slot *
remove_flow_slots(Patcher *patcher, const SlotList *slots)
{
    const Slot *last = NULL;
    for (size_t i = 0; i < slots->count; i++) {
        const Range slot = slots->items[i].range;
        if (slots->items[i].stays) {
            last = &slots->items[i];
        } else if (fills_its_lines(patcher, slot)) {
            splice(patcher, line_start(patcher, slot.start), next_line(patcher, slot.end), "");
            remove_comma_after(patcher, slot.end);
        } else {
            splice(patcher, slot.start, slot.end, "");
            if (!last || i + 1 < slots->count)
                remove_comma_after(patcher, slot.end);
        }
    }
    return last;
}

static void
add_flow_lines(Patcher *patcher, Range last, Addition added, bool ends_in_comma)
{
    const char *indentation = indentation_at(patcher, last.start);
    const size_t at = line_end(patcher, last.end);
    splice(patcher, last.end, last.end, has_comma_after(patcher, last.end) ? "" : ",");
    splice(patcher, at, at,
           str_format(patcher->arena, "\n%s%s%s", indentation,
                      addition_text(patcher, added, indentation), ends_in_comma ? "," : ""));
}

/* New items take the place of removed ones, or follow the last on its line or on their own. */
static void
patch_flow(Patcher *patcher, const SlotList *slots, Addition added)
{
    const Slot *last = remove_flow_slots(patcher, slots);
    if (!last) {
        fill_brackets(patcher, added);
        return;
    }
    const Slot *tail = &slots->items[slots->count - 1];
    const bool has_final_comma = has_comma_after(patcher, tail->range.end);
    const bool loses_final_comma =
        has_final_comma && !tail->stays && fills_its_lines(patcher, tail->range);
    const size_t end = last->range.end;
    if (added.items->count && starts_line(patcher, last->range.start) &&
        line_end(patcher, end) < range_of(patcher, added.collection).end) {
        add_flow_lines(patcher, last->range, added, has_final_comma);
        if (!tail->stays)
            remove_comma_after(patcher, tail->range.end);
        return;
    }
    if (added.items->count)
        splice(patcher, end, end,
               str_format(patcher->arena, ", %s", addition_text(patcher, added, NULL)));
    if (!tail->stays && !loses_final_comma)
        remove_comma_after(patcher, end);
}

/* A block's item starts at its dash, which a comment may follow. */
static size_t
dash_before(const Patcher *patcher, size_t at)
{
    while (at && (patcher->text[at] != '-' || strchr(text_before(patcher, at), '#')))
        at--;
    return at;
}

static void
remove_block_slots(Patcher *patcher, const SlotList *slots)
{
    for (size_t i = 0; i < slots->count; i++) {
        const Range slot = slots->items[i].range;
        if (slots->items[i].stays)
            continue;
        if (starts_line(patcher, slot.start) || i + 1 == slots->count)
            splice(patcher, line_start(patcher, slot.start), next_line(patcher, slot.end), "");
        else
            splice(patcher, slot.start, slots->items[i + 1].range.start, "");
    }
}

static Value *
lone_member(Arena *arena, Member member)
{
    Value *map = value_new(arena, VALUE_MAP);
    PUSH(arena, &map->members, member);
    return map;
}

static void
add_block_items(Patcher *patcher, const Value *before, Range last, const ValueList *added)
{
    Arena *arena = patcher->arena;
    const bool has_dashes = before->kind == VALUE_LIST || before->span.layout == LAYOUT_PAIRS;
    const size_t dash_size = has_dashes ? 1 + strspn(patcher->text + last.start + 1, " ") : 0;
    const char *lead = str_format(arena, "%s%.*s", blanked(arena, text_before(patcher, last.start)),
                                  (int)dash_size, patcher->text + last.start);
    lead = dash_size == 1 ? str_format(arena, "%s ", lead) : lead;
    const bool is_flow = before->kind == VALUE_LIST && patcher->text[last.start + dash_size] == '{';
    const size_t at = line_end(patcher, last.end);
    for (size_t i = 0; i < added->count; i++) {
        const char *text = is_flow ? patch_flow_text(arena, patcher->syntax, added->items[i])
                                   : patch_block_text(arena, added->items[i], blanked(arena, lead));
        splice(patcher, at, at, str_format(arena, "\n%s%s", lead, text));
    }
}

static void
patch_collection(Patcher *patcher, const Value *before, SlotList slots, const ValueList *added)
{
    if (before->span.layout == LAYOUT_FLOW) {
        patch_flow(patcher, &slots, (Addition){before, added});
        return;
    }
    const bool has_dashes = before->kind == VALUE_LIST || before->span.layout == LAYOUT_PAIRS;
    for (size_t i = 0; has_dashes && i < slots.count; i++)
        slots.items[i].range.start = dash_before(patcher, slots.items[i].range.start - 1);
    Slot *last = &slots.items[slots.count - 1];
    add_block_items(patcher, before, last->range, added);
    remove_block_slots(patcher, &slots);
}

static void patch_value(Patcher *patcher, const Value *key, const Value *before,
                        const Value *after);

static void
patch_list(Patcher *patcher, const Value *before, const Value *after)
{
    SlotList slots = {0};
    size_t kept = 0;
    for (size_t i = 0; i < before->list.count; i++) {
        const Value *item = before->list.items[i];
        const Value *next = kept < after->list.count ? after->list.items[kept] : NULL;
        const bool stays = next && next->span.start == item->span.start;
        PUSH(patcher->arena, &slots, (Slot){range_of(patcher, item), stays});
        if (stays)
            patch_value(patcher, NULL, item, after->list.items[kept++]);
    }
    const ValueList added = {after->list.items + kept, .count = after->list.count - kept};
    patch_collection(patcher, before, slots, &added);
}

/* A repeated key is told from its namesakes by where it stands. */
static const Value *
value_under_same_key(const Value *map, const Value *key)
{
    for (size_t i = 0; i < map->members.count; i++) {
        const Member *member = &map->members.items[i];
        const bool is_new = !member->key->span.end;
        if (str_equal(member->key->text, key->text) &&
            (is_new || member->key->span.start == key->span.start))
            return member->value;
    }
    return NULL;
}

static void
patch_map(Patcher *patcher, const Value *before, const Value *after)
{
    SlotList slots = {0};
    for (size_t i = 0; i < before->members.count; i++) {
        const Member member = before->members.items[i];
        const Value *twin = value_under_same_key(after, member.key);
        const Range range = {range_of(patcher, member.key).start,
                             range_of(patcher, member.value).end};
        PUSH(patcher->arena, &slots, (Slot){range, twin != NULL});
        if (twin)
            patch_value(patcher, member.key, member.value, twin);
    }
    ValueList added = {0};
    for (size_t i = 0; i < after->members.count; i++)
        if (!value_get(before, after->members.items[i].key->text))
            PUSH(patcher->arena, &added, lone_member(patcher->arena, after->members.items[i]));
    patch_collection(patcher, before, slots, &added);
}

static size_t
size_of(const Value *value)
{
    if (value->kind == VALUE_LIST)
        return value->list.count;
    return value->kind == VALUE_MAP ? value->members.count : 0;
}

static void
replace_value(Patcher *patcher, const Value *key, const Value *before, const Value *after)
{
    Arena *arena = patcher->arena;
    Range range = range_of(patcher, before);
    const char *text = patch_flow_text(arena, patcher->syntax, after);
    if (key && range.start == range.end && after->kind == VALUE_MAP && size_of(after)) {
        const char *deeper = str_format(
            arena, "%s    ", blanked(arena, text_before(patcher, range_of(patcher, key).start)));
        range.start = range.end = line_end(patcher, range.end);
        text = str_format(arena, "\n%s%s", deeper, patch_block_text(arena, after, deeper));
    } else if (range.start == range.end) {
        text = str_format(arena, " %s", text);
    }
    splice(patcher, range.start, range.end, text);
}

/* A block without items would be null. */
static void
mark_as_empty(Patcher *patcher, const Value *key, const Value *block)
{
    size_t at = skip_filler(patcher, range_of(patcher, key).end) + 1;
    const size_t start = range_of(patcher, block).start;
    if (block->span.layout == LAYOUT_PAIRS)
        at = start + strcspn(patcher->text + start, " \t\r\n");
    splice(patcher, at, at,
           block->kind == VALUE_MAP && block->span.layout == LAYOUT_BLOCK ? " {}" : " []");
}

/* Of two equal values. A scalar's text may go to a compiler, which tells 0644 from 420. */
static bool
is_spelled_alike(const Value *before, const Value *after)
{
    bool is_alike = !after->text || str_equal(before->text, after->text);
    for (size_t i = 0; is_alike && after->kind == VALUE_LIST && i < after->list.count; i++)
        is_alike = is_spelled_alike(before->list.items[i], after->list.items[i]);
    const MemberList old = value_members(before);
    const MemberList members = value_members(after);
    for (size_t i = 0; is_alike && i < members.count && i < old.count; i++)
        if (str_equal(old.items[i].key->text, members.items[i].key->text))
            is_alike = value_equal(old.items[i].value, members.items[i].value) &&
                       is_spelled_alike(old.items[i].value, members.items[i].value);
    return is_alike;
}

static bool
is_unchanged(const Value *before, const Value *after)
{
    return value_equal(before, after) && is_spelled_alike(before, after);
}

static void
patch_value(Patcher *patcher, const Value *key, const Value *before, const Value *after)
{
    if (is_unchanged(before, after))
        return;
    if (before->kind != after->kind || (!size_of(before) && before->span.layout != LAYOUT_FLOW)) {
        replace_value(patcher, key, before, after);
        return;
    }
    if (before->kind == VALUE_LIST)
        patch_list(patcher, before, after);
    else
        patch_map(patcher, before, after);
    if (key && !size_of(after) && before->span.layout != LAYOUT_FLOW)
        mark_as_empty(patcher, key, before);
}

static int
compare_splices(const void *left, const void *right)
{
    const size_t first = ((const Splice *)left)->range.start;
    const size_t second = ((const Splice *)right)->range.start;
    return (first > second) - (first < second);
}

static const char *
line_ending_of(const char *text)
{
    return strstr(text, "\r\n") ? "\r\n" : "\n";
}

/* An insertion into a line that is removed lands after it, so its line break goes last. */
static Bytes
apply_splices(Patcher *patcher)
{
    Arena *arena = patcher->arena;
    SORT(arena, &patcher->splices, compare_splices);
    const char *line_ending = line_ending_of(patcher->text);
    Buffer out = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < patcher->splices.count; i++) {
        const Splice *next = &patcher->splices.items[i];
        const char *text = next->text;
        if (next->range.start > copied)
            buffer_add_slice(&out, patcher->text + copied, next->range.start - copied);
        else if (text[0] == '\n' && out.size && out.data[out.size - 1] == '\n')
            text = str_format(arena, "%s\n", text + 1);
        buffer_add(&out, str_replace(arena, text, "\n", line_ending));
        copied = next->range.end > copied ? next->range.end : copied;
    }
    buffer_add(&out, patcher->text + copied);
    return buffer_bytes(&out);
}

/* That of the first line with an indented key or item. */
static const char *
indentation_step(const Patcher *patcher)
{
    for (size_t at = 0; patcher->text[at]; at = next_line(patcher, at)) {
        const char *indentation = indentation_at(patcher, at);
        const char first = patcher->text[at + strlen(indentation)];
        if (*indentation && (first == '"' || first == '\'' || is_word_char(first)))
            return indentation;
    }
    return DEFAULT_STEP;
}

static Bytes
patched_text(Arena *arena, const EditedDocument *document)
{
    const Bytes text = document->source->text;
    if (document->original->kind == VALUE_NULL) {
        const bool needs_break = text.size && text.data[text.size - 1] != '\n';
        const char *added = str_format(
            arena, "%s%s\n", needs_break ? "\n" : "",
            document->syntax->is_json ? patch_json_lines(arena, document->value, "", DEFAULT_STEP)
                                      : patch_block_text(arena, document->value, ""));
        return bytes_of(str_format(arena, "%s%s", text.data,
                                   str_replace(arena, added, "\n", line_ending_of(text.data))));
    }
    Patcher patcher = {.arena = arena, .syntax = document->syntax, .text = text.data};
    for (size_t i = 0; i < text.size; i++)
        if (((unsigned char)text.data[i] & 0xC0) != 0x80)
            PUSH(arena, &patcher.offsets, i);
    PUSH(arena, &patcher.offsets, text.size);
    patcher.step = indentation_step(&patcher);
    patch_value(&patcher, NULL, document->original, document->value);
    return apply_splices(&patcher);
}

bool
document_open(Context *context, const Syntax *syntax, const char *path, EditedDocument *document)
{
    Arena *arena = context->arena;
    const bool exists = source_exists(context, path);
    *document = (EditedDocument){
        .syntax = syntax,
        .source =
            exists ? source_read(context, path, NOWHERE) : source_new(arena, path, bytes_of("")),
    };
    if (!document->source)
        return false;
    document->original =
        exists ? syntax->parse(context, document->source) : value_new(arena, VALUE_NULL);
    if (!document->original)
        return false;
    const bool is_empty = document->original->kind == VALUE_NULL;
    document->value =
        is_empty ? value_new(arena, VALUE_MAP) : value_clone(arena, document->original);
    if (document->value->kind == VALUE_MAP)
        return true;
    Diagnostic *error = report_error(context, document->original->location, "this file holds %s",
                                     value_kind_name(document->original));
    add_note(context, error, NOWHERE, "it must hold keys with their values");
    return false;
}

bool
document_save(Context *context, const EditedDocument *document)
{
    Arena *arena = context->arena;
    const char *path = document->source->path;
    if (is_unchanged(document->original, document->value) ||
        (document->original->kind == VALUE_NULL && !size_of(document->value)))
        return true;
    const Bytes text = patched_text(arena, document);
    Context quiet = {.arena = arena};
    const Value *reread = document->syntax->parse(&quiet, source_new(arena, path, text));
    if (reread && (value_equal(reread, document->value) ||
                   (reread->kind == VALUE_NULL && !size_of(document->value))))
        return source_set_draft(context, path, text);
    Diagnostic *error = report_error(context, (Location){.source = document->source},
                                     "this change cannot be made without disturbing the file");
    add_note(context, error, NOWHERE, "make it by hand; an anchor or an alias may be in the way");
    return false;
}
