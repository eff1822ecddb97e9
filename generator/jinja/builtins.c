#include "jinja/builtins.h"

#include "jinja/print.h"

#include <string.h>

enum {
    MOST_TABLES = 5
};

static const struct {
    const char *noun;
    const Builtin *tables[MOST_TABLES + 1];
} families[] = {
    [FAMILY_FILTER] = {"filter",
                       {jinja_text_filters, jinja_number_filters, jinja_sequence_filters,
                        jinja_ordering_filters, jinja_stream_filters}},
    [FAMILY_TEST] = {"test", {jinja_tests}},
    [FAMILY_FUNCTION] = {"function", {jinja_functions}},
    [FAMILY_STRING_METHOD] = {"string method",
                              {jinja_case_methods, jinja_string_methods, jinja_search_methods}},
    [FAMILY_LIST_METHOD] = {"list method", {jinja_list_methods, jinja_tuple_methods}},
    [FAMILY_TUPLE_METHOD] = {"tuple method", {jinja_tuple_methods}},
    [FAMILY_DICT_METHOD] = {"dict method", {jinja_dict_methods}},
};

static const char string_extras[] =
    "casefold encode expandtabs format_map isascii isdecimal isidentifier isnumeric isprintable "
    "istitle maketrans translate";
static const char integer_extras[] = "as_integer_ratio bit_count bit_length conjugate denominator "
                                     "from_bytes imag numerator real to_bytes";

/* Attributes that Python has and this engine lacks. They must not pass for undefined. */
static const char *const unsupported_attributes[TYPE_FUNCTION + 1] = {
    [TYPE_BOOL] = integer_extras,
    [TYPE_INTEGER] = integer_extras,
    [TYPE_FLOAT] = "as_integer_ratio conjugate fromhex hex imag is_integer real",
    [TYPE_STRING] = string_extras,
    [TYPE_MARKUP] = "escape striptags unescape",
    [TYPE_DICT] = "fromkeys popitem",
    [TYPE_RANGE] = "count index start step stop",
    [TYPE_KEYS] = "isdisjoint mapping",
    [TYPE_VALUES] = "mapping",
    [TYPE_ITEMS] = "isdisjoint mapping",
    [TYPE_STREAM] = "close send throw",
    [TYPE_MACRO] = "arguments caller catch_kwargs catch_varargs name",
};

static const char unsupported_filters[] =
    "attr filesizeformat forceescape pprint random slice striptags truncate urlencode urlize "
    "wordcount wordwrap xmlattr";

static bool
has_word(const char *words, const char *word)
{
    const size_t size = strlen(word);
    while (words && *words) {
        const size_t next_size = strcspn(words, " ");
        if (next_size == size && memcmp(words, word, size) == 0)
            return true;
        words += next_size + (words[next_size] == ' ');
    }
    return false;
}

const Builtin *
jinja_find_builtin(BuiltinFamily family, const char *name)
{
    for (const Builtin *const *table = families[family].tables; *table; table++)
        for (const Builtin *builtin = *table; builtin->name; builtin++)
            if (*builtin->name == *name && strcmp(builtin->name, name) == 0)
                return builtin;
    return NULL;
}

const JinjaFilter *
jinja_find_callers_filter(const Engine *engine, const char *name)
{
    for (size_t i = 0; i < engine->options->filter_count; i++)
        if (str_equal(engine->options->filters[i].name, name))
            return &engine->options->filters[i];
    return NULL;
}

static bool
find_method_family(const Value *owner, BuiltinFamily *family)
{
    if (owner->kind == VALUE_LIST)
        *family = is_tuple(owner) ? FAMILY_TUPLE_METHOD : FAMILY_LIST_METHOD;
    else
        *family = is_string(owner) ? FAMILY_STRING_METHOD : FAMILY_DICT_METHOD;
    return owner->kind == VALUE_LIST || owner->kind == VALUE_MAP || is_string(owner);
}

Value *
jinja_find_method(Engine *engine, Value *owner, const char *name)
{
    if (has_word(unsupported_attributes[type_of(owner)], name) ||
        (type_of(owner) == TYPE_MARKUP && has_word(string_extras, name)))
        jinja_fail(engine, "the attribute '%s' of %s is not supported", name,
                   jinja_type_name(owner));
    BuiltinFamily family;
    const Builtin *method =
        find_method_family(owner, &family) ? jinja_find_builtin(family, name) : NULL;
    if (method && type_of(owner) == TYPE_MARKUP)
        jinja_fail_with_remedy(engine, "escape last, or make a plain string with ~ ''",
                               "the methods of an escaped string are not supported");
    return method ? jinja_function(engine, method, owner) : NULL;
}

Value *
jinja_function(Engine *engine, const Builtin *builtin, Value *self)
{
    Function *function = jinja_allocate(engine, sizeof *function);
    *function = (Function){builtin, self};
    return jinja_object(engine, TYPE_FUNCTION, function);
}

