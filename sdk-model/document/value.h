/* The one tree of values: what YAML is read into, and what templates compute with. */
#ifndef SDKGEN_DOCUMENT_VALUE_H
#define SDKGEN_DOCUMENT_VALUE_H

#include "base/diagnostics.h"

typedef enum {
    VALUE_NULL,
    VALUE_BOOL,
    VALUE_INTEGER,
    VALUE_FLOAT,
    VALUE_STRING,
    VALUE_LIST,
    VALUE_MAP,
    VALUE_OPAQUE /* private to the code that made it; never found in a document */
} ValueKind;

typedef enum {
    NOTATION_DEFAULT,
    NOTATION_TUPLE, /* a list that a template wrote as (a, b) */
    NOTATION_BARE   /* a collection that prints its strings unquoted: [a, b], {key=a} */
} Notation;

typedef enum {
    LAYOUT_BLOCK,
    LAYOUT_FLOW, /* in brackets */
    LAYOUT_PAIRS /* a map that YAML spells as a list: !!omap */
} Layout;

/* Where a value stands in its file, in characters. Zeroed if it was not read from one. */
typedef struct {
    uint32_t start;
    uint32_t end;
    Layout layout;
} SourceSpan;

typedef struct Value Value;

typedef struct {
    Value *key;
    Value *value;
} Member;

typedef VECTOR(Value *) ValueList;
typedef VECTOR(Member) MemberList;

struct Value {
    ValueKind kind;
    Notation notation;
    Location location;
    SourceSpan span;
    /* A string's content, or another scalar as its document spelled it. NULL for a collection,
     * for a value left blank, and for a scalar that was computed. */
    const char *text;
    union {
        bool boolean;
        int64_t integer;
        double real;
        ValueList list;
        MemberList members; /* in order; a document may repeat a key */
        void *opaque;
    };
};

Value *value_new(Arena *arena, ValueKind kind);
Value *value_bool(Arena *arena, bool boolean);
Value *value_integer(Arena *arena, int64_t integer);

/* Keeps the pointer, not a copy. NULL gives a null value. */
Value *value_string(Arena *arena, const char *text);
Value *value_strings(Arena *arena, const StringList *strings);

/* Copies every level. Strings are shared, as nothing changes them. */
Value *value_clone(Arena *arena, const Value *value);

void value_append(Arena *arena, Value *list, Value *item);
void value_set(Arena *arena, Value *map, const char *key, Value *value);
void value_set_text(Arena *arena, Value *map, const char *key, const char *text);
void value_remove(Value *map, const char *key);

/* These return what they add. The last keeps a map that is there. */
Value *value_add_list(Arena *arena, Value *map, const char *key);
Value *value_append_map(Arena *arena, Value *list);
Value *value_map_under(Arena *arena, Value *map, const char *key);

/* Takes each scalar with this text out of a list. Returns whether there was one. */
bool value_remove_text(Value *list, const char *text);

/* The readers take NULL or a value of another kind as empty, so that calls can be chained.
 * Of a repeated key the last counts. */
Value *value_get(const Value *map, const char *key);
const char *value_get_text(const Value *map, const char *key);
bool value_get_bool(const Value *map, const char *key);
ValueList value_get_list(const Value *map, const char *key);
MemberList value_members(const Value *map);

/* Where the key's value stands, or else the map itself. */
Location value_locate(const Value *map, const char *key);

/* Same kind and content. The order of a map's keys does not count. */
bool value_equal(const Value *left, const Value *right);

/* "a list", "text" and so on, for messages. */
const char *value_kind_name(const Value *value);

#endif
