#include "document/yaml_file.h"

#include <string.h>
#include <yaml.h>

static int
collect_output(void *buffer, unsigned char *data, size_t size)
{
    buffer_add_slice(buffer, (const char *)data, size);
    return 1;
}

static bool
emit_scalar(yaml_emitter_t *emitter, const Value *scalar)
{
    const char *text = scalar->text ? scalar->text : "~";
    Value unquoted = {.kind = VALUE_STRING, .text = text};
    yaml_infer_type(&unquoted);
    const bool may_be_plain = unquoted.kind == scalar->kind;
    const yaml_scalar_style_t style =
        strchr(text, '\n') ? YAML_LITERAL_SCALAR_STYLE : YAML_ANY_SCALAR_STYLE;
    yaml_event_t event;
    return yaml_scalar_event_initialize(&event, NULL, NULL, (const yaml_char_t *)text,
                                        (int)strlen(text), may_be_plain, 1, style) &&
           yaml_emitter_emit(emitter, &event);
}

static bool emit_value(yaml_emitter_t *emitter, const Value *value);

static bool
emit_list(yaml_emitter_t *emitter, const ValueList *list)
{
    const bool holds_scalars = list->count && list->items[0]->text;
    yaml_event_t event;
    bool ok = yaml_sequence_start_event_initialize(&event, NULL, NULL, 1,
                                                   holds_scalars ? YAML_FLOW_SEQUENCE_STYLE
                                                                 : YAML_BLOCK_SEQUENCE_STYLE) &&
              yaml_emitter_emit(emitter, &event);
    for (size_t i = 0; ok && i < list->count; i++)
        ok = emit_value(emitter, list->items[i]);
    return ok && yaml_sequence_end_event_initialize(&event) && yaml_emitter_emit(emitter, &event);
}

static bool
emit_map(yaml_emitter_t *emitter, const MemberList *members)
{
    yaml_event_t event;
    bool ok =
        yaml_mapping_start_event_initialize(&event, NULL, NULL, 1, YAML_BLOCK_MAPPING_STYLE) &&
        yaml_emitter_emit(emitter, &event);
    for (size_t i = 0; ok && i < members->count; i++)
        ok = emit_value(emitter, members->items[i].key) &&
             emit_value(emitter, members->items[i].value);
    return ok && yaml_mapping_end_event_initialize(&event) && yaml_emitter_emit(emitter, &event);
}

static bool
emit_value(yaml_emitter_t *emitter, const Value *value)
{
    if (value->kind == VALUE_LIST)
        return emit_list(emitter, &value->list);
    if (value->kind == VALUE_MAP)
        return emit_map(emitter, &value->members);
    return emit_scalar(emitter, value);
}

bool
yaml_format(Arena *arena, const Value *document, Bytes *text)
{
    Buffer out = {.arena = arena};
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter))
        return false;
    yaml_emitter_set_output(&emitter, collect_output, &out);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    yaml_event_t event;
    const bool ok = yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING) &&
                    yaml_emitter_emit(&emitter, &event) &&
                    yaml_document_start_event_initialize(&event, NULL, NULL, NULL, 1) &&
                    yaml_emitter_emit(&emitter, &event) && emit_value(&emitter, document) &&
                    yaml_document_end_event_initialize(&event, 1) &&
                    yaml_emitter_emit(&emitter, &event) && yaml_emitter_flush(&emitter);
    yaml_emitter_delete(&emitter);
    *text = buffer_bytes(&out);
    return ok;
}
