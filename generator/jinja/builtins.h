/* Filters, tests, methods and global functions. Each file of them ends in a table, and
 * builtins.c finds an entry by name and matches a call's arguments to its parameters. */
#ifndef SDKGEN_JINJA_BUILTINS_H
#define SDKGEN_JINJA_BUILTINS_H

#include "jinja/collections.h"

enum {
    MOST_PARAMETERS = 3
};

typedef enum {
    FAMILY_FILTER,
    FAMILY_TEST,
    FAMILY_FUNCTION,
    FAMILY_STRING_METHOD,
    FAMILY_LIST_METHOD,
    FAMILY_TUPLE_METHOD,
    FAMILY_DICT_METHOD
} BuiltinFamily;

/* Which arguments a built-in takes beyond its parameters. */
typedef enum {
    REST_NONE = 0,
    REST_POSITIONAL = 1,
    REST_KEYWORDS = 2,
    REST_ANY = REST_POSITIONAL | REST_KEYWORDS
} RestArguments;

typedef struct {
    ValueList positional;
    Value *keywords; /* a dict, or NULL if there are none */
} Arguments;

typedef struct {
    Value *self;                       /* the input of a filter or test; the owner of a method */
    Value *arguments[MOST_PARAMETERS]; /* by parameter; NULL where the call leaves one out */
    Arguments rest;
    int variant;
} Call;

typedef struct Builtin {
    const char *name; /* NULL ends a table */
    Value *(*apply)(Engine *engine, const Call *call);
    const char *parameters[MOST_PARAMETERS];
    size_t required;
    int variant; /* tells apart the entries that share a function */
    RestArguments rest;
} Builtin;

/* The payload of TYPE_FUNCTION. */
typedef struct {
    const Builtin *builtin;
    Value *self;
} Function;

extern const Builtin jinja_text_filters[];
extern const Builtin jinja_number_filters[];
extern const Builtin jinja_sequence_filters[];
extern const Builtin jinja_ordering_filters[];
extern const Builtin jinja_stream_filters[];
extern const Builtin jinja_tests[];
extern const Builtin jinja_functions[];
extern const Builtin jinja_string_methods[];
extern const Builtin jinja_search_methods[];
extern const Builtin jinja_case_methods[];
extern const Builtin jinja_list_methods[];
extern const Builtin jinja_tuple_methods[];
extern const Builtin jinja_dict_methods[];

/* These three return NULL for an unknown name. */
const Builtin *jinja_find_builtin(BuiltinFamily family, const char *name);
const JinjaFilter *jinja_find_callers_filter(const Engine *engine, const char *name);
Value *jinja_find_method(Engine *engine, Value *owner, const char *name);

Value *jinja_function(Engine *engine, const Builtin *builtin, Value *self);
Value *jinja_call_builtin(Engine *engine, const Builtin *builtin, Value *self,
                          const Arguments *arguments);
Value *jinja_call_by_name(Engine *engine, BuiltinFamily family, const char *name, Value *self,
                          const Arguments *arguments);

_Noreturn void jinja_fail_unknown_builtin(Engine *engine, BuiltinFamily family, const char *name);
_Noreturn void jinja_fail_not_callable(Engine *engine, const Value *callee);
_Noreturn void jinja_fail_too_many_arguments(Engine *engine, const char *callee, size_t most,
                                             size_t given);

/* An optional argument, or what stands for it when the call leaves it out. */
bool jinja_flag_argument(Engine *engine, const Call *call, size_t index);
int64_t jinja_integer_argument(Engine *engine, const Call *call, size_t index, int64_t otherwise);

/* What several files of built-ins have in common. */

/* Follows a filter's `attribute`, such as 'function.name' or 0. Without one, gives the item.
 * `fallback`, if it is given, stands in for what is undefined. */
Value *jinja_follow_path(Engine *engine, Value *item, const Value *path, Value *fallback);

/* A string in lower case; any other value as it is. */
Value *jinja_fold_case(Engine *engine, Value *value);

/* Stable in both directions. `keys` has one key for each item, and may be `items` itself. */
void jinja_sort(Engine *engine, ValueList *items, const ValueList *keys, bool descending);

/* A filter's `title`, which has its own idea of where a word starts. */
Value *jinja_title_words(Engine *engine, const Value *string);

Value *jinja_split_lines(Engine *engine, const char *text, bool keep_ends);

/* A negative `limit` replaces all. */
Value *jinja_replace(Engine *engine, const char *text, const char *old, const char *replacement,
                     int64_t limit);

/* Updates the dict from the call's first argument, if there is one, and then from its keywords. */
Value *jinja_fill_dict(Engine *engine, Value *dict, const Call *call);

#endif
