/* Building, measuring and walking through whatever has items. */
#ifndef SDKGEN_JINJA_COLLECTIONS_H
#define SDKGEN_JINJA_COLLECTIONS_H

#include "jinja/values.h"

/* Sees items that are appended to a list on the way, as Python's iterators do. */
typedef struct {
    Value *source;
    size_t position;
    size_t dict_size; /* at the start: a dict must not change size on the way */
} Iterator;

/* What Python calls a generator: it makes each item on demand, and can be read only once. */
typedef struct Stream {
    Value *(*produce)(Engine *engine, void *state); /* NULL at the end */
    void *state;
    bool finished;
} Stream;

void jinja_append(Engine *engine, Value *list, Value *item);

/* The readers return NULL for a missing key. */
Member *jinja_dict_find(Engine *engine, const Value *dict, const Value *key);
Value *jinja_dict_get(Engine *engine, const Value *dict, const Value *key);
Value *jinja_dict_get_named(Engine *engine, const Value *dict, const char *name);
void jinja_dict_put(Engine *engine, Value *dict, Value *key, Value *value);

/* From another dict, or from a sequence of pairs. */
void jinja_dict_update(Engine *engine, Value *dict, Value *source);

/* Whether the value can be a key. */
bool jinja_is_hashable(Engine *engine, const Value *value);

bool jinja_has_length(const Value *value);
size_t jinja_length(Engine *engine, const Value *value);
bool jinja_is_true(Engine *engine, const Value *value);
int64_t jinja_range_item(const Range *range, size_t index);

Value *jinja_stream(Engine *engine, Value *(*produce)(Engine *engine, void *state), void *state);
Iterator jinja_iterate(Engine *engine, Value *source);

/* NULL at the end. */
Value *jinja_next(Engine *engine, Iterator *iterator);

/* A new list of all the items. */
Value *jinja_gather(Engine *engine, Value *source);

/* The same, for a source that must have exactly `count` of them. */
ValueList jinja_unpack(Engine *engine, Value *source, size_t count);

void jinja_reverse(ValueList *items);

#endif
