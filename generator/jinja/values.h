/* The values of a running template. Each is made here, because it carries a Type, which is finer
 * than the document tree's kinds. Only lists, dicts and namespaces ever change. */
#ifndef SDKGEN_JINJA_VALUES_H
#define SDKGEN_JINJA_VALUES_H

#include "jinja/engine.h"

typedef enum {
    TYPE_NONE,
    TYPE_BOOL,
    TYPE_INTEGER,
    TYPE_FLOAT,
    TYPE_STRING,
    TYPE_MARKUP, /* a string that `escape` leaves alone */
    TYPE_LIST,
    TYPE_TUPLE,
    TYPE_GROUP, /* a tuple from `groupby`, whose two items also have names */
    TYPE_DICT,
    /* The rest are VALUE_OPAQUE. The comments say what `opaque` points to. */
    TYPE_UNDEFINED, /* Absence */
    TYPE_RANGE,     /* Range */
    TYPE_KEYS,      /* the dict, for this and the next two */
    TYPE_VALUES,
    TYPE_ITEMS,
    TYPE_STREAM,    /* Stream */
    TYPE_NAMESPACE, /* a dict of its attributes */
    TYPE_MODULE,    /* Module */
    TYPE_LOOP,      /* Loop */
    TYPE_MACRO,     /* Macro */
    TYPE_FUNCTION   /* Function */
} Type;

typedef struct {
    Value value;
    Type type;
    uint32_t text_size;
} TypedValue;

/* Why a value is undefined, kept for the error if it is misused. */
typedef struct {
    const char *name;   /* the missing variable or member; or NULL, and then `reason` is set */
    const Value *owner; /* what lacks the member; NULL for a variable */
    const char *reason;
    bool always_lenient; /* even with strict_undefined */
} Absence;

typedef struct {
    int64_t start;
    int64_t stop;
    int64_t step;
    size_t count;
} Range;

typedef struct {
    Value *exports; /* a dict */
    Bytes output;
} Module;

static inline Type
type_of(const Value *value)
{
    return ((const TypedValue *)value)->type;
}

/* Of a string, in bytes; 0 for any other value. */
static inline size_t
text_size(const Value *value)
{
    return ((const TypedValue *)value)->text_size;
}

static inline bool
is_string(const Value *value)
{
    return value->kind == VALUE_STRING;
}

static inline bool
is_tuple(const Value *value)
{
    return type_of(value) == TYPE_TUPLE || type_of(value) == TYPE_GROUP;
}

static inline bool
is_undefined(const Value *value)
{
    return type_of(value) == TYPE_UNDEFINED;
}

static inline bool
is_dict_view(const Value *value)
{
    return type_of(value) >= TYPE_KEYS && type_of(value) <= TYPE_ITEMS;
}

/* As in Python, a boolean counts as an integer. */
static inline bool
is_integral(const Value *value)
{
    return value->kind == VALUE_INTEGER || value->kind == VALUE_BOOL;
}

static inline bool
is_number(const Value *value)
{
    return is_integral(value) || value->kind == VALUE_FLOAT;
}

/* For an optional argument: neither left out nor `none`. */
static inline bool
is_given(const Value *argument)
{
    return argument && argument->kind != VALUE_NULL;
}

Value *jinja_new(Engine *engine, Type type);
Value *jinja_object(Engine *engine, Type type, void *payload);
Value *jinja_none(Engine *engine);
Value *jinja_bool(Engine *engine, bool boolean);
Value *jinja_integer(Engine *engine, int64_t integer);
Value *jinja_float(Engine *engine, double real);
Value *jinja_undefined(Engine *engine, Absence absence);
Value *jinja_range(Engine *engine, int64_t start, int64_t stop, int64_t step);
Value *jinja_pair(Engine *engine, Type type, Value *first, Value *second);

/* The first two keep the pointer; the third copies. */
Value *jinja_string(Engine *engine, const char *text);
Value *jinja_string_of_buffer(Engine *engine, const Buffer *buffer);
Value *jinja_substring(Engine *engine, const char *start, const char *end);

Value *jinja_markup(Engine *engine, const char *text);

/* `result`, as markup if the `original` that it was made from is. */
Value *jinja_keep_markup(Engine *engine, const Value *original, Value *result);

/* A deep copy of one of the caller's values. */
Value *jinja_adopt(Engine *engine, const Value *foreign);

const char *jinja_type_name(const Value *value);

/* For the uses that no undefined value allows, and for those that only a lenient one allows. */
void jinja_require_defined(Engine *engine, const Value *value);
void jinja_require_lenient(Engine *engine, const Value *value);
bool jinja_is_strictly_undefined(const Engine *engine, const Value *value);

/* "expected `wanted`, found ...", or else why the value is undefined. */
_Noreturn void jinja_fail_type(Engine *engine, const char *wanted, const Value *found);

/* These fail on a value of another type. */
int64_t jinja_as_integer(Engine *engine, const Value *value);
double jinja_as_real(Engine *engine, const Value *value);
const char *jinja_as_text(Engine *engine, const Value *value);

#endif