void
jinja_fail_unknown_builtin(Engine *engine, BuiltinFamily family, const char *name)
{
    if (family == FAMILY_FILTER && has_word(unsupported_filters, name))
        jinja_fail(engine, "the filter '%s' is not supported", name);
    StringList known = {0};
    for (const Builtin *const *table = families[family].tables; *table; table++)
        for (const Builtin *builtin = *table; builtin->name; builtin++)
            PUSH(engine->arena, &known, builtin->name);
    for (size_t i = 0; family == FAMILY_FILTER && i < engine->options->filter_count; i++)
        PUSH(engine->arena, &known, engine->options->filters[i].name);
    jinja_fail_with_suggestion(engine, name, &known, "unknown %s '%s'", families[family].noun,
                               name);
}

void
jinja_fail_not_callable(Engine *engine, const Value *callee)
{
    const Absence *absence = is_undefined(callee) ? callee->opaque : NULL;
    BuiltinFamily family;
    if (absence && absence->owner && find_method_family(absence->owner, &family))
        jinja_fail_unknown_builtin(engine, family, absence->name);
    jinja_fail_type(engine, "something to call", callee);
}

void
jinja_fail_too_many_arguments(Engine *engine, const char *callee, size_t most, size_t given)
{
    jinja_fail(engine, "too many arguments: '%s' takes %zu and is given %zu", callee, most, given);
}

static size_t
count_parameters(const Builtin *builtin)
{
    size_t count = 0;
    while (count < MOST_PARAMETERS && builtin->parameters[count])
        count++;
    return count;
}

static void
match_positional(Engine *engine, const Builtin *builtin, const ValueList *given, Call *call)
{
    const size_t declared = count_parameters(builtin);
    for (size_t i = 0; i < given->count && i < declared; i++)
        call->arguments[i] = given->items[i];
    if (given->count <= declared)
        return;
    if (!(builtin->rest & REST_POSITIONAL))
        jinja_fail_too_many_arguments(engine, builtin->name, declared, given->count);
    call->rest.positional = (ValueList){given->items + declared, given->count - declared, 0};
}

static void
match_keyword(Engine *engine, const Builtin *builtin, const Member *keyword, Call *call)
{
    const char *name = keyword->key->text;
    StringList known = {0};
    for (size_t i = 0; i < count_parameters(builtin); i++) {
        if (!str_equal(builtin->parameters[i], name))
            continue;
        if (call->arguments[i])
            jinja_fail(engine, "the argument '%s' is given twice", name);
        call->arguments[i] = keyword->value;
        return;
    }
    for (size_t i = 0; i < count_parameters(builtin); i++)
        PUSH(engine->arena, &known, builtin->parameters[i]);
    jinja_fail_with_suggestion(engine, name, &known, "'%s' has no parameter '%s'", builtin->name,
                               name);
}

Value *
jinja_call_builtin(Engine *engine, const Builtin *builtin, Value *self, const Arguments *arguments)
{
    Call call = {.self = self, .variant = builtin->variant};
    match_positional(engine, builtin, &arguments->positional, &call);
    if (builtin->rest & REST_KEYWORDS)
        call.rest.keywords = arguments->keywords;
    else
        for (size_t i = 0; arguments->keywords && i < arguments->keywords->members.count; i++)
            match_keyword(engine, builtin, &arguments->keywords->members.items[i], &call);
    for (size_t i = 0; i < builtin->required; i++)
        if (!call.arguments[i])
            jinja_fail(engine, "'%s' needs the argument '%s'", builtin->name,
                       builtin->parameters[i]);
    return builtin->apply(engine, &call);
}

static Value *
call_callers_filter(Engine *engine, const JinjaFilter *filter, const Value *input,
                    const Arguments *arguments)
{
    if (arguments->positional.count || arguments->keywords)
        jinja_fail(engine, "'%s' takes no arguments", filter->name);
    const char *problem = "it refuses its input";
    const char *text = filter->apply(engine->arena, jinja_text_of(engine, input), &problem);
    if (!text)
        jinja_fail(engine, "%s", problem);
    jinja_spend_memory(engine, strlen(text));
    return jinja_string(engine, text);
}

Value *
jinja_call_by_name(Engine *engine, BuiltinFamily family, const char *name, Value *self,
                   const Arguments *arguments)
{
    const JinjaFilter *filter =
        family == FAMILY_FILTER ? jinja_find_callers_filter(engine, name) : NULL;
    if (filter)
        return call_callers_filter(engine, filter, self, arguments);
    const Builtin *builtin = jinja_find_builtin(family, name);
    if (!builtin)
        jinja_fail_unknown_builtin(engine, family, name);
    return jinja_call_builtin(engine, builtin, self, arguments);
}

bool
jinja_flag_argument(Engine *engine, const Call *call, size_t index)
{
    return call->arguments[index] && jinja_is_true(engine, call->arguments[index]);
}

int64_t
jinja_integer_argument(Engine *engine, const Call *call, size_t index, int64_t otherwise)
{
    return call->arguments[index] ? jinja_as_integer(engine, call->arguments[index]) : otherwise;
}
