#include "document/yaml_file.h"

#include "base/limits.h"
#include "base/map.h"
#include "document/number.h"
#include "document/source.h"

#include <string.h>
#include <yaml.h>

#define NO_BREAK_SPACE "\xC2\xA0"

typedef struct {
    const Value *value;
    size_t size; /* in values */
    size_t text_size;
    size_t height; /* in levels */
} Anchor;

typedef struct {
    Context *context;
    const Source *source;
    bool is_loose;
    yaml_parser_t parser;
    yaml_event_t event;
    Map anchors;
    size_t depth;
    size_t deepest; /* within the node being read */
    size_t value_count;
    size_t text_size; /* with aliases expanded, as the count is */
} Reader;

static bool
is_one_of(const char *text, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (text[0] == words[i][0] && str_equal(text, words[i]))
            return true;
    return false;
}

static void
infer_number(Value *scalar)
{
    char digits[80];
    size_t size = 0;
    for (const char *c = scalar->text; *c; c++) {
        if (size + 1 == sizeof digits)
            return;
        if (*c != '_')
            digits[size++] = *c;
    }
    digits[size] = '\0';
    if (!strpbrk(digits, "XB") && number_parse_integer(digits, &scalar->integer))
        scalar->kind = VALUE_INTEGER;
    else if (strchr(digits, '.') && number_parse_real(digits, &scalar->real))
        scalar->kind = VALUE_FLOAT;
}

void
yaml_infer_type(Value *scalar)
{
    static const char *const truths[] = {"true", "True", "TRUE", "yes", "Yes",
                                         "YES",  "on",   "On",   "ON"};
    static const char *const lies[] = {"false", "False", "FALSE", "no", "No",
                                       "NO",    "off",   "Off",   "OFF"};
    static const char *const nulls[] = {"", "~", "null", "Null", "NULL"};
    const char *text = scalar->text;
    if (is_digit(text[0]) || text[0] == '-' || text[0] == '+' || text[0] == '.') {
        infer_number(scalar);
    } else if (strlen(text) > strlen("false")) {
        return;
    } else if (is_one_of(text, nulls, COUNT_OF(nulls))) {
        scalar->kind = VALUE_NULL;
        scalar->text = *text ? text : NULL;
    } else if (is_one_of(text, truths, COUNT_OF(truths))) {
        scalar->kind = VALUE_BOOL;
        scalar->boolean = true;
    } else if (is_one_of(text, lies, COUNT_OF(lies))) {
        scalar->kind = VALUE_BOOL;
        scalar->boolean = false;
    }
}

Value *
yaml_scalar(Arena *arena, const char *text)
{
    Value *scalar = value_string(arena, text);
    yaml_infer_type(scalar);
    return scalar;
}

static Location
location_of(const Reader *reader, yaml_mark_t mark)
{
    return (Location){reader->source, (uint32_t)mark.line + 1, (uint32_t)mark.column + 1};
}

static Value *
refuse(Reader *reader, Location at, const char *cause, const char *remedy)
{
    Diagnostic *error = report_error(reader->context, at, "%s", cause);
    add_note(reader->context, error, NOWHERE, "%s", remedy);
    return NULL;
}

static Value *
refuse_excess(Reader *reader, const char *cause)
{
    report_limit(reader->context, location_of(reader, reader->event.start_mark), cause);
    return NULL;
}

static void
report_syntax_error(Reader *reader)
{
    const yaml_parser_t *parser = &reader->parser;
    const Location at = parser->error == YAML_READER_ERROR
                            ? location_at_offset(reader->source, parser->problem_offset)
                            : location_of(reader, parser->problem_mark);
    Diagnostic *error = report_error(reader->context, at, "invalid YAML: %s",
                                     parser->problem ? parser->problem : "out of memory");
    if (parser->context)
        add_note(reader->context, error, location_of(reader, parser->context_mark), "%s",
                 parser->context);
    const char *text = reader->source->text.data;
    const char *odd_space = strstr(text, NO_BREAK_SPACE);
    if (odd_space)
        add_note(reader->context, error,
                 location_at_offset(reader->source, (size_t)(odd_space - text)),
                 "this is a no-break space, which YAML does not take for a blank");
    add_note(reader->context, error, NOWHERE,
             "indent with spaces, close every bracket and quote, and quote text that holds "
             "': ' or starts with a symbol");
}

static bool
advance(Reader *reader)
{
    yaml_event_delete(&reader->event);
    if (yaml_parser_parse(&reader->parser, &reader->event))
        return true;
    report_syntax_error(reader);
    return false;
}

static Value *
new_node(Reader *reader, ValueKind kind)
{
    Value *node = value_new(reader->context->arena, kind);
    node->location = location_of(reader, reader->event.start_mark);
    node->span.start = (uint32_t)reader->event.start_mark.index;
    node->span.end = (uint32_t)reader->event.end_mark.index;
    reader->value_count++;
    return node;
}

/* A block's own end lies past any comments that follow it, so it ends with its last value. */
static void
extend_span(const Reader *reader, Value *collection, const Value *item)
{
    if (item)
        collection->span.end = item->span.end;
    else if (collection->span.layout == LAYOUT_FLOW)
        collection->span.end = (uint32_t)reader->event.end_mark.index;
}

static Value *read_node(Reader *reader);

static Value *
read_scalar(Reader *reader)
{
    const char *text = (const char *)reader->event.data.scalar.value;
    const char *tag = (const char *)reader->event.data.scalar.tag;
    Value *scalar = new_node(reader, VALUE_STRING);
    reader->text_size += reader->event.data.scalar.length;
    if (strlen(text) != reader->event.data.scalar.length)
        return refuse(reader, scalar->location, "this text holds a NUL character",
                      "write a C escape in single quotes, where a backslash is plain text");
    if (tag && tag[0] == '!' && reader->is_loose) {
        scalar->text = str_format(reader->context->arena, "%s%s%s", tag, *text ? " " : "", text);
        return scalar;
    }
    if (tag && !str_starts_with(tag, "tag:yaml.org,2002:"))
        return refuse(reader, scalar->location, "YAML takes text that starts with '!' for a tag",
                      "put the text in quotes");
    scalar->text = str_slice(reader->context->arena, text, reader->event.data.scalar.length);
    if (tag ? !str_equal(tag, YAML_STR_TAG)
            : reader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE)
        yaml_infer_type(scalar);
    return scalar;
}

static bool
add_member(Reader *reader, Value *map, Member member)
{
    PUSH(reader->context->arena, &map->members, member);
    if (map->members.count > MOST_KEYS)
        report_limit(reader->context, member.key->location, TOO_MANY_KEYS);
    return map->members.count <= MOST_KEYS;
}

static Value *
fold_ordered_map(Reader *reader, const Value *pairs)
{
    Value *map = value_new(reader->context->arena, VALUE_MAP);
    map->location = pairs->location;
    map->span = pairs->span;
    map->span.layout = LAYOUT_PAIRS;
    for (size_t i = 0; i < pairs->list.count; i++) {
        const Value *pair = pairs->list.items[i];
        if (pair->kind != VALUE_MAP)
            return refuse(reader, pair->location, "an item of an !!omap has no key",
                          "write it as '- key: value'");
        for (size_t j = 0; j < pair->members.count; j++)
            if (!add_member(reader, map, pair->members.items[j]))
                return NULL;
    }
    return map;
}

static Value *
read_sequence(Reader *reader)
{
    const bool is_ordered_map =
        str_equal((const char *)reader->event.data.sequence_start.tag, "tag:yaml.org,2002:omap");
    Value *list = new_node(reader, VALUE_LIST);
    if (reader->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE)
        list->span.layout = LAYOUT_FLOW;
    while (advance(reader)) {
        extend_span(reader, list, NULL);
        if (reader->event.type == YAML_SEQUENCE_END_EVENT)
            return is_ordered_map ? fold_ordered_map(reader, list) : list;
        Value *item = read_node(reader);
        if (!item)
            break;
        value_append(reader->context->arena, list, item);
        extend_span(reader, list, item);
    }
    return NULL;
}

/* The `<<` key: members of other maps, for the keys that this map does not have itself. */
static Value *
merge_into(Reader *reader, Value *map, const Value *defaults)
{
    if (defaults->kind == VALUE_LIST) {
        for (size_t i = 0; map && i < defaults->list.count; i++)
            map = merge_into(reader, map, defaults->list.items[i]);
        return map;
    }
    if (defaults->kind != VALUE_MAP)
        return refuse(reader, defaults->location, "'<<' can merge only maps",
                      "give it an alias of a map");
    for (size_t i = 0; i < defaults->members.count; i++)
        if (!value_get(map, defaults->members.items[i].key->text) &&
            !add_member(reader, map, defaults->members.items[i]))
            return NULL;
    return map;
}

static Value *
read_mapping(Reader *reader)
{
    Value *map = new_node(reader, VALUE_MAP);
    const Value *defaults = NULL;
    if (reader->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE)
        map->span.layout = LAYOUT_FLOW;
    while (advance(reader)) {
        extend_span(reader, map, NULL);
        if (reader->event.type == YAML_MAPPING_END_EVENT)
            return defaults ? merge_into(reader, map, defaults) : map;
        Value *key = read_node(reader);
        if (key && !key->text)
            return refuse(reader, key->location, "a key must be text",
                          "put a value that starts with '{' or '[' in quotes");
        Value *value = key && advance(reader) ? read_node(reader) : NULL;
        if (!value)
            break;
        extend_span(reader, map, value);
        if (*key->text == '<' && str_equal(key->text, "<<"))
            defaults = value;
        else if (!add_member(reader, map, (Member){key, value}))
            break;
    }
    return NULL;
}

static Value *
read_alias(Reader *reader)
{
    const Location at = location_of(reader, reader->event.start_mark);
    const Anchor *anchor = map_get(&reader->anchors, (const char *)reader->event.data.alias.anchor);
    if (!anchor)
        return refuse(reader, at, "this alias has no finished anchor before it",
                      "define it with '&name', or put text that starts with '*' in quotes");
    reader->value_count += anchor->size;
    reader->text_size += anchor->text_size;
    reader->deepest = reader->depth + anchor->height;
    if (reader->deepest > DEEPEST_NESTING)
        return refuse_excess(reader, "with this alias, " TOO_DEEP);
    if (reader->value_count > MOST_VALUES)
        return refuse_excess(reader, "with this alias, " TOO_MANY_VALUES);
    if (reader->text_size > LARGEST_TEXT_MIB * MIB)
        return refuse_excess(reader, "with this alias, " TOO_MUCH_TEXT);
    Value *copy = value_clone(reader->context->arena, anchor->value);
    copy->span.start = (uint32_t)reader->event.start_mark.index;
    copy->span.end = (uint32_t)reader->event.end_mark.index;
    return copy;
}

static const char *
anchor_name(const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return (const char *)event->data.scalar.anchor;
    case YAML_SEQUENCE_START_EVENT:
        return (const char *)event->data.sequence_start.anchor;
    case YAML_MAPPING_START_EVENT:
        return (const char *)event->data.mapping_start.anchor;
    default:
        return NULL;
    }
}

static Value *
read_content(Reader *reader)
{
    if (reader->depth > DEEPEST_NESTING)
        return refuse_excess(reader, TOO_DEEP);
    if (reader->value_count > MOST_VALUES)
        return refuse_excess(reader, TOO_MANY_VALUES);
    switch (reader->event.type) {
    case YAML_SCALAR_EVENT:
        return read_scalar(reader);
    case YAML_SEQUENCE_START_EVENT:
        return read_sequence(reader);
    case YAML_MAPPING_START_EVENT:
        return read_mapping(reader);
    default:
        return read_alias(reader);
    }
}

static Value *
read_node(Reader *reader)
{
    Arena *arena = reader->context->arena;
    const char *name = anchor_name(&reader->event);
    name = name ? str_copy(arena, name) : NULL;
    const size_t count_before = reader->value_count;
    const size_t text_before = reader->text_size;
    const size_t deepest_before = reader->deepest;

    reader->deepest = ++reader->depth;
    Value *node = read_content(reader);
    if (node && name) {
        Anchor *anchor = NEW(arena, Anchor);
        *anchor = (Anchor){node, reader->value_count - count_before,
                           reader->text_size - text_before, reader->deepest - reader->depth};
        map_put(arena, &reader->anchors, name, anchor);
    }
    reader->depth--;
    if (deepest_before > reader->deepest)
        reader->deepest = deepest_before;
    return node;
}

static Value *
join_document(Reader *reader, Value *root, const Value *document)
{
    if (!reader->is_loose || root->kind != VALUE_MAP || document->kind != VALUE_MAP)
        return refuse(reader, document->location, "a second YAML document starts here",
                      "remove the '---' line above");
    for (size_t i = 0; i < document->members.count; i++)
        if (!add_member(reader, root, document->members.items[i]))
            return NULL;
    return root;
}

static Value *
read_stream(Reader *reader)
{
    Value *root = new_node(reader, VALUE_NULL);
    while (advance(reader)) {
        if (reader->event.type == YAML_STREAM_END_EVENT)
            return root;
        if (reader->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        Value *document = advance(reader) ? read_node(reader) : NULL;
        if (!document)
            break;
        if (root->kind == VALUE_NULL)
            root = document;
        else if (document->kind != VALUE_NULL && !join_document(reader, root, document))
            break;
    }
    return NULL;
}

static Value *
parse(Context *context, const Source *source, bool is_loose)
{
    Reader reader = {.context = context, .source = source, .is_loose = is_loose};
    if (!yaml_parser_initialize(&reader.parser)) {
        report_syntax_error(&reader);
        return NULL;
    }
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)source->text.data,
                                 source->text.size);
    Value *root = read_stream(&reader);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return root;
}

Value *
yaml_parse(Context *context, const Source *source)
{
    return parse(context, source, false);
}

Value *
yaml_parse_loosely(Context *context, const Source *source)
{
    return parse(context, source, true);
}

Value *
yaml_read_file(Context *context, const char *path, Location wanted_at)
{
    const Source *source = source_read(context, path, wanted_at);
    return source ? yaml_parse(context, source) : NULL;
}
